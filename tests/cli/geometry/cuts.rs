//! Booleans and openings, above all where faces lie flush.

use std::f64::consts::PI;

use super::shapes::{CUBE, corners, measure, volume};
use crate::model::{Id, Ifc, assert_close, assert_within, list};

const OPERATORS: [&str; 5] = ["DIFFERENCE", "DIFFERENCE", "DIFFERENCE", "UNION", "INTERSECTION"];
const CELLS: usize = 6;

/// A fixed series of whole numbers, each below the bound that is asked for.
fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    }
}

/// A box of whole cells.
struct Block {
    from: [usize; 3],
    to: [usize; 3],
}

impl Block {
    fn thrown(throw: &mut impl FnMut(usize) -> usize) -> Self {
        let from = [(); 3].map(|()| throw(CELLS - 2));
        Self { from, to: from.map(|from| from + 1 + throw(CELLS - from)) }
    }

    fn holds(&self, cell: usize) -> bool {
        (0..3).all(|axis| (self.from[axis]..self.to[axis]).contains(&(cell / CELLS.pow(axis as u32) % CELLS)))
    }

    /// In a grid of 0.1 m that stands askew, so that flush faces differ by rounding.
    fn drawn(&self, model: &mut Ifc) -> Id {
        let axes = [[2.0, 3.0, 6.0], [3.0, -6.0, 2.0], [6.0, 2.0, -3.0]];
        let size = std::array::from_fn(|axis| (self.to[axis] - self.from[axis]) as f64);
        let turned =
            |at: [f64; 3]| std::array::from_fn(|part| (0..3).map(|axis| at[axis] * axes[axis][part] / 70.0).sum());
        model.brep(corners(self.from.map(|from| from as f64), size).map(turned), &CUBE)
    }
}

#[test]
fn any_chain_of_booleans_on_blocks_leaves_the_cells_that_counting_leaves() {
    let (mut model, mut throw, mut expected) = (Ifc::new(), dice(7), Vec::new());
    for case in 0..150 {
        let mut item = Block { from: [0; 3], to: [CELLS - 1; 3] };
        let mut cells: Vec<bool> = (0..CELLS.pow(3)).map(|cell| item.holds(cell)).collect();
        let mut result = item.drawn(&mut model);
        for _ in 0..=throw(6) {
            item = Block::thrown(&mut throw);
            let (operator, operand) = (OPERATORS[throw(OPERATORS.len())], item.drawn(&mut model));
            result = model.add(format!("IFCBOOLEANRESULT(.{operator}.,{result},{operand})"));
            for (cell, is_full) in cells.iter_mut().enumerate() {
                *is_full = match operator {
                    "DIFFERENCE" => *is_full && !item.holds(cell),
                    "UNION" => *is_full || item.holds(cell),
                    _ => *is_full && item.holds(cell),
                };
            }
        }
        model.shaped("IFCFOOTING", &case.to_string(), &[result]);
        expected.push(cells.into_iter().filter(|is_full| *is_full).count() as f64 * 0.001);
    }
    let report = model.convert(&[]);
    for (case, expected) in expected.into_iter().enumerate() {
        assert_within(&report.element(&case.to_string())["measured_volume_m3"], expected, 1e-8);
    }
}

#[test]
fn a_haunch_is_cut_from_a_section_by_flush_plates_and_a_slanting_plane() {
    let found = volume(|model| {
        let frame = model.upright([0.0; 3]);
        let mut beam = model.extrude("IFCISHAPEPROFILEDEF(.AREA.,$,$,0.3,0.3,0.01,0.02,$,$,$)", frame, 1.0);
        // Both halves of the upper flange go, flush with the web, the top and the ends.
        for x in [-0.15, 0.005] {
            let plate = model.cuboid([x, 0.13, 0.0], [0.145, 0.02, 1.0]);
            beam = model.add(format!("IFCBOOLEANRESULT(.DIFFERENCE.,{beam},{plate})"));
        }
        // From the root of the web at one end to its tip at the other.
        model.clip(beam, [0.0, -0.13, 0.0], [0.0, 1.0, -0.28])
    });
    assert_close(&found, 0.3 * 0.02 + 0.01 * 0.28 / 2.0);
}

#[test]
fn an_opening_that_stops_a_hair_short_leaves_no_skin() {
    for short in [1e-12, 1e-9, 1e-6] {
        let mut model = Ifc::new();
        let (wall, cutter) = (model.plain_wall("wall"), model.cuboid([1.0, short, 1.0], [2.0, 0.2 - 2.0 * short, 1.0]));
        let report = model.open(wall, cutter, "$").convert(&[]);
        assert_within(&report.element("wall")["volume_m3"], 2.6, 1e-5);
        assert_within(&report.element("wall")["area_m2"], 13.0, 1e-5);
    }
}

#[test]
fn a_foil_is_cut_like_a_wall() {
    let mut model = Ifc::new();
    let (foil, cutter) = (model.cuboid([0.0; 3], [5.0, 5e-6, 3.0]), model.cuboid([1.0, -1.0, 1.0], [2.0, 2.0, 1.0]));
    let wall = model.shaped("IFCCOVERING", "foil", &[foil]);
    assert_within(&model.open(wall, cutter, "$").convert(&[]).element("foil")["volume_m3"], 13.0 * 5e-6, 1e-6);
}

#[test]
fn a_plate_with_a_hundred_slanting_holes_is_measured() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    for hole in 0..100 {
        let at = [0.3 + 0.45 * f64::from(hole % 10), -0.4, 0.25 * f64::from(hole / 10)];
        let frame = model.frame(at, [0.0, 0.8, 0.6], [1.0, 0.0, 0.0]);
        let cutter = model.extrude("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.05)", frame, 1.0);
        model.open(wall, cutter, "$");
    }
    assert_close(&model.convert(&[]).element("wall")["volume_m3"], 3.0 - 100.0 * PI * 0.0025 * 0.2 / 0.8);
}

#[test]
fn shells_that_run_through_each_other_in_one_item_still_cut() {
    let found = volume(|model| {
        let block = model.cuboid([0.0; 3], [4.0; 3]);
        let shells = [[1.0, 1.0, 3.0], [1.5, 1.5, 3.0]].map(|at| model.shell(corners(at, [1.0, 1.0, 2.0]), &CUBE));
        let cutter = model.add(format!("IFCSHELLBASEDSURFACEMODEL({})", list(shells)));
        model.add(format!("IFCBOOLEANRESULT(.DIFFERENCE.,{block},{cutter})"))
    });
    assert_close(&found, 64.0 - 1.75);
}

#[test]
fn long_slender_solids_that_overlap_count_once() {
    let report = measure("IFCBUILDINGELEMENTPROXY", |model| {
        let offsets = [[0.0, 0.0], [0.1, 0.0], [0.0, 0.1], [0.1, 0.1], [0.0, 0.0]];
        offsets.map(|[x, y]| model.cuboid([x, y, 0.0], [0.3, 0.3, 80.0])).to_vec()
    });
    assert_close(&report.element("it")["volume_m3"], 0.16 * 80.0);
}
