//! Bringing models into one frame. Expected values come from arithmetic, or from other implementations.

mod finding;
mod flags;
mod namesakes;
mod real;
mod stated;

use std::ops::Range;

use crate::harness::{Run, Scratch};
use crate::model::{Ifc, Report};

/// Where a model's site is placed: x, y and z, and the turn in degrees.
type Site = [f64; 4];
const HOME: Site = [0.0; 4];

/// Three floors of 24.4 × 10 × 0.2 m, and on each two rows of five columns of 0.4 × 0.4 × 2.8 m.
const FRAME_M3: f64 = 3.0 * (48.8 + 10.0 * 0.448);
/// The same with eight walls of 5.6 × 0.2 × 2.8 m between the columns of each storey.
const BUILDING_M3: f64 = FRAME_M3 + 3.0 * 8.0 * 3.136;

/// A part of a building with bays of 6 m and storeys of 3 m.
#[derive(Clone)]
struct Drawing {
    /// Goes before the name of each element, which is also its GlobalId.
    prefix: &'static str,
    bays: Range<u8>,
    storeys: Range<u8>,
    has_frame: bool,
    has_walls: bool,
}

const ARCHITECT: Drawing = Drawing { prefix: "a", bays: 0..4, storeys: 0..3, has_frame: true, has_walls: true };
const ENGINEER: Drawing = Drawing { prefix: "e", has_walls: false, ..ARCHITECT };
const MASON: Drawing = Drawing { prefix: "m", has_frame: false, ..ARCHITECT };

impl Drawing {
    fn at(&self, site: Site) -> Ifc {
        let mut boxes = Vec::new();
        let (start, length) = (6.0 * f64::from(self.bays.start), 6.0 * self.bays.len() as f64 + 0.4);
        for z in self.storeys.clone().map(|storey| 3.0 * f64::from(storey)) {
            boxes.push(("IFCSLAB", [start, 0.0, z], [length, 10.0, 0.2]));
            for (bay, y) in (self.bays.start..=self.bays.end).flat_map(|bay| [(bay, 0.0), (bay, 7.0)]) {
                let x = 6.0 * f64::from(bay);
                boxes.push(("IFCCOLUMN", [x, y, z + 0.2], [0.4, 0.4, 2.8]));
                boxes.extend((bay < self.bays.end).then_some(("IFCWALL", [x + 0.4, y, z + 0.2], [5.6, 0.2, 2.8])));
            }
        }
        boxes.retain(|(class, ..)| if *class == "IFCWALL" { self.has_walls } else { self.has_frame });
        of_boxes(self.prefix, &boxes, site)
    }
}

/// Each box has its class, its lowest corner and its size. Its name tells the first two.
fn of_boxes(prefix: &str, boxes: &[(&str, [f64; 3], [f64; 3])], [x, y, z, degrees]: Site) -> Ifc {
    let mut model = Ifc::new();
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let frame = model.frame([x, y, z], [0.0, 0.0, 1.0], [cosine, sine, 0.0]);
    let site = model.add(format!("IFCLOCALPLACEMENT($,{frame})"));
    for (class, at, size) in boxes {
        let (body, frame) = (model.cuboid([0.0; 3], *size), model.upright(*at));
        let placement = model.add(format!("IFCLOCALPLACEMENT({site},{frame})")).to_string();
        let element = model.placed(class, &format!("{prefix} {class} {at:?}"), &[body], &placement);
        model.made_of(element, "Concrete");
    }
    model
}

/// Gives a model a context whose north is turned anticlockwise from its y.
fn with_north(mut model: Ifc, degrees: f64) -> Ifc {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let north = model.add(format!("IFCDIRECTION(({:?},{cosine:?}))", -sine));
    model.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,$,{north})"));
    model
}

/// A folder with the models as `0.ifc`, `1.ifc` and so on, and those names.
fn written(models: &[&Ifc]) -> (Scratch, Vec<String>) {
    let (scratch, names) = (Scratch::new(), Vec::from_iter((0..models.len()).map(|place| format!("{place}.ifc"))));
    for (name, model) in names.iter().zip(models) {
        scratch.write(name, model.text());
    }
    (scratch, names)
}

fn run(models: &[&Ifc], flags: &[&str]) -> Run {
    let (scratch, names) = written(models);
    scratch.run(&[&["convert"], &Vec::from_iter(names.iter().map(String::as_str))[..], flags].concat())
}

fn combine(models: &[&Ifc], flags: &[&str]) -> Report {
    Report(run(models, flags).json())
}

const AUTO: &[&str] = &["--align", "auto"];

/// The status and the flag of each move in a report.
fn moves(report: &Report) -> Vec<String> {
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    report.0["alignment"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| text(&own["status"]) + " " + &text(&own["flag"]))
        .collect()
}

#[track_caller]
fn assert_volume(report: &Report, expected: f64) {
    crate::model::assert_within(report.last("volume_m3"), expected, 1e-3);
}
