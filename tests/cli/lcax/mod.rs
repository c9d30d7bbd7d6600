//! `--format lcax`, worked out as LCAx does it: assembly quantity × product quantity × factor.

use serde_json::{Value, json};

use crate::harness::{Scratch, fixture, test_data};
use crate::model::{Ifc, assert_close};

const MODULES: [&str; 9] = ["a1a3", "a4", "a5", "b4", "c1", "c2", "c3", "c4", "d"];

fn members(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn calculate(project: &Value, module: &str) -> f64 {
    let mut total = 0.0;
    for assembly in members(&project["assemblies"]) {
        for product in members(&assembly["products"]) {
            for data in members(&product["impactData"]) {
                // LCAx gets conversions wrong, so none may be needed.
                assert_eq!(data["declaredUnit"], product["unit"]);
                let factor = data["impacts"]["gwp"][module].as_f64().unwrap_or(0.0);
                total += assembly["quantity"].as_f64().unwrap() * product["quantity"].as_f64().unwrap() * factor;
            }
        }
    }
    total
}

fn assert_same_totals(model: &str) {
    let [project, report] =
        ["lcax", "json"].map(|format| Scratch::new().run(&["convert", model, "--format", format]).json());
    for module in MODULES {
        let ours = report["totals"]["final"]["life_cycle"][module.replace("a1a3", "a1_a3")].as_f64().unwrap();
        assert!((calculate(&project, module) - ours).abs() <= 1e-9 * ours.abs(), "{module} of {model}");
        assert_close(&project["results"]["gwp"][module], ours);
    }
}

#[test]
fn quantities_are_in_the_declared_unit_and_replacements_are_a_factor() {
    let mut model = Ifc::new();
    model.wall("annual", "Concrete", 2.0);
    model.wall("annual", "Board", 0.5);
    let gone = model.wall("gone", "Concrete", 7.0);
    model.labels(gone, "Pset_Madaster", &[("Phase", "Demolition")]).wall("unknown", "Mystery", 3.0);
    let database = json!([
        {"id": "c", "name": "Concrete", "density_kg_m3": 2400, "gwp_unit": "m3", "gwp_a1_a3": 300, "gwp_d": -20, "service_life_years": 100},
        {"id": "b", "name": "Board", "density_kg_m3": 800, "gwp_kg_co2e_per_kg": 0.5, "gwp_c3": 0.25, "service_life_years": 20},
    ]);
    let project = model.convert_with(&[database], &["--format", "lcax"]).0;
    // 400 kg of board are replaced twice in 50 years, at 0.75 per kg.
    assert_eq!(["a1a3", "b4", "c3", "d"].map(|module| calculate(&project, module)), [800.0, 600.0, 100.0, -40.0]);
    let assemblies = members(&project["assemblies"]);
    let outline = |own: &Value| json!([own["id"], own["products"][0]["quantity"], own["products"][0]["unit"]]);
    assert_eq!(
        assemblies.iter().map(outline).collect::<Value>(),
        json!([["annual", 2.0, "m3"], ["annual~2", 400.0, "kg"], ["unknown", 3.0, "m3"]])
    );
    assert_eq!(assemblies[2]["products"][0]["impactData"], json!([]));
    assert!(project["results"]["gwp"]["a4"].is_null() && !project["assemblies"].to_string().contains("description"));
}

#[test]
fn the_example_building_gives_the_totals_of_its_report() {
    assert_same_totals(&fixture("building.ifc"));
}

#[test]
fn a_study_period_that_lcax_cannot_hold_is_left_out() {
    let period =
        |years| Ifc::new().convert(&["--format", "lcax", "--study-period", years]).0["referenceStudyPeriod"].clone();
    assert_eq!([period("60"), period("300")], [json!(60), Value::Null]);
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn real_models_give_the_totals_of_their_reports() {
    for model in ["corpus/us-duplex-revit2011.ifc", "corpus/house-blenderbim.ifc"] {
        assert_same_totals(test_data(model).to_str().unwrap());
    }
}
