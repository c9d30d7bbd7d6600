//! Databases, drafts, settings and portfolios that were stored.

use ifcpass::{CsvStyle, Database, Format, Portfolio};
use serde_json::{Value, json};

use super::{scratch, stored, stored_text};
use crate::model::{Report, assert_close};

/// Asserts that `now` holds every value of `then`. It may have more fields.
#[track_caller]
pub fn assert_holds(now: &Value, then: &Value, place: &str) {
    match then {
        Value::Object(fields) => {
            for (name, value) in fields.iter().filter(|(name, _)| !name.starts_with("note")) {
                assert_holds(&now[name], value, &format!("{place}/{name}"));
            }
        }
        Value::Array(members) => {
            assert_eq!(now.as_array().map(Vec::len), Some(members.len()), "{place}");
            for (at, member) in members.iter().enumerate() {
                assert_holds(&now[at], member, &format!("{place}/{at}"));
            }
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[test]
fn a_database_and_a_draft_open_whole_in_each_format() {
    for stem in ["database", "draft"] {
        let mut then: Value = serde_json::from_str(&stored_text(&format!("{stem}.json"))).unwrap();
        // A table has no place for either.
        then.as_object_mut().unwrap().retain(|name, _| name != "name" && name != "format_version");
        for name in ["json", "csv", "xlsx"].map(|extension| format!("{stem}.{extension}")) {
            let mut now = Vec::new();
            Database::open(stored(&name)).unwrap().write(Format::Json, CsvStyle::default(), &mut now).unwrap();
            assert_holds(&serde_json::from_slice(&now).unwrap(), &then, &name);
        }
    }
}

#[test]
fn a_draft_that_is_filled_in_gives_its_mass() {
    let scratch = scratch();
    scratch.write("own.csv", stored_text("draft.csv").replacen("Finish 07,,,,", "Finish 07,gypsum,,1000,", 1));
    let report = Report(scratch.run(&["convert", "building.ifc", "--db", "own.csv", "--db", "database.csv"]).json());
    // The lining is 3 m by 2.6 m by 20 mm.
    assert_close(&report.of_lines("Hall lining A03", "/mass_kg")[0], 156.0);
}

#[test]
fn settings_mean_what_their_flags_do() {
    let scratch = scratch();
    let table = scratch.run(&["convert", "building.ifc", "--config", "settings.toml"]);
    assert_eq!((table.code, table.stderr.as_str()), (0, ""));
    assert!(table.stdout.starts_with("\u{FEFF}model\tstep_id\t") && table.stdout.contains("\t2,88\t"));
    let report = scratch.run(&["convert", "building.ifc", "--config", "settings.toml", "--format", "json"]).json();
    let expected = json!({
        "settings": {
            "databases": ["database.xlsx"], "geometry": "fill", "match_order": "longest", "languages": ["en", "nl"],
            "exclusions": ["class=IfcDoor"],
        },
        "totals": {"per_m2": {"floor_area_m2": 96.5}},
    });
    assert_holds(&report, &expected, "report");
    assert_eq!(report["elements"][0]["building_numbers"][0]["number"], "A02");
}

#[test]
fn a_portfolio_is_resumed_with_its_cells() {
    let mut now = Vec::new();
    Portfolio::resume(stored("portfolio.csv")).write(CsvStyle::default(), &mut now).unwrap();
    let (now, then) = (String::from_utf8(now).unwrap(), stored_text("portfolio.csv"));
    assert_eq!(now.lines().count(), 2);
    assert!(now.lines().zip(then.lines()).all(|(now, then)| now.starts_with(then)), "{now}");
}
