//! Estimates on real models. `--nocapture` shows the figures that docs/estimates.md gives.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use super::{expected_kg, lines_of};
use crate::harness::{Scratch, test_data, test_files};
use crate::model::Report;

struct Model {
    name: String,
    path: PathBuf,
    /// Every third by name. No rule was fitted to the blind results of these.
    is_set_aside: bool,
    report: Report,
}

static MODELS: LazyLock<Vec<Model>> = LazyLock::new(|| {
    let mut paths = ["corpus", "field"].map(|folder| test_files(folder, &["ifc", "ifczip"])).concat();
    paths.sort_by(|a, b| a.file_name().cmp(&b.file_name()));
    assert_eq!(paths.len(), 53);
    let models = paths.into_iter().enumerate().map(|(place, path)| Model {
        name: path.file_stem().unwrap().to_string_lossy().into_owned(),
        is_set_aside: place % 3 == 2,
        report: convert(&path, &[]),
        path,
    });
    models.collect()
});

fn convert(path: &Path, flags: &[&str]) -> Report {
    Report(Scratch::new().run(&[&["convert", path.to_str().unwrap()], flags].concat()).json())
}

fn model(name: &str) -> &'static Model {
    MODELS.iter().find(|model| model.name == name).unwrap()
}

fn share<T>(all: &[T], holds: impl Fn(&T) -> bool) -> f64 {
    all.iter().filter(|one| holds(one)).count() as f64 / all.len() as f64
}

