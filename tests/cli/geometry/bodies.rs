//! The volume, side area and length of each kind of body.

use std::f64::consts::PI;

use serde_json::{Value, json};

use super::shapes::{CUBE, corners, measure, reals, volume};
use crate::model::{CUBIC_METRES, Id, Ifc, METRES, assert_close, assert_within, list};

const FAR: [f64; 3] = [5_000_000.123, 4_000_000.456, 300.0];

#[test]
fn openings_are_cut_from_the_volume_and_the_side_area() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    // A flush window, a door that reaches past the wall, one that overlaps the window, and one that misses.
    let cutters = [
        ([0.5, 0.0, 1.0], [1.0, 0.2, 1.0]),
        ([3.0, -1.0, -1.0], [1.0, 3.0, 3.0]),
        ([1.0, 0.0, 1.0], [1.0, 0.2, 1.0]),
        ([7.0, 0.0, 0.0], [1.0; 3]),
    ];
    for (at, size) in cutters {
        let cutter = model.cuboid(at, size);
        model.open(wall, cutter, "$");
    }
    let report = model.convert(&[]);
    assert_close(&report.element("wall")["area_m2"], 15.0 - 1.5 - 2.0);
    assert_close(&report.element("wall")["volume_m3"], 11.5 * 0.2);
    assert_eq!(report.element("wall")["sources"]["volume_m3"], "geometry");
}

#[test]
fn recesses_round_holes_and_slanting_holes_take_only_what_they_cover() {
    let mut model = Ifc::new();
    let [recessed, drilled, slanted] = ["recessed", "drilled", "slanted"].map(|name| model.plain_wall(name));
    let recess = model.cuboid([1.0, -0.1, 1.0], [1.0, 0.15, 1.0]);
    let frames = [[0.0, 1.0, 0.0], [0.0, 0.8, 0.6]].map(|axis| model.frame([2.0, -1.0, 0.8], axis, [1.0, 0.0, 0.0]));
    let [round, slanting] = frames.map(|frame| model.extrude("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.3)", frame, 3.0));
    let report = model.open(recessed, recess, "$").open(drilled, round, "$").open(slanted, slanting, "$").convert(&[]);
    assert_close(&report.element("recessed")["volume_m3"], 3.0 - 0.05);
    assert_within(&report.element("recessed")["area_m2"], 15.0, 1e-6);
    assert_within(&report.element("drilled")["volume_m3"], 3.0 - PI * 0.09 * 0.2, 1e-6);
    assert_within(&report.element("slanted")["volume_m3"], 3.0 - PI * 0.09 * 0.2 / 0.8, 1e-4);
}

#[test]
fn a_clipped_gable_is_as_true_far_from_the_origin_as_near_it() {
    for [x, y, z] in [[0.0; 3], FAR] {
        let report = measure("IFCWALL", |model| {
            let wall = model.cuboid([x, y, z], [6.0, 0.2, 6.0]);
            let half = model.clip(wall, [x + 3.0, y, z + 5.0], [-1.0, 0.0, 1.0]);
            vec![model.clip(half, [x + 3.0, y, z + 5.0], [1.0, 0.0, 1.0])]
        });
        assert_within(&report.element("it")["volume_m3"], (6.0 * 2.0 + 9.0) * 0.2, 1e-4);
        assert_within(&report.element("it")["area_m2"], 21.0, 1e-4);
    }
}

