//! What must not change a mass, with estimates on. The cases are random, but the same in every run.

mod declarations;
mod exports;
mod growth;

use std::collections::HashMap;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

pub use exports::Export;

use crate::harness::Scratch;
use crate::model::Ifc;

/// The built-in products by their ids.
pub static BUILTIN: LazyLock<HashMap<String, Value>> = LazyLock::new(|| {
    let exported = Scratch::new().run(&["db", "export"]).json();
    let products = exported["products"].as_array().unwrap().iter();
    products.map(|product| (product["id"].as_str().unwrap().to_owned(), product.clone())).collect()
});

/// Materials, each with thicknesses that its layers are drawn with.
const LAYERS: &[(&str, &[f64])] = &[
    ("Air", &[0.04]),
    ("Aluminium", &[0.002, 0.03]),
    ("Bitumen", &[0.005]),
    ("Brick", &[0.1, 0.215]),
    ("Carpet", &[0.008]),
    ("Ceramic tile", &[0.01]),
    ("Concrete", &[0.06, 0.2]),
    ("Glass", &[0.006, 0.03]),
    ("Gypsum board", &[0.0125, 0.025]),
    ("Hollow core", &[0.2]),
    ("Metal deck", &[0.05]),
    ("Metal stud layer", &[0.07, 0.15]),
    ("Mineral wool", &[0.05, 0.2]),
    ("Mystery", &[0.01, 0.05, 0.2]),
    ("Plywood", &[0.018]),
    ("Screed", &[0.06]),
    ("Steel", &[0.001, 0.04]),
    ("Timber studs", &[0.09, 0.2]),
    ("Vapour barrier", &[0.001]),
    ("Wood", &[0.02, 0.14, 0.3]),
];

/// Classes, each with its usual size and some names.
const THINGS: &[(&str, [f64; 3], &[&str])] = &[
    ("IFCBEAM", [4.0, 0.15, 0.3], &[""]),
    ("IFCBUILDINGELEMENTPROXY", [1.0, 0.6, 0.8], &["", "Pump", "Desk", "Luminaire"]),
    ("IFCCOLUMN", [0.2, 0.2, 3.0], &[""]),
    ("IFCCOVERING", [4.0, 3.0, 0.03], &["", "Ceiling"]),
    ("IFCDOOR", [0.9, 0.05, 2.1], &[""]),
    ("IFCDUCTSEGMENT", [3.0, 0.3, 0.2], &[""]),
    ("IFCFOOTING", [2.0, 1.0, 0.5], &[""]),
    ("IFCFURNITURE", [1.0, 0.6, 0.8], &["", "Sofa"]),
    ("IFCPIPESEGMENT", [3.0, 0.05, 0.05], &[""]),
    ("IFCPLATE", [1.0, 0.01, 1.0], &[""]),
    ("IFCRAILING", [3.0, 0.04, 1.0], &[""]),
    ("IFCROOF", [4.0, 3.0, 0.2], &[""]),
    ("IFCSLAB", [4.0, 3.0, 0.2], &["", "Plinth"]),
    ("IFCSTAIR", [3.0, 1.0, 0.2], &[""]),
    ("IFCWALL", [4.0, 0.2, 2.5], &["", "Plinth", "Partition"]),
    ("IFCWINDOW", [1.0, 0.07, 1.2], &[""]),
];
const SOLIDS: &[&str] = &["Mystery", "Concrete", "Brick", "Wood", "Steel", "Aluminium", "Glass", "Gypsum board"];

/// A wall, a floor, a roof or a covering.
#[derive(Debug, Clone)]
struct BuildUp {
    class: &'static str,
    name: &'static str,
    layers: Vec<(&'static str, f64)>,
}

/// An element that is drawn as one box.
#[derive(Debug, Clone, Copy)]
struct Thing {
    class: &'static str,
    name: &'static str,
    material: Option<&'static str>,
    size: [f64; 3],
}

impl Thing {
    fn add_to(&self, model: &mut Ifc) {
        let body = model.cuboid([0.0; 3], self.size);
        let element = model.shaped(self.class, self.name, &[body]);
        if let Some(material) = self.material {
            model.made_of(element, material);
        }
    }
}

fn build_up() -> impl Strategy<Value = BuildUp> {
    let layer = select(LAYERS).prop_flat_map(|(material, thicknesses)| (Just(material), select(thicknesses)));
    let class = select(&["IFCWALL", "IFCSLAB", "IFCROOF", "IFCCOVERING"][..]);
    let name = select(&["", "Type 1", "Partition", "Stud wall", "Timber floor", "Concrete 200", "Ceiling"][..]);
    (class, name, prop::collection::vec(layer, 2..5)).prop_map(|(class, name, layers)| BuildUp { class, name, layers })
}

fn thing() -> impl Strategy<Value = Thing> {
    select(THINGS).prop_flat_map(|(class, usual, names)| {
        let factors = prop::array::uniform3(0.8..1.25);
        (select(names), prop::option::weighted(0.8, select(SOLIDS)), factors).prop_map(
            move |(name, material, factors)| Thing {
                class,
                name,
                material,
                size: std::array::from_fn(|axis| usual[axis] * factors[axis]),
            },
        )
    })
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(7);
    ProptestConfig { cases, rng_seed, failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() }
}

/// A line's known figure, else its estimate's.
pub fn expected(line: &Value, figure: &str) -> Option<f64> {
    line[figure].as_f64().or(line["estimate"][figure].as_f64())
}

fn expected_kg(element: &Value) -> f64 {
    element["lines"].as_array().unwrap().iter().filter_map(|line| expected(line, "mass_kg")).sum()
}

fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-5 * one.abs()
}
