//! What takes part, and what goes first.

use super::{WALL, assert_overlaps, assert_volumes, combine, wall_at};
use crate::model::{Ifc, assert_within};

#[test]
fn within_a_model_structure_beats_finishes_if_that_is_asked_for() {
    let mut model = Ifc::new();
    model.block("IFCCOVERING", "tiles", "Ceramic tile", [0.0, 0.0, 0.19], [4.0, 4.0, 0.02]);
    model.block("IFCSLAB", "slab", "Concrete", [0.0; 3], [4.0, 4.0, 0.2]);
    model.block("IFCCOLUMN", "column", "Concrete", [1.0, 1.0, 0.0], [0.5, 0.5, 3.0]);
    assert_overlaps(&combine(&[&model], &[]), &[("tiles", 0.0), ("slab", 0.0), ("column", 0.0)]);
    let tiles = 15.75 * 0.01 + 0.25 * 0.02;
    assert_overlaps(&combine(&[&model], &["--overlaps", "all"]), &[("tiles", tiles), ("slab", 0.05), ("column", 0.0)]);
}

#[test]
fn of_two_equal_elements_the_first_in_the_file_stays() {
    let mut model = wall_at("first", 0.0);
    model.block("IFCWALL", "second", "Concrete", [1.0, 0.0, 0.0], WALL);
    assert_overlaps(&combine(&[&model], &["--overlaps", "all"]), &[("first", 0.0), ("second", 2.4)]);
}

#[test]
fn what_lies_inside_other_things_by_design_takes_no_part() {
    let classes = ["IFCREINFORCINGBAR", "IFCMECHANICALFASTENER", "IFCPIPESEGMENT", "IFCFURNITURE"];
    let (wall, mut inside) = (wall_at("wall", 0.0), Ifc::new());
    for class in classes {
        inside.block(class, class, "Steel", [1.0, 0.05, 1.0], [1.0, 0.05, 0.05]);
    }
    let nothing: Vec<(&str, f64)> = classes.into_iter().chain(["wall"]).map(|name| (name, 0.0)).collect();
    for models in [[&wall, &inside], [&inside, &wall]] {
        assert_overlaps(&combine(&models, &["--overlaps", "all"]), &nothing);
    }
}

#[test]
fn what_is_demolished_meets_only_what_is_demolished() {
    let in_phase = |name: &str, phase: &str| {
        let mut model = Ifc::new();
        let wall = model.block("IFCWALL", name, "Concrete", [0.0; 3], WALL);
        model.labels(wall, "Pset_Madaster", &[("Phase", phase)]);
        model
    };
    let (old, new, old_again) =
        (in_phase("old", "Demolition"), in_phase("new", "New"), in_phase("again", "Demolition"));
    assert_overlaps(&combine(&[&old, &new, &old_again], &[]), &[("old", 0.0), ("new", 0.0), ("again", 3.0)]);
    assert_overlaps(&combine(&[&new, &old], &[]), &[("old", 0.0)]);
}

#[test]
fn what_is_mostly_air_or_ground_displaces_nothing_real() {
    let mut first = Ifc::new();
    let truss = first.block("IFCBEAM", "truss", "Steel", [0.0; 3], WALL);
    first.quantities(truss, &[("NetVolume", 0.1)]);
    first.block("IFCWALL", "studs", "Metal stud", [1.0, -2.0, 0.0], [0.2, 5.0, 3.0]);
    first.block("IFCWALL", "void", "Air", [2.0, 0.0, 0.0], WALL);
    first.block("IFCSLAB", "fill", "Sand", [0.0; 3], [10.0; 3]);
    let wall = wall_at("wall", 0.0);
    for flags in [&[][..], &["--no-estimates"]] {
        assert_overlaps(&combine(&[&first, &wall], flags), &[("wall", 0.0)]);
    }
    assert_overlaps(&combine(&[&wall, &first], &[]), &[("truss", 0.1), ("fill", 3.0)]);
}

#[test]
fn an_excluded_element_displaces_nothing_and_a_filtered_one_still_does() {
    let mut second = Ifc::new();
    second.block("IFCWALL", "b", "Brick", [4.0, 0.0, 0.0], WALL);
    assert_overlaps(&combine(&[&wall_at("a", 0.0), &second], &["--exclude", "name=a"]), &[("b", 0.0)]);
    assert_overlaps(&combine(&[&wall_at("a", 0.0), &second], &["--material", "Brick"]), &[("b", 0.6)]);
}

#[test]
fn an_element_that_is_counted_in_place_of_its_parts_loses_what_they_lose() {
    let mut second = Ifc::new();
    let whole = second.element("IFCWALL", "whole");
    let halves = [("left", 2.5), ("right", 5.0)]
        .map(|(name, x)| second.block("IFCBUILDINGELEMENTPART", name, "Concrete", [x, 0.0, 0.0], [2.5, 0.2, 3.0]));
    second.aggregate(whole, &halves);
    let first = wall_at("a", 0.0);
    assert_overlaps(&combine(&[&first, &second], &[]), &[("whole", 0.0), ("left", 1.5), ("right", 0.0)]);

    second.labels(whole, "Pset_Madaster", &[("MaterialOrProductId", "panel")]);
    let scratch = first.scratch();
    scratch.write("b.ifc", second.text()).write("db.json", r#"[{"id":"panel","name":"Panel","density_kg_m3":2000}]"#);
    let report = crate::model::Report(scratch.run(&["convert", "model.ifc", "b.ifc", "--db", "db.json"]).json());
    assert_volumes(&report, "whole", &[1.5]);
    assert_within(&report.of_lines("whole", "/mass_kg")[0], 3000.0, 1e-6);
}
