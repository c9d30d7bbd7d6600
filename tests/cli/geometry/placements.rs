//! Mapped items that are stretched or mirrored, and placements on a grid.

use std::f64::consts::PI;

use super::shapes::measure;
use crate::model::{Ifc, assert_close};

#[test]
fn a_stretched_bar_is_as_long_as_its_stretched_path() {
    // The path runs 1 along z and then 1 along x.
    for (scales, length) in [("1.,$,1.,6.", 7.0), ("3.,$,1.,1.", 4.0), ("1.,$,5.,1.", 2.0)] {
        let report = measure("IFCMEMBER", |model| {
            let path = model.polyline(&[[0.0; 3], [0.0, 0.0, 1.0], [1.0, 0.0, 1.0]]);
            let bar = model.add(format!("IFCSWEPTDISKSOLID({path},0.01,$,$,$)"));
            let shape = model.body(&[bar]);
            vec![model.mapped(shape, &format!("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,@,{scales})"))]
        });
        assert_close(&report.element("it")["length_m"], length);
        let stretch: f64 = scales.split(',').filter_map(|scale| scale.parse::<f64>().ok()).product();
        assert_close(&report.element("it")["volume_m3"], PI * 1e-4 * 2.0 * stretch);
    }
}

#[test]
fn an_operators_missing_axes_are_those_of_the_standard() {
    // Each case has the axes that are given, and the corner from which the unit cube then reaches up.
    let cases = [
        ([Some([-1.0, 0.0, 0.0]), None, None], [-1.0, 0.0, 0.0]),
        ([Some([-1.0, 0.0, 0.0]), Some([0.0, -1.0, 0.0]), None], [-1.0, -1.0, 0.0]),
        ([None, None, Some([0.0, 0.0, -1.0])], [0.0, 0.0, -1.0]),
        ([Some([0.0, 1.0, 0.0]), None, None], [-1.0, 0.0, 0.0]),
    ];
    for (axes, corner) in cases {
        let mut model = Ifc::new();
        let [x, y, z] = axes.map(|axis| axis.map_or("$".to_owned(), |axis| model.direction(axis).to_string()));
        let (cube, cutter) = (model.cuboid([0.0; 3], [1.0; 3]), model.cuboid(corner, [0.25, 1.0, 1.0]));
        let shape = model.body(&[cube]);
        let mapped = model.mapped(shape, &format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D({x},{y},@,$,{z})"));
        let wall = model.shaped("IFCWALL", "it", &[mapped]);
        assert_close(&model.open(wall, cutter, "$").convert(&[]).element("it")["volume_m3"], 0.75);
    }
}

#[test]
fn a_column_on_a_grid_meets_an_opening_that_is_placed_in_the_world() {
    let mut model = Ifc::new();
    let [east, north] = [[[0.0, 4.0], [9.0, 4.0]], [[6.0, 0.0], [6.0, 3.0]]].map(|ends| {
        let line = model.polyline(&ends);
        model.add(format!("IFCGRIDAXIS('A',{line},.T.)"))
    });
    let frame = model.upright([100.0, 0.0, 0.0]);
    let of_grid = model.add(format!("IFCLOCALPLACEMENT($,{frame})"));
    model.add(format!("IFCGRID('g',$,$,$,$,{of_grid},$,({east}),({north}),$,$)"));
    // To the left of each axis: 1 north and 2 west.
    let crossing = model.add(format!("IFCVIRTUALGRIDINTERSECTION(({east},{north}),(1.,2.,0.))"));
    let placement = model.add(format!("IFCGRIDPLACEMENT({crossing},$)"));
    let (body, cutter) = (model.cuboid([0.0; 3], [1.0; 3]), model.cuboid([104.5, 5.5, 0.0], [1.0; 3]));
    let column = model.placed("IFCCOLUMN", "it", &[body], &placement.to_string());
    assert_close(&model.open(column, cutter, "$").convert(&[]).element("it")["volume_m3"], 0.75);
}
