//! Models as exporters write them and people save them, and input that is no model.

mod outputs;
mod settings;

use serde_json::json;

use crate::harness::{Run, Scratch, step_file, zipped};
use crate::model::{Ifc, Report, assert_close};

fn run(content: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    Scratch::new().write("model.ifc", content).run(&[&["convert", "model.ifc"], flags].concat())
}

fn names(content: impl AsRef<[u8]>) -> Vec<String> {
    Report(run(content, &[]).json())
        .elements()
        .iter()
        .map(|element| element["name"].as_str().unwrap().to_owned())
        .collect()
}

fn walls(names: &[&str]) -> String {
    let records: Vec<String> =
        (1..).zip(names).map(|(id, name)| format!("#{id}=IFCWALL('g{id}',$,'{name}',$,$,$,$,$,$);")).collect();
    step_file("IFC4", &records.join("\n"))
}

#[test]
fn escapes_and_stray_characters_in_strings_are_read() {
    let written = [
        r"Bl\X\E5 stein",
        r"B\S\dr",
        r"\X2\00D8\X0\l",
        r"\X4\0001F9F1\X0\",
        "it''s",
        r"a\\b",
        r"C:\Temp\",
        "a;#12=/*b",
        "two\n lines",
        "it's",
    ];
    assert_eq!(
        names(walls(&written)),
        ["Blå stein", "Bär", "Øl", "🧱", "it's", r"a\b", r"C:\Temp\", "a;#12=/*b", "two lines", "it's"]
    );
}

#[test]
fn every_encoding_and_line_end_gives_the_same_names() {
    let text = walls(&["Blå €", "b"]);
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let forms = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        wide(u16::to_le_bytes, "\u{FEFF}"),
        wide(u16::to_be_bytes, "\u{FEFF}"),
        wide(u16::to_le_bytes, ""),
    ];
    forms.iter().for_each(|form| assert_eq!(names(form), ["Blå €", "b"]));
}

#[test]
fn shift_jis_in_escapes_gets_a_warning_with_its_cure() {
    let model = walls(&[r"\X\83h\X\83A"]);
    assert!(Report(run(&model, &[]).json()).warning("suspect_encoding").contains("--encoding shift_jis"));
    let report = Report(run(&model, &["--encoding", "shift_jis"]).json());
    assert_eq!((&report.elements()[0]["name"], report.codes()), (&json!("ドア"), vec![]));
}

#[test]
fn any_legal_layout_is_read() {
    let records = "#90000000000 /* it's */ = ifcwall('a',$,'a',$,$,$,$,$,$);#2=IfcRelAssociatesMaterial('r',$,$,$,(#90000000000,#7),#3);\n\
                   #7\n=\nIFCSLAB\n(\n'b' , $ , /* ; */ 'b',$,$,$,$,$,$\n)\n;#3=IFCMATERIAL('Oak');#4=(A() B(1));\n\
                   ENDSEC;DATA('second',('IFC4'));#5=IFCBEAM('c',$,'c',$,$,$,$,$,$);";
    let report = Report(run(step_file("IFC4", records).replace("(''),('')", "$,$").replace("(('')", "($"), &[]).json());
    let found: Vec<_> = report.elements().iter().map(|own| json!([own["step_id"], own["materials"]])).collect();
    assert_eq!((json!(found), report.codes()), (json!([[90000000000_u64, ["Oak"]], [7, ["Oak"]], [5, []]]), vec![]));
}

#[test]
fn pre_release_schemas_are_read_and_other_schemas_are_not() {
    for schema in ["IFC2X_FINAL", "IFC2X3", "IFC4X3_RC2", "IFC4X3_ADD2", "ifc4"] {
        assert_eq!(names(walls(&["a"]).replace("'IFC4'", &format!("'{schema}'"))), ["a"]);
    }
    run(walls(&["a"]).replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), &[])
        .assert_refused(&["model.ifc", "AUTOMOTIVE_DESIGN"]);
}

