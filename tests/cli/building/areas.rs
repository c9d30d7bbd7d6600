//! The areas from the plans.

use super::{Site, together};
use crate::model::{Report, assert_within};

#[track_caller]
fn assert_area(report: &Report, expected: f64) {
    assert_within(report.floor_area(), expected, 1e-3);
}

#[test]
fn a_house_has_its_sizes_to_the_outer_faces_however_it_is_turned() {
    for degrees in [0.0, 45.0, 77.0] {
        let report = Site::turned(degrees).house(true).convert();
        let sizes =
            [("footprint_m2", 120.0), ("perimeter_m", 44.0), ("facade_area_m2", 44.0 * 6.0), ("roof_area_m2", 120.0)];
        for (name, expected) in sizes {
            assert_within(report.size(name), expected, 1e-3);
            assert!(report.0["building"][name]["source"].is_string());
        }
        assert_area(&report, 240.0);
        assert!(report.size("net_floor_area_m2").is_null() && !report.codes().contains(&"floor_area_in_doubt"));
    }
}

#[test]
fn spaces_that_cover_each_other_count_once_and_none_counts_on_the_roof() {
    let mut site = Site::new().house(true);
    for z in [0.0, 3.0] {
        site.put("IFCSPACE", "flat", [0.3, 0.3, z], [11.4, 9.4, 2.8]);
        site.put("IFCSPACE", "room", [0.3, 0.3, z], [5.0, 9.4, 2.8]);
    }
    site.put("IFCSPACE", "R301", [0.3, 0.3, 6.0], [11.4, 9.4, 3.0]);
    site.put("IFCSPACE", "yard", [12.0, 0.0, 0.0], [20.0, 10.0, 3.0]);
    let report = site.convert();
    assert_area(&report, 240.0);
    assert_within(report.size("net_floor_area_m2"), 2.0 * 11.4 * 9.4, 1e-3);
}

#[test]
fn a_storey_without_a_slab_is_still_a_storey_and_disciplines_make_one_plan() {
    let (architect, mut engineer) = (Site::new().house(false), Site::new());
    assert_area(&architect.convert(), 240.0);
    for z in [-0.2, 2.8, 5.8] {
        engineer.put("IFCSLAB", &format!("slab {z}"), [0.0, 0.0, z], [12.0, 10.0, 0.2]);
    }
    assert_area(&together([&architect, &engineer]), 240.0);
    assert_area(&together([&engineer, &architect]), 240.0);
}

#[test]
fn a_pad_a_crawl_space_a_balcony_and_a_large_void_are_no_floor() {
    let mut site = Site::new();
    site.put("IFCSLAB", "Pad", [-5.0, -5.0, -1.5], [22.0, 20.0, 0.3]);
    let mut site = site.house(false);
    site.put("IFCSLAB", "s0", [0.3, 0.3, -0.2], [11.4, 9.4, 0.2]);
    let gallery = site.put("IFCSLAB", "s1", [0.3, 0.3, 2.8], [11.4, 9.4, 0.2]);
    for (at, size) in [([1.0, 1.0, 2.0], [1.0, 3.0, 2.0]), ([5.0, 2.0, 2.0], [5.0, 6.0, 2.0])] {
        let cutter = site.model.cuboid(at, size);
        site.model.open(gallery, cutter, &site.placement);
    }
    site.put("IFCSLAB", "balcony", [12.0, 0.0, 2.8], [2.0, 10.0, 0.2]);
    site.put("IFCSLAB", "s2", [0.0, 0.0, 5.8], [14.0, 10.0, 0.2]);
    assert_area(&site.convert(), 240.0 - 30.0);
}

