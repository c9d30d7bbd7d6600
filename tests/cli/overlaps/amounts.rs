//! How much is taken off, and from whom.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{WALL, assert_overlaps, assert_volumes, combine, overlap, wall_at, written};
use crate::model::{Ifc, assert_within};

#[test]
fn shared_space_is_counted_for_the_model_named_first() {
    let (a, b) = (wall_at("a", 0.0), wall_at("b", 3.0));
    let (report, apart) = (combine(&[&a, &b], &[]), combine(&[&a, &b], &["--overlaps", "off"]));
    // They share 2 m of their 5.
    assert_overlaps(&report, &[("a", 0.0), ("b", 1.2)]);
    assert_volumes(&report, "b", &[1.8]);
    for figure in ["volume_m3", "mass_kg", "gwp_kg_co2e"] {
        assert_within(report.last(figure), apart.last(figure).as_f64().unwrap() * 0.8, 1e-6);
    }
    assert_overlaps(&apart, &[("a", 0.0), ("b", 0.0)]);
    assert_overlaps(&combine(&[&b, &a], &[]), &[("a", 1.2), ("b", 0.0)]);
}

#[test]
fn three_models_in_one_place_count_it_once_and_the_pairs_say_who_has_it() {
    let report = combine(&[&wall_at("a", 0.0), &wall_at("b", 1.0), &wall_at("c", 2.0)], &[]);
    assert_overlaps(&report, &[("a", 0.0), ("b", 2.4), ("c", 2.4)]);
    assert_within(report.last("volume_m3"), 7.0 * 0.6, 1e-6);
    let pairs = report.0["overlaps"]["pairs"].as_array().unwrap();
    let expected = [("a", "b", 2.4), ("a", "c", 1.8), ("b", "c", 0.6)];
    assert_eq!(pairs.len(), expected.len());
    for (pair, (winner, loser, volume)) in pairs.iter().zip(expected) {
        assert_eq!([&pair["winner"]["global_id"], &pair["loser"]["global_id"]], [winner, loser]);
        assert_within(&pair["volume_m3"], volume, 1e-6);
    }
}

#[test]
fn walls_that_only_touch_lose_nothing() {
    let report = combine(&[&wall_at("a", 0.0), &wall_at("b", 5.0)], &[]);
    assert_eq!((overlap(&report, "b"), report.codes()), (0.0, vec![]));
}

#[test]
fn a_copy_loses_all_of_its_stated_volume_and_of_its_estimate() {
    let mut copy = Ifc::new();
    let stated = copy.block("IFCWALL", "stated", "Concrete", [0.0; 3], WALL);
    copy.quantities(stated, &[("NetVolume", 3.2)]);
    let mut unnamed = Ifc::new();
    unnamed.plain_wall("estimated");
    let report = combine(&[&wall_at("a", 0.0), &copy, &unnamed], &[]);
    assert_overlaps(&report, &[("stated", 3.2), ("estimated", 3.0)]);
    assert_eq!(report.of_lines("stated", "/mass_kg")[0], 0.0);
    assert_eq!(report.of_lines("estimated", "/estimate/mass_kg")[0], 0.0);
}

#[test]
fn an_opening_is_free_space() {
    let mut first = Ifc::new();
    let (host, hole) = (first.plain_wall("a"), first.cuboid([1.0, -1.0, 0.5], [1.0, 2.0, 2.0]));
    first.made_of(host, "Concrete").open(host, hole, "$");
    assert_volumes(&combine(&[&first, &wall_at("b", 0.0)], &[]), "b", &[0.4]);
}

#[test]
fn a_thin_section_through_a_large_slab_is_exact() {
    let (mut steel, mut floor) = (Ifc::new(), Ifc::new());
    let frame = steel.upright([17.0, 23.0, -1.0]);
    let section = steel.extrude("IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.3,0.006,0.01,$,$,$)", frame, 4.0);
    let column = steel.shaped("IFCCOLUMN", "column", &[section]);
    steel.made_of(column, "Steel");
    floor.block("IFCSLAB", "slab", "Concrete", [0.0; 3], [60.0, 40.0, 0.25]);
    let area = 2.0 * 0.2 * 0.01 + 0.28 * 0.006;
    assert_within(&combine(&[&steel, &floor], &[]).element("slab")["overlap_m3"], area * 0.25, 1e-4);
}

