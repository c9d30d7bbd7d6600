//! Declarations, databases, rules, drafts, settings and enriched models that were stored.

use ifcpass::{CsvStyle, Database, Format, Portfolio};
use serde_json::{Value, json};

use super::{scratch, stored, stored_json, stored_text, words};
use crate::harness::Scratch;
use crate::model::{Report, assert_close};
use crate::released::files::assert_holds;
use crate::released::library::written;

const FORMS: [&str; 3] = ["json", "csv", "xlsx"];

fn opened(name: &str) -> Value {
    let database = Database::open(stored(name)).unwrap();
    serde_json::from_str(&written(|out| database.write(Format::Json, CsvStyle::default(), out))).unwrap()
}

/// With numbers to nine digits, since a table holds fewer than JSON, and without the fields that are left empty.
fn plain(value: &Value) -> Value {
    match value {
        Value::Object(fields) => {
            let filled = fields.iter().filter(|(_, value)| !value.is_null());
            filled.map(|(name, value)| (name.clone(), plain(value))).collect()
        }
        Value::Array(members) => members.iter().map(plain).collect(),
        Value::Number(number) => format!("{:.8e}", number.as_f64().unwrap()).into(),
        _ => value.clone(),
    }
}

#[track_caller]
fn assert_same_products(now: &Value, name: &str, place: &str) {
    assert_holds(&plain(&now["products"]), &plain(&stored_json(name)["products"]), place);
}

#[test]
fn imported_products_and_a_draft_open_whole_in_each_form() {
    for stem in ["imported", "draft"] {
        for name in FORMS.map(|form| format!("{stem}.{form}")) {
            assert_same_products(&opened(&name), &format!("{stem}.json"), &name);
        }
    }
    assert_same_products(&opened("own.json"), "own.json", "own.json");
}

#[test]
fn the_declarations_give_the_same_products() {
    let scratch = Scratch::new();
    let path = |name: &str| stored("epd").join(name).to_str().unwrap().to_owned();
    let import = |more: &[&str]| scratch.run(&[&words("db import --valid-on 2020-01-01 -o now.json"), more].concat());
    assert_eq!(import(&[&path("block"), "--for", "Blockwork"]).code, 0);
    assert_eq!(import(&[&path("timber.json"), &path("board.json"), &path("datasets.csv")]).code, 0);
    assert_same_products(&serde_json::from_str(&scratch.read("now.json")).unwrap(), "imported.json", "now.json");
}

#[test]
fn stored_databases_pass_the_check_and_fit_the_schema() {
    let scratch = scratch();
    for form in FORMS {
        let run = scratch.run(&words(&format!("db check rules.{form} --db imported.{form}")));
        assert_eq!(run.code, 0, "{run:?}");
    }
    let validator = jsonschema::validator_for(&scratch.run(&["schema", "database"]).json()).unwrap();
    for name in ["imported.json", "draft.json", "own.json", "rules.json"] {
        assert_eq!(validator.validate(&stored_json(name)).map_err(|error| error.to_string()), Ok(()), "{name}");
    }
}

#[test]
fn rules_open_whole_and_weigh_in_each_form() {
    /// A table may hold a number as text.
    fn as_texts(rules: &Value) -> Value {
        let text = |value: &Value| value.as_f64().map_or_else(|| value.to_string().replace('"', ""), |n| n.to_string());
        let rule = |rule: &Value| -> Value {
            rule.as_object().unwrap().iter().map(|(name, value)| (name.clone(), text(value))).collect()
        };
        rules.as_array().unwrap().iter().map(rule).collect()
    }
    let scratch = scratch();
    for form in FORMS {
        let (now, then) = (opened(&format!("rules.{form}")), stored_json("rules.json"));
        assert_holds(&as_texts(&now["estimates"]), &as_texts(&then["estimates"]), form);
        let command = format!("convert house.ifc --db imported.{form} --db rules.{form}");
        let report = Report(scratch.run(&words(&command)).json());
        // 10 m² at 60 (50 to 70) kg, of steel with 1.125 kg CO₂e per kg.
        for (field, figure) in
            [("mass_kg", 600.0), ("mass_low_kg", 500.0), ("mass_high_kg", 700.0), ("gwp_kg_co2e", 675.0)]
        {
            assert_close(&report.of_lines("Cassette wall", "/estimate")[0][field], figure);
        }
        // A tenth of 1 m³ at 500 kg.
        assert_close(&report.of_lines("Partition", "/estimate/mass_kg")[1], 50.0);
        assert_close(&report.of_lines("Duct", "/estimate/mass_kg")[0], 16.0);
        assert_eq!(report.0["not_material"][0]["reason"], "other");
    }
}

