//! Solids that are swept along a path or revolved, and the primitives.

use std::f64::consts::{PI, TAU};

use super::shapes::{measure, reals, volume};
use crate::model::{Ifc, assert_close, assert_within, list};

#[test]
fn a_swept_bar_is_its_section_times_its_whole_path() {
    for range in ["$,$", "0.,1."] {
        let report = measure("IFCREINFORCINGBAR", |model| {
            let path = model.polyline(&[[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [3.0, 0.0, 1.0]]);
            vec![model.add(format!("IFCSWEPTDISKSOLID({path},0.006,$,{range})"))]
        });
        assert_close(&report.element("it")["volume_m3"], PI * 0.006 * 0.006 * 4.0);
        assert_close(&report.element("it")["length_m"], 4.0);
    }
}

#[test]
fn a_profile_swept_round_corners_is_mitred() {
    let found = volume(|model| {
        let (frame, path) =
            (model.upright([0.0; 3]), model.polyline(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [0.0, 0.0]]));
        let (profile, plane) =
            (model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.5,0.2)"), model.add(format!("IFCPLANE({frame})")));
        model.add(format!("IFCSURFACECURVESWEPTAREASOLID({profile},{frame},{path},0.,1.,{plane})"))
    });
    assert_close(&found, (4.2 * 3.2 - 3.8 * 2.8) * 0.5);
}

#[test]
fn a_sweep_keeps_its_section_on_a_path_of_any_kind_and_slope() {
    let paths: [&[[f64; 3]]; 3] = [
        &[[0.0; 3], [2.0, 0.0, 0.0], [2.0, 5.0, 0.0]],
        &[[0.0; 3], [2.0, 0.0, 0.0], [6.0, 0.0, 3.0]],
        &[[0.0; 3], [1.6, 0.0, 1.2], [1.6, 3.0, 1.2], [0.0, 3.0, 2.4]],
    ];
    for path in paths {
        let report = measure("IFCRAILING", |model| {
            let points = model.add(format!("IFCCARTESIANPOINTLIST3D({})", list(path.iter().map(|at| reals(at)))));
            let (path, up) = (model.add(format!("IFCINDEXEDPOLYCURVE({points},$,.F.)")), model.direction([0., 0., 1.]));
            let profile = model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.2,0.1)");
            vec![model.add(format!("IFCFIXEDREFERENCESWEPTAREASOLID({profile},$,{path},$,$,{up})"))]
        });
        assert_close(&report.element("it")["volume_m3"], 0.02 * 7.0);
        assert_close(&report.element("it")["length_m"], 7.0);
    }
}

#[test]
fn a_profile_lies_on_the_side_that_its_reference_surface_faces() {
    let turning_left = [[0.0, 0.0], [2.0, 0.0], [2.0, 3.0]];
    let turning_right = [turning_left[2], turning_left[1], turning_left[0]];
    // A centroid that runs 0.5 outside the corner has a path that is longer by 1.
    for (curve, length) in [(turning_left, 6.0), (turning_right, 4.0)] {
        let found = volume(|model| {
            let (path, curve, up) =
                (model.polyline(&turning_left), model.polyline(&curve), model.direction([0., 0., 1.]));
            let (open, aside) =
                (model.add(format!("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{curve})")), model.point(&[0.5, 0.0]));
            let surface = model.add(format!("IFCSURFACEOFLINEAREXTRUSION({open},$,{up},1.)"));
            let position = model.add(format!("IFCAXIS2PLACEMENT2D({aside},$)"));
            let profile = model.add(format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,{position},0.2,0.1)"));
            model.add(format!("IFCSURFACECURVESWEPTAREASOLID({profile},$,{path},0.,2.,{surface})"))
        });
        assert_close(&found, 0.02 * length);
    }
}

#[test]
fn a_disk_follows_a_spline_and_rounded_corners_and_is_clipped_true() {
    let (section, corner) = (PI * 0.0025, [[0.0; 3], [2.0, 0.0, 0.0], [2.0, 3.0, 0.0]]);
    let along_spline = volume(|model| {
        let points = list([0.0, 1.0, 3.0, 4.5, 5.0].map(|along| model.point(&[0.6 * along, 0.0, 0.8 * along])));
        let path = model.add(format!("IFCBSPLINECURVEWITHKNOTS(3,{points},$,.F.,.F.,(4,1,4),(0.,0.3,1.),$)"));
        model.add(format!("IFCSWEPTDISKSOLID({path},0.05,$,$,$)"))
    });
    assert_close(&along_spline, section * 5.0);
    let rounded = volume(|model| {
        let path = model.polyline(&corner);
        model.add(format!("IFCSWEPTDISKSOLIDPOLYGONAL({path},0.05,$,$,$,0.5)"))
    });
    assert_within(&rounded, section * (4.0 + PI / 4.0), 0.002);
    let clipped = measure("IFCMEMBER", |model| {
        let path = model.polyline(&corner);
        let bar = model.add(format!("IFCSWEPTDISKSOLID({path},0.05,$,$,$)"));
        vec![model.clip(bar, [1.0, 0.0, 0.0], [1.0, 0.0, 0.0])]
    });
    assert_within(&clipped.element("it")["volume_m3"], section, 1e-3);
    assert_within(&clipped.element("it")["length_m"], 1.0, 1e-3);
}

#[test]
fn a_revolved_beam_is_its_section_times_the_path_of_its_centroid() {
    for (angle, radians) in [(1.0, 1.0), (TAU, TAU), (90.0, PI / 2.0)] {
        let report = measure("IFCBEAM", |model| {
            let (centre, along) = (model.point(&[4.0, 0.0, 0.0]), model.direction([0.0, 1.0, 0.0]));
            let axis = model.add(format!("IFCAXIS1PLACEMENT({centre},{along})"));
            let profile = model.add("IFCISHAPEPROFILEDEF(.AREA.,$,$,0.1,0.2,0.01,0.02,$,$,$)");
            vec![model.add(format!("IFCREVOLVEDAREASOLID({profile},$,{axis},{angle:?})"))]
        });
        assert_close(&report.element("it")["volume_m3"], 0.0056 * 4.0 * radians);
        assert_close(&report.element("it")["length_m"], 4.0 * radians);
    }
}

#[test]
fn primitives_are_measured_and_cut_from_each_other() {
    let primitive = |model: &mut Ifc, record: &str, at| {
        let frame = model.upright(at);
        model.add(record.replace('@', &frame.to_string()))
    };
    for (record, expected) in [
        ("IFCBLOCK(@,1.,2.,3.)", 6.0),
        ("IFCRECTANGULARPYRAMID(@,1.,2.,3.)", 2.0),
        ("IFCRIGHTCIRCULARCYLINDER(@,3.,0.5)", PI * 0.75),
        ("IFCRIGHTCIRCULARCONE(@,3.,0.5)", PI * 0.25),
    ] {
        let alone = volume(|model| {
            let root = primitive(model, record, [0.0; 3]);
            model.add(format!("IFCCSGSOLID({root})"))
        });
        assert_close(&alone, expected);
        let hollowed = volume(|model| {
            let block = primitive(model, "IFCBLOCK(@,4.,4.,4.)", [-1.0, -1.0, 0.0]);
            let cutter = primitive(model, record, [0.0; 3]);
            let root = model.add(format!("IFCBOOLEANRESULT(.DIFFERENCE.,{block},{cutter})"));
            model.add(format!("IFCCSGSOLID({root})"))
        });
        assert_within(&hollowed, 64.0 - expected, 1e-4);
    }
}
