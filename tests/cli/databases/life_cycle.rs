//! The fields for whole-life carbon: their forms, and their way through `same_as` and `composition`.

use ifcpass::{CsvStyle, Database, Format};
use serde_json::{Value, json};

use super::{CLEAN, assert_read, convert};
use crate::harness::Scratch;
use crate::model::{Ifc, assert_close};

/// The life cycle of 2 m³ of the product `mine`, which has these fields beside three others.
fn life_cycle_of(fields: Value) -> Value {
    let mut mine = json!({"id": "mine", "name": "Xq"});
    mine.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    let database = json!([
        mine,
        {"id": "mix", "name": "Mix", "density_kg_m3": 2000, "gwp_unit": "m3", "gwp_a1_a3": 200, "gwp_a4": 10, "gwp_c3": 4},
        {"id": "bars", "name": "Bars", "density_kg_m3": 8000, "gwp_kg_co2e_per_kg": 1, "gwp_a4": 0.02},
        {"id": "pine", "name": "Pine", "density_kg_m3": 500, "gwp_unit": "m3", "gwp_a1_a3": -600, "gwp_c2": 1, "gwp_c3": 800},
    ]);
    let mut model = Ifc::new();
    model.wall("wall", "Xq", 2.0);
    model.convert_with(&[database], &[]).element("wall")["lines"][0]["life_cycle"].clone()
}

/// A database as the library writes it again.
fn rewritten(scratch: &Scratch, name: &str, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Database::open(scratch.path(name)).unwrap().write(format, CsvStyle::default(), &mut bytes).unwrap();
    bytes
}

#[test]
fn same_as_fills_each_module_in_the_products_own_unit() {
    let of_kg = life_cycle_of(json!({"same_as": "mix", "gwp_kg_co2e_per_kg": 0.05}));
    assert_close(&of_kg["a1_a3"], 4000.0 * 0.05);
    assert_close(&of_kg["a4"], 2.0 * 10.0);
    let of_m3 = life_cycle_of(json!({"same_as": "bars", "gwp_unit": "m3", "gwp_c3": 7}));
    for (module, expected) in [("a1_a3", 16_000.0), ("a4", 16_000.0 * 0.02), ("c3", 2.0 * 7.0)] {
        assert_close(&of_m3[module], expected);
    }
}

#[test]
fn a_composition_has_the_modules_that_all_its_parts_have() {
    let cycle = life_cycle_of(json!({"density_kg_m3": 2500, "composition": "mix:0.9|bars:0.1"}));
    assert_close(&cycle["a1_a3"], 4500.0 * 200.0 / 2000.0 + 500.0 * 1.0);
    assert_close(&cycle["a4"], 4500.0 * 10.0 / 2000.0 + 500.0 * 0.02);
    assert_eq!(cycle["c3"], Value::Null);
}

#[test]
fn a_release_of_biogenic_carbon_is_not_inherited_without_its_credit() {
    let without = life_cycle_of(json!({"same_as": "pine", "gwp_kg_co2e_per_kg": 0.2}));
    assert_eq!(json!([without["c2"], without["c3"]]), json!([2.0, null]));
    assert_close(&life_cycle_of(json!({"same_as": "pine", "gwp_kg_co2e_per_kg": -1.3}))["c3"], 2.0 * 800.0);
}

#[test]
fn every_field_survives_each_form_and_fits_the_schema() {
    let product = json!({
        "id": "a", "name": "A", "kg_per_m2": 12.125, "gwp_unit": "m2", "gwp_a1_a3": -1.125, "gwp_a4": 2.0, "gwp_a5": 3.0,
        "gwp_c1": 4.0, "gwp_c2": 5.0, "gwp_c3": 6.5, "gwp_c4": 0.0, "gwp_d": -8.0, "biogenic_stored_kg_co2": 9.0,
        "service_life_years": 30.0, "waste_code": "17 06 05*", "gwp_standard": "EN 15804+A2", "gwp_biogenic": "included",
        "gwp_scenario": "S1", "valid_until": "2027-03-31", "criteria": [],
    });
    let original = json!({"format_version": 1, "name": "Ours", "products": [product]});
    let scratch = Scratch::new();
    assert!(jsonschema::is_valid(&scratch.run(&["schema", "database"]).json(), &original));
    scratch.write("first", original.to_string());
    for format in [Format::Json, Format::Csv, Format::Xlsx] {
        scratch.write("second", rewritten(&scratch, "first", format));
        assert_eq!(
            serde_json::from_slice::<Value>(&rewritten(&scratch, "second", Format::Json)).unwrap()["products"][0],
            product
        );
    }
    assert!(
        String::from_utf8(rewritten(&scratch, "first", Format::Csv))
            .unwrap()
            .contains(",criterion,type,language,on,gwp_unit,")
    );
}

#[test]
fn a_figure_without_a_known_unit_is_refused() {
    for (cells, cause) in [
        (",280,", "no gwp_unit"),
        ("tonne,280,", "unknown unit 'tonne'"),
        ("m³,280,0", "service_life_years of 'a': 0 must be above 0"),
    ] {
        convert("db.csv", format!("id,name,gwp_unit,gwp_a1_a3,service_life_years\na,A,{cells}\n"))
            .assert_refused(&["line 2", cause]);
    }
}

#[test]
fn a_database_that_keeps_notes_under_the_same_names_means_what_it_did() {
    let header = ",type,gwp_basis,service_life,valid_until,waste_code,gwp_a1_a3\n";
    assert_read(
        "db.csv",
        CLEAN.replace(",type\n", header).replace("starts_with\n", "starts_with,EPD,50+,soon,stone,650\n"),
    );
}

#[test]
fn estimate_rules_survive_each_form() {
    let rules = json!([{"rule": "doors", "class": "IfcDoor", "per": "piece", "value": 40.0, "off": false}]);
    let scratch = Scratch::new();
    scratch.write("first", json!({"estimates": rules}).to_string());
    for format in [Format::Json, Format::Xlsx] {
        scratch.write("second", rewritten(&scratch, "first", format));
        assert_eq!(
            serde_json::from_slice::<Value>(&rewritten(&scratch, "second", Format::Json)).unwrap()["estimates"],
            rules
        );
    }
    scratch.write("second", rewritten(&scratch, "first", Format::Csv));
    assert_eq!(rewritten(&scratch, "second", Format::Csv), b"class,off,per,rule,value\nIfcDoor,false,piece,doors,40\n");
}

#[test]
fn check_names_a_faulty_estimate_rule() {
    let run = Scratch::new().write("rules.csv", "rule,class,per,value\ndoors,IfcDoor,barrel,40\n").run(&[
        "db",
        "check",
        "rules.csv",
    ]);
    assert!(run.code == 1 && run.stdout.contains("line 2") && run.stdout.contains("barrel"), "{run:?}");
}
