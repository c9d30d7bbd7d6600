//! No mass, known or estimated, changes when a model is turned, moved or put in other units.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use glam::{DAffine3, DMat3, DVec3, EulerRot, dvec3};
use ifcpass::{Converter, Database, ModelFile, Options};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::model::{Id, Ifc, METRES, list};
use crate::properties::report;

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::new(vec![Database::builtin()], Options::default()).unwrap());

#[derive(Debug, Clone, Copy)]
enum Shape {
    Panel,
    PanelWithOpening,
    FrameAndPane,
    Drum,
    Tube,
    BentPipe,
    Cone,
    Ball,
    Rotor,
    OpenCone,
    OneFace,
}

/// The class, the name and the shapes of each kind of thing.
const KINDS: [(&str, &str, &[Shape]); 9] = {
    use Shape::*;
    const ANY: &[Shape] = &[Panel, Drum, Cone, Ball, Rotor, OpenCone, OneFace];
    [
        ("IFCWALL", "Wall", &[Panel, PanelWithOpening, OneFace]),
        ("IFCCOVERING", "Lining", &[Panel, OneFace, OpenCone]),
        ("IFCDOOR", "Door", &[Panel, FrameAndPane, OneFace]),
        ("IFCWINDOW", "Window", &[FrameAndPane, OneFace]),
        ("IFCPIPESEGMENT", "Pipe", &[Tube, BentPipe, OpenCone]),
        ("IFCCOLUMN", "Column", &[Drum, Tube, Cone]),
        ("IFCBUILDINGELEMENTPROXY", "Air handling unit", ANY),
        ("IFCBUILDINGELEMENTPROXY", "Thing", ANY),
        ("IFCFURNITURE", "Table", ANY),
    ]
};

#[derive(Debug, Clone)]
struct Thing {
    class: &'static str,
    name: &'static str,
    shape: Shape,
    material: Option<&'static str>,
    /// Width, thickness and height.
    size: [f64; 3],
    facets: usize,
}

#[derive(Debug, Clone)]
struct Pose {
    /// Of the whole model. It stays upright, since a roof is no wall.
    world: DAffine3,
    /// What is worked into the points of each body, and undone by its placement.
    baked: DAffine3,
    metres_per_unit: f64,
}

fn things() -> impl Strategy<Value = Vec<Thing>> {
    let kind = select(&KINDS[..]).prop_flat_map(|(class, name, shapes)| (Just((class, name)), select(shapes)));
    let material = prop::option::of(select(&["Concrete", "Steel", "Oak"][..]));
    let thing = (kind, material, [0.7..2.9, 0.03..0.33, 0.9..3.1], 3..14_usize);
    let thing = thing.prop_map(|(((class, name), shape), material, size, facets)| Thing {
        class,
        name,
        shape,
        material,
        size,
        facets,
    });
    prop::collection::vec(thing, 12)
}

fn poses() -> impl Strategy<Value = Pose> {
    let shift = |reach: f64| [-reach..reach, -reach..reach, 0.0..9.0].prop_map(DVec3::from);
    let parts =
        (0.0..TAU, shift(5000.0), [0.0..TAU, 0.0..TAU, 0.0..TAU], shift(50.0), select(&[1.0, 0.001, 0.3048][..]));
    parts.prop_map(|(turn, moved, [a, b, c], offset, metres_per_unit)| Pose {
        world: DAffine3::from_mat3_translation(DMat3::from_rotation_z(turn), moved),
        baked: DAffine3::from_mat3_translation(DMat3::from_euler(EulerRot::ZXZ, a, b, c), offset),
        metres_per_unit,
    })
}

/// A model that takes its shapes in metres and unturned, and writes them in a pose.
struct Posed {
    model: Ifc,
    pose: Pose,
}