#[test]
fn a_dangling_reference_or_an_unreadable_value_costs_only_that_value() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    let bad = model.add("IFCQUANTITYVOLUME('NetVolume',$,$,1.#INF,$)");
    model.quantity_set(wall, &[bad, crate::model::Id(999)]).quantities(wall, &[("GrossVolume", 2.0)]);
    model.records.extend(
        [
            "what is this;",
            "#50=IFCMATERIAL('never closed,$,$);",
            "#51=IFCWALL('x',$,'after',$,$,$,$,$,$);",
            "#51=IFCWALL('y',$,'again',$,$,$,$,$,$);",
        ]
        .map(String::from),
    );
    let report = model.convert(&[]);
    assert_close(&report.element("wall")["volume_m3"], 2.0);
    assert_eq!(report.elements()[1..].iter().map(|own| &own["name"]).collect::<Vec<_>>(), ["after"]);
    assert!(report.warning("dangling_reference").contains("line 15, refers to #999"));
    assert_eq!(report.codes(), ["dangling_reference", "unreadable_value", "unreadable_value", "duplicate_instance"]);
}

#[test]
fn what_is_no_model_is_recognised() {
    let whole = walls(&["a", "b"]);
    let cases = [
        ("", "empty"),
        (" \n", "empty"),
        ("hello", "line 1: not an IFC file"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "git lfs pull"),
        ("<?xml version='1.0'?><ifcXML/>", "ifcXML"),
        ("<!DOCTYPE html><title>404</title>", "HTML"),
        (&whole[..30], "truncated"),
        (&whole[..whole.find("'b'").unwrap()], "line 9: the file is truncated"),
        (&whole[..whole.rfind("ENDSEC").unwrap()], "line 9: the file is truncated"),
    ];
    cases.iter().for_each(|(content, cause)| run(content, &[]).assert_refused(&["model.ifc", cause]));
    Scratch::new().run(&["convert", "absent.ifc"]).assert_refused(&["absent.ifc: no such file"]);
}

#[test]
fn archives_standard_input_and_upper_case_extensions_are_read() {
    let (a, b) = (walls(&["a"]), walls(&["b"]).replace("g1", "h1"));
    let scratch = Scratch::new();
    let both = zipped(&[
        ("readme.txt", b"hi"),
        ("deep/B.IFC", b.as_bytes()),
        ("__MACOSX/._a.ifc", b"\0"),
        ("a.ifc", a.as_bytes()),
    ]);
    let report = Report(scratch.write("folder/BOTH.IFCZIP", &both).run(&["convert", "folder"]).json());
    let models: Vec<_> =
        report.elements().iter().map(|own| own["model"].as_str().unwrap().rsplit("IFCZIP/").next().unwrap()).collect();
    assert_eq!(models, ["a.ifc", "deep/B.IFC"]);
    for (input, count) in [(a.as_bytes(), 1), (&both, 2)] {
        assert_eq!(Report(scratch.run_with_input(&["convert", "-"], input).json()).elements().len(), count);
    }
    run(zipped(&[("notes.txt", b"hi")]), &[]).assert_refused(&["no .ifc file", "notes.txt"]);
    run(&both[..both.len() / 2], &[]).assert_refused(&["model.ifc", "truncated"]);
}

#[test]
fn an_archive_in_deflate64_is_read() {
    // A stored block is the same in Deflate and Deflate64, so only the method's number differs.
    let model = walls(&["a"]);
    let size = u16::try_from(model.len()).unwrap();
    let block = [&[1][..], &size.to_le_bytes(), &(!size).to_le_bytes(), model.as_bytes()].concat();
    let checksum = &zipped(&[("a.ifc", model.as_bytes())])[14..18];
    let sizes = [u32::from(size) + 5, u32::from(size)].map(u32::to_le_bytes).concat();
    let shared = [&[21, 0, 0, 0, 9, 0, 0, 0, 33, 0][..], checksum, &sizes, &[5, 0, 0, 0]].concat();
    let local = [b"PK\x03\x04", &shared[..], b"a.ifc", &block].concat();
    let central = [b"PK\x01\x02", &[21, 0][..], &shared, &[0; 14], b"a.ifc"].concat();
    let places = [central.len() as u32, local.len() as u32].map(u32::to_le_bytes).concat();
    assert_eq!(
        names([&local[..], &central, b"PK\x05\x06", &[0, 0, 0, 0, 1, 0, 1, 0], &places, &[0, 0]].concat()),
        ["a"]
    );
}