/// A database that names what is no longer there is refused.
#[test]
fn every_built_in_name_that_a_database_can_refer_to_is_still_known() {
    let (mut products, mut rules) = (Vec::new(), Vec::new());
    for (field, names) in stored_text("names.tsv").lines().map(|row| row.split_once('\t').unwrap()) {
        for name in words(names) {
            let id = format!("own-{field}-{name}");
            let mut rule = json!({"rule": id, "class": "IfcWall", "per": "m2", "value": 1});
            match field {
                "product" => {
                    products.push(json!({"id": id, "name": id, "same_as": name}));
                    rule[field] = name.into();
                }
                "rule" => rule = json!({"rule": name, "off": true}),
                "not_material" => rule = json!({"rule": id, "class": "IfcWall", "not_material": name}),
                "where" => rule[field] = format!("{name}<1").into(),
                _ => rule[field] = name.into(),
            }
            rules.push(rule);
        }
    }
    let scratch = scratch();
    scratch.write("names.json", json!({"products": products, "estimates": rules}).to_string());
    for own in ["names.json", "overrides.csv"] {
        let run = scratch.run(&["convert", "house.ifc", "--db", own, "--db", "builtin"]);
        assert_eq!(run.code, 0, "{}", run.stderr);
    }
    scratch.write("lost.csv", "rule,off\nno-such-rule,true\n");
    scratch.run(&words("convert house.ifc --db lost.csv --db builtin")).assert_refused(&["no-such-rule"]);
}

#[test]
fn a_draft_that_is_filled_in_gives_its_mass() {
    let scratch = scratch();
    scratch.write("filled.csv", stored_text("draft.csv").replacen("Zorbix,,,,", "Zorbix,plastic,,100,", 1));
    let report = Report(scratch.run(&words("convert house.ifc --db filled.csv --db imported.csv")).json());
    // The wall has 2 m³.
    assert_close(&report.of_lines("Cassette wall", "/mass_kg")[0], 200.0);
}

#[test]
fn a_stored_draft_is_added_to_in_each_form() {
    let scratch = scratch();
    for name in FORMS.map(|form| format!("draft.{form}")) {
        assert_eq!(scratch.run(&["db", "draft", "frame.ifc", "--db", "imported.json", "-o", &name]).code, 0);
        let database = Database::open(scratch.path(&name)).unwrap();
        let now = written(|out| database.write(Format::Json, CsvStyle::default(), out));
        assert!(["own-zorbix", "own-mock-up", "Blend"].iter().all(|row| now.contains(row)), "{name}: {now}");
    }
}

#[test]
fn settings_mean_what_their_flags_do() {
    let scratch = scratch();
    let run = |command: &str| scratch.run(&words(&format!("{command} --config settings.toml")));
    let project = json!({
        "name": "The workshop", "owner": "A client", "location": {"address": "1 Example Lane"},
        "referenceStudyPeriod": 100,
    });
    assert_holds(&run("convert house.ifc").json(), &project, "project");

    let report = Report(run("convert house.ifc --format json").json());
    let settings = json!({"estimates": false, "overlaps": "all", "study_period_years": 100.0});
    assert_holds(&report.0["settings"], &settings, "settings");
    assert_eq!(report.element("Beam")["phase"], "new");
    assert!(report.warning("expired_declaration").contains("2024-12-31"));

    let page = run("convert house.ifc --format html").stdout;
    for part in [r#"lang="nl""#, "An author", "Spring 2027", "data:image/svg+xml"] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("view-data"));

    let gate = run("diff house.ifc revised.ifc");
    assert!(gate.code == 1 && gate.stderr.contains("known and estimated carbon"), "{gate:?}");
    // Only the column has carbon, and its 0.4 m³ are less than the tenth of the volume that the gate asks for.
    scratch.write("frame.ifc", stored_text("frame.ifc").replace("'NetVolume',$,$,2.0", "'NetVolume',$,$,20.0"));
    assert_eq!(run("convert frame.ifc").code, 1);
}

#[test]
fn an_enriched_model_is_read_without_its_bodies() {
    let report = Report(scratch().run(&words("convert enriched.ifc --db imported.json --geometry off")).json());
    // The wall is 5 m by 0.2 m by 3 m, at 1800 kg. The duct is 0.4 m by 0.4 m by 2 m.
    assert_close(&report.of_lines("Block wall", "/mass_kg")[0], 5400.0);
    assert_eq!(report.of_lines("Block wall", "/product/matched_by"), json!(["product_id"]));
    assert_close(&report.element("Duct")["volume_m3"], 0.32);
    assert_eq!(report.element("Duct")["envelope"], true);
}

#[test]
fn a_portfolio_is_resumed_with_its_cells() {
    let now = written(|out| Portfolio::resume(stored("portfolio.csv")).write(CsvStyle::default(), out));
    assert_eq!(now.lines().count(), 2);
    assert!(now.lines().zip(stored_text("portfolio.csv").lines()).all(|(now, then)| now.starts_with(then)), "{now}");
}