impl Posed {
    fn new(pose: Pose) -> Self {
        let mut model = Ifc::default();
        let metre = model.add(METRES);
        let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({:?}),{metre})", pose.metres_per_unit));
        let unit = model.add(format!("IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'unit',{factor})"));
        model.project(&[unit]);
        Self { model, pose }
    }

    fn length(&self, metres: f64) -> f64 {
        metres / self.pose.metres_per_unit
    }

    fn point(&self, at: DVec3) -> [f64; 3] {
        (self.pose.baked.transform_point3(at) / self.pose.metres_per_unit).to_array()
    }

    fn frame(&mut self, to: DAffine3) -> Id {
        let at = to.translation / self.pose.metres_per_unit;
        self.model.frame(at.to_array(), to.matrix3.z_axis.to_array(), to.matrix3.x_axis.to_array())
    }

    fn extrusion(&mut self, profile: &str, sizes: &[f64], at: DVec3, height: f64) -> Id {
        let sizes: Vec<String> = sizes.iter().map(|size| format!("{:?}", self.length(*size))).collect();
        let (frame, height) = (self.frame(self.pose.baked * DAffine3::from_translation(at)), self.length(height));
        self.model.extrude(&format!("IFC{profile}PROFILEDEF(.AREA.,$,$,{})", sizes.join(",")), frame, height)
    }

    /// From the middle of its base.
    fn block(&mut self, x: f64, z: f64, [width, depth, height]: [f64; 3]) -> Id {
        self.extrusion("RECTANGLE", &[width, depth], dvec3(x, 0.0, z), height)
    }

    fn faces(&mut self, points: &[DVec3], faces: impl Iterator<Item = Vec<usize>>) -> Id {
        let points = list(points.iter().map(|at| super::shapes::reals(&self.point(*at))));
        let points = self.model.add(format!("IFCCARTESIANPOINTLIST3D({points})"));
        let faces = faces
            .map(|face| self.model.add(format!("IFCINDEXEDPOLYGONALFACE({})", list(face.iter().map(|at| at + 1)))));
        let faces = list(faces.collect::<Vec<_>>());
        self.model.add(format!("IFCPOLYGONALFACESET({points},$,{faces},$)"))
    }

    /// Rings of `facets` corners, each with its radius and its height, round the third axis of `axes`.
    fn lathed(&mut self, rings: &[(f64, f64)], facets: usize, axes: DAffine3, has_ends: bool) -> Id {
        let corner = |(radius, z): (f64, f64), at: usize| {
            axes.transform_point3(DMat3::from_rotation_z(TAU * at as f64 / facets as f64) * dvec3(radius, 0.0, z))
        };
        let points: Vec<DVec3> = rings.iter().flat_map(|ring| (0..facets).map(|at| corner(*ring, at))).collect();
        let top = points.len() - facets;
        let sides = (0..top).map(|at| {
            let next = at - at % facets + (at + 1) % facets;
            vec![at, next, next + facets, at + facets]
        });
        let ends = [(0..facets).rev().collect(), (top..points.len()).collect()];
        self.faces(&points, sides.chain(ends.into_iter().filter(|_| has_ends)))
    }

    fn items(&mut self, &Thing { shape, size: [width, thick, height], facets, .. }: &Thing) -> Vec<Id> {
        let (upright, cone) = (DAffine3::IDENTITY, [(width / 2.0, 0.0), (width / 3.0, height)]);
        match shape {
            Shape::Panel | Shape::PanelWithOpening => vec![self.block(0.0, 0.0, [width, thick, height])],
            Shape::FrameAndPane => vec![
                self.block(-width / 2.0 - 0.031, 0.0, [0.062, thick, height]),
                self.block(width / 2.0 + 0.031, 0.0, [0.062, thick, height]),
                self.block(0.0, height - 0.062, [width, thick, 0.062]),
                self.block(0.0, 0.0, [width, thick / 7.0, height - 0.062]),
            ],
            Shape::Drum => vec![self.extrusion("CIRCLE", &[width / 2.0], DVec3::ZERO, height)],
            Shape::Tube => vec![self.extrusion("CIRCLEHOLLOW", &[thick, thick / 11.0], DVec3::ZERO, height)],
            Shape::BentPipe => {
                let path = [DVec3::ZERO, dvec3(width, 0.0, 0.0), dvec3(width, 0.0, height), dvec3(width, 0.83, height)];
                let (path, radius) = (path.map(|at| self.point(at)), self.length(thick / 3.0));
                let path = self.model.polyline(&path);
                vec![self.model.add(format!("IFCSWEPTDISKSOLID({path},{radius:?},$,$,$)"))]
            }
            Shape::Cone | Shape::OpenCone => vec![self.lathed(&cone, facets, upright, matches!(shape, Shape::Cone))],
            Shape::Ball => {
                let rings = (1..9).map(|ring| (f64::from(ring) * TAU / 18.0).sin_cos());
                let rings: Vec<_> = rings.map(|(out, down)| (out * width / 2.0, -down * width / 2.0)).collect();
                vec![self.lathed(&rings, 2 * facets, upright, true)]
            }
            Shape::Rotor => {
                let blade = [(thick / 2.0, 0.41), (thick / 5.0, 0.41 + height)];
                let turns = [0.0, 1.0, 2.0].map(|third| DAffine3::from_rotation_y(third * TAU / 3.0));
                turns.map(|axes| self.lathed(&blade, facets, axes, true)).into()
            }
            Shape::OneFace => {
                let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, z)| dvec3(x, 0.0, z));
                vec![self.faces(&corners, [vec![0, 1, 2], vec![0, 2, 3]].into_iter().take(1 + facets % 2))]
            }
        }
    }

    fn add(&mut self, number: usize, thing: &Thing) {
        let spot = DAffine3::from_translation(DVec3::X * 11.0 * number as f64);
        let frame = self.frame(self.pose.world * spot * self.pose.baked.inverse());
        let placement = self.model.add(format!("IFCLOCALPLACEMENT($,{frame})")).to_string();
        let items = self.items(thing);
        let element = self.model.placed(thing.class, &format!("{} {number}", thing.name), &items, &placement);
        if let Some(material) = thing.material {
            self.model.made_of(element, material);
        }
        if let Shape::PanelWithOpening = thing.shape {
            let cutter = self.block(0.07, 0.23, [thing.size[0] / 2.3, 1.0, thing.size[2] / 1.9]);
            self.model.open(element, cutter, &placement);
        }
    }
}