#[test]
fn input_past_a_limit_is_refused() {
    let nested = format!("#1=IFCCARTESIANPOINT({}{});", "(".repeat(100_000), ")".repeat(100_000));
    run(step_file("IFC4", &nested), &[]).assert_refused(&["line 8", "limit of 200"]);

    let mut model = Ifc::new();
    let chain: Vec<_> = (0..10_002).map(|_| model.element("IFCELEMENTASSEMBLY", "")).collect();
    for pair in chain.windows(2).skip(1) {
        model.aggregate(pair[0], &pair[1..]);
    }
    assert_eq!(model.convert(&[]).elements().len(), 10_002);
    model.aggregate(chain[0], &chain[1..2]).run(&[]).assert_refused(&["model.ifc, line", "limit of 10000"]);

    let mut bomb = zipped(&[("a.ifc", b"ISO-10303-21;")]);
    let declared_size = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    bomb[declared_size..declared_size + 4].copy_from_slice(&4_000_000_000_u32.to_le_bytes());
    run(&bomb, &[]).assert_refused(&["unpacks to 4000000000 bytes"]);
    bomb[declared_size..declared_size + 4].copy_from_slice(&3_u32.to_le_bytes());
    run(&bomb, &[]).assert_refused(&["cannot unpack a.ifc"]);
}

#[cfg(unix)]
#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path("sparse.ifc")).unwrap().set_len(17 << 30).unwrap();
    scratch.run(&["convert", "sparse.ifc"]).assert_refused(&["sparse.ifc", "16 GiB"]);
    scratch.run(&["db", "check", "sparse.ifc"]).assert_refused(&["256 MiB"]);
}

#[test]
fn a_model_wrapped_at_any_column_gives_the_same_passport() {
    let mut model = Ifc::new();
    let wall = model.wall(r"it''s, \S\', \X2\00D8\X0\", "Concrete", 1.25e-3);
    model.properties(wall, "Pset_WallCommon", &[("LoadBearing", "IFCBOOLEAN(.T.) /* it's; */")]);
    let text = model.text().replace('\n', "");
    let expected = run(&text, &[]).json();
    assert_eq!(expected["elements"][0]["name"], "it's, §, Ø");
    for (column, end) in [(1, "\n"), (2, "\r\n"), (3, "\r"), (7, "\n"), (72, "\r\n")] {
        let wrapped = text.as_bytes().chunks(column).collect::<Vec<_>>().join(end.as_bytes());
        assert_eq!(run(wrapped, &[]).json(), expected, "column {column}");
    }
}

#[test]
fn one_break_inside_a_number_keeps_its_value_and_the_lines_of_later_flaws() {
    let mut model = Ifc::new();
    model.wall("w", "Concrete", 12.5);
    let text = model.text().replace("12.5", "1\n2.5").replace("ENDSEC;\nEND", "no record;\nENDSEC;\nEND");
    let line = 1 + text.lines().position(|line| line == "no record;").unwrap();
    let report = Report(run(text, &[]).json());
    assert_close(&report.element("w")["volume_m3"], 12.5);
    assert!(report.warning("unreadable_value").contains(&format!("line {line}")));
}

#[test]
fn anchors_and_references_are_passed_over() {
    let sections = "ANCHOR;\n<wall's>=#1;\n<all>=(#1,'a;>'){note:'b'};\nENDSEC;\n\
                    REFERENCE;\n#90=<o'clock;1/*.ifc#w>;\n@91 = <#value>;\nENDSEC;\nDATA('main',('IFC4'));";
    let text = walls(&["a", "b"]).replace("DATA;", sections) + "SIGNATURE\nQUJD\nENDSEC;\n";
    assert_eq!(names(&text), ["a", "b"]);
    assert_eq!(run(&text, &[]).json()["warnings"], run(walls(&["a", "b"]), &[]).json()["warnings"]);
}

#[test]
fn an_archives_names_may_be_in_the_formats_own_code_page() {
    let model = walls(&["a"]);
    let mut bytes = zipped(&[("Geb?ude.ifc", model.as_bytes()), ("Gård.ifc", model.replace("g1", "g2").as_bytes())]);
    // In CP437, 84 is ä.
    let places: Vec<usize> = memchr::memmem::find_iter(&bytes, b"Geb?ude").collect();
    places.into_iter().for_each(|at| bytes[at + 3] = 0x84);
    let report = run(bytes, &[]).stdout;
    assert!(report.contains("Gebäude.ifc") && report.contains("Gård.ifc"), "{report}");
}
