//! Many bodies in one place, and one body with many neighbours. The bound on the work fails what grows too fast.

use super::{WALL, combine};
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
