//! Formats, exit codes and several models.

use serde_json::{Value, json};

use super::{document, entity, outcome, specification};
use crate::harness::{Scratch, fixture, step_file};

/// A wall of one material. `name` is in STEP's escapes.
fn wall(name: &str, material: &str) -> String {
    let records = format!(
        "#7=IFCWALL('0Wall',$,'{name}');#8=IFCMATERIAL('{material}');#9=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#7),#8);"
    );
    step_file("IFC4", &records)
}

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("concrete.ids", std::fs::read(fixture("concrete.ids")).unwrap());
    scratch.write("good.ifc", wall("North", "CON30")).write("bad.ifc", wall("South", "Brick"));
    scratch
}

#[test]
fn json_names_the_element_what_was_required_and_what_was_found() {
    let run = scratch().run(&["check", "bad.ifc", "--ids", "concrete.ids"]);
    assert_eq!(run.code, 1);
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let expected = json!([{
        "facet": "material",
        "requirement": "required: material matching /CON[0-9]{2}/",
        "instructions": "Name the grade, as in CON30.",
        "failures": [{"step_id": 7, "global_id": "0Wall", "ifc_class": "IfcWall", "name": "South", "found": "\"Brick\"",
            "type_name": null, "storey": null}],
    }]);
    assert_eq!(report["models"][0]["specifications"][0]["requirements"], expected);
    assert_eq!(scratch().run(&["check", "good.ifc", "--ids", "concrete.ids"]).json()["passed"], true);
}

#[test]
fn only_a_required_specification_needs_something_to_apply_to() {
    let optional = specification(&entity("IFCWALL"), "<material/>");
    let required = optional.replace("minOccurs='0'", "");
    let passed = |specification: &str| outcome("IFC4", "#1=IFCSLAB('1');", specification)["passed"] == true;
    assert!(passed(&optional) && !passed(&required));
}

#[test]
fn a_maximum_of_none_prohibits_without_a_minimum() {
    let prohibited =
        specification(&entity("IFCWALL"), "").replace("minOccurs='0' maxOccurs='unbounded'", "maxOccurs='0'");
    assert_eq!(outcome("IFC4", "#1=IFCSLAB('1');", &prohibited)["passed"], true);
    assert_eq!(outcome("IFC4", "#1=IFCWALL('1');", &prohibited)["failed"], 1);
}

#[test]
fn the_format_follows_the_flag_and_then_the_extension() {
    let scratch = scratch();
    let check = |more: &[&str]| scratch.run(&[&["check", "bad.ifc", "--ids", "concrete.ids"], more].concat());
    for (file, start) in
        [("r.txt", "Concrete grades"), ("r.JSON", "{"), ("r.xml", "<?xml"), ("r.html", "<!DOCTYPE html>")]
    {
        assert_eq!(check(&["-o", file]).code, 1);
        assert!(scratch.read(file).starts_with(start), "{file}");
    }
    check(&["-o", "r.xml", "--format", "Summary"]);
    assert!(scratch.read("r.xml").contains("#7 IfcWall 0Wall \"South\": found \"Brick\""));
    check(&["-o", "r.pdf"]).assert_refused(&[".pdf", "--format"]);
    check(&["-o", "concrete.ids", "--format", "json"]).assert_refused(&["overwrite"]);
}

#[test]
fn an_unreadable_model_is_named_and_the_others_are_checked() {
    let scratch = scratch();
    scratch.write("broken.ifc", "no model");
    let run = scratch.run(&["check", ".", "missing.ifc", "--ids", "concrete.ids", "--format", "junit"]);
    run.assert_refused(&["broken.ifc", "missing.ifc"]);
    let xml = roxmltree::Document::parse(&run.stdout).unwrap();
    let counts = ["tests", "failures", "errors"].map(|name| xml.root_element().attribute(name).unwrap());
    assert_eq!(counts, ["6", "1", "2"]);
    let count = |name: &str| xml.descendants().filter(|node| node.has_tag_name(name)).count();
    assert_eq!(["testcase", "failure", "error"].map(count), [6, 1, 2]);
}

#[test]
fn a_model_is_read_from_standard_input_and_its_flaws_are_told() {
    let model = wall("North", "CON30").replace("(#7)", "(#7,#99)");
    let run = scratch().run_with_input(&["check", "-", "--ids", "concrete.ids"], model.as_bytes());
    assert_eq!(run.json()["models"][0]["model"], "standard input");
    assert!(run.stderr.contains("#9, refers to #99"), "{run:?}");
}

#[test]
fn a_models_code_page_can_be_named() {
    // In Shift-JIS, 96 D8 is 木.
    let model = wall("North", r"\X\96\X\D8");
    let run =
        scratch().run_with_input(&["check", "-", "--ids", "concrete.ids", "--encoding", "shift_jis"], model.as_bytes());
    assert!(run.stdout.contains('木'), "{run:?}");
}

#[test]
fn no_name_breaks_the_xml_or_reaches_the_terminal_raw() {
    let scratch = scratch();
    scratch.write("odd.ifc", wall(r#"<a b="&">]]>\X\1B[2J\X\9B\X\00\X2\FFFF\X0\"#, "Brick"));
    let report = |format| scratch.run(&["check", "odd.ifc", "--ids", "concrete.ids", "--format", format]).stdout;
    let junit = report("junit");
    let xml = roxmltree::Document::parse(&junit).unwrap();
    let failure = xml.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert!(failure.text().unwrap().contains(r#"<a b="&">]]>\u{1b}[2J"#));
    for format in ["summary", "json", "html"] {
        let text = report(format);
        assert!(text.contains("[2J") && !text.contains(['\u{1b}', '\u{9b}', '\0']), "{format}");
    }
    assert!(!report("html").contains("<a b="));
}

#[test]
fn the_report_is_the_same_on_any_number_of_threads() {
    let scratch = Scratch::new();
    let walls: String = (1..3000).map(|id| format!("#{id}=IFCWALL('{id}');\n")).collect();
    scratch.write("model.ifc", step_file("IFC4", &walls));
    scratch.write("test.ids", document(&specification(&entity("IFCWALL"), "<material/>")));
    let [one, many] = ["1", "7"].map(|threads| {
        let mut command = scratch.command(&["check", "model.ifc", "--ids", "test.ids"]);
        command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    });
    assert!(one.len() > 3000 && one == many);
}
