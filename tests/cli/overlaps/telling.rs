//! What the reports say of the order of the models, and of overlap within one.

use serde_json::Value;

use super::{WALL, written};
use crate::harness::Scratch;
use crate::model::{Ifc, Report, assert_within};

const PRODUCTS: &str = r#"[
    {"id": "heavy", "name": "Heavy", "density_kg_m3": 2000, "gwp_kg_co2e_per_kg": 0.1, "criteria": [{"text": "Heavy"}]},
    {"id": "light", "name": "Light", "density_kg_m3": 1000, "gwp_kg_co2e_per_kg": 0.5, "criteria": [{"text": "Light"}]}
]"#;

/// Walls of 3 m³ that start at these places along x and y.
fn walls(material: &str, places: impl IntoIterator<Item = [f64; 2]>) -> Ifc {
    let mut model = Ifc::new();
    for (number, [x, y]) in places.into_iter().enumerate() {
        let (body, placement) = (model.cuboid([0.0; 3], WALL), model.turned([x, y, 0.0], 0.0));
        let wall = model.placed("IFCWALL", &format!("{material} {number}"), &[body], &placement);
        model.made_of(wall, material);
    }
    model
}

fn with_products(models: &[&Ifc]) -> Scratch {
    let scratch = written(models);
    scratch.write("db.json", PRODUCTS);
    scratch
}

fn convert(scratch: &Scratch, arguments: &[&str]) -> Report {
    Report(scratch.run(&[&["convert", "--db", "db.json"], arguments].concat()).json())
}

#[track_caller]
fn assert_weight(found: &Value, [mass_kg, gwp_kg_co2e]: [f64; 2]) {
    assert_within(&found["mass_kg"], mass_kg, 1e-6);
    assert_within(&found["gwp_kg_co2e"], gwp_kg_co2e, 1e-6);
}

#[test]
fn each_model_has_what_it_adds_and_loses_and_what_the_reverse_order_gives() {
    // They share 2 m of their 5, which is 1.2 m³.
    let scratch = with_products(&[&walls("Heavy", [[0.0; 2]]), &walls("Light", [[3.0, 0.0]])]);
    let report = convert(&scratch, &["0.ifc", "1.ifc"]);
    let (overlaps, models) = (&report.0["overlaps"], &report.0["overlaps"]["models"]);
    assert_eq!([&models[0]["model"], &models[1]["model"]], ["0.ifc", "1.ifc"]);
    assert_weight(&models[0]["counted"], [6000.0, 600.0]);
    assert_weight(&models[0]["reversed"], [3600.0, 360.0]);
    assert_weight(&models[1]["counted"], [1800.0, 900.0]);
    assert_weight(&models[1]["lost"], [1200.0, 600.0]);
    assert_weight(&overlaps["reversed"], [6600.0, 1860.0]);
    assert_weight(&convert(&scratch, &["1.ifc", "0.ifc"]).0["totals"]["final"], [6600.0, 1860.0]);

    for file in ["a.txt", "a.html"] {
        let format = if file == "a.txt" { "summary" } else { "html" };
        scratch.run(&["convert", "0.ifc", "1.ifc", "--db", "db.json", "--format", format, "-o", file]);
        let text = scratch.read(file);
        assert!(text.contains("What each model adds") && text.contains("Reversed"), "{file}");
    }
    scratch.run(&["convert", "0.ifc", "1.ifc", "--db", "db.json", "-o", "a.xlsx"]);
    let mut workbook = zip::ZipArchive::new(std::fs::File::open(scratch.path("a.xlsx")).unwrap()).unwrap();
    let texts = std::io::read_to_string(workbook.by_name("xl/sharedStrings.xml").unwrap()).unwrap();
    assert!(texts.contains("What each model adds") && texts.contains("reverse order"));
}

#[test]
fn overlap_within_a_model_is_told_with_the_flag_that_takes_it_off() {
    let scratch = with_products(&[&walls("Heavy", [[0.0; 2], [3.0, 0.0]])]);
    let report = convert(&scratch, &["0.ifc"]);
    assert_weight(&report.0["overlaps"]["within"][0], [2400.0, 240.0]);
    assert_weight(&report.0["totals"]["final"], [12_000.0, 1200.0]);
    let warning = report.warning("overlap_within_model");
    assert!(["2400 kg", "20%", "--overlaps all"].iter().all(|words| warning.contains(words)), "{warning}");
    for mode in ["all", "off"] {
        assert!(!convert(&scratch, &["0.ifc", "--overlaps", mode]).codes().contains(&"overlap_within_model"));
    }
}

#[test]
fn a_little_overlap_within_a_model_is_no_warning() {
    let scratch = with_products(&[&walls("Heavy", [[0.0; 2], [4.8, 0.0]])]);
    assert!(!convert(&scratch, &["0.ifc"]).codes().contains(&"overlap_within_model"));
}

#[test]
fn a_sample_stands_for_a_large_model() {
    // In each of 500 rows a wall loses 1.2 m³ to another, and a third stands free.
    let rows = (0..500).flat_map(|row| [0.0, 3.0, 20.0].map(|x| [x, f64::from(row)]));
    let report = convert(&with_products(&[&walls("Heavy", rows)]), &["0.ifc"]);
    assert_within(&report.0["overlaps"]["within"][0]["mass_kg"], 500.0 * 2400.0, 0.25);
}
