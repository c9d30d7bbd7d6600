//! The small models on which version 0.1.0 was wrong, against the right figures that come with them.

use serde_json::Value;

use crate::harness::{Scratch, test_data};
use crate::model::Report;

/// The figures are given to this share.
const TOLERANCE: f64 = 0.03;

fn figure(report: &Report, name: &str) -> Option<f64> {
    let (kind, of) = name.split_once(':').map_or((name, None), |(kind, of)| (kind, Some(of)));
    let sum = |field: &str| {
        let lines = report.lines().filter(|(_, line)| of.is_none_or(|material| line["material"] == material));
        lines.filter_map(|(_, line)| line[field].as_f64()).reduce(|a, b| a + b)
    };
    match kind {
        "volume" => sum("volume_m3"),
        "mass" => sum("mass_kg"),
        "length" => sum("length_m"),
        "element" => report.element(of?)["volume_m3"].as_f64(),
        state => report.0["totals"][state]["volume_m3"].as_f64(),
    }
}

fn convert(model: &str, database: &str) -> Report {
    let [model, own] = [model, database].map(|name| test_data(name).display().to_string());
    let flags = if database.ends_with('/') { vec![] } else { vec!["--db", &own] };
    Report(Scratch::new().run(&[&["convert", &model], &flags[..]].concat()).json())
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn every_figure_is_right() {
    let table = std::fs::read_to_string(test_data("faults/expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert!(rows.len() >= 40);
    let wrong = rows.iter().filter_map(|row| {
        let found = figure(&convert(&format!("faults/{}", row[0]), &format!("faults/{}", row[1])), row[2]);
        let right: f64 = row[3].parse().unwrap();
        let is_right = found.is_some_and(|found| (found - right).abs() <= TOLERANCE * right);
        (!is_right).then(|| format!("{} {}: {found:?}, not {right}", row[0], row[2]))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_real_elements_that_showed_a_fault_are_right() {
    let elements = [
        ("es-catalan-house-revit2021", "2YoSHLd5P93PtyjHXMRQec", 11.32),
        ("us-kegonsa-revit2014", "0VvXxyL21Eyfm3p6zfn6oD", 4.99),
        ("ventilated-layers-revit2013", "3S0maMHFDCShZeulv9s5B3", 190.8),
    ];
    for (model, global_id, right) in elements {
        let report = convert(&format!("field/{model}.ifc"), "field/");
        let solid = |(element, line): &(&Value, &Value)| {
            element["global_id"] == global_id && line["product"]["family"] != "air"
        };
        let volume: f64 = report.lines().filter(solid).filter_map(|(_, line)| line["volume_m3"].as_f64()).sum();
        assert!((volume - right).abs() <= TOLERANCE * right, "{model}: {volume}");
    }
}
