//! The area of each kind of profile.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use super::shapes::{measure, volume};
use crate::model::{Id, Ifc, assert_close, assert_within, list};

/// What rounding a right angle with a radius of 1 adds or takes.
const FILLET: f64 = 1.0 - PI / 4.0;

/// Profiles by their class and sizes, with their areas.
fn sections() -> Vec<(&'static str, &'static str, f64)> {
    vec![
        ("ISHAPE", "1.,2.,0.1,0.2,0.15,0.05,$", 0.4 + 0.16 + 4.0 * FILLET * (0.0225 - 0.0025)),
        ("ASYMMETRICISHAPE", "1.,2.,0.1,0.2,0.1,0.5,$,$,$,$,$,$", 0.2 + 0.1 + 0.16 + 2.0 * FILLET * 0.01),
        ("TSHAPE", "2.,1.,0.1,0.2,0.1,$,$,$,$", 0.2 + 0.18 + 2.0 * FILLET * 0.01),
        ("LSHAPE", "1.,$,0.1,0.12,0.06,$", 0.19 + FILLET * (0.0144 - 2.0 * 0.0036)),
        ("USHAPE", "2.,1.,0.1,0.2,0.1,$,$", 0.4 + 0.16 + 2.0 * FILLET * 0.01),
        ("ZSHAPE", "2.,1.,0.1,0.2,0.2,0.1", 0.4 + 0.16 + 2.0 * FILLET * (0.04 - 0.01)),
        ("CSHAPE", "2.,1.,0.1,0.4,0.1", 0.2 + 0.18 + 0.06 - 4.0 * FILLET * (0.04 - 0.01)),
        ("RECTANGLEHOLLOW", "2.,1.,0.1,0.1,0.2", 2.0 - 1.44 - 4.0 * FILLET * (0.04 - 0.01)),
        ("ROUNDEDRECTANGLE", "2.,1.,0.5", 1.0 + PI / 4.0),
        ("ROUNDEDRECTANGLE", "1.,1.,9.", PI / 4.0),
        ("ELLIPSE", "2.,1.", TAU),
        ("TRAPEZIUM", "3.,1.,2.,-0.5", 4.0),
    ]
}

fn section(model: &mut Ifc, class: &str, sizes: &str) -> Id {
    let frame = model.upright([0.0; 3]);
    model.extrude(&format!("IFC{class}PROFILEDEF(.AREA.,$,$,{sizes})"), frame, 10.0)
}

fn outlined(model: &mut Ifc, outline: Id) -> Id {
    let frame = model.upright([0.0; 3]);
    model.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), frame, 10.0)
}

#[test]
fn sections_have_their_roundings_also_when_they_are_clipped() {
    let mut model = Ifc::new();
    for (class, sizes, _) in sections() {
        let whole = section(&mut model, class, sizes);
        let clipped = model.clip(whole, [0.0, 0.0, 7.0], [0.0, 0.0, 1.0]);
        model.shaped("IFCBEAM", &format!("{class} {sizes}"), &[whole]);
        model.shaped("IFCBEAM", &format!("{class} {sizes} clipped"), &[clipped]);
    }
    let report = model.convert(&[]);
    for (class, sizes, area) in sections() {
        assert_close(&report.element(&format!("{class} {sizes}"))["volume_m3"], area * 10.0);
        assert_within(&report.element(&format!("{class} {sizes} clipped"))["volume_m3"], area * 7.0, 0.0025);
    }
}

#[test]
fn a_sloping_flange_has_its_thickness_where_steel_tables_give_it() {
    let slope = 0.1_f64.atan();
    // The outstand of the I runs from 0.05 to 0.5, so its middle is 0.025 past the quarter. That of the U is 0.05 past.
    let i_shape = volume(|model| section(model, "ISHAPE", &format!("1.,2.,0.1,0.2,$,$,{slope}")));
    assert_close(&i_shape, 10.0 * (0.2 + 4.0 * 0.45 * (0.2 - 0.0025)));
    let u_shape = volume(|model| section(model, "USHAPE", &format!("2.,1.,0.1,0.2,$,$,{slope}")));
    assert_close(&u_shape, 10.0 * (0.2 + 2.0 * 0.9 * (0.2 - 0.005)));
    let in_percent = volume(|model| section(model, "USHAPE", "2.,1.,0.1,0.2,$,$,8."));
    assert_close(&in_percent, 10.0 * (0.2 + 2.0 * 0.9 * 0.2));
}

