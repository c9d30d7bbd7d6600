//! `ifcpass diff`.

mod changes;
mod inputs;

use serde_json::json;

use crate::harness::{Run, Scratch};
use crate::model::Ifc;

/// A model of walls, each with its name, material and volume.
fn walls(walls: &[(&str, &str, f64)]) -> Ifc {
    let mut model = Ifc::new();
    for (name, material, volume) in walls {
        model.wall(name, material, *volume);
    }
    model
}

/// `old.ifc`, `new.ifc`, and `db.json` with concrete at 2,000 kg/m³ and 0.1 per kg, and brick at 1,500 and 0.2.
fn folder(old: &Ifc, new: &Ifc) -> Scratch {
    let database = json!([
        {"id": "concrete", "name": "Concrete", "density_kg_m3": 2000, "gwp_kg_co2e_per_kg": 0.1},
        {"id": "brick", "name": "Brick", "density_kg_m3": 1500, "gwp_kg_co2e_per_kg": 0.2},
    ]);
    let scratch = Scratch::new();
    scratch.write("old.ifc", old.text()).write("new.ifc", new.text()).write("db.json", database.to_string());
    scratch
}

fn diff(old: &Ifc, new: &Ifc, flags: &[&str]) -> Run {
    folder(old, new).run(&[&["diff", "old.ifc", "new.ifc", "--db", "db.json"], flags].concat())
}
