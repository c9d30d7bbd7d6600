//! Space that several elements fill. Expected values come from arithmetic, or from other implementations.

mod amounts;
mod drawings;
mod growth;
mod layers;
mod places;
mod real;
mod rules;
mod telling;

use crate::harness::Scratch;
use crate::model::{Id, Ifc, Report, assert_within};

impl Ifc {
    /// A box of one material, from its lowest corner.
    pub fn block(&mut self, class: &str, name: &str, material: &str, at: [f64; 3], size: [f64; 3]) -> Id {
        let body = self.cuboid(at, size);
        let element = self.shaped(class, name, &[body]);
        self.made_of(element, material);
        element
    }

    /// A placement that is turned about the vertical.
    fn turned(&mut self, at: [f64; 3], degrees: f64) -> String {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let frame = self.frame(at, [0.0, 0.0, 1.0], [cosine, sine, 0.0]);
        self.add(format!("IFCLOCALPLACEMENT($,{frame})")).to_string()
    }
}

/// A wall of 5 × 0.2 × 3 m, which is 3 m³.
const WALL: [f64; 3] = [5.0, 0.2, 3.0];

/// A model of one concrete wall that starts at `x`.
fn wall_at(name: &str, x: f64) -> Ifc {
    let mut model = Ifc::new();
    model.block("IFCWALL", name, "Concrete", [x, 0.0, 0.0], WALL);
    model
}

/// A folder with the models as `0.ifc`, `1.ifc` and so on.
fn written(models: &[&Ifc]) -> Scratch {
    let scratch = Scratch::new();
    for (place, model) in models.iter().enumerate() {
        scratch.write(&format!("{place}.ifc"), model.text());
    }
    scratch
}

fn combine(models: &[&Ifc], flags: &[&str]) -> Report {
    let names: Vec<String> = (0..models.len()).map(|place| format!("{place}.ifc")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    Report(written(models).run(&[&["convert"], &names[..], flags].concat()).json())
}

fn overlap(report: &Report, name: &str) -> f64 {
    report.element(name)["overlap_m3"].as_f64().unwrap_or(0.0)
}

/// Asserts what was taken off each of some elements. Right-angled bodies must come out exactly.
#[track_caller]
fn assert_overlaps(report: &Report, expected: &[(&str, f64)]) {
    for (name, volume) in expected {
        let found = overlap(report, name);
        assert!((found - volume).abs() < 1e-5, "{name}: expected {volume}, found {found}");
    }
}

/// Asserts the volumes of an element's lines.
#[track_caller]
fn assert_volumes(report: &Report, name: &str, expected: &[f64]) {
    let found = report.of_lines(name, "/volume_m3");
    assert_eq!(found.as_array().unwrap().len(), expected.len());
    for (line, volume) in expected.iter().enumerate() {
        assert_within(&found[line], *volume, 1e-5);
    }
}
