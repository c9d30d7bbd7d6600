//! Which layers lose the space.

use super::{assert_overlaps, assert_volumes, combine};
use crate::model::{Ifc, assert_within};

/// From y = 0 up. Each is 15 m² × its thickness: 1.5, 0.6, 1.5 and 3 m³.
const CAVITY_WALL: [(&str, f64); 4] = [("Brick", 0.1), ("Vent", 0.04), ("Mineral wool", 0.1), ("Concrete", 0.2)];

fn cavity_wall(name: &str) -> Ifc {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [5.0, 0.44, 3.0]);
    let wall = model.shaped("IFCWALL", name, &[body]);
    model.layered(wall, &CAVITY_WALL);
    model
}

fn block(material: &str, at: [f64; 3], size: [f64; 3]) -> Ifc {
    let mut model = Ifc::new();
    model.block("IFCCOLUMN", "block", material, at, size);
    model
}

fn rewritten(mut model: Ifc, from: &str, to: &str) -> Ifc {
    for record in &mut model.records {
        *record = record.replace(from, to);
    }
    model
}

#[test]
fn the_engineers_core_takes_the_architects_core_and_no_other_layer() {
    let core = block("Concrete", [0.0, 0.24, 0.0], [5.0, 0.2, 3.0]);
    let report = combine(&[&core, &cavity_wall("wall")], &[]);
    assert_volumes(&report, "wall", &[1.5, 0.6, 1.5, 0.0]);
    assert_overlaps(&report, &[("wall", 3.0)]);
    assert_overlaps(&combine(&[&cavity_wall("wall"), &core], &[]), &[("wall", 0.0), ("block", 3.0)]);
}

#[test]
fn layers_lose_what_lies_in_them_in_the_sense_that_the_model_gives() {
    // 3 m² of the wall, to a depth of 0.25 m from y = 0.44.
    let column = block("Granite", [1.0, 0.19, 0.0], [1.0, 0.5, 3.0]);
    assert_volumes(&combine(&[&column, &cavity_wall("wall")], &[]), "wall", &[1.5, 0.6, 1.35, 2.4]);
    let reversed = rewritten(cavity_wall("wall"), ".POSITIVE.", ".NEGATIVE.");
    assert_volumes(&combine(&[&column, &reversed], &[]), "wall", &[1.2, 0.48, 1.2, 2.97]);
}

#[test]
fn a_slab_that_is_extruded_downwards_has_its_first_layer_on_top() {
    let mut floor = Ifc::new();
    let frame = floor.frame([0.0; 3], [0.0, 0.0, -1.0], [1.0, 0.0, 0.0]);
    let body = floor.extrude("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,5.)", frame, 0.25);
    let slab = floor.shaped("IFCSLAB", "slab", &[body]);
    floor.layered(slab, &[("Cement screed", 0.05), ("Concrete", 0.2)]);
    let beam = block("Granite", [0.0, 0.0, -0.3], [1.0, 1.0, 0.15]);
    assert_volumes(&combine(&[&beam, &rewritten(floor, ".AXIS2.", ".AXIS3.")], &[]), "slab", &[1.0, 3.9]);
}

#[test]
fn where_the_layers_cannot_be_located_those_of_the_winners_family_go_first() {
    let unlocated = rewritten(cavity_wall("wall"), ".AXIS2.", ".AXIS1.");
    let core = block("Concrete", [0.0, 0.24, 0.0], [5.0, 0.2, 1.5]);
    assert_volumes(&combine(&[&core, &unlocated], &[]), "wall", &[1.5, 0.6, 1.5, 1.5]);
    let fifth = block("Granite", [0.0; 3], [1.0, 0.44, 3.0]);
    assert_volumes(&combine(&[&fifth, &unlocated], &[]), "wall", &[1.2, 0.48, 1.2, 2.4]);
}

#[test]
fn a_cavity_displaces_only_a_cavity() {
    let post = block("Granite", [1.0, 0.1, 0.0], [0.1, 0.04, 3.0]);
    assert_overlaps(&combine(&[&cavity_wall("wall"), &post], &[]), &[("block", 0.0)]);
    assert_volumes(&combine(&[&cavity_wall("wall"), &cavity_wall("copy")], &[]), "copy", &[0.0; 4]);
}

#[test]
fn a_membrane_loses_what_all_layers_lose() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [5.0, 0.3, 3.0]);
    let wall = model.shaped("IFCWALL", "wall", &[body]);
    model.layered(wall, &[("Brick", 0.1), ("Foil", 0.0), ("Concrete", 0.2)]);
    let (core, fifth) =
        (block("Concrete", [0.0, 0.1, 0.0], [5.0, 0.2, 3.0]), block("Granite", [0.0; 3], [1.0, 0.3, 3.0]));
    for (winner, areas) in [(core, [15.0, 15.0, 0.0]), (fifth, [12.0; 3])] {
        let found = combine(&[&winner, &model], &[]).of_lines("wall", "/area_m2");
        for (line, area) in areas.into_iter().enumerate() {
            assert_within(&found[line], area, 1e-5);
        }
    }
}
