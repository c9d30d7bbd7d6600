//! The area that figures per m² are divided by.

use serde_json::Value;

use crate::harness::Scratch;
use crate::model::{Ifc, Report, assert_close};

/// A wall of 3 m³ at `x`, in a building that states its area.
fn building(name: &str, area: f64, x: f64) -> Ifc {
    let mut model = Ifc::new();
    let building = model.element("IFCBUILDING", name);
    model.quantities(building, &[("GrossFloorArea", area)]);
    let body = model.cuboid([x, 0.0, 0.0], [5.0, 0.2, 3.0]);
    model.shaped("IFCWALL", &format!("wall of {area}"), &[body]);
    model
}

/// Two floors of 10 × 8 m with a screed on the lower, a flat roof, and a terrace in the open.
fn house() -> Ifc {
    let mut model = Ifc::new();
    let slabs =
        [("ground", 0.0, 0.0), ("screed", 0.0, 0.2), ("first", 0.0, 3.0), ("roof", 0.0, 6.0), ("terrace", 10.0, 0.0)];
    for (name, x, height) in slabs {
        let body = model.cuboid([x, 0.0, height], [10.0, 8.0, 0.2]);
        model.shaped("IFCSLAB", name, &[body]);
    }
    model
}

fn area(report: &Report) -> (&Value, &Value) {
    let per_m2 = &report.0["totals"]["per_m2"];
    (&per_m2["floor_area_m2"], &per_m2["floor_area_origin"])
}

#[test]
fn floors_count_once_each_where_they_are_covered() {
    let report = house().convert(&[]);
    assert_eq!(area(&report), (&160.0.into(), &"floors".into()));
}

#[test]
fn a_floor_counts_where_no_roof_is_modelled() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [10.0, 8.0, 0.2]);
    model.shaped("IFCSLAB", "ground", &[body]);
    assert_close(area(&model.convert(&[])).0, 80.0);
}

#[test]
fn a_stray_slab_is_no_floor_area() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [1.0, 1.0, 0.2]);
    model.shaped("IFCSLAB", "pad", &[body]);
    model.wall("walls", "Concrete", 300.0);
    assert_eq!(model.convert(&[]).0["totals"]["per_m2"], Value::Null);
}

#[test]
fn without_bodies_the_indoor_spaces_give_the_area() {
    let mut model = Ifc::new();
    let [flat, room, loft, garden] =
        [("flat", 70.0), ("room", 20.0), ("loft", 72.0), ("garden", 30.0)].map(|(name, area)| {
            let space = model.element("IFCSPACE", name);
            model.quantities(space, &[("NetFloorArea", area)]);
            space
        });
    model.aggregate(flat, &[room]).properties(loft, "Pset_SpaceCommon", &[("IsExternal", "IFCBOOLEAN(.F.)")]);
    model.properties(garden, "Pset_SpaceCommon", &[("IsExternal", "IFCBOOLEAN(.T.)")]);
    assert_eq!(area(&model.convert(&[])), (&142.0.into(), &"spaces".into()));
}

#[test]
fn disciplines_share_an_area_and_separate_buildings_add_up_in_any_order() {
    let cases = [
        ("a discipline", building("House", 98.0, 0.0), 100.0, false),
        ("far away", building("Barn", 300.0, 500.0), 400.0, false),
        ("in the same place under another name", building("Barn", 300.0, 0.0), 400.0, true),
        ("the same name, and another area", building("House", 300.0, 0.0), 300.0, true),
    ];
    for (case, other, expected, is_in_doubt) in cases {
        let scratch = Scratch::new();
        scratch.write("a.ifc", building("House", 100.0, 0.0).text()).write("b.ifc", other.text());
        for [first, second] in [["a.ifc", "b.ifc"], ["b.ifc", "a.ifc"]] {
            let report = Report(scratch.run(&["convert", first, second]).json());
            assert_close(area(&report).0, expected);
            assert_eq!(report.codes().contains(&"floor_area_in_doubt"), is_in_doubt, "{case}");
        }
    }
}

#[test]
fn one_area_is_refused_for_several_passports() {
    let run = house().run(&["--split-buildings", "--floor-area", "96", "-o", "unit.json"]);
    run.assert_refused(&["--floor-area", "--split-buildings"]);
}

#[test]
fn storeys_are_in_order_of_height() {
    let mut model = Ifc::new();
    for (name, elevation) in [("Attic", 6.0), ("Cellar", -3.0), ("Ground", 0.0)] {
        let storey = model.add(format!("IFCBUILDINGSTOREY('s',$,'{name}',$,$,$,$,$,$,{elevation:?})"));
        let wall = model.wall(name, "Concrete", 1.0);
        model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", wall, storey);
    }
    let report = model.convert(&[]);
    let storeys = report.0["totals"]["by_storey"].as_array().unwrap();
    assert_eq!(storeys.iter().map(|group| &group["key"]).collect::<Vec<_>>(), ["Cellar", "Ground", "Attic"]);
}
