//! Models as exporters write them give clean parts.

use super::{Part, extract, scratch_with};
use crate::harness::step_file;

#[test]
fn any_encoding_and_layout_gives_the_same_ascii_record() {
    let model = step_file(
        "IFC4",
        "#1 /* it's #2 */ = ifcwall ( 'a' , $ ,\n'Blå; /* #2', /* #2 */ 'it's C:\\Temp' );#2=IFCSLAB('b');",
    );
    let utf16: Vec<u8> = format!("\u{FEFF}{model}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252 = model.chars().map(|character| u8::try_from(character).unwrap()).collect();
    for bytes in [model.replace('\n', "\r").into_bytes(), utf16, windows_1252] {
        let part = Part::of_file(bytes, &["--class", "IfcWall"]);
        assert_eq!(part.ids(..), [1]);
        assert_eq!(part.record(1), r"IFCWALL('a',$,'Bl\X2\00E5\X0\; /* #2','it''s C:\\Temp')");
    }
}

#[test]
fn escapes_and_unreadable_numbers_are_copied_as_they_are() {
    let records = [r"IFCWALL('a',$,'\X\83h\S\d')", "IFCCARTESIANPOINT((-1.#IND,0.10))"];
    let part = Part::of(&format!("#1={};#2={};", records[0], records[1]), &[]);
    assert_eq!([part.record(1), part.record(2)], records);
}

#[test]
fn text_in_a_named_code_page_is_written_in_the_standards() {
    // In Shift-JIS, 96 D8 is 木, which is U+6728.
    let part = Part::of(r"#1=IFCMATERIAL('\X\96\X\D8');", &["--encoding", "shift_jis"]);
    assert_eq!(part.record(1), r"IFCMATERIAL('\X2\6728\X0\')");
}

#[test]
fn a_dangling_reference_is_taken_out_with_a_warning() {
    let records = "#1=IFCWALL('a',#90,$,$,$,$,#2);#2=IFCPOLYLOOP((#3,#91,#3));#3=IFCCARTESIANPOINT((0.,0.));
        #4=IFCMATERIAL('Oak');#5=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#92,#93,#1,#94),#4);";
    for selection in [&[][..], &["--id", "a"]] {
        let run = extract(&scratch_with(step_file("IFC4", records)), selection, "-");
        assert!(run.stderr.contains("line 8") && run.stderr.contains("refers to #90) (and 4 more"), "{run:?}");
        let part = Part::read(&run.stdout);
        assert_eq!(part.record(1), "IFCWALL('a',$,$,$,$,$,#2)");
        assert_eq!(part.record(2), "IFCPOLYLOOP((#3,$,#3))");
        assert_eq!(part.record(5), "IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#4)");
    }
}

#[test]
fn an_unclosed_string_costs_no_other_record() {
    let part = Part::of("#1=IFCWALL('a',$,'open,$);\n#2=IFCSLAB('b');", &[]);
    assert!(part.record(1).starts_with("IFCWALL('a',$,'open") && part.record(1).ends_with("')"));
    assert_eq!(part.record(2), "IFCSLAB('b')");
}

#[test]
fn the_header_keeps_the_schema_and_is_valid_where_the_models_was_not() {
    let model = "ISO-10303-21;HEADER;FILE_DESCRIPTION($,'2;1');FILE_NAME('x','2020-01-02T03:04:05',$,$,'','CAD''s',$);
        FILE_SCHEMA(('IFC4X3_RC2'));ENDSEC;DATA;#1=IFCWALL('a');ENDSEC;END-ISO-10303-21;";
    let text = extract(&scratch_with(model), &[], "-").stdout;
    for line in ["FILE_DESCRIPTION((''),'2;1');", "'2020-01-02T03:04:05',(''),('')", ",'CAD''s',", "(('IFC4X3_RC2'))"] {
        assert!(text.contains(line), "no {line} in {text}");
    }
}
