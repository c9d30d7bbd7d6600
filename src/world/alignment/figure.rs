//! One model, or several that stand together, as far as comparing them needs it.

use std::sync::OnceLock;

use glam::{DAffine3, DVec2, DVec3};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use super::faces::{self, Face};
use super::footing::Stand;
use crate::geometry::world::{Bounds, Placed};

/// How many faces stand for a figure when it is tried in a place.
const SAMPLES: usize = 400;
/// How many bodies have all their faces among those.
const BULKIEST: usize = 8;
/// How many faces at one spot of the plan are looked at. A tower has one per storey.
const MOST_AT_A_SPOT: usize = 400;

type InPlan = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// All of it is in the common frame.
pub struct Figure<'m> {
    pub members: Vec<Member<'m>>,
    pub bodies: Vec<Placed>,
    pub faces: Vec<Face>,
    /// Spread evenly over the faces.
    pub samples: Vec<Face>,
    /// That of all faces.
    pub weight: f64,
    pub middle: DVec3,
    pub bounds: Bounds,
    plan: OnceLock<RTree<InPlan>>,
}

#[derive(Clone)]
pub struct Member<'m> {
    pub origin: DVec3,
    pub north: DVec2,
    pub tool: &'m str,
    /// The share of its elements that each class has.
    pub make_up: Vec<(&'m str, f64)>,
}

impl<'m> Member<'m> {
    pub fn of(model: Stand<'m>, to_common: &DAffine3) -> Self {
        let drawn = || model.take_off.elements.iter().filter(|element| element.identity.has_body);
        let (mut counts, all) = (FxHashMap::<&str, f64>::default(), drawn().count() as f64);
        for element in drawn() {
            *counts.entry(element.identity.class.name().trim_end_matches("StandardCase")).or_default() += 1.0;
        }
        Self {
            origin: to_common.translation,
            north: model.north(to_common),
            tool: &model.take_off.details.authoring_tool,
            make_up: counts.into_iter().map(|(class, count)| (class, count / all)).collect(),
        }
    }

    /// The share of the elements that are of the same classes in both.
    pub fn likeness(&self, other: &Self) -> f64 {
        let of_other = |class: &str| other.make_up.iter().find(|own| own.0 == class).map_or(0.0, |own| own.1);
        self.make_up.iter().map(|(class, share)| share.min(of_other(class))).sum()
    }
}

impl<'m> Figure<'m> {
    pub fn of(model: Stand<'m>, to_common: &DAffine3) -> Self {
        let bodies = faces::largest(model.fabric(), to_common);
        let faces = faces::of(&bodies);
        Self::new(vec![Member::of(model, to_common)], bodies, faces)
    }

    /// Several as one, each after a move.
    pub fn joined<'f>(parts: impl IntoIterator<Item = (&'f Self, DAffine3)>) -> Self
    where
        'm: 'f,
    {
        let (mut members, mut bodies, mut faces) = (Vec::new(), Vec::new(), Vec::new());
        for (part, pose) in parts {
            members.extend(part.members.iter().map(|own| Member {
                origin: pose.transform_point3(own.origin),
                north: pose.transform_vector3(own.north.extend(0.0)).truncate(),
                ..own.clone()
            }));
            faces.extend(part.faces.iter().map(|face| Face { body: bodies.len() + face.body, ..face.moved(&pose) }));
            bodies.extend(part.bodies.iter().map(|body| body.moved(&pose)));
        }
        Self::new(members, bodies, faces)
    }

    fn new(members: Vec<Member<'m>>, bodies: Vec<Placed>, faces: Vec<Face>) -> Self {
        let weight: f64 = faces.iter().map(|face| face.weight).sum();
        let middle = faces.iter().map(|face| face.middle() * (face.weight / weight)).sum();
        let bounds = Bounds::of(faces.iter().flat_map(|face| [0, 1].map(|at| face.ends[at].extend(face.levels[at]))));
        let samples = sampled(&faces, &bodies, weight);
        Self { members, bodies, samples, faces, weight, middle, bounds, plan: OnceLock::new() }
    }

    /// The faces that come within `reach` of this one in plan, at any height.
    pub fn near(&self, face: &Face, reach: f64) -> impl Iterator<Item = &Face> {
        let plan = self.plan.get_or_init(|| {
            let in_plan = |(place, Face { ends: [a, b], .. }): (usize, &Face)| {
                InPlan::new(Rectangle::from_corners(a.to_array(), b.to_array()), place)
            };
            RTree::bulk_load(self.faces.iter().enumerate().map(in_plan).collect())
        });
        let [a, b] = face.ends;
        let around = AABB::from_corners((a.min(b) - reach).to_array(), (a.max(b) + reach).to_array());
        let normal = face.normal;
        let is_parallel = move |own: &&Face| own.normal.perp_dot(normal).abs() < reach;
        let found = plan.locate_in_envelope_intersecting(around).take(8 * MOST_AT_A_SPOT);
        found.map(|own| &self.faces[own.data]).filter(is_parallel).take(MOST_AT_A_SPOT)
    }
}

/// Each face with a chance by its weight, and with the weight of those that it stands for. Those of the bulkiest
/// bodies are all taken, since floors have little face for their volume.
fn sampled(faces: &[Face], bodies: &[Placed], weight: f64) -> Vec<Face> {
    if faces.len() <= SAMPLES {
        return faces.to_vec();
    }
    let mut bulkiest = Vec::from_iter(0..bodies.len());
    let bulk = |body: &usize| bodies[*body].shape.size.element_product();
    bulkiest.sort_by(|a, b| bulk(b).total_cmp(&bulk(a)));
    bulkiest.truncate(BULKIEST);
    let step = weight / SAMPLES as f64;
    let sample = |(place, face): (usize, &Face)| match bulkiest.contains(&face.body) {
        true => Some(*face),
        false => (scattered(place) * step < face.weight).then_some(Face { weight: face.weight.max(step), ..*face }),
    };
    faces.iter().enumerate().filter_map(sample).collect()
}

/// A number from 0 to 1 for each place. They fill that range evenly, and follow no rhythm that a building has.
pub fn scattered(place: usize) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    (place as f64 * GOLDEN).fract()
}
