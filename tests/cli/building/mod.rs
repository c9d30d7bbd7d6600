//! The building that the models make: its storeys, its areas and its parts.

mod areas;
mod parts;
mod real;
mod storeys;

use serde_json::Value;

use crate::harness::Scratch;
use crate::model::{Id, Ifc, Report};

/// A model whose bodies all stand on one placement.
struct Site {
    model: Ifc,
    placement: String,
}

impl Site {
    fn new() -> Self {
        Self::turned(0.0)
    }

    /// Far from the origin, and turned about the vertical.
    fn turned(degrees: f64) -> Self {
        let (mut model, (sin, cos)) = (Ifc::new(), f64::to_radians(degrees).sin_cos());
        let frame = model.frame([150_000.0, 450_000.0, 0.0], [0.0, 0.0, 1.0], [cos, sin, 0.0]);
        let placement = model.add(format!("IFCLOCALPLACEMENT($,{frame})")).to_string();
        Self { model, placement }
    }

    /// A box from its lowest corner.
    fn put(&mut self, class: &str, name: &str, at: [f64; 3], size: [f64; 3]) -> Id {
        let body = self.model.cuboid(at, size);
        self.model.placed(class, name, &[body], &self.placement)
    }

    /// Four walls of 0.3 m whose outer faces are round this box.
    fn walls(&mut self, name: &str, [x, y, z]: [f64; 3], [width, depth, height]: [f64; 3]) -> [Id; 4] {
        [
            ("south", [x, y, z], [width, 0.3, height]),
            ("north", [x, y + depth - 0.3, z], [width, 0.3, height]),
            ("west", [x, y + 0.3, z], [0.3, depth - 0.6, height]),
            ("east", [x + width - 0.3, y + 0.3, z], [0.3, depth - 0.6, height]),
        ]
        .map(|(side, at, size)| self.put("IFCWALL", &format!("{name} {side}"), at, size))
    }

    /// Two storeys of 12 × 10 m and 3 m high, each with a door, and slabs of 0.2 m between the walls under their levels.
    fn house(mut self, has_slabs: bool) -> Self {
        for (name, z) in [("lower", 0.0), ("upper", 3.0)] {
            self.walls(name, [0.0, 0.0, z], [12.0, 10.0, 3.0]);
            self.put("IFCDOOR", &format!("{name} door"), [2.0, 0.1, z], [1.0, 0.1, 2.1]);
        }
        for (name, z) in [("s0", -0.2), ("s1", 2.8), ("s2", 5.8)].into_iter().filter(|_| has_slabs) {
            self.put("IFCSLAB", name, [0.3, 0.3, z], [11.4, 9.4, 0.2]);
        }
        self
    }

    fn convert(&self) -> Report {
        self.model.convert(&[])
    }
}

fn together(sites: [&Site; 2]) -> Report {
    let scratch = Scratch::new();
    scratch.write("a.ifc", sites[0].model.text()).write("b.ifc", sites[1].model.text());
    Report(scratch.run(&["convert", "a.ifc", "b.ifc"]).json())
}

impl Report {
    fn floor_area(&self) -> &Value {
        &self.0["totals"]["per_m2"]["floor_area_m2"]
    }

    fn size(&self, name: &str) -> &Value {
        &self.0["building"][name]["value"]
    }
}
