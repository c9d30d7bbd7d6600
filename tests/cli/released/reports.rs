//! No field, column, sheet or header of a report is lost.

use std::collections::BTreeSet;
use std::path::Path;

use calamine::{Data, Reader, Xlsx};
use serde_json::Value;

use super::{scratch, stored, stored_text};
use crate::harness::Scratch;

fn convert(scratch: &Scratch, output: &[&str]) {
    let flags = ["convert", "building.ifc", "--db", "database.json", "--building-property", "Identity.Unit"];
    assert_eq!(scratch.run(&[&flags, output].concat()).code, 0);
}

/// The path of every field, and again with the kind of each value that is not null.
pub fn fields(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    found.insert(path.to_owned());
    let kind = match value {
        Value::Object(members) => {
            return members.iter().for_each(|(name, own)| fields(own, &format!("{path}/{name}"), found));
        }
        Value::Array(members) => return members.iter().for_each(|own| fields(own, &format!("{path}/*"), found)),
        Value::Null => return,
        Value::Bool(_) => "truth",
        Value::Number(_) => "number",
        Value::String(_) => "text",
    };
    found.insert(format!("{path}: {kind}"));
}

#[track_caller]
pub fn assert_no_field_is_lost(now: &str, then: &str) {
    let [now, then] = [now, then].map(|text| {
        let (report, mut found): (Value, _) = (serde_json::from_str(text).unwrap(), BTreeSet::new());
        assert_eq!(report["format_version"], 1);
        fields(&report, "", &mut found);
        found
    });
    assert_eq!(then.difference(&now).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn the_json_reports_keep_every_field() {
    let scratch = scratch();
    convert(&scratch, &["-o", "now.json"]);
    assert_no_field_is_lost(&scratch.read("now.json"), &stored_text("report.json"));
    let checked = scratch.run(&["check", "building.ifc", "--ids", "builtin"]);
    assert_no_field_is_lost(&checked.stdout, &stored_text("check.json"));
}

#[test]
fn a_stored_report_still_fits_the_schema() {
    let validator = jsonschema::validator_for(&Scratch::new().run(&["schema", "report"]).json()).unwrap();
    let report = serde_json::from_str(&stored_text("report.json")).unwrap();
    assert_eq!(validator.iter_errors(&report).map(|error| error.to_string()).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_csv_column_keeps_its_position() {
    let scratch = scratch();
    convert(&scratch, &["-o", "now.csv"]);
    convert(&scratch, &["--out-dir", "now"]);
    scratch.run(&["db", "draft", "building.ifc", "--db", "database.json", "-o", "now/draft.csv"]);
    let header = |text: String| text.lines().next().unwrap().split(',').map(str::to_owned).collect::<Vec<_>>();
    for (now, then) in
        [("now.csv", "report.csv"), ("now/portfolio.csv", "portfolio.csv"), ("now/draft.csv", "draft.csv")]
    {
        let (now, then) = (header(scratch.read(now)), header(stored_text(then)));
        assert_eq!(now[..then.len()], then);
    }
}

#[test]
fn the_workbook_keeps_its_sheets_and_headers() {
    let scratch = scratch();
    convert(&scratch, &["-o", "now.xlsx"]);
    let open = |path: &Path| -> Xlsx<_> { calamine::open_workbook(path).unwrap() };
    let (mut now, mut then) = (open(&scratch.path("now.xlsx")), open(&stored("report.xlsx")));
    assert_eq!(then.sheet_names().len(), 7);
    for name in then.sheet_names() {
        let [now, then]: [Vec<Data>; 2] =
            [&mut now, &mut then].map(|book| book.worksheet_range(&name).unwrap().rows().next().unwrap().to_vec());
        assert_eq!(now[..then.len()], then, "{name}");
    }
}
