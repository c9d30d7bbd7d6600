//! Two drawings of one thing, and different things in one place.

use super::{WALL, assert_overlaps, combine, wall_at};
use crate::model::{Ifc, Report, assert_within};

fn single(class: &str, name: &str, material: &str, at: [f64; 3], size: [f64; 3]) -> Ifc {
    let mut model = Ifc::new();
    model.block(class, name, material, at, size);
    model
}

/// Known plus estimated.
fn mass(report: &Report, name: &str) -> f64 {
    let lines = report.element(name)["lines"].as_array().unwrap();
    lines.iter().filter_map(|line| line["mass_kg"].as_f64().or(line["estimate"]["mass_kg"].as_f64())).sum()
}

/// Asserts that in either order nothing is left of the model that is named second.
#[track_caller]
fn assert_one_thing(a: &Ifc, b: &Ifc) {
    for models in [[a, b], [b, a]] {
        let report = combine(&models, &[]);
        let [first, second] = [0, 1].map(|place| &report.0["overlaps"]["models"][place]);
        assert!(second["lost"]["mass_kg"].as_f64().unwrap() > 0.0, "{}", report.0["overlaps"]);
        assert_eq!([&first["lost"]["mass_kg"], &second["counted"]["mass_kg"]], [0.0, 0.0], "{}", report.0["overlaps"]);
        assert!(!report.codes().contains(&"overlap_unchecked"));
    }
}

fn stud_wall() -> Ifc {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], WALL);
    let wall = model.shaped("IFCWALL", "studs", &[body]);
    model.layered(wall, &[("Plasterboard", 0.025), ("Metal stud", 0.15), ("Plasterboard", 0.025)]);
    model
}

/// A window of 1.2 × 1.5 m in pieces: four bars, and a sash between them that is exported as a plate.
fn window_in_pieces() -> Ifc {
    let mut model = Ifc::new();
    for (name, [x, z], [width, height]) in [
        ("left", [0.0, 0.0], [0.07, 1.5]),
        ("right", [1.13, 0.0], [0.07, 1.5]),
        ("sill", [0.07, 0.0], [1.06, 0.07]),
        ("head", [0.07, 1.43], [1.06, 0.07]),
    ] {
        model.block("IFCBEAM", name, "Hardwood", [x, 0.0, z], [width, 0.11, height]);
    }
    let sash = model.cuboid([0.07, 0.01, 0.07], [1.06, 0.06, 1.36]);
    model.shaped("IFCPLATE", "WINDOW", &[sash]);
    model
}

fn joinery(class: &str, at: [f64; 3], size: [f64; 3]) -> Ifc {
    let mut model = Ifc::new();
    let body = model.cuboid(at, size);
    model.shaped(class, "whole", &[body]);
    model
}

#[test]
fn a_hollow_core_floor_and_a_solid_one_are_one_floor() {
    let size = [6.0, 1.2, 0.2];
    let solid = single("IFCSLAB", "solid", "Concrete", [0.0; 3], size);
    for class in ["IFCSLAB", "IFCBEAM"] {
        assert_one_thing(&single(class, "Hollow core slab", "Concrete", [0.0; 3], size), &solid);
    }
}

#[test]
fn a_steel_beam_in_a_hollow_core_floor_stays() {
    let planks = single("IFCSLAB", "Hollow core slab", "Concrete", [0.0; 3], [6.0, 6.0, 0.2]);
    let beam = single("IFCBEAM", "beam", "Steel", [0.0, 3.0, 0.0], [6.0, 0.02, 0.2]);
    assert_overlaps(&combine(&[&planks, &beam], &[]), &[("beam", 0.0)]);
}

#[test]
fn a_stud_wall_is_one_wall_however_it_is_drawn() {
    let unlayered = |thickness: f64| {
        single("IFCWALL", &format!("plain {thickness}"), "Metal stud", [0.0; 3], [5.0, thickness, 3.0])
    };
    assert_one_thing(&stud_wall(), &unlayered(0.2));
    assert_one_thing(&stud_wall(), &wall_at("solid", 0.0));
    assert_one_thing(&unlayered(0.1), &unlayered(0.125));
}

