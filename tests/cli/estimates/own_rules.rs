//! Estimate rules in a user's database.

use serde_json::{Value, json};

use crate::harness::Run;
use crate::model::{Ifc, Report, assert_close};

/// Three walls of 10 m² and 2 m³, and a door of 2 m².
fn model() -> Ifc {
    let mut model = Ifc::new();
    for (name, code) in [("outer", "21.11"), ("inner", "22.11")] {
        let wall = model.boxed("IFCWALL", name, [5.0, 0.2, 2.0]);
        model.classified(wall, "NL/SfB", code).typed(wall, "Panel HX-200", &[]);
    }
    model.boxed_of("IFCWALL", "known", "Concrete, cellular core", [5.0, 0.2, 2.0]);
    model.boxed("IFCDOOR", "door", [1.0, 0.04, 2.0]);
    model
}

fn run(file: &str, content: &str, more: &[&str]) -> Run {
    let scratch = model().scratch();
    scratch.write(file, content).run(&[&["convert", "model.ifc", "--db", file], more].concat())
}

fn beside_builtin(rules: Value) -> Run {
    run("own.json", &json!({"estimates": rules}).to_string(), &["--db", "builtin"])
}

#[test]
fn all_criteria_of_a_rule_must_hold() {
    let rule = json!({"rule": "hx", "class": "IfcWall", "type": ["hx 200", "hy"], "classification": "21",
        "per": "m2", "value": 80, "low": 70, "high": 95, "product": "softwood", "source": "Data sheet"});
    let report = Report(beside_builtin(json!([rule])).json());
    let estimate = report.estimate("outer");
    assert_close(&estimate["mass_kg"], 800.0);
    assert_close(&estimate["mass_high_kg"], 950.0);
    assert_close(&estimate["gwp_kg_co2e"], 800.0 * 0.069);
    assert!(estimate["rule"] == "hx" && estimate["evidence"].as_str().unwrap().contains("Data sheet"), "{estimate}");
    assert_ne!(report.estimate("inner")["rule"], "hx");
}

#[test]
fn a_known_mass_gives_way_only_where_the_rule_says_so() {
    let mut rule = json!({"rule": "core", "material": "cellular core", "per": "m3", "value": 1000});
    assert!(Report(beside_builtin(json!([rule])).json()).estimate("known")["mass_kg"].is_null());
    rule["replaces_known"] = true.into();
    let report = Report(beside_builtin(json!([rule])).json());
    assert!(report.line("known", 0)["mass_kg"].is_null());
    assert_close(&report.estimate("known")["mass_low_kg"], 1600.0);
}

#[test]
fn a_built_in_rule_is_changed_or_turned_off_by_its_id() {
    let changed = Report(beside_builtin(json!([{"rule": "door", "value": 50, "note": "Solid cores"}])).json());
    assert_close(&changed.estimate("door")["mass_kg"], 100.0);
    let without = Report(beside_builtin(json!([{"rule": "door", "off": true}])).json());
    assert_eq!(without.estimate("door")["rule"], "door-piece");
}

#[test]
fn a_table_of_rules_works_without_the_built_in_database() {
    let table =
        "rule;class;where;per;value;not_material\nleaf;IfcDoor;;size;12,5;\nmock-up;IfcWall;thickness >= 0,1;;;other\n";
    let report = Report(run("rules.csv", table, &[]).json());
    assert_close(&report.estimate("door")["mass_kg"], 25.0);
    assert!(report.estimate("door")["gwp_kg_co2e"].is_null());
    assert_eq!(report.line("outer", 0)["not_material"], "other");
}

#[test]
fn units_may_have_superscripts() {
    for (per, kg) in [("m²", 10.0 * 60.0), ("m³", 2.0 * 60.0), ("m^2", 10.0 * 60.0)] {
        let report = Report(run("rules.csv", &format!("rule,type,per,value\nhx,HX 200,{per},60\n"), &[]).json());
        assert_close(&report.estimate("outer")["mass_kg"], kg);
    }
    for (file, content) in [
        ("own.csv", "id,name,density_kg_m³,criterion\nc,C,900,cellular\n"),
        ("own.json", r#"[{"id": "c", "name": "C", "density_kg_m³": 900, "criteria": ["cellular"]}]"#),
    ] {
        assert_close(&Report(run(file, content, &[]).json()).line("known", 0)["mass_kg"], 2.0 * 900.0);
    }
}

#[test]
fn a_sheet_of_rules_is_used_or_named() {
    let with_sheets = |names: &[&str]| {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        for name in names {
            let rows = match *name {
                "Products" | "More" => [["id", "name", "family", ""], ["a", "A", "wood", ""]],
                _ => [["rule", "type", "per", "value"], ["hx", "HX 200", "m2", "60"]],
            };
            workbook.add_worksheet().set_name(*name).unwrap().write_row_matrix(0, 0, rows).unwrap();
        }
        let scratch = model().scratch();
        scratch.write("own.xlsx", workbook.save_to_buffer().unwrap());
        (scratch.run(&["db", "check", "own.xlsx"]), scratch.run(&["convert", "model.ifc", "--db", "own.xlsx"]))
    };
    for names in [&["Products", "Estimates"][..], &["Regels"]] {
        let (checked, converted) = with_sheets(names);
        assert_eq!(checked.code, 0, "{checked:?}");
        assert_close(&Report(converted.json()).estimate("outer")["mass_kg"], 10.0 * 60.0);
    }
    for (name, advice) in [("Rules", "named 'estimates'"), ("More", "one sheet only")] {
        let (checked, converted) = with_sheets(&["Products", name]);
        assert!(checked.code == 1 && checked.stdout.contains(advice), "{checked:?}");
        assert!(converted.code == 0 && converted.stderr.contains(&format!("sheet '{name}' is ignored")));
    }
}

#[test]
fn faulty_rules_are_all_named_with_their_line_and_cause() {
    let table = "rule,class,per,value,low,product,where\n\
                 a,IfcWal,m2,1,,,\nb,IfcWall,m2,1,2,,\nc,IfcWall,,,,sofwood,\nd,IfcWall,m2,1,,,thick\n\
                 dooor,,,5,,,\ne,IfcWall,qm,1,,,\nf,IfcWall,m2,-1,,,\na,IfcSlab,m2,1,,,\n";
    run("rules.csv", table, &["--db", "builtin"]).assert_refused(&[
        "rules.csv, line 2: estimate rule 'a': no IFC release has the class 'IfcWal'",
        "line 3: estimate rule 'b': its value of 1 is not from its low of 2",
        "did you mean 'softwood'",
        "'where' must be like",
        "did you mean 'door'",
        "unknown 'per' value 'qm'",
        "'value' must be from 0",
        "line 9: estimate rule 'a': it is there twice",
    ]);
    beside_builtin(json!([{"rule": "a", "clas": "IfcWall"}])).assert_refused(&["unknown field 'clas'"]);
}
