//! Many bodies in one place, and one body with many neighbours. The bound on the work fails what grows too fast.

use super::{WALL, assert_overlaps, combine, wall_at};
use crate::model::{Ifc, assert_within};

#[test]
fn a_slab_with_many_openings_meets_many_columns_in_either_order() {
    const SIDE: u32 = 30;
    let (mut floor, mut columns) = (Ifc::new(), Ifc::new());
    let side_m = 2.0 * f64::from(SIDE);
    let slab = floor.block("IFCSLAB", "slab", "Concrete", [0.0; 3], [side_m, side_m, 0.25]);
    for number in 0..SIDE * SIDE {
        let [x, y] = [number % SIDE, number / SIDE].map(|place| 2.0 * f64::from(place));
        let hole = floor.cuboid([x + 1.2, y + 1.2, -1.0], [0.5, 0.5, 2.0]);
        floor.open(slab, hole, "$");
        columns.block("IFCCOLUMN", &format!("column {number}"), "Concrete", [x + 0.2, y + 0.2, -1.0], [0.3, 0.3, 3.0]);
    }
    for models in [[&floor, &columns], [&columns, &floor]] {
        let report = combine(&models, &[]);
        assert_within(&report.0["overlaps"]["volume_m3"], f64::from(SIDE * SIDE) * 0.09 * 0.25, 1e-3);
        assert!(!report.codes().contains(&"overlap_unchecked"));
    }
}

#[test]
fn a_fan_of_beams_comes_to_the_disc_that_it_fills() {
    let mut model = Ifc::new();
    for number in 0..150 {
        let body = model.cuboid([-2.0, -0.1, 0.0], [4.0, 0.2, 0.3]);
        let placement = model.turned([0.0; 3], 1.2 * f64::from(number));
        let beam = model.placed("IFCBEAM", &format!("beam {number}"), &[body], &placement);
        model.made_of(beam, "Concrete");
    }
    let report = combine(&[&model], &["--overlaps", "all"]);
    assert_within(report.last("volume_m3"), std::f64::consts::PI * 4.0 * 0.3, 0.03);
    assert!(!report.codes().contains(&"overlap_unchecked"));
}

#[test]
fn many_nearly_coincident_models_come_to_their_union() {
    let shifted = |number: u32| {
        let (mut model, shift) = (Ifc::new(), 0.003 * f64::from(number));
        model.block("IFCWALL", &format!("wall {number}"), "Concrete", [shift, shift, 0.0], WALL);
        model
    };
    let models: Vec<Ifc> = (0..30).map(shifted).collect();
    let sliver = 3.0 - (5.0 - 0.003) * (0.2 - 0.003) * 3.0;
    assert_within(combine(&Vec::from_iter(&models), &[]).last("volume_m3"), 3.0 + 29.0 * sliver, 0.01);
}

#[test]
fn a_pair_that_is_too_much_work_costs_that_pair_with_a_warning() {
    let (mut first, mut second) = (wall_at("wall", 10.0), wall_at("copy", 10.0));
    // Each of some hundred rays would cross 12,000 faces.
    let fins: Vec<_> = (0..6000).map(|at| first.cuboid([0.0, 0.0, 0.002 * f64::from(at)], [1.0, 1.0, 0.001])).collect();
    let stack = first.shaped("IFCCOLUMN", "stack", &fins);
    first.made_of(stack, "Concrete");
    let (body, placement) = (second.cuboid([0.0; 3], [1.0, 1.0, 12.0]), second.turned([0.0; 3], 10.0));
    let column = second.placed("IFCCOLUMN", "column", &[body], &placement);
    second.made_of(column, "Concrete");
    let report = combine(&[&first, &second], &[]);
    assert_overlaps(&report, &[("copy", 3.0), ("column", 0.0)]);
    assert!(report.warning("overlap_unchecked").contains("limit on the work"));
    assert!(report.0["overlaps"]["reversed"].is_null());
}
