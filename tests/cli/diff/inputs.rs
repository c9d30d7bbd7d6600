//! What can be compared, and what is refused.

use serde_json::json;

use super::{folder, walls};
use crate::harness::{Scratch, fixture};
use crate::model::assert_within;

#[test]
fn a_model_equals_its_own_report_however_that_arrives() {
    let (scratch, model) = (Scratch::new(), fixture("building.ifc"));
    let report = scratch.run(&["convert", &model]).stdout;
    let wide: Vec<u8> = format!("\u{FEFF}{report}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch.write("plain", &report).write("marked.json", format!("\u{FEFF}\n{report}")).write("wide.json", wide);
    scratch.write("models/a.ifc", std::fs::read(&model).unwrap());
    for old in ["plain", "marked.json", "wide.json", "models", "-"] {
        let found = scratch.run_with_input(&["diff", old, &model], report.as_bytes()).json();
        for list in ["added", "removed", "changed", "by_material", "warnings"] {
            assert_eq!(found[list], json!([]), "{list} of {old}");
        }
    }
    let piped = scratch.run_with_input(&["diff", "plain", "-"], &std::fs::read(&model).unwrap()).json();
    let totals = &scratch.run(&["convert", &model]).json()["totals"]["final"];
    assert_within(&piped["totals"]["new"]["mass_kg"], totals["mass_kg"].as_f64().unwrap(), 1e-3);
    assert_within(
        &piped["totals"]["new"]["expected_gwp_kg_co2e"],
        totals["expected"]["gwp_kg_co2e"].as_f64().unwrap(),
        1e-3,
    );
}

#[test]
fn a_report_of_version_0_1_0_is_compared_on_what_is_known() {
    let stored = |name: &str| format!("{}/tests/released/{name}", env!("CARGO_MANIFEST_DIR"));
    let found = Scratch::new().run(&["diff", &stored("report.json"), &stored("building.ifc")]).json();
    let report: serde_json::Value = serde_json::from_slice(&std::fs::read(stored("report.json")).unwrap()).unwrap();
    assert_within(&found["totals"]["old"]["mass_kg"], report["totals"]["final"]["mass_kg"].as_f64().unwrap(), 1e-3);
    assert_eq!([&found["added"], &found["removed"], &found["estimates"]], [&json!([]), &json!([]), &json!(false)]);
    assert_eq!(found["warnings"][0]["code"], "other_release");
}

#[test]
fn other_settings_are_warned_of() {
    let model = walls(&[("a", "Concrete", 1.0)]);
    let scratch = folder(&model, &model);
    scratch.run(&["convert", "old.ifc", "--geometry", "off", "-o", "old.json"]);
    assert!(scratch.run(&["diff", "old.json", "new.ifc"]).stderr.contains(r#"geometry was "off" and is "check""#));
}

#[test]
fn a_file_that_is_no_report_is_refused_with_the_cause() {
    let model = walls(&[("a", "Concrete", 1.0)]);
    let scratch = folder(&model, &model);
    let written = |arguments: &[&str]| scratch.run(arguments).stdout;
    let report = written(&["convert", "old.ifc"]);
    let cases = [
        (written(&["db", "export"]), "this is a database"),
        (written(&["diff", "old.ifc", "new.ifc"]), "this is a comparison"),
        (written(&["convert", "old.ifc", "--format", "lcax"]), "LCAx"),
        (written(&["convert", "old.ifc", "--format", "csv"]), "neither a JSON report"),
        (report[..report.find("global_id").unwrap()].to_owned(), "ends early"),
        (r#"{"totals": {"mass_kg": 12."#.to_owned(), "ends early"),
        (report.replacen("\"format_version\": 1", "\"format_version\": 9", 1), "format version 9"),
        (report.replace("\"global_id\"", "\"id\""), "missing field `global_id`"),
        ("{\"a\": 1,}".to_owned(), "not valid JSON"),
        ("[1, 2]".to_owned(), "not a report"),
        ("{}".to_owned(), "no list of 'elements'"),
        (String::new(), "empty"),
    ];
    for (content, cause) in cases {
        scratch.write("bad.json", content).run(&["diff", "old.ifc", "bad.json"]).assert_refused(&["bad.json", cause]);
    }
    scratch.run(&["diff", "missing.json", "new.ifc"]).assert_refused(&["missing.json", "no such file"]);
    scratch.run(&["diff", "-", "-"]).assert_refused(&["standard input"]);
    scratch.run(&["diff", "old.ifc", "new.ifc", "-o", "changes.pdf"]).assert_refused(&[".pdf"]);
    scratch
        .write("old.json", report)
        .run(&["diff", "old.json", "new.ifc", "-o", "old.json"])
        .assert_refused(&["overwrite"]);
}