#[test]
fn a_site_5000_km_from_the_origin_costs_no_accuracy() {
    let mut model = Ifc::new();
    let placement = |model: &mut Ifc, at| {
        let frame = model.frame(at, [0.0, 0.0, 1.0], [0.6, 0.8, 0.0]);
        model.add(format!("IFCLOCALPLACEMENT($,{frame})")).to_string()
    };
    let (of_wall, of_opening) =
        (placement(&mut model, FAR), placement(&mut model, [FAR[0] + 0.6, FAR[1] + 0.8, FAR[2]]));
    let (body, cutter) = (model.cuboid([0.0; 3], [5.0, 0.2, 3.0]), model.cuboid([0.0; 3], [1.0, 0.2, 2.0]));
    let wall = model.placed("IFCWALL", "placed", &[body], &of_wall);
    model.open(wall, cutter, &of_opening);
    let plate = model.brep(corners(FAR, [1.0, 0.5, 0.004]), &CUBE);
    model.shaped("IFCPLATE", "faceted", &[plate]);
    let frame = model.upright(FAR);
    let ball = model.add(format!("IFCSPHERE({frame},0.1)"));
    model.shaped("IFCMEMBER", "ball", &[ball]);
    let report = model.convert(&[]);
    assert_within(&report.element("placed")["volume_m3"], 2.6, 1e-6);
    assert_within(&report.element("faceted")["volume_m3"], 0.002, 1e-6);
    assert_within(&report.element("ball")["volume_m3"], 4.0 / 3.0 * PI * 0.001, 0.01);
}

#[test]
fn a_curved_wall_has_the_area_of_its_middle() {
    let report = measure("IFCWALL", |model| {
        let points =
            [[5.1, 0.0], [0.0, 5.1], [-5.1, 0.0], [-4.9, 0.0], [0.0, 4.9], [4.9, 0.0]].map(|point| reals(&point));
        let (points, frame) =
            (model.add(format!("IFCCARTESIANPOINTLIST2D({})", list(points))), model.upright([0.0; 3]));
        let segments = "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1)))";
        let outline = model.add(format!("IFCINDEXEDPOLYCURVE({points},{segments},.F.)"));
        vec![model.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), frame, 3.0)]
    });
    assert_within(&report.element("it")["volume_m3"], PI * 5.0 * 0.2 * 3.0, 0.005);
    assert_within(&report.element("it")["area_m2"], PI * 5.0 * 3.0, 0.01);
}

#[test]
fn a_mapped_item_is_scaled_evenly_unevenly_or_mirrored() {
    let mut model = Ifc::new();
    let (item, back) = (model.cuboid([0.0; 3], [1.0, 2.0, 3.0]), model.direction([0.0, -1.0, 0.0]));
    let shape = model.body(&[item]);
    let cases = [
        ("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,$,$)".to_owned(), 6.0),
        ("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,2.,$)".to_owned(), 48.0),
        ("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,@,2.,$,3.,0.5)".to_owned(), 18.0),
        (format!("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,{back},@,1.,$,1.,2.)"), 12.0),
    ];
    for (operator, _) in &cases {
        let mapped = model.mapped(shape, operator);
        model.shaped("IFCMEMBER", operator, &[mapped]);
    }
    let report = model.convert(&[]);
    cases.iter().for_each(|(operator, volume)| assert_close(&report.element(operator)["volume_m3"], *volume));
}

#[test]
fn faceted_and_tessellated_bodies_are_measured() {
    let cube = corners([1.0; 3], [1.0, 2.0, 3.0]);
    assert_close(&volume(|model| model.brep(cube, &CUBE)), 6.0);
    let points =
        |model: &mut Ifc| model.add(format!("IFCCARTESIANPOINTLIST3D({})", list(cube.map(|corner| reals(&corner)))));
    let triangulated = volume(|model| {
        let triangles = CUBE
            .iter()
            .flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]])
            .map(|triangle| list(triangle.map(|corner| corner + 1)));
        let points = points(model);
        model.add(format!("IFCTRIANGULATEDFACESET({points},$,.T.,{},$)", list(triangles)))
    });
    let polygonal = volume(|model| {
        let (points, faces) = (
            points(model),
            CUBE.map(|face| model.add(format!("IFCINDEXEDPOLYGONALFACE({})", list(face.map(|corner| corner + 1))))),
        );
        model.add(format!("IFCPOLYGONALFACESET({points},.T.,{},$)", list(faces)))
    });
    assert_eq!([triangulated, polygonal], [6.0, 6.0]);
    let hollow = volume(|model| {
        let (outer, void) = (model.shell(cube, &CUBE), model.shell(corners([1.25; 3], [0.5; 3]), &CUBE));
        model.add(format!("IFCFACETEDBREPWITHVOIDS({outer},({void}))"))
    });
    assert_close(&hollow, 5.875);
}

