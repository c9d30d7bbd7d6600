//! Shells with curved faces.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use serde_json::Value;

use super::shapes::{CUBE, corners, measure, volume};
use crate::model::{Id, Ifc, assert_within, list};

const X: [f64; 3] = [1.0, 0.0, 0.0];
const Y: [f64; 3] = [0.0, 1.0, 0.0];
const Z: [f64; 3] = [0.0, 0.0, 1.0];

/// The edges of a loop, each with whether it is run forwards.
type Loop<'l> = &'l [(Id, bool)];

fn flag(flag: bool) -> &'static str {
    if flag { ".T." } else { ".F." }
}

impl Ifc {
    /// A record in which `@` stands for a frame.
    fn framed(&mut self, record: &str, at: [f64; 3], z: [f64; 3]) -> Id {
        let frame = self.frame(at, z, if z == X { Y } else { X });
        self.add(record.replace('@', &frame.to_string()))
    }

    fn edge(&mut self, ends: [[f64; 3]; 2], curve: Id) -> Id {
        let [start, end] = ends.map(|end| {
            let point = self.point(&end);
            self.add(format!("IFCVERTEXPOINT({point})"))
        });
        self.add(format!("IFCEDGECURVE({start},{end},{curve},.T.)"))
    }

    fn straight(&mut self, ends: [[f64; 3]; 2]) -> Id {
        let line = self.polyline(&ends);
        self.edge(ends, line)
    }

    /// A whole circle, anticlockwise round `normal`.
    fn circle(&mut self, centre: [f64; 3], normal: [f64; 3], radius: f64, start: [f64; 3]) -> Id {
        let circle = self.framed(&format!("IFCCIRCLE(@,{radius:?})"), centre, normal);
        self.edge([start; 2], circle)
    }