/// The known and the estimated mass of each thing.
fn masses(things: &[Thing], pose: Pose) -> Vec<[f64; 2]> {
    let mut posed = Posed::new(pose);
    things.iter().enumerate().for_each(|(number, thing)| posed.add(number, thing));
    let text = posed.model.text();
    let report = report(&CONVERTER.convert(&ModelFile::read("model", text.as_bytes()).unwrap()[0]).unwrap());
    let of_element = |element: &serde_json::Value| {
        let lines = element["lines"].as_array().unwrap();
        ["/mass_kg", "/estimate/mass_kg"].map(|mass| lines.iter().filter_map(|line| line.pointer(mass)?.as_f64()).sum())
    };
    report.elements().iter().map(of_element).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn no_mass_changes_when_a_model_is_turned_moved_or_put_in_other_units(things in things(), pose in poses()) {
        let plain = Pose { world: DAffine3::IDENTITY, baked: DAffine3::IDENTITY, metres_per_unit: 1.0 };
        let (before, after) = (masses(&things, plain), masses(&things, pose));
        prop_assert_eq!([before.len(), after.len()], [things.len(); 2]);
        prop_assert!(before.iter().any(|[_, estimated]| *estimated > 0.0));
        for ((thing, before), after) in things.iter().zip(before).zip(after) {
            let is_same = before.iter().zip(after).all(|(one, other)| (one - other).abs() <= 1e-5 * one);
            prop_assert!(is_same, "{:?} weighs {:?}, and then {:?}", thing, before, after);
        }
    }
}
