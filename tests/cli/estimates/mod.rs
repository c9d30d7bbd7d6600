//! Estimates: what stands beside a line that lacks a figure, and which known masses are withdrawn.

mod corpus;
mod evidence;
mod mostly_air;
mod own_rules;
mod reach;
mod services;
mod solid;
mod things;

use serde_json::Value;

use crate::model::{Id, Ifc, Report};

impl Ifc {
    /// An element that is drawn as one box.
    fn boxed(&mut self, class: &str, name: &str, size: [f64; 3]) -> Id {
        let body = self.cuboid([0.0; 3], size);
        self.shaped(class, name, &[body])
    }

    fn boxed_of(&mut self, class: &str, name: &str, material: &str, size: [f64; 3]) -> Id {
        let element = self.boxed(class, name, size);
        self.made_of(element, material);
        element
    }

    /// An element that is drawn as one profile, extruded.
    fn bar(&mut self, class: &str, name: &str, profile: &str, length: f64) -> Id {
        let frame = self.upright([0.0; 3]);
        let body = self.extrude(profile, frame, length);
        self.shaped(class, name, &[body])
    }
}

impl Report {
    #[track_caller]
    fn line(&self, name: &str, place: usize) -> &Value {
        &self.element(name)["lines"][place]
    }

    #[track_caller]
    fn estimate(&self, name: &str) -> &Value {
        &self.line(name, 0)["estimate"]
    }

    /// Asserts that the element weighs, known and estimated together, from `least` to `most` kg.
    #[track_caller]
    fn assert_weighs(&self, name: &str, least: f64, most: f64) {
        let element = self.element(name);
        let mass = expected_kg(element, "mass_kg");
        assert!((least..=most).contains(&mass), "{name} weighs {mass} kg: {}", element["lines"]);
    }
}

fn lines_of(element: &Value) -> &[Value] {
    element["lines"].as_array().unwrap()
}

/// The sum over an element's lines of the known mass, else of this field of the estimate.
fn expected_kg(element: &Value, field: &str) -> f64 {
    lines_of(element).iter().filter_map(|line| line["mass_kg"].as_f64().or(line["estimate"][field].as_f64())).sum()
}
