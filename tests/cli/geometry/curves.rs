//! Outlines and paths that are parts of other curves.

use std::f64::consts::{FRAC_PI_2, PI};

use super::shapes::{measure, reals, volume};
use crate::model::{CUBIC_METRES, Id, Ifc, METRES, assert_close, assert_within, list};

fn parameter(value: f64) -> String {
    format!("IFCPARAMETERVALUE({value:?})")
}

impl Ifc {
    fn trimmed(&mut self, basis: Id, [from, to]: [String; 2], rest: &str) -> Id {
        self.add(format!("IFCTRIMMEDCURVE({basis},({from}),({to}),{rest})"))
    }

    fn composite(&mut self, curves: &[Id]) -> Id {
        let segment = |curve| self.add(format!("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{curve})"));
        let segments: Vec<Id> = curves.iter().map(segment).collect();
        self.add(format!("IFCCOMPOSITECURVE({},.F.)", list(segments)))
    }

    fn round_origin(&mut self, radius: f64) -> Id {
        let frame = self.upright([0.0; 3]);
        self.add(format!("IFCCIRCLE({frame},{radius:?})"))
    }

    fn prism(&mut self, outline: Id) -> Id {
        let frame = self.upright([0.0; 3]);
        self.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), frame, 1.0)
    }
}

/// Asserts the length and the volume of a bar and of a square section along the same path.
#[track_caller]
fn assert_swept(length: f64, range: &str, path: impl Fn(&mut Ifc) -> Id) {
    let bar = measure("IFCMEMBER", |model| {
        let path = path(model);
        vec![model.add(format!("IFCSWEPTDISKSOLID({path},0.01,$,{range})"))]
    });
    assert_within(&bar.element("it")["length_m"], length, 1e-6);
    assert_within(&bar.element("it")["volume_m3"], PI * 1e-4 * length, 1e-6);
    let square = volume(|model| {
        let (path, up) = (path(model), model.direction([0.0, 0.0, 1.0]));
        let profile = model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.1,0.1)");
        model.add(format!("IFCFIXEDREFERENCESWEPTAREASOLID({profile},$,{path},{range},{up})"))
    });
    assert_within(&square, 0.01 * length, 1e-6);
}

const BENT: [[f64; 3]; 3] = [[0.0; 3], [8.0, 0.0, 0.0], [8.0, 4.0, 0.0]];

#[test]
fn a_trimmed_polyline_keeps_its_trims() {
    assert_swept(5.0, "$,$", |model| {
        let (line, ends) = (model.polyline(&BENT), [[4.0, 0.0, 0.0], [8.0, 1.0, 0.0]].map(|at| model.point(&at)));
        model.trimmed(line, ends.map(|end| end.to_string()), ".T.,.CARTESIAN.")
    });
    assert_swept(2.0 + 6.0, "$,$", |model| {
        let line = model.polyline(&BENT);
        model.trimmed(line, [1.5, 0.25].map(parameter), ".F.,.PARAMETER.")
    });
}

#[test]
fn indexed_composite_and_closed_curves_are_trimmed_too() {
    assert_swept(3.0, "$,$", |model| {
        let points = model.add(format!("IFCCARTESIANPOINTLIST3D({})", list(BENT.map(|at| reals(&at)))));
        let curve = model.add(format!("IFCINDEXEDPOLYCURVE({points},$,.F.)"));
        let ends = [[7.0, 0.0, 0.0], [8.0, 2.0, 0.0]].map(|at| model.point(&at).to_string());
        model.trimmed(curve, ends, ".T.,.CARTESIAN.")
    });
    assert_swept(4.0 + 1.0, "$,$", |model| {
        let legs = [model.polyline(&BENT[..2]), model.polyline(&BENT[1..])];
        let curve = model.composite(&legs);
        model.trimmed(curve, [0.5, 1.25].map(parameter), ".T.,.PARAMETER.")
    });
    assert_swept(1.0 + 1.0, "$,$", |model| {
        let ring = model.polyline(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]]);
        model.trimmed(ring, [3.5, 0.5].map(parameter), ".T.,.PARAMETER.")
    });
}

#[test]
fn a_sweep_covers_its_range_by_parameter_or_by_distance() {
    assert_swept(4.0 + 2.0, "0.5,1.5", |model| model.polyline(&BENT));
    assert_swept(7.0, "IFCLENGTHMEASURE(3.),IFCLENGTHMEASURE(10.)", |model| model.polyline(&BENT));
    assert_swept(2.0 * 1.5, "0.5,2.", |model| model.round_origin(2.0));
}

#[test]
fn a_bent_bar_has_its_true_length_and_may_double_back() {
    assert_swept(1.0 + 0.2 * FRAC_PI_2, "$,$", |model| {
        let (leg, circle) = (model.polyline(&[[0.2, -1.0, 0.0], [0.2, 0.0, 0.0]]), model.round_origin(0.2));
        let bend = model.trimmed(circle, [0.0, FRAC_PI_2].map(parameter), ".T.,.PARAMETER.");
        model.composite(&[leg, bend])
    });
    assert_swept(7.0, "$,$", |model| model.polyline(&[[0.0; 3], [0.0, 1.0, 0.0], [4.0, 1.0, 0.0], [2.0, 1.0, 0.0]]));
}

#[test]
fn an_outline_may_hold_part_of_a_polyline() {
    let found = volume(|model| {
        let long = model.polyline(&[[0.0, 0.0], [3.0, 0.0], [3.0, 1.0], [0.0, 1.0], [-9.0, 7.0]]);
        let part = model.trimmed(long, [0.0, 3.0].map(parameter), ".T.,.PARAMETER.");
        let back = model.polyline(&[[0.0, 1.0], [0.0, 0.0]]);
        let outline = model.composite(&[part, back]);
        model.prism(outline)
    });
    assert_close(&found, 3.0);
}

#[test]
fn an_arc_is_read_in_the_unit_that_it_was_written_in() {
    let in_degrees = || {
        let mut model = Ifc::default();
        let radian = model.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)");
        let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE({:?}),{radian})", PI / 180.0));
        let degree = model.add(format!("IFCCONVERSIONBASEDUNIT(*,.PLANEANGLEUNIT.,'DEGREE',{factor})"));
        let units = [model.add(METRES), model.add(CUBIC_METRES), degree];
        model.project(&units);
        model
    };
    for (degrees, written) in [(180.0, 180.0), (180.0, PI), (10.0, 10.0), (300.0, 300.0_f64.to_radians())] {
        for mut model in [Ifc::new(), in_degrees()] {
            let (circle, (sin, cos)) = (model.round_origin(2.0), f64::to_radians(degrees).sin_cos());
            let arc = model.trimmed(circle, [0.0, written].map(parameter), ".T.,.PARAMETER.");
            let radii = model.polyline(&[[2.0 * cos, 2.0 * sin], [0.0, 0.0], [2.0, 0.0]]);
            let outline = model.composite(&[arc, radii]);
            let sector = model.prism(outline);
            model.shaped("IFCSLAB", "it", &[sector]);
            assert_within(&model.convert(&[]).element("it")["volume_m3"], PI * 4.0 * degrees / 360.0, 1e-6);
        }
    }
}

#[test]
fn a_curve_that_is_made_of_itself_costs_its_body() {
    let report = measure("IFCMEMBER", |model| {
        let own = model.next();
        model.trimmed(own, [0.0, 1.0].map(parameter), ".T.,.PARAMETER.");
        vec![model.prism(own)]
    });
    assert!(report.warning("unmeasurable_body").contains("itself"));
}