#[test]
fn what_stands_in_a_stud_wall_or_crosses_it_stays() {
    let plain = single("IFCWALL", "plain", "Metal stud", [0.0; 3], WALL);
    let mut others = single("IFCCOLUMN", "post", "Steel", [1.0, 0.05, 0.0], [0.1, 0.1, 3.0]);
    others.block("IFCCOLUMN", "timber", "Spruce", [2.0, 0.05, 0.0], [0.1, 0.1, 3.0]);
    others.block("IFCWALL", "across", "Concrete", [3.0, -2.0, 0.0], [0.2, 4.0, 3.0]);
    assert_overlaps(&combine(&[&plain, &others], &[]), &[("post", 0.0), ("timber", 0.0), ("across", 0.0)]);
    // The boards are real, and take their 2 × 25 mm of the wall that crosses them.
    let boards = 2.0 * 0.025 * 0.2 * 3.0;
    assert_overlaps(&combine(&[&stud_wall(), &others], &[]), &[("post", 0.0), ("timber", 0.0), ("across", boards)]);
}

#[test]
fn a_ceiling_drawn_solid_and_its_board_are_one_ceiling() {
    let ceiling = |name: &str, z: f64, thickness: f64| {
        single("IFCCOVERING", name, "Plasterboard", [0.0, 0.0, z], [4.0, 5.0, thickness])
    };
    assert_one_thing(&ceiling("thick", 2.6, 0.06), &ceiling("board", 2.6, 0.0125));
    let under = combine(&[&ceiling("thick", 2.6, 0.06), &ceiling("board", 2.5875, 0.0125)], &[]);
    assert_overlaps(&under, &[("board", 0.0)]);
}

#[test]
fn a_window_and_its_pieces_are_one_window() {
    assert_one_thing(&joinery("IFCWINDOW", [0.0, 0.02, 0.0], [1.2, 0.07, 1.5]), &window_in_pieces());
}

#[test]
fn two_drawings_of_a_door_need_not_meet_nor_be_closed() {
    let mut face = Ifc::new();
    let points = face.add("IFCCARTESIANPOINTLIST3D(((0.,0.1,0.),(0.9,0.1,0.),(0.9,0.1,2.1),(0.,0.1,2.1)))");
    let sheet = face.add(format!("IFCTRIANGULATEDFACESET({points},$,$,((1,2,3),(1,3,4)),$)"));
    face.shaped("IFCDOOR", "face", &[sheet]);
    assert_one_thing(&joinery("IFCDOOR", [0.0; 3], [0.93, 0.04, 2.11]), &face);
}

#[test]
fn what_is_beside_a_window_or_stands_in_it_stays() {
    let window = joinery("IFCWINDOW", [0.0; 3], [1.2, 0.11, 1.5]);
    let mut others = joinery("IFCWINDOW", [1.2, 0.0, 0.0], [1.2, 0.11, 1.5]);
    others.block("IFCCOLUMN", "post", "Steel", [0.5, 0.02, 0.0], [0.06, 0.06, 1.5]);
    others.block("IFCBEAM", "lintel", "Spruce", [-0.1, 0.0, 1.5], [1.4, 0.11, 0.14]);
    let report = combine(&[&window, &others], &[]);
    assert_eq!(report.0["overlaps"]["volume_m3"], 0.0);
    assert!(mass(&report, "post") > 0.0);
}

#[test]
fn fillers_in_a_floor_are_not_concrete() {
    let mut model = single("IFCSLAB", "floor", "Concrete", [0.0; 3], [4.0, 4.0, 0.3]);
    for row in 0..4 {
        let at = [0.0, 0.1 + f64::from(row), 0.0];
        model.block("IFCBUILDINGELEMENTPROXY", &format!("filler {row}"), "EPS", at, [4.0, 0.8, 0.25]);
    }
    let report = combine(&[&model], &["--overlaps", "all"]);
    assert_overlaps(&report, &[("filler 0", 0.0), ("floor", 3.2)]);
    assert_within(&mass(&report, "floor").into(), mass(&combine(&[&model], &[]), "floor") / 3.0, 1e-6);
}