#[test]
fn a_cube_has_its_true_volume_however_its_faces_are_wound() {
    for turned in [0..1, 2..5, 0..6] {
        let mut faces = CUBE;
        faces[turned].iter_mut().for_each(|face| face.reverse());
        assert_close(&volume(|model| model.brep(corners([3.0; 3], [2.0; 3]), &faces)), 8.0);
    }
}

#[test]
fn an_open_shell_has_no_volume_unless_other_items_close_it() {
    let cube = corners([0.0; 3], [1.0, 1.0, 50.0]);
    for faces in [&CUBE[1..], &CUBE[2..], &CUBE[..1]] {
        let report = measure("IFCWALL", |model| vec![model.brep(cube, faces)]);
        assert_eq!((&report.element("it")["volume_m3"], report.codes()), (&Value::Null, vec!["open_body"]));
    }
    let halves = measure("IFCWALL", |model| vec![model.brep(cube, &CUBE[..3]), model.brep(cube, &CUBE[3..])]);
    assert_close(&halves.element("it")["volume_m3"], 50.0);
}

#[test]
fn a_volume_above_the_bounding_box_is_never_reported() {
    let report = measure("IFCWALL", |model| vec![model.brep(corners([0.0; 3], [1.0; 3]), &[CUBE, CUBE].concat())]);
    assert_eq!(report.element("it")["volume_m3"], Value::Null);
    assert!(report.warning("unmeasurable_body").contains("bounding box"));
}

#[test]
fn overlapping_solids_count_once_and_touching_ones_add_up() {
    for (offset, expected) in [(0.0, 8.0), (1.0, 12.0), (2.0, 16.0)] {
        let report = measure("IFCWALL", |model| {
            vec![model.cuboid([0.0; 3], [2.0; 3]), model.cuboid([offset, 0.0, 0.0], [2.0; 3])]
        });
        assert_close(&report.element("it")["volume_m3"], expected);
    }
}

#[test]
fn a_boolean_difference_is_cut() {
    let found = volume(|model| {
        let (block, notch) = (model.cuboid([0.0; 3], [2.0; 3]), model.brep(corners([1.0; 3], [2.0; 3]), &CUBE));
        model.add(format!("IFCBOOLEANRESULT(.DIFFERENCE.,{block},{notch})"))
    });
    assert_close(&found, 7.0);
}

#[test]
fn feet_become_metres() {
    let mut model = Ifc::default();
    let metre = model.add(METRES);
    let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),{metre})"));
    let units = [model.add(format!("IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'FOOT',{factor})")), model.add(CUBIC_METRES)];
    model.project(&units);
    let (block, cutter) = (model.cuboid([0.0; 3], [10.0, 1.0, 12.0]), model.cuboid([2.0, 0.0, 0.0], [3.0, 1.0, 7.0]));
    let clipped = model.clip(block, [0.0, 0.0, 10.0], [0.0, 0.0, 1.0]);
    let wall = model.shaped("IFCWALL", "wall", &[clipped]);
    assert_within(
        &model.open(wall, cutter, "$").convert(&[]).element("wall")["volume_m3"],
        79.0 * 0.3048_f64.powi(3),
        1e-4,
    );
}

#[test]
fn a_parents_openings_are_cut_from_its_parts() {
    let mut model = Ifc::new();
    let (wall, cutter) = (model.element("IFCWALL", "wall"), model.cuboid([1.0, -1.0, 1.0], [2.0, 3.0, 1.0]));
    let parts = [("outer", 0.0, 0.1), ("inner", 0.1, 0.2)].map(|(name, at, thickness)| {
        let body = model.cuboid([0.0, at, 0.0], [5.0, thickness, 3.0]);
        model.shaped("IFCBUILDINGELEMENTPART", name, &[body])
    });
    let report = model.open(wall, cutter, "$").aggregate(wall, &parts).convert(&[]);
    assert_eq!(json!(["outer", "inner"].map(|name| &report.element(name)["volume_m3"])), json!([1.3, 2.6]));
}