#[test]
fn slanted_and_round_bodies_are_within_one_percent() {
    let cube = |name: &str, degrees: f64| {
        let mut model = Ifc::new();
        let (body, placement) = (model.cuboid([-0.5, -0.5, 0.0], [1.0; 3]), model.turned([0.0; 3], degrees));
        let element = model.placed("IFCCOLUMN", name, &[body], &placement);
        model.made_of(element, "Concrete");
        model
    };
    let octagon = 2.0 * (2.0_f64.sqrt() - 1.0);
    assert_within(&combine(&[&cube("a", 10.0), &cube("b", 55.0)], &[]).element("b")["overlap_m3"], octagon, 0.01);

    let bar = |name: &str, along: [f64; 3]| {
        let mut model = Ifc::new();
        let frame = model.frame(along.map(|part| -2.0 * part), along, [0.0, 0.0, 1.0]);
        let body = model.extrude("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.5)", frame, 4.0);
        let element = model.shaped("IFCBEAM", name, &[body]);
        model.made_of(element, "Concrete");
        model
    };
    // Two cylinders that cross at an angle share 16 r³ ÷ (3 sin).
    let report = combine(&[&bar("a", [1.0, 0.0, 0.0]), &bar("b", [0.6, 0.8, 0.0])], &[]);
    assert_within(&report.element("b")["overlap_m3"], 16.0 * 0.125 / (3.0 * 0.8), 0.01);
}

#[test]
fn an_open_body_costs_its_own_pairs_with_a_warning() {
    let mut second = wall_at("closed", 4.0);
    let corners = "(0.,0.,0.),(1.,0.,0.),(0.,0.2,0.),(0.,0.,3.)";
    let points = second.add(format!("IFCCARTESIANPOINTLIST3D(({corners}))"));
    let lidless = second.add(format!("IFCTRIANGULATEDFACESET({points},$,$,((1,3,2),(1,2,4),(1,4,3)),$)"));
    let open = second.shaped("IFCWALL", "open", &[lidless]);
    second.made_of(open, "Concrete").quantities(open, &[("NetVolume", 0.1)]);
    let report = combine(&[&wall_at("a", 0.0), &second], &[]);
    assert_overlaps(&report, &[("closed", 0.6), ("open", 0.0)]);
    assert!(report.warning("overlap_unchecked").contains(&format!("({open}: ")), "{:?}", report.0["warnings"]);
}

/// Boxes on a lattice of metres, as their lowest corners and their sizes.
fn boxes() -> impl Strategy<Value = Vec<([u8; 3], [u8; 3])>> {
    prop::collection::vec((prop::array::uniform3(0..5_u8), prop::array::uniform3(1..5_u8)), 2..12)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_total_is_the_union_whichever_way_the_site_is_turned(boxes in boxes(), degrees in 0.0..360.0) {
        let (mut models, mut cells) = ([Ifc::new(), Ifc::new(), Ifc::new()], std::collections::BTreeSet::new());
        for (number, (at, size)) in boxes.iter().enumerate() {
            let model = &mut models[number % 3];
            let body = model.cuboid(at.map(f64::from), size.map(f64::from));
            let placement = model.turned([155_000.0, 463_000.0, 0.0], degrees);
            let element = model.placed("IFCFOOTING", &format!("box {number}"), &[body], &placement);
            model.made_of(element, "Concrete");
            let [xs, ys, zs] = [0, 1, 2].map(|axis| at[axis]..at[axis] + size[axis]);
            for x in xs {
                cells.extend(ys.clone().flat_map(|y| zs.clone().map(move |z| [x, y, z])));
            }
        }
        let models = models.each_ref();
        let scratch = written(&models);
        assert_within(combine(&models, &["--overlaps", "all"]).last("volume_m3"), cells.len() as f64, 1e-5);
        let on_cores = |count: &str| {
            let mut command = scratch.command(&["convert", ".", "--overlaps", "all"]);
            let output = command.env("RAYON_NUM_THREADS", count).output().unwrap();
            assert!(output.status.success(), "{output:?}");
            output.stdout
        };
        prop_assert_eq!(on_cores("1"), on_cores("4"));
    }
}