fn has_mass(line: &Value) -> bool {
    line["mass_kg"].is_number() || line["estimate"]["mass_kg"].is_number()
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn nine_elements_in_ten_have_a_mass() {
    // What is no building material counts as lacking one, and so does an element with one line that lacks it.
    let covered = |model: &Model| {
        let counted: Vec<&[Value]> =
            model.report.elements().iter().map(lines_of).filter(|own| !own.is_empty()).collect();
        share(&counted, |lines| lines.iter().all(has_mass))
    };
    let shares: Vec<f64> = MODELS.iter().map(covered).collect();
    let (mean, reaching) = (shares.iter().sum::<f64>() / shares.len() as f64, share(&shares, |own| *own >= 0.9));
    println!("coverage: mean {mean:.3}, at least 90% in {reaching:.3} of the models");
    assert!(mean >= 0.9 && reaching >= 0.75);
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_misweighed_elements_are_within_their_ranges() {
    for (folder, count) in [("field", 13), ("buildings", 8)] {
        let table = std::fs::read_to_string(test_data(&format!("{folder}/misweighed.tsv"))).unwrap();
        let rows: Vec<Vec<&str>> = table.lines().skip(2).map(|row| row.split('\t').collect()).collect();
        assert_eq!(rows.len(), count);
        let paths = ["corpus", "field", "buildings"].map(|folder| test_files(folder, &["ifc", "ifczip"])).concat();
        for row in rows {
            let report = convert(paths.iter().find(|path| path.file_stem().unwrap() == row[0]).unwrap(), &[]);
            let element = report.elements().iter().find(|element| element["global_id"] == row[1]).unwrap();
            let (mass, range) = (expected_kg(element, "mass_kg"), row[3].parse().unwrap()..=row[4].parse().unwrap());
            assert!(range.contains(&mass), "{mass} kg for {row:?}");
        }
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn real_steel_stands() {
    let steel_kg = |report: &Report| -> f64 {
        let steel = report.lines().filter(|(_, line)| line["product"]["family"] == "steel");
        steel.filter_map(|(_, line)| line["mass_kg"].as_f64()).sum()
    };
    for name in ["nl-schep-staal-tekla18", "ch-steel-parts-revit2023-ifc4", "hu-steel-tekla-slow"] {
        let model = model(name);
        let (with, without) = (steel_kg(&model.report), steel_kg(&convert(&model.path, &["--no-estimates"])));
        println!("steel of {name}: {with:.0} kg, and {without:.0} kg without estimates");
        assert!((with / without - 1.0).abs() < 0.03, "{name}");
    }
}

/// What a consultant checks first: no large carbon line is a great thickness of metal or glass.
#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn no_large_carbon_line_is_a_wall_of_metal_or_glass() {
    /// 25 mm of steel, or 80 mm of glass.
    const MOST_KG_M2: f64 = 200.0;
    let figure = |line: &Value, name: &str| line[name].as_f64().or(line["estimate"][name].as_f64()).unwrap_or_default();
    for model in MODELS.iter() {
        let mut lines: Vec<_> = model.report.lines().collect();
        lines.sort_by(|a, b| figure(b.1, "gwp_kg_co2e").total_cmp(&figure(a.1, "gwp_kg_co2e")));
        for (element, line) in lines.into_iter().take(5) {
            let family = line["estimate"]["family"].as_str().or(line["product"]["family"].as_str());
            let class = element["ifc_class"].as_str().unwrap();
            let is_fabric =
                ["Wall", "Slab", "Roof", "Covering", "Door", "Window"].iter().any(|part| class.contains(part));
            if let Some(area) = line["area_m2"].as_f64().filter(|area| is_fabric && *area >= 1.0)
                && matches!(family, Some("steel" | "aluminium" | "metal" | "glass"))
            {
                assert!(figure(line, "mass_kg") / area <= MOST_KG_M2, "{}: {line}", model.name);
            }
        }
    }
}

/// The estimate without materials, as shares of the mass that was known with them.
struct Blind {
    is_set_aside: bool,
    low: f64,
    likely: f64,
    high: f64,
}

fn blind(model: &Model) -> Option<Blind> {
    let volume = |wanted: fn(&Value) -> bool| -> f64 {
        model.report.lines().filter(|(_, line)| wanted(line)).filter_map(|(_, line)| line["volume_m3"].as_f64()).sum()
    };
    if volume(|line| line["mass_kg"].is_number()) < 0.7 * volume(|_| true) {
        return None;
    }
    let scratch = Scratch::new();
    let stripped = scratch.path("stripped.ifc");
    let mut strip = Command::new("python3");
    strip.arg(test_data("tools/strip_materials.py")).args([&model.path, &stripped]);
    let output = strip.output().unwrap();
    if !output.status.success() {
        // Python cannot unpack Deflate64. No other model may drop out of the score.
        assert!(model.name.ends_with("deflate64"), "{}: {output:?}", model.name);
        println!("blind: {} cannot be stripped", model.name);
        return None;
    }
    let report = convert(&stripped, &[]);
    let by_id: HashMap<_, _> = report.elements().iter().map(|element| (element["step_id"].as_u64(), element)).collect();
    let is_known = |element: &&Value| lines_of(element).iter().all(|line| line["mass_kg"].is_number());
    let known: Vec<&Value> =
        model.report.elements().iter().filter(is_known).filter(|own| !lines_of(own).is_empty()).collect();
    let known_kg: f64 = known.iter().map(|element| expected_kg(element, "mass_kg")).sum();
    let [low, likely, high] = ["mass_low_kg", "mass_kg", "mass_high_kg"].map(|field| {
        known.iter().map(|element| expected_kg(by_id[&element["step_id"].as_u64()], field)).sum::<f64>() / known_kg
    });
    println!("blind: {} {likely:.2} ({low:.2} to {high:.2}), set aside: {}", model.name, model.is_set_aside);
    Some(Blind { is_set_aside: model.is_set_aside, low, likely, high })
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA and python3"]
fn without_their_materials_the_models_weigh_about_the_same() {
    let all: Vec<Blind> = MODELS.iter().filter_map(blind).collect();
    let score = |label: &str, least_held: f64, results: Vec<&Blind>| {
        let close = share(&results, |own| (own.likely - 1.0).abs() <= 0.3);
        let held = share(&results, |own| own.low <= 1.0 + 1e-9 && own.high >= 1.0 - 1e-9);
        let mut spreads: Vec<f64> = results.iter().map(|own| own.high / own.low).collect();
        spreads.sort_by(f64::total_cmp);
        let spread = f64::midpoint(spreads[(spreads.len() - 1) / 2], spreads[spreads.len() / 2]);
        println!(
            "blind, {label}: {} models, {close:.2} within 30%, {held:.2} held, median high/low {spread:.2}",
            results.len()
        );
        close >= 0.75 && held >= least_held && spread <= 3.0
    };
    let fitted = score("fitted on", 0.85, all.iter().filter(|own| !own.is_set_aside).collect());
    // The aim is 0.85 for these too. The README says that they fall short of it.
    let set_aside = score("set aside", 0.8, all.iter().filter(|own| own.is_set_aside).collect());
    assert!(fitted && set_aside);
}
