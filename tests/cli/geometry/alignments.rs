//! Solids and placements along the alignments of IFC4X3.

use std::f64::consts::{FRAC_PI_2, PI};

use super::shapes::{measure, reals, volume};
use crate::model::{Id, Ifc, assert_close, assert_within, list};

impl Ifc {
    fn flat_frame(&mut self, at: [f64; 2], bearing: [f64; 2]) -> Id {
        let (at, bearing) = (self.point(&at), self.add(format!("IFCDIRECTION({})", reals(&bearing))));
        self.add(format!("IFCAXIS2PLACEMENT2D({at},{bearing})"))
    }

    /// The origin stands for `@` in the parent curve, and an empty one is a line.
    fn segment(&mut self, parent: &str, at: [f64; 2], bearing: [f64; 2], length: f64) -> Id {
        let (origin, place) = (self.flat_frame([0.0; 2], [1.0, 0.0]), self.flat_frame(at, bearing));
        let parent = if parent.is_empty() {
            let (start, ahead) = (self.point(&[0.0; 2]), self.direction([1.0, 0.0, 0.0]));
            let step = self.add(format!("IFCVECTOR({ahead},1.)"));
            self.add(format!("IFCLINE({start},{step})"))
        } else {
            self.add(parent.replace('@', &origin.to_string()))
        };
        self.add(format!(
            "IFCCURVESEGMENT(.CONTINUOUS.,{place},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({length:?}),{parent})"
        ))
    }

    fn plan(&mut self, segments: &[Id]) -> Id {
        self.add(format!("IFCCOMPOSITECURVE({},.F.)", list(segments)))
    }

    /// 30 m east, and then a quarter turn of radius 20 m: to the left for a `sense` of 1, to the right for -1.
    fn road(&mut self, sense: f64) -> Id {
        let straight = self.segment("", [0.0; 2], [1.0, 0.0], 30.0);
        let bend = self.segment("IFCCIRCLE(@,20.)", [30.0, 0.0], [1.0, 0.0], sense * 20.0 * FRAC_PI_2);
        self.plan(&[straight, bend])
    }

    fn along(&mut self, curve: Id, distance: f64, offsets: &str) -> Id {
        let point = self.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({distance:?}),{offsets},{curve})"));
        self.add(format!("IFCAXIS2PLACEMENTLINEAR({point},$,$)"))
    }

    fn swept(&mut self, class: &str, path: Id, range: &str) -> Id {
        let (profile, up) = (self.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.1,0.2)"), self.direction([0.0, 0.0, 1.0]));
        self.add(format!("{class}({profile},$,{path},{range},{up})"))
    }
}

/// Asserts where a placement along a curve lies, by a post there whose opening is placed in the world.
/// The opening covers all beyond the middle of the post in x, y and z, which is an eighth.
#[track_caller]
fn assert_lies_at(expected: [f64; 3], position: impl FnOnce(&mut Ifc) -> Id) {
    let mut model = Ifc::new();
    let position = position(&mut model);
    let placement = model.add(format!("IFCLINEARPLACEMENT($,{position},$)"));
    let frame = model.upright([0.0, 0.0, -0.5]);
    // Round, so that its bearing does not matter.
    let post = model.extrude("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1)", frame, 1.0);
    let (host, cutter) =
        (model.placed("IFCCOLUMN", "it", &[post], &placement.to_string()), model.cuboid(expected, [1.0; 3]));
    let report = model.open(host, cutter, "$").convert(&[]);
    assert_within(&report.element("it")["volume_m3"], PI * 0.01 * 7.0 / 8.0, 2e-3);
}

#[test]
fn a_sweep_covers_the_stated_stretch_of_an_alignment() {
    for class in ["IFCFIXEDREFERENCESWEPTAREASOLID", "IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID"] {
        let report = measure("IFCRAIL", |model| {
            let (plan, rise) = (model.road(1.0), model.segment("", [0.0, 5.0], [12.0, 5.0], 70.0));
            let path = model.add(format!("IFCGRADIENTCURVE(({rise}),.F.,{plan},$)"));
            vec![model.swept(class, path, "IFCLENGTHMEASURE(18.),IFCLENGTHMEASURE(42.)")]
        });
        // 24 m in plan at 5 in 12.
        assert_within(&report.element("it")["length_m"], 26.0, 1e-4);
        assert_within(&report.element("it")["volume_m3"], 26.0 * 0.02, 1e-4);
    }
}

