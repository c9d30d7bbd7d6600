//! The user's own products: they say what a material is and what it costs the climate, and not how much there is.

mod amounts;
mod bars;
mod carbon;
mod cover;
mod lives;
mod per_area;

use serde_json::{Value, json};

use crate::invariance::{Export, expected};
use crate::model::{Ifc, Report};

/// The face of every element that [`built_up`] makes.
const FACE_M2: f64 = 15.0;

/// A model of one element, `it`.
fn built_up(class: &str, layers: &[(&str, f64)], export: Export) -> Ifc {
    let mut model = Ifc::new();
    model.built_up(class, "it", layers, export);
    model
}

/// A model of one box, `it`.
fn solid(class: &str, material: &str, size: [f64; 3]) -> Ifc {
    let mut model = Ifc::new();
    model.block(class, "it", material, [0.0; 3], size);
    model
}

/// A product for a material, with A1-A3 per unit and these further fields. Its name gives nothing away.
fn declaration(material: &str, unit: &str, a1_a3: f64, mut fields: Value) -> Value {
    let criteria = json!([{"text": material, "type": "equals"}]);
    let own = json!({"id": "own", "name": "Acme", "gwp_unit": unit, "gwp_a1_a3": a1_a3, "criteria": criteria});
    fields.as_object_mut().unwrap().extend(own.as_object().unwrap().clone());
    fields
}

impl Ifc {
    /// Converts with one product of the user's ahead of the built-in ones.
    fn convert_declared(&self, product: Value) -> Report {
        self.convert_with(&[json!([product])], &["--db", "builtin"])
    }
}

impl Report {
    /// The known or estimated figure, over all lines of a material.
    fn of_material(&self, material: &str, figure: &str) -> Value {
        let lines = self.lines().filter(|(_, line)| line["material"] == material);
        lines.filter_map(|(_, line)| expected(line, figure)).reduce(|a, b| a + b).into()
    }

    /// The modules of a material's first line, estimated or known.
    #[track_caller]
    fn cycle_of(&self, material: &str) -> &Value {
        let (_, line) = self.lines().find(|(_, line)| line["material"] == material).unwrap();
        line.pointer("/estimate/life_cycle").unwrap_or(&line["life_cycle"])
    }
}

/// The built-in product with this id.
fn builtin(id: &str) -> Value {
    crate::invariance::BUILTIN[id].clone()
}
