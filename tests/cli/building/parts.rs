//! The part that each element is.

use super::Site;
use crate::model::{Report, assert_close};

#[track_caller]
fn assert_parts(report: &Report, parts: &[(&str, &str)]) {
    for (name, part) in parts {
        assert_eq!(report.element(name)["part"], *part, "{name}");
    }
}

#[test]
fn without_codes_or_properties_an_element_is_what_its_place_makes_it() {
    let mut site = Site::turned(30.0).house(true);
    site.put("IFCWALL", "inner leaf", [0.3, 0.35, 0.0], [11.4, 0.1, 2.8]);
    site.put("IFCWALL", "between", [6.0, 0.45, 0.0], [0.1, 9.25, 2.8]);
    site.put("IFCWALL", "parapet", [0.0, 0.0, 6.0], [12.0, 0.3, 1.0]);
    site.put("IFCWALL", "under", [0.0, 0.0, -1.0], [12.0, 0.4, 0.8]);
    site.put("IFCBEAM", "ground beam", [0.0, 5.0, -0.7], [12.0, 0.4, 0.5]);
    site.put("IFCBEAM", "girder", [0.3, 5.0, 2.4], [11.4, 0.2, 0.4]);
    site.put("IFCSLAB", "thin", [1.0, 1.0, 3.0], [4.0, 4.0, 0.05]);
    site.put("IFCSLAB", "yard", [13.0, 0.0, -0.2], [6.0, 10.0, 0.2]);
    site.put("IFCBUILDINGELEMENTPROXY", "X1", [3.0, 3.0, 3.0], [0.1, 5.0, 2.8]);
    let report = site.convert();
    let parts = [
        ("lower south", "outer_walls"),
        ("upper east", "outer_walls"),
        ("inner leaf", "outer_walls"),
        ("parapet", "outer_walls"),
        ("between", "partitions"),
        ("X1", "partitions"),
        ("under", "foundations"),
        ("ground beam", "foundations"),
        ("girder", "frame"),
        ("s0", "floors"),
        ("s1", "floors"),
        ("s2", "roof"),
        ("thin", "finishes"),
        ("yard", "site"),
        ("lower door", "windows_doors"),
    ];
    assert_parts(&report, &parts);
    for (name, coarse) in [("lower south", "frame"), ("s2", "roof"), ("between", "non_load_bearing")] {
        assert_eq!(report.element(name)["building_part"], coarse, "{name}");
    }
}

#[test]
fn a_wall_on_a_courtyard_is_an_outer_wall() {
    let mut site = Site::new();
    site.walls("street", [0.0; 3], [30.0, 30.0, 3.0]);
    site.walls("court", [9.7, 9.7, 0.0], [10.6, 10.6, 3.0]);
    site.put("IFCWALL", "between", [0.3, 5.0, 0.0], [29.4, 0.1, 3.0]);
    for z in [-0.2, 3.0] {
        let wings = [
            ([0.0, 0.0], [30.0, 10.0]),
            ([0.0, 20.0], [30.0, 10.0]),
            ([0.0, 10.0], [10.0; 2]),
            ([20.0, 10.0], [10.0; 2]),
        ];
        for ([x, y], [width, depth]) in wings {
            site.put("IFCSLAB", &format!("slab {x} {y} {z}"), [x, y, z], [width, depth, 0.2]);
        }
    }
    let report = site.convert();
    assert_parts(
        &report,
        &[("court south", "outer_walls"), ("street north", "outer_walls"), ("between", "partitions")],
    );
    assert_close(report.floor_area(), 800.0);
}

#[test]
fn a_code_and_then_a_property_go_before_the_place() {
    let mut site = Site::new().house(true);
    let [coded, stated] = ["coded", "stated"].map(|name| site.put("IFCWALL", name, [6.0, 0.3, 0.0], [0.2, 9.4, 2.8]));
    for wall in [coded, stated] {
        site.model.properties(wall, "Pset_WallCommon", &[("IsExternal", "IFCBOOLEAN(.T.)")]);
    }
    let report = site.model.classified(coded, "NL/SfB", "16.21").convert(&[]);
    assert_parts(&report, &[("coded", "foundations"), ("stated", "outer_walls")]);
    assert!(report.element("coded")["part_source"] == "code" && report.element("stated")["part_source"] == "property");
}

#[test]
fn a_finish_in_a_slab_is_a_finish_in_the_bill_and_has_a_finishs_life() {
    let mut site = Site::new();
    let slab = site.put("IFCSLAB", "slab", [0.0; 3], [10.0, 10.0, 0.21]);
    let report = site.model.layered(slab, &[("Ceramic tile", 0.01), ("Concrete", 0.2)]).convert(&[]);
    let [tiles, concrete] = [0, 1].map(|place| &report.element("slab")["lines"][place]);
    assert!(tiles["part"] == "finishes" && concrete["part"].is_null());
    assert!(tiles["life_cycle"]["replacements"] == 1 && concrete["life_cycle"]["replacements"] == 0);
    assert_close(&report.group("part", "floors")["mass_kg"], 20.0 * 2400.0);
    let bill = report.0["totals"]["bill_by_part"].as_array().unwrap();
    assert!(
        bill.iter()
            .any(|row| row["part"] == "finishes" && row["family"] == "ceramic" && row["mass_kg"] == tiles["mass_kg"])
    );
}

#[test]
fn a_bridge_is_frame_and_has_no_floor_area() {
    let mut site = Site::new();
    site.model.element("IFCBRIDGE", "bridge");
    site.put("IFCSLAB", "deck", [0.0, 0.0, 6.0], [40.0, 10.0, 0.5]);
    site.put("IFCWALL", "abutment", [0.0; 3], [1.0, 10.0, 6.0]);
    site.put("IFCBUILDINGELEMENTPROXY", "X1", [20.0, 4.0, 0.0], [1.0, 1.0, 6.0]);
    let scratch = site.model.scratch();
    scratch.write("model.ifc", site.model.text().replace("'IFC4'", "'IFC4X3_ADD2'"));
    let report = Report(scratch.run(&["convert", "model.ifc"]).json());
    for name in ["deck", "abutment", "X1"] {
        assert!(report.element(name)["part"] == "frame" && report.element(name)["building_part"] == "frame", "{name}");
    }
    assert!(report.floor_area().is_null());
}

#[test]
fn where_every_wall_is_called_external_their_place_decides() {
    let mut site = Site::new().house(true);
    for x in [3.0, 5.0, 7.0, 9.0] {
        let wall = site.put("IFCWALL", &format!("at {x}"), [x, 0.3, 0.0], [0.1, 9.4, 2.8]);
        site.model.properties(wall, "Pset_WallCommon", &[("IsExternal", "IFCBOOLEAN(.T.)")]);
    }
    assert_parts(&site.convert(), &[("at 5", "partitions"), ("lower south", "outer_walls")]);
}