#[test]
fn a_curve_beside_an_alignment_is_longer_on_the_outside() {
    let found = volume(|model| {
        let road = model.road(1.0);
        let offset = model.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),-4.,$,$,{road})"));
        let kerb = model.add(format!("IFCOFFSETCURVEBYDISTANCES({road},({offset}),$)"));
        model.swept("IFCFIXEDREFERENCESWEPTAREASOLID", kerb, "$,$")
    });
    assert_within(&found, 0.02 * (30.0 + 24.0 * FRAC_PI_2), 1e-5);
}

#[test]
fn a_sectioned_solid_changes_evenly_between_its_sections() {
    let found = volume(|model| {
        let road = model.road(-1.0);
        let profiles =
            ["2.,0.5", "4.,1.", "4.,1."].map(|size| model.add(format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{size})")));
        let positions = [5.0, 20.0, 50.0].map(|distance| model.along(road, distance, "$,$,$"));
        model.add(format!("IFCSECTIONEDSOLIDHORIZONTAL({road},{},{})", list(profiles), list(positions)))
    });
    // A frustum from 1 m² to 4 m², and then 30 m of the larger section.
    assert_within(&found, 15.0 * (1.0 + 2.0 + 4.0) / 3.0 + 120.0, 1e-5);
}

#[test]
fn a_host_and_its_opening_may_each_lie_along_a_curve() {
    for is_worked_out in [false, true] {
        let mut model = Ifc::new();
        let line = model.polyline(&[[0.0; 3], [0.0, 50.0, 0.0]]);
        let [of_wall, of_opening] = [10.0, 14.0].map(|distance| {
            let (along, ready) =
                (model.along(line, distance, "$,$,$"), model.frame([0.0, distance, 0.0], [0., 0., 1.], [0., 1., 0.]));
            let ready = if is_worked_out { ready.to_string() } else { "$".to_owned() };
            model.add(format!("IFCLINEARPLACEMENT($,{along},{ready})")).to_string()
        });
        let (body, cutter) = (model.cuboid([0.0; 3], [5.0, 0.2, 3.0]), model.cuboid([0.0; 3], [2.0, 0.2, 2.0]));
        let wall = model.placed("IFCWALL", "wall", &[body], &of_wall);
        // Half of the opening lies past the wall's end.
        assert_close(&model.open(wall, cutter, &of_opening).convert(&[]).element("wall")["volume_m3"], 3.0 - 0.4);
    }
}

#[test]
fn a_place_along_an_alignment_follows_its_bends_spirals_and_heights() {
    for sense in [1.0, -1.0] {
        // At the end of the bend, 2 m to the left is 2 m west or east.
        assert_lies_at([50.0 - 2.0 * sense, 20.0 * sense, 1.0], |model| {
            let road = model.road(sense);
            model.along(road, 30.0 + 20.0 * FRAC_PI_2, "2.,1.,$")
        });
    }
    // A clothoid with A = 100 turns by t = 0.125 in 50 m. By its series, x = L (1 - t²/10) and y = L (t/3 - t³/42).
    assert_lies_at([49.92193, 2.08101, 0.0], |model| {
        let spiral = model.segment("IFCCLOTHOID(@,100.)", [0.0; 2], [1.0, 0.0], 50.0);
        let plan = model.plan(&[spiral]);
        model.along(plan, 50.0, "$,$,$")
    });
    // A parabola that starts 3 m up at 2%, and is level again at its crest after 20 m.
    assert_lies_at([20.0, 0.0, 3.2], |model| {
        let (plan, crest) = (model.road(1.0), "IFCPOLYNOMIALCURVE(@,(0.,1.),(3.,0.02,-0.0005),$)");
        let crest = model.segment(crest, [0.0, 3.0], [1.0, 0.02], 40.0);
        let curve = model.add(format!("IFCGRADIENTCURVE(({crest}),.F.,{plan},$)"));
        model.along(curve, 20.0, "$,$,$")
    });
}