    fn face(&mut self, surface: Id, same_sense: bool, loops: &[Loop<'_>]) -> Id {
        let bounds = loops.iter().map(|edges| {
            let edges = edges.iter().map(|(edge, way)| self.add(format!("IFCORIENTEDEDGE(*,*,{edge},{})", flag(*way))));
            let edges = list(edges.collect::<Vec<_>>());
            let outline = self.add(format!("IFCEDGELOOP({edges})"));
            self.add(format!("IFCFACEBOUND({outline},.T.)"))
        });
        let bounds = list(bounds.collect::<Vec<_>>());
        self.add(format!("IFCADVANCEDFACE({bounds},{surface},{})", flag(same_sense)))
    }

    /// A flat face. Its loops tell where it lies.
    fn flat(&mut self, loops: &[Loop<'_>]) -> Id {
        let plane = self.framed("IFCPLANE(@)", [0.0; 3], Z);
        self.face(plane, true, loops)
    }

    fn advanced(&mut self, faces: &[Id]) -> Id {
        let shell = self.add(format!("IFCCLOSEDSHELL({})", list(faces)));
        self.add(format!("IFCADVANCEDBREP({shell})"))
    }
}

/// The faces of an upright cylinder, 2 high, with a radius of 0.5.
fn cylinder(model: &mut Ifc, [x, y, z]: [f64; 3], has_seam: bool) -> [Id; 3] {
    let ends = [[x + 0.5, y, z], [x + 0.5, y, z + 2.0]];
    let [bottom, top] = ends.map(|end| model.circle([x, y, end[2]], Z, 0.5, end));
    let (surface, seam) = (model.framed("IFCCYLINDRICALSURFACE(@,0.5)", [x, y, z], Z), model.straight(ends));
    let side = match has_seam {
        true => model.face(surface, true, &[&[(bottom, true), (seam, true), (top, false), (seam, false)]]),
        false => model.face(surface, true, &[&[(bottom, true)], &[(top, false)]]),
    };
    [side, model.flat(&[&[(bottom, false)]]), model.flat(&[&[(top, true)]])]
}

#[test]
fn a_cylinder_is_measured_with_or_without_a_seam_and_far_from_the_origin() {
    for (at, has_seam) in [([0.0; 3], true), ([0.0; 3], false), ([5e6, 4e6, 300.0], true)] {
        let report = measure("IFCCOLUMN", |model| {
            let faces = cylinder(model, at, has_seam);
            vec![model.advanced(&faces)]
        });
        assert_within(&report.element("it")["volume_m3"], PI / 2.0, 1e-4);
        assert_within(&report.element("it")["length_m"], 2.0, 1e-4);
    }
}

#[test]
fn a_curved_shell_may_be_a_cavity_be_clipped_or_be_open() {
    let cavity = volume(|model| {
        let (outer, faces) = (model.shell(corners([-1.0; 3], [4.0; 3]), &CUBE), cylinder(model, [0.0; 3], true));
        let void = model.add(format!("IFCCLOSEDSHELL({})", list(faces)));
        model.add(format!("IFCADVANCEDBREPWITHVOIDS({outer},({void}))"))
    });
    assert_within(&cavity, 64.0 - PI / 2.0, 1e-5);
    let clipped = volume(|model| {
        let faces = cylinder(model, [0.0; 3], true);
        let column = model.advanced(&faces);
        model.clip(column, [0.0, 0.0, 1.0], [1.0, 0.0, 1.0])
    });
    assert_within(&clipped, PI / 4.0, 1e-3);
    let open = measure("IFCCOLUMN", |model| {
        let faces = cylinder(model, [0.0; 3], true);
        vec![model.advanced(&faces[..2])]
    });
    assert_eq!((&open.element("it")["volume_m3"], open.codes()), (&Value::Null, vec!["open_body"]));
}

#[test]
fn a_thin_bend_of_pipe_is_its_wall_times_its_path() {
    // It runs anticlockwise from the y axis to the x axis, so three quarters round.
    let found = volume(|model| {
        let [(outside, outer), (inside, inner)] = [(0.1, true), (0.099, false)].map(|(radius, is_outer)| {
            let surface = model.framed(&format!("IFCTOROIDALSURFACE(@,1.,{radius:?})"), [0.0; 3], Z);
            let start = model.circle(Y, X, radius, [0.0, 1.0 + radius, 0.0]);
            let end = model.circle(X, Y, radius, [1.0, 0.0, radius]);
            (model.face(surface, is_outer, &[&[(start, !is_outer)], &[(end, !is_outer)]]), [start, end])
        });
        let [start, end] = [0, 1].map(|at| model.flat(&[&[(outer[at], true)], &[(inner[at], false)]]));
        model.advanced(&[outside, inside, start, end])
    });
    assert_within(&found, PI * (0.01 - 0.099 * 0.099) * 1.5 * PI, 1e-3);
}

#[test]
fn a_dome_and_a_cone_are_closed_at_their_poles() {
    for (is_dome, expected) in [(true, 2.0 * PI / 3.0), (false, PI / 3.0)] {
        let found = volume(|model| {
            let (surface, rib) = if is_dome {
                (model.framed("IFCSPHERICALSURFACE(@,1.)", [0.0; 3], Z), model.framed("IFCCIRCLE(@,1.)", [0.0; 3], Y))
            } else {
                let (rib, origin) = (model.polyline(&[X, Z]), model.point(&[0.0; 3]));
                let profile = model.add(format!("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{rib})"));
                let axis = model.add(format!("IFCAXIS1PLACEMENT({origin},$)"));
                (model.add(format!("IFCSURFACEOFREVOLUTION({profile},$,{axis})")), rib)
            };
            let (rim, down) = (model.circle([0.0; 3], Z, 1.0, X), model.edge([Z, X], rib));
            let faces = [
                model.face(surface, true, &[&[(rim, true), (down, false), (down, true)]]),
                model.flat(&[&[(rim, false)]]),
            ];
            model.advanced(&faces)
        });
        assert_within(&found, expected, 1e-3);
    }
}

/// A quarter of a cylinder with a radius and a height of 1, whose curved face lies on `surface`.
fn quarter(model: &mut Ifc, surface: Id) -> Id {
    let [low, high] = [0.0, 1.0].map(|z| {
        let (circle, ends) = (model.framed("IFCCIRCLE(@,1.)", [0.0, 0.0, z], Z), [[1.0, 0.0, z], [0.0, 1.0, z]]);
        [model.edge(ends, circle), model.straight([ends[1], [0.0, 0.0, z]]), model.straight([[0.0, 0.0, z], ends[0]])]
    });
    let posts = [X, Y, [0.0; 3]].map(|[x, y, _]| model.straight([[x, y, 0.0], [x, y, 1.0]]));
    let side = |at: usize| [(low[at], true), (posts[(at + 1) % 3], true), (high[at], false), (posts[at], false)];
    let faces = [
        model.face(surface, true, &[&side(0)]),
        model.flat(&[&side(1)]),
        model.flat(&[&side(2)]),
        model.flat(&[&high.map(|edge| (edge, true))]),
        model.flat(&[&[2, 1, 0].map(|at| (low[at], false))]),
    ];
    model.advanced(&faces)
}

#[test]
fn a_face_is_only_the_part_of_its_surface_within_its_bounds() {
    let extruded = volume(|model| {
        let (circle, up) = (model.framed("IFCCIRCLE(@,1.)", [0.0; 3], Z), model.direction(Z));
        let arc = model
            .add(format!("IFCTRIMMEDCURVE({circle},(IFCPARAMETERVALUE(6.)),(IFCPARAMETERVALUE(2.)),.T.,.PARAMETER.)"));
        let profile = model.add(format!("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{arc})"));
        let surface = model.add(format!("IFCSURFACEOFLINEAREXTRUSION({profile},$,{up},5.)"));
        quarter(model, surface)
    });
    assert_within(&extruded, PI / 4.0, 1e-4);
    let spline = volume(|model| {
        let rows =
            list([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[x, y]| list([-2.0, 3.0].map(|z| model.point(&[x, y, z])))));
        let weights = list([1.0, FRAC_1_SQRT_2, 1.0].map(|weight| format!("({weight:?},{weight:?})")));
        let surface = model.add(format!(
            "IFCRATIONALBSPLINESURFACEWITHKNOTS(2,1,{rows},$,.F.,.F.,.F.,(3,3),(2,2),(0.,1.),(0.,1.),$,{weights})"
        ));
        quarter(model, surface)
    });
    assert_within(&spline, PI / 4.0, 1e-4);
}

#[test]
fn a_face_whose_bounds_are_off_its_surface_gives_no_volume() {
    let report = measure("IFCCOLUMN", |model| {
        let surface = model.framed("IFCCYLINDRICALSURFACE(@,1.5)", [0.0; 3], Z);
        vec![quarter(model, surface)]
    });
    assert_eq!(report.element("it")["volume_m3"], Value::Null);
    assert!(report.warning("unmeasurable_body").contains("IfcCylindricalSurface"));
}
