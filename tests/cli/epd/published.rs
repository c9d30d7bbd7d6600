//! Published declarations, against the figures that a separate reader gets from them.

use std::collections::HashMap;

use serde_json::Value;

use super::import;
use crate::harness::{Scratch, test_data};

type Listed = HashMap<String, String>;

const MODULES: [&str; 8] = ["A1-A3", "A4", "A5", "C1", "C2", "C3", "C4", "D"];

fn listed(name: &str) -> Vec<Listed> {
    let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(test_data(name)).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

/// The listed columns that a product does not agree with. The list is per declared amount, and we are per unit.
fn differences(product: &Value, row: &Listed) -> Vec<&'static str> {
    let amount: f64 = row["amount"].parse().unwrap();
    let differs = |column: &str, ours: Option<f64>| match (row[column].parse::<f64>().ok(), ours) {
        (Some(theirs), Some(ours)) => (ours * amount - theirs).abs() > 1e-9 * theirs.abs(),
        (theirs, ours) => theirs.is_some() || ours.is_some(),
    };
    let kg = match row["unit"].as_str() {
        "kg" => Some(1.0),
        "m3" => product["density_kg_m3"].as_f64(),
        unit => product[format!("kg_per_{}", unit.replace("pcs", "piece"))].as_f64(),
    };
    let of_module = |module: &str| product[format!("gwp_{}", module.to_lowercase().replace('-', "_"))].as_f64();
    let text = |field: &str| product[field].as_str().unwrap_or_default();
    let has_modules = MODULES.iter().any(|module| !row[*module].is_empty());
    let others = [
        ("unit", text("gwp_unit") != row["unit"].replace("pcs", "piece")),
        ("name", !text("name").split_whitespace().eq(row["name"].split_whitespace())),
        ("mass", differs("kg_per_declared", kg)),
        ("valid_until", !text("valid_until").starts_with(&row["valid_until"])),
        ("scenario", text("gwp_scenario") != row["scenario"]),
        (
            "standard",
            has_modules && row["standard"].starts_with('A') && !text("gwp_standard").ends_with(&row["standard"][..2]),
        ),
    ];
    let modules = MODULES.map(|module| (module, differs(module, of_module(module))));
    modules.into_iter().chain(others).filter(|(_, differs)| *differs).map(|(column, _)| column).collect()
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn every_published_file_gives_its_listed_figures() {
    let rows = listed("epd/expected.tsv");
    assert_eq!(rows.len(), 21);
    let (scratch, flows) = (Scratch::new(), test_data("epd/ilcd-xml/indata/flows"));
    for row in rows {
        let file = test_data(&format!("epd/{}", row["file"]));
        let run = import(&scratch, &[file.to_str().unwrap(), flows.to_str().unwrap()]);
        if row["unit"].is_empty() {
            run.assert_refused(&["no declared unit"]);
            continue;
        }
        let explained: &[&str] = match row["file"].as_str() {
            // Its expirationDateOfEPD, 2024-05-08, is more exact than the listed dataSetValidUntil.
            "ilcd-xml/format-v1.3-example.xml" => &["valid_until"],
            // It has C3 and D under C_scenarios, which the list leaves out. They are those of the zip, as checked below.
            "openepd/converted-ibu-parquet.json" => &["C3", "D", "scenario"],
            _ => &[],
        };
        let product = &run.json()["products"][0];
        assert_eq!(differences(product, &row), explained, "{}: {product}", row["file"]);
        if explained.contains(&"C3") {
            assert_eq!([product["gwp_c3"].as_f64(), product["gwp_d"].as_f64()], [Some(11.88), Some(-4.877)]);
        }
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn every_dataset_of_oekobaudat_gives_its_listed_figures() {
    let file = test_data("epd/oekobaudat-csv/OBD_2020_II.csv.zip");
    let database = import(&Scratch::new(), &[file.to_str().unwrap()]).json();
    let products: HashMap<&str, &Value> = database["products"]
        .as_array()
        .unwrap()
        .iter()
        .map(|product| (product["id"].as_str().unwrap(), product))
        .collect();
    let rows = listed("epd/oekobaudat-csv/expected-by-uuid.tsv");
    let mut differing = Vec::new();
    for row in &rows {
        let product = products.get(row["uuid"].as_str());
        assert_eq!(product.is_some(), ["kg", "m3", "m2", "m", "pcs"].contains(&row["unit"].as_str()), "{row:?}");
        differing.extend(product.map(|product| differences(product, row)).filter(|columns| !columns.is_empty()));
    }
    assert_eq!((rows.len(), products.len()), (993, 883));
    // Three datasets have C3 and D in a scenario of 100% recycling, and C4 in one of 100% landfill. The list has
    // both together, and we take the first.
    assert_eq!(differing[..3], [["C4", "scenario"]; 3]);
    // One has a single scenario, which we name and the list does not.
    assert_eq!(differing[3..], [["scenario"]]);
}
