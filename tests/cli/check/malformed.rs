//! An IDS that is wrong, odd or hostile.

use super::{document, entity, facet, pattern, run, specification};
use crate::harness::{Run, Scratch, fixture, step_file};

const WALL: &str = "#1=IFCWALL('1');";

fn requiring(requirement: &str) -> Run {
    run("IFC4", WALL, &document(&specification(&entity("IFCWALL"), &format!("\n{requirement}"))))
}

#[test]
fn a_malformed_facet_is_refused_with_its_line_and_cause() {
    let material = |value: &str| facet("material", &[("value", value)]);
    for (requirement, cause) in [
        ("<matrial/>".to_owned(), "did you mean material?"),
        ("<material cardinalty='optional'/>".to_owned(), "did you mean cardinality?"),
        ("<material cardinality='maybe'/>".to_owned(), "required, prohibited, optional"),
        ("<material><value>Oak</value></material>".to_owned(), "<simpleValue>"),
        (facet("property", &[("baseName", "P")]), "needs a <propertySet>"),
        (facet("material", &[("value", "a"), ("value", "b")]), "more than one <value>"),
        (format!("<partOf relation='IFCRELFOO'>{}</partOf>", entity("IFCSITE")), "IFCRELNESTS"),
        (entity("IfcWall"), "upper case: IFCWALL"),
        (material(&pattern("CON[0-9")), "never closed"),
        (material(&pattern("((a{999}){999}){999}")), "limit"),
        (material("<xs:minInclusive value='1,5'/>"), "not a number"),
        ("<material></value>".to_owned(), "malformed XML"),
    ] {
        requiring(&requirement).assert_refused(&["test.ids, line 4", cause]);
    }
}

#[test]
fn a_malformed_specification_is_refused() {
    let valid = specification(&entity("IFCWALL"), "<material/>");
    for (wrong, cause) in [
        (valid.replace("unbounded", "0"), "prohibited specification"),
        (valid.replace("unbounded", "many"), "not a whole number"),
        (valid.replace("'IFC4'", "'IFC9'"), "ifcVersion IFC9"),
        (valid.replace("name='S'", ""), "needs the attribute name"),
        (specification("", ""), "needs a facet"),
    ] {
        run("IFC4", WALL, &document(&wrong)).assert_refused(&["test.ids, line 3", cause]);
    }
}

#[test]
fn what_is_no_ids_is_named_for_what_it_is() {
    let valid = document(&specification(&entity("IFCWALL"), ""));
    for (text, cause) in [
        (step_file("IFC4", WALL), "an IFC model"),
        ("name;value".to_owned(), "not an IDS"),
        ("<project/>".to_owned(), "<project>, not <ids>"),
        ("<ids/>".to_owned(), "namespace"),
        (document(""), "needs a <specification>"),
        (valid.replace("</ids>", ""), "line 4: the file is truncated"),
    ] {
        run("IFC4", WALL, &text).assert_refused(&["test.ids", cause]);
    }
}

#[test]
fn an_entity_is_never_resolved() {
    let scratch = Scratch::new();
    let doctype = format!("\n<!DOCTYPE ids [<!ENTITY x SYSTEM '{}'>]>", scratch.path("other.txt").display());
    let ids = doctype + &document(&specification(&entity("IFCWALL"), "")).replace("Test", "&x;");
    scratch.write("other.txt", "the other file").write("model.ifc", step_file("IFC4", WALL)).write("test.ids", ids);
    let run = scratch.run(&["check", "model.ifc", "--ids", "test.ids"]);
    run.assert_refused(&["line 2", "DOCTYPE"]);
    assert!(!(run.stdout + &run.stderr).contains("the other file"));
}

#[test]
fn xml_past_the_limits_is_refused() {
    requiring(&"<a>".repeat(200_000)).assert_refused(&["line 4", "deeper than the limit of 64"]);
    let attributes: String = (0..100_000).map(|number| format!(" a{number}=''")).collect();
    requiring(&format!("<material{attributes}/>")).assert_refused(&["line 4", "more attributes than the limit"]);
}

#[test]
fn a_pattern_that_would_backtrack_for_ever_is_answered() {
    let name = facet("attribute", &[("name", "Name"), ("value", &pattern("(a*)*b"))]);
    let wall = format!("#1=IFCWALL('1',$,'{}');", "a".repeat(10_000));
    assert_eq!(run("IFC4", &wall, &document(&specification(&entity("IFCWALL"), &name))).code, 1);
}

#[test]
fn what_can_hardly_be_meant_gets_a_warning() {
    for (requirement, warning) in [
        (entity("IFCWAL"), "no IFC schema has a class"),
        (entity("IFCELEMENT"), "abstract"),
        (facet("material", &[("value", &pattern("^Oak$"))]), "ordinary characters"),
    ] {
        let run = requiring(&requirement);
        assert_eq!(run.code, 1);
        assert!(run.stderr.starts_with("warning: test.ids, line 4") && run.stderr.contains(warning), "{run:?}");
    }
}

#[test]
fn a_declared_code_page_is_heeded_and_a_guessed_one_is_told() {
    let ids =
        document(&specification(&entity("IFCWALL"), &facet("attribute", &[("name", "Name"), ("value", "Стена")])));
    let scratch = Scratch::new();
    scratch.write("model.ifc", step_file("IFC4", "#1=IFCWALL('1',$,'Стена');"));
    let check = |declaration: &str| {
        scratch.write("test.ids", encoding_rs::WINDOWS_1251.encode(&format!("{declaration}{ids}")).0);
        scratch.run(&["check", "model.ifc", "--ids", "test.ids"])
    };
    let (declared, guessed) = (check("<?xml version='1.0' encoding='windows-1251'?>"), check(""));
    assert_eq!((declared.code, declared.stderr.as_str(), guessed.code), (0, "", 1));
    assert!(guessed.stderr.contains("line 3: the text is not UTF-8"), "{guessed:?}");
}

#[test]
fn an_ids_means_the_same_however_it_was_saved() {
    let text = std::fs::read_to_string(fixture("concrete.ids")).unwrap();
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(to_bytes).collect();
    let windows_1252 = text.chars().map(|character| u8::try_from(character).unwrap()).collect();
    let with_mark = format!("\u{FEFF}\r\n{}", text.replace('\n', "\r\n")).into_bytes();
    let scratch = Scratch::new();
    let records = r"#1=IFCSLAB('1');#2=IFCMATERIAL('B\X\E9ton maigre');#3=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#2);";
    scratch.write("model.ifc", step_file("IFC4", records));
    for bytes in [with_mark, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), windows_1252] {
        let run =
            scratch.write("test.ids", bytes).run(&["check", "model.ifc", "--ids", "test.ids", "--format", "summary"]);
        assert!(run.stdout.contains("FAIL  Nothing is of béton maigre: 1 of 1 fail"), "{run:?}");
    }
}