#[test]
fn hollow_sections_have_only_their_walls() {
    for (profile, area) in [
        ("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,$,$)", 0.2 * 0.1 - 0.18 * 0.08),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.05,0.005)", PI * (0.0025 - 0.002025)),
    ] {
        let report = measure("IFCCOLUMN", |model| {
            let frame = model.frame([1.0; 3], [1.0, 2.0, 2.0], [0.0, 1.0, -1.0]);
            vec![model.extrude(profile, frame, 4.0)]
        });
        assert_close(&report.element("it")["volume_m3"], area * 4.0);
        assert_close(&report.element("it")["length_m"], 4.0);
    }
}

#[test]
fn an_outline_of_many_corners_keeps_them_under_a_slanting_or_bounded_clipping() {
    let round = |model: &mut Ifc| {
        let corners = (0..=64).map(|at| f64::from(at % 64) * TAU / 64.0).map(|at| [0.1 * at.cos(), 0.1 * at.sin()]);
        let outline = model.polyline(&corners.collect::<Vec<_>>());
        outlined(model, outline)
    };
    let area = 32.0 * 0.01 * (TAU / 64.0).sin();
    let slanting = volume(|model| {
        let column = round(model);
        model.clip(column, [0.0, 0.0, 7.0], [1.0, 0.0, 1.0])
    });
    assert_within(&slanting, area * 7.0, 1e-3);
    let bounded = volume(|model| {
        let (column, level, position) = (round(model), model.upright([0.0, 0.0, 6.0]), model.upright([0.0; 3]));
        let boundary = model.polyline(&[[0.0, -1.0], [1.0, -1.0], [1.0, 1.0], [0.0, 1.0], [0.0, -1.0]]);
        let plane = model.add(format!("IFCPLANE({level})"));
        let below = model.add(format!("IFCPOLYGONALBOUNDEDHALFSPACE({plane},.T.,{position},{boundary})"));
        model.add(format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{column},{below})"))
    });
    assert_within(&bounded, area * (10.0 - 6.0 / 2.0), 1e-3);
}

#[test]
fn profiles_are_made_from_a_centre_line_and_from_other_profiles() {
    let strip = volume(|model| {
        let (line, frame) = (model.polyline(&[[0.0, 0.0], [1.0, 0.0], [4.0, 4.0]]), model.upright([0.0; 3]));
        model.extrude(&format!("IFCCENTERLINEPROFILEDEF(.AREA.,$,{line},0.01)"), frame, 10.0)
    });
    assert_close(&strip, 6.0 * 0.01 * 10.0);
    let combined = volume(|model| {
        let (square, aside) = (model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.)"), model.point(&[5.0, 0.0]));
        let operator = model.add(format!("IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM($,$,{aside},2.,3.)"));
        let derived = model.add(format!("IFCDERIVEDPROFILEDEF(.AREA.,$,{square},{operator},$)"));
        let (mirrored, frame) =
            (model.add(format!("IFCMIRROREDPROFILEDEF(.AREA.,$,{derived},*,$)")), model.upright([0.0; 3]));
        model.extrude(&format!("IFCCOMPOSITEPROFILEDEF(.AREA.,$,({square},{derived},{mirrored}),$)"), frame, 10.0)
    });
    assert_close(&combined, (1.0 + 6.0 + 6.0) * 10.0);
}

#[test]
fn an_outline_may_hold_a_spline() {
    // A parabola holds two thirds of its control triangle. With the weight, the curve is a quarter circle.
    for (weight, area) in [(1.0, 0.5 + 0.5 * 2.0 / 3.0), (FRAC_1_SQRT_2, PI / 4.0)] {
        let found = volume(|model| {
            let points = list([[0.0, 1.0], [1.0, 1.0], [1.0, 0.0]].map(|point| model.point(&point)));
            let spline = model.add(format!(
                "IFCRATIONALBSPLINECURVEWITHKNOTS(2,{points},$,.F.,.F.,(3,3),(0.,1.),$,(1.,{weight:?},1.))"
            ));
            let legs = model.polyline(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]);
            let segments = [(legs, ".T."), (spline, ".F.")]
                .map(|(curve, sense)| model.add(format!("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,{sense},{curve})")));
            let outline = model.add(format!("IFCCOMPOSITECURVE({},.F.)", list(segments)));
            outlined(model, outline)
        });
        assert_within(&found, area * 10.0, 1e-3);
    }
}