#[test]
fn a_flaw_in_one_body_costs_only_that_body() {
    let flawed: [fn(&mut Ifc) -> Id; 9] = [
        |model| {
            let item = model.brep(corners([0.0; 3], [1.0, 1.0, 7.5]), &CUBE);
            model
                .records
                .iter_mut()
                .for_each(|record| *record = record.replace("(1.0,1.0,7.5)", "(1.,-1.#IND,1.#INF)"));
            item
        },
        |model| model.add("IFCEXTRUDEDAREASOLID(#9999,$,#9998,1.)"),
        |model| model.add("IFCFUTURESOLID(1.)"),
        |model| model.add(format!("IFCCSGSOLID({})", model.next())),
        |model| {
            let frame = model.upright([0.0; 3]);
            model.extrude(&format!("IFCMIRROREDPROFILEDEF(.AREA.,$,{},*,$)", model.next()), frame, 1.0)
        },
        |model| {
            let points = list([[0.0; 3], [1.0; 3]].map(|point| model.point(&point)));
            let path = model.add(format!("IFCBSPLINECURVEWITHKNOTS(3,{points},$,.F.,.F.,(4000000000,4),(1.,0.),$)"));
            model.add(format!("IFCSWEPTDISKSOLID({path},0.01,$,$,$)"))
        },
        |model| model.add(format!("IFCBOOLEANRESULT(.UNION.,{0},{0})", model.next())),
        |model| {
            let (own, block) = (Id(model.next().0 + 7), model.cuboid([0.0; 3], [1.0; 3]));
            model.add(format!("IFCBOOLEANRESULT(.DIFFERENCE.,{own},{block})"))
        },
        |model| {
            let shape = model.body(&[Id(model.next().0 + 8)]);
            model.mapped(shape, "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,$,$)")
        },
    ];
    for build in flawed {
        let mut model = Ifc::new();
        let item = build(&mut model);
        model.shaped("IFCWALL", "flawed", &[item]);
        model.plain_wall("sound");
        let report = model.convert(&[]);
        assert_eq!(json!(["flawed", "sound"].map(|name| &report.element(name)["volume_m3"])), json!([null, 3.0]));
        assert!(report.codes().contains(&"unmeasurable_body"), "{:?}", report.codes());
    }
}

#[test]
fn a_shape_that_is_mapped_a_billion_times_is_past_the_limit() {
    let report = measure("IFCWALL", |model| {
        let first = model.cuboid([0.0; 3], [1.0; 3]);
        let doubled = (0..30).fold(first, |item, _| {
            let shape = model.body(&[item, item]);
            model.mapped(shape, "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,$,$)")
        });
        vec![doubled]
    });
    assert!(report.warning("unmeasurable_body").contains("limits"));
}

#[test]
fn a_runaway_cut_is_past_the_limit() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    for hole in (0..600).map(f64::from) {
        let frame = model.frame([hole / 130.0, -1.0, 1.0], [hole.sin() / 3.0, 1.0, hole.cos() / 3.0], [1.0, 0.0, 0.0]);
        let cutter = model.extrude("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1)", frame, 3.0);
        model.open(wall, cutter, "$");
    }
    assert!(model.convert(&[]).warning("unmeasurable_body").contains("limits"));
}

#[test]
fn a_circular_placement_gets_a_warning_and_keeps_its_volume() {
    let mut model = Ifc::new();
    let (frame, body) = (model.upright([0.0; 3]), model.cuboid([0.0; 3], [1.0; 3]));
    let first = model.add(format!("IFCLOCALPLACEMENT({},{frame})", Id(model.next().0 + 1)));
    model.add(format!("IFCLOCALPLACEMENT({first},{frame})"));
    model.placed("IFCWALL", "wall", &[body], &first.to_string());
    let report = model.convert(&[]);
    assert_eq!((report.last("volume_m3"), report.codes()), (&json!(1.0), vec!["placement_cycle"]));
}
