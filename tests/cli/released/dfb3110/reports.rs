//! No field, column or sheet of a report is lost, and a stored report can still be compared.

use std::collections::BTreeSet;
use std::fs::File;
use std::io;
use std::path::Path;

use calamine::{Data, Reader, Xlsx};
use flate2::read::GzDecoder;
use serde_json::{Value, json};

use super::{scratch, stored, stored_json, stored_text, words};
use crate::harness::Scratch;
use crate::model::assert_close;
use crate::released::files::assert_holds;
use crate::released::reports::{assert_no_field_is_lost, fields};

const CONVERT: &str = "convert house.ifc frame.ifc --db imported.json --db own.json --db rules.json \
                       --exclude name=Marker --valid-on 2027-03-31";
const DATABASES: &str = "--db imported.json --db rules.json";

fn stored_report() -> String {
    io::read_to_string(GzDecoder::new(File::open(stored("report.json.gz")).unwrap())).unwrap()
}

#[track_caller]
fn output(scratch: &Scratch, command: &str) -> String {
    let run = scratch.run(&words(command));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

#[test]
fn the_json_reports_keep_every_field() {
    let scratch = scratch();
    assert_no_field_is_lost(&output(&scratch, CONVERT), &stored_report());
    let diff = output(&scratch, &format!("diff house.ifc revised.ifc {DATABASES}"));
    assert_no_field_is_lost(&diff, &stored_text("diff.json"));
    assert_no_field_is_lost(&scratch.run(&words("check house.ifc --ids builtin")).stdout, &stored_text("check.json"));
}

#[test]
fn the_lcax_project_keeps_every_field() {
    let now = scratch().run(&words(&format!("{CONVERT} --format lcax"))).json();
    let [now, then] = [now, stored_json("report.lcax.json")].map(|project| {
        let mut found = BTreeSet::new();
        fields(&project, "", &mut found);
        found
    });
    assert_eq!(then.difference(&now).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn a_stored_report_still_fits_the_schema() {
    let validator = jsonschema::validator_for(&Scratch::new().run(&["schema", "report"]).json()).unwrap();
    let report = serde_json::from_str(&stored_report()).unwrap();
    assert_eq!(validator.iter_errors(&report).map(|error| error.to_string()).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_stored_report_is_compared_whole() {
    let scratch = scratch();
    scratch.write("report.json", stored_report());
    let diff = scratch.run(&words(&format!("diff report.json revised.ifc {DATABASES}"))).json();
    let report: Value = serde_json::from_str(&stored_report()).unwrap();
    for figure in ["mass_kg", "gwp_kg_co2e"] {
        let (then, now) = (&report["totals"]["final"], &diff["totals"]["old"]);
        assert_close(&now[figure], then[figure].as_f64().unwrap());
        assert_close(&now[format!("expected_{figure}")], then["expected"][figure].as_f64().unwrap());
    }
    // The post is new, and the beam and the three elements of the frame are gone.
    assert_holds(&diff, &json!({"estimates": true, "counts": {"added": 1, "removed": 4}}), "diff");
    // The block wall gains 1 m³ at 1800 kg.
    let wall = diff["changed"].as_array().unwrap().iter().find(|element| element["name"] == "Block wall").unwrap();
    assert_close(&wall["by_cause"]["model_quantity"]["mass_kg"], 1800.0);
    assert_holds(wall, &json!({"cause": "model", "changes": ["quantity"]}), "wall");
}

#[test]
fn the_warnings_of_a_diff_keep_their_codes() {
    let scratch = scratch();
    let (beam, bench) = ("1kTExrXl25BAejB9NXoKzz", "11Gd4IeszBt4ORB0PEL6Sk");
    scratch.write("report.json", stored_report().replace(beam, bench));
    let first = crate::released::stored("report.json");
    let diff = scratch.run(&["diff", first.to_str().unwrap(), "report.json"]).json();
    for code in words("few_shared_ids repeated_ids other_release other_settings other_coverage") {
        let warnings = diff["warnings"].as_array().unwrap();
        assert!(warnings.iter().any(|warning| warning["code"] == code && warning["message"].is_string()), "{code}");
    }
}

#[test]
fn every_csv_column_keeps_its_position() {
    let scratch = scratch();
    output(&scratch, &format!("convert house.ifc {DATABASES} --out-dir now"));
    let header = |text: &str| text.lines().next().unwrap().split(',').map(str::to_owned).collect::<Vec<_>>();
    for (now, then) in [
        (output(&scratch, &format!("{CONVERT} --format csv")), "report.csv"),
        (output(&scratch, "db draft house.ifc --db imported.json --format csv"), "draft.csv"),
        (scratch.read("now/portfolio.csv"), "portfolio.csv"),
    ] {
        let (now, then) = (header(&now), header(&stored_text(then)));
        assert_eq!(now[..then.len()], then);
    }
}

#[test]
fn the_workbooks_keep_their_sheets_and_the_headers_of_their_data() {
    let scratch = scratch();
    output(&scratch, &format!("{CONVERT} -o now.report.xlsx"));
    output(&scratch, "db draft house.ifc --db imported.json -o now.draft.xlsx");
    let open = |path: &Path| -> Xlsx<_> { calamine::open_workbook(path).unwrap() };
    // The other sheets are for people, and their wording may change.
    for (name, data) in
        [("report.xlsx", "Summary Materials Lines Unmatched Warnings Totals Excluded"), ("draft.xlsx", "Products")]
    {
        let (mut now, mut then) = (open(&scratch.path(&format!("now.{name}"))), open(&stored(name)));
        for sheet in then.sheet_names() {
            assert!(now.sheet_names().contains(&sheet), "{name}: {sheet}");
        }
        for sheet in words(data) {
            let [now, then]: [Vec<Data>; 2] =
                [&mut now, &mut then].map(|book| book.worksheet_range(sheet).unwrap().rows().next().unwrap().to_vec());
            assert_eq!(now[..then.len()], then, "{name}: {sheet}");
        }
    }
}
