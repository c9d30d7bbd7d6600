//! `db import`. The declarations in `fixtures/epd` are made up, so their figures follow by arithmetic.

mod damaged;
mod formats;
mod libraries;
mod methods;
mod published;
mod replacing;
mod using;

use serde_json::{Value, json};

use crate::harness::{Run, Scratch, fixture};

const BLOCK: &str = "00000000-0000-4000-8000-0000000000b1";
const TIMBER: &str = "00000000-0000-4000-8000-0000000000a1";
const PROCESS: &str = "block/processes/block.xml";
const FLOW: &str = "block/flows/block.xml";
const FILES: [&str; 5] = [PROCESS, FLOW, "timber.json", "board.json", "datasets.csv"];

fn example(name: &str) -> String {
    std::fs::read_to_string(fixture(&format!("epd/{name}"))).unwrap()
}

/// A scratch folder with all the examples.
fn with_examples(scratch: Scratch) -> Scratch {
    for name in FILES {
        scratch.write(name, example(name));
    }
    scratch
}

/// A declaration for 1 m³ of 2000 kg.
fn open_epd(impacts: Value) -> Value {
    let (unit, mass) = (json!({"qty": 1, "unit": "m³"}), json!({"qty": 2000, "unit": "kg"}));
    json!({"id": "example", "declared_unit": unit, "kg_per_declared_unit": mass, "impacts": impacts})
}

fn import(scratch: &Scratch, arguments: &[&str]) -> Run {
    scratch.run(&[&["db", "import", "--valid-on", "2020-01-01"], arguments].concat())
}

#[track_caller]
fn product<'d>(database: &'d Value, id: &str) -> &'d Value {
    let found = database["products"].as_array().unwrap().iter().find(|product| product["id"] == id);
    found.unwrap_or_else(|| panic!("no {id} in {database}"))
}

/// Asserts these fields of a product. Null stands for an absent one.
#[track_caller]
fn assert_fields(product: &Value, expected: Value) {
    for (name, value) in expected.as_object().unwrap() {
        match value.as_f64().zip(product[name].as_f64()) {
            Some((wanted, found)) => assert!((found - wanted).abs() <= 1e-9 * wanted.abs(), "{name} of {product}"),
            None => assert_eq!(&product[name], value, "{name} of {product}"),
        }
    }
}
