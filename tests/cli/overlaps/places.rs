//! Placements, units and map conversions.

use super::{WALL, assert_overlaps, combine, wall_at};
use crate::model::{CUBIC_METRES, Ifc, METRES, MILLIMETRES, SQUARE_METRES};

/// A model in millimetres whose wall starts at a place, in metres.
fn in_millimetres(at: [f64; 3], degrees: f64) -> Ifc {
    let mut model = Ifc::with_units(&[MILLIMETRES, SQUARE_METRES, CUBIC_METRES]);
    let body = model.cuboid([0.0; 3], WALL.map(|metres| metres * 1000.0));
    let placement = model.turned(at.map(|metres| metres * 1000.0), degrees);
    let wall = model.placed("IFCWALL", "mm", &[body], &placement);
    model.made_of(wall, "Concrete");
    model
}

/// `values` are those of the `IfcMapConversion` from the eastings on, to a map in metres.
fn on_map(mut model: Ifc, values: &str) -> Ifc {
    let unit = model.add(METRES);
    let map = model.add(format!("IFCPROJECTEDCRS('EPSG:28992',$,$,$,$,$,{unit})"));
    model.add(format!("IFCMAPCONVERSION($,{map},{values})"));
    model
}

#[test]
fn a_site_far_from_the_origin_costs_no_accuracy_in_any_unit() {
    let mut metres = Ifc::new();
    metres.block("IFCWALL", "m", "Concrete", [2_600_000.0, 9_100_000.0, 400.0], WALL);
    // It is turned round, and runs back from 7 m along the other.
    let report = combine(&[&metres, &in_millimetres([2_600_007.0, 9_100_000.2, 400.0], 180.0)], &[]);
    assert_overlaps(&report, &[("mm", 1.8)]);
}

#[test]
fn map_conversions_bring_models_together() {
    // The wall runs north from (155000, 463000), and is west of that line.
    let first = on_map(wall_at("a", 0.0), "155000.,463000.,5.,0.,1.,1.");
    for scale in ["0.001", "1.", "$"] {
        let second = on_map(in_millimetres([100.0, 1.0, 0.0], 90.0), &format!("154900.,463000.,5.,1.,0.,{scale}"));
        let report = combine(&[&first, &second], &[]);
        assert_overlaps(&report, &[("mm", 2.4)]);
        assert_eq!(report.codes(), [""; 0]);
    }
    let drawn_on_map = in_millimetres([155_000.0, 463_001.0, 5.0], 90.0);
    assert_overlaps(&combine(&[&drawn_on_map, &first], &[]), &[("a", 2.4)]);
}

#[test]
fn a_map_conversion_may_be_a_property_set() {
    let mut second = wall_at("b", 0.0);
    let site = second.add("IFCSITE('s',$,'Site',$,$,$,$,$,$,$,$,$,$,$)");
    second.properties(site, "ePSet_MapConversion", &[("Eastings", "IFCLENGTHMEASURE(4.)")]);
    assert_overlaps(&combine(&[&wall_at("a", 0.0), &second], &[]), &[("b", 0.6)]);
}

#[test]
fn models_that_their_map_conversions_set_apart_share_nothing() {
    let at = |name: &str, east: f64| on_map(wall_at(name, 0.0), &format!("{east:?},463000.,0.,$,$,$"));
    let report = combine(&[&at("a", 155_000.0), &at("b", 155_205.0)], &[]);
    assert_overlaps(&report, &[("b", 0.0)]);
    assert!(report.warning("models_apart").contains("lies 200 m from 0.ifc"), "{}", report.warning("models_apart"));
}

#[test]
fn a_model_that_cannot_be_on_the_map_is_taken_to_share_the_others_coordinates() {
    let report = combine(&[&on_map(wall_at("a", 0.0), "155000.,463000.,0.,$,$,$"), &wall_at("b", 0.0)], &[]);
    assert_overlaps(&report, &[("b", 3.0)]);
    assert_eq!(report.codes(), ["models_alignment_assumed"]);
}

#[test]
fn a_shared_origin_marker_does_not_hide_that_models_lie_apart() {
    let marked = |name: &str, x: f64| {
        let mut model = Ifc::new();
        model.block("IFCBUILDINGELEMENTPROXY", &format!("{name} marker"), "Concrete", [0.0; 3], [1.0; 3]);
        for row in 0..12 {
            model.block("IFCWALL", &format!("{name} {row}"), "Concrete", [x, f64::from(row), 0.0], WALL);
        }
        model
    };
    assert_eq!(combine(&[&marked("a", 50.0), &marked("b", 500.0)], &[]).codes(), ["models_apart"]);
    // A third model between them makes one site of it.
    assert_eq!(combine(&[&marked("a", 50.0), &marked("b", 70.0), &marked("c", 60.0)], &[]).codes(), [""; 0]);
}

#[test]
fn mirrored_and_scaled_copies_of_a_shape_are_where_they_are_shown() {
    let mut second = Ifc::new();
    let body = second.cuboid([-1.0, 0.0, 0.0], [1.0; 3]);
    let shape = second.body(&[body]);
    let (back, y) = (second.direction([-1.0, 0.0, 0.0]), second.direction([0.0, 1.0, 0.0]));
    for (name, scale) in [("mirrored", "1."), ("doubled", "2.")] {
        let item = second.mapped(shape, &format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D({back},{y},@,{scale},$)"));
        let element = second.shaped("IFCCOLUMN", name, &[item]);
        second.made_of(element, "Concrete");
    }
    assert_overlaps(&combine(&[&wall_at("a", 0.0), &second], &[]), &[("mirrored", 0.2), ("doubled", 0.8)]);
}