#[test]
fn an_attic_counts_where_it_has_headroom_and_its_roof_along_the_slope() {
    let mut site = Site::new();
    site.walls("wall", [0.0; 3], [12.0, 10.0, 3.0]);
    for z in [-0.2, 2.8] {
        site.put("IFCSLAB", &format!("slab {z}"), [0.0, 0.0, z], [12.0, 10.0, 0.2]);
    }
    // Two slopes of 3 in 4, whose undersides meet the attic's floor at the eaves.
    for (name, y, towards) in [("south", 2.5, -0.6), ("north", 7.5, 0.6)] {
        let frame = site.model.frame([6.0, y, 3.0 + 1.875], [0.0, towards, 0.8], [1.0, 0.0, 0.0]);
        let slope = site.model.extrude("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,12.,6.25)", frame, 0.01);
        site.model.placed("IFCSLAB", name, &[slope], &site.placement);
    }
    let report = site.convert();
    assert_within(report.floor_area(), 120.0 + 12.0 * (10.0 - 2.0 * 1.8 / 0.75), 0.005);
    assert_within(report.size("roof_area_m2"), 2.0 * 12.0 * 6.25, 0.005);
    assert!(report.element("south")["part"] == "roof" && report.element("slab 2.8")["part"] == "floors");
}

#[test]
fn a_suppliers_package_has_no_floor_area_and_the_cover_names_the_flag() {
    let (mut planks, mut walls) = (Site::new(), Site::new());
    for (z, place) in [0.0, 3.0, 6.0].into_iter().flat_map(|z| (0..10).map(move |place| (z, f64::from(place)))) {
        planks.put("IFCSLAB", &format!("plank {z} {place}"), [1.2 * place, 0.0, z], [1.2, 8.0, 0.2]);
    }
    walls.walls("wall", [0.0; 3], [12.0, 10.0, 3.0]);
    for site in [planks, walls] {
        assert!(site.convert().0["totals"]["per_m2"].is_null());
        for format in ["html", "summary"] {
            assert!(site.model.run(&["--format", format]).stdout.contains("--floor-area"), "{format}");
        }
    }
}

#[test]
fn evidence_that_disagrees_is_warned_of() {
    let mut site = Site::new().house(true);
    let building = site.model.element("IFCBUILDING", "House");
    let report = site.model.quantities(building, &[("GrossFloorArea", 500.0)]).convert(&[]);
    assert_area(&report, 500.0);
    assert!(report.warning("floor_area_in_doubt").contains("240 m²"));

    let mut hall = Site::new();
    for (x, y) in [0.0, 20.0, 40.0].into_iter().flat_map(|x| [0.0, 30.0].map(|y| (x, y))) {
        hall.put("IFCCOLUMN", &format!("column {x} {y}"), [x, y, 0.0], [0.4, 0.4, 8.0]);
    }
    hall.put("IFCSLAB", "platform", [0.0, 0.0, 3.0], [8.0, 6.0, 0.2]);
    let report = hall.convert();
    assert!(report.floor_area().is_null() && report.warning("floor_area_in_doubt").contains("48 m²"));
}

#[test]
fn split_levels_add_up_and_share_one_outline_and_a_high_parapet_is_no_storey() {
    let mut site = Site::new();
    for (x, z) in [(0.0, 0.0), (10.0, 1.5), (0.0, 3.0), (10.0, 4.5)] {
        site.put("IFCSLAB", &format!("slab {z}"), [x, 0.0, z - 0.2], [10.0, 10.0, 0.2]);
        let end = if x == 0.0 { 0.0 } else { 19.7 };
        for (at, size) in
            [([x, 0.0], [10.0, 0.3]), ([x, 9.7], [10.0, 0.3]), ([end, 0.3], [0.3, 9.4]), ([x + 5.0, 0.3], [0.1, 9.4])]
        {
            site.put("IFCWALL", &format!("wall {at:?} {z}"), [at[0], at[1], z], [size[0], size[1], 2.8]);
        }
    }
    for (x, z) in [(0.0, 5.8), (10.0, 7.3)] {
        site.put("IFCSLAB", &format!("top {z}"), [x, 0.0, z], [10.0, 10.0, 0.2]);
    }
    site.put("IFCWALL", "step", [9.7, 0.3, 6.0], [0.3, 9.4, 1.5]);
    site.put("IFCDOOR", "door", [1.0, 0.1, 0.0], [1.0, 0.1, 2.1]);
    let report = site.convert();
    assert_within(report.floor_area(), 400.0, 0.02);
    assert_within(report.size("facade_area_m2"), 2.0 * 30.0 * 6.0 + 2.0 * 10.0 * 1.5, 0.12);

    let mut site = Site::new().house(true);
    site.walls("parapet", [0.0, 0.0, 6.0], [12.0, 10.0, 2.0]);
    assert_area(&site.convert(), 240.0);
}
