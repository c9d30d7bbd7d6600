//! What aligning needs to know of one model.

use glam::{DAffine3, DVec2, DVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Alignment;
use crate::geometry::Placer;
use crate::geometry::world::{Bounds, Context, Placed};
use crate::ifc::{Dimension, Model};
use crate::step::{Entity, InstanceId};
use crate::takeoff::TakeOff;
use crate::world::Bodies;

/// One in this many bodies may lie beyond each side of a model's core. Origin markers do.
const STRAYS: usize = 10;

/// What is read of a model's place while it is open, beside its [`Bodies`].
#[derive(Debug, Default)]
pub struct Footing {
    pub(super) context: Context,
    /// The origins of the elements whose bodies overlaps do not need, such as pipes, in metres.
    origins: FxHashMap<InstanceId, DVec3>,
}

impl Footing {
    pub fn read<'m>(model: &'m Model<'m>, bodies: &Bodies) -> Self {
        let placer = Placer::new(model);
        let origin_of = |element: Entity<'m>| {
            let unit = model.units_of(element).factor(Dimension::Length)?;
            Some((element.id(), placer.in_world(element).ok()?.translation * unit))
        };
        let undrawn = model.elements().into_par_iter().filter(|element| bodies.rank_of(element.id()).is_none());
        Self { context: Context::read(model), origins: undrawn.filter_map(origin_of).collect() }
    }
}

/// One model of a run, before it is counted.
#[derive(Clone, Copy)]
pub struct Stand<'m> {
    pub take_off: &'m TakeOff,
    pub bodies: &'m Bodies,
    pub footing: &'m Footing,
}

impl<'m> Stand<'m> {
    pub(super) fn name(self) -> &'m str {
        &self.take_off.details.name
    }

    /// In the common frame. Unless the model says otherwise, it is along the y of its context.
    pub(super) fn north(self, to_common: &DAffine3) -> DVec2 {
        let Context { system, north } = self.footing.context;
        (to_common.matrix3 * system.matrix3.inverse() * north.unwrap_or(DVec2::Y).extend(0.0)).truncate()
    }

    /// The bodies that take part in overlaps. Unlike the others, they are drawn in every run.
    pub(super) fn fabric(self) -> impl Iterator<Item = &'m Placed> {
        let drawn = self.take_off.elements.iter().filter(|element| element.identity.has_body);
        drawn.flat_map(move |element| fabric_of(self.bodies, element.identity.step_id))
    }

    /// The box around all but the outermost of its bodies, if it were moved. `None` if it has none.
    pub(super) fn core(self, transform: &DAffine3) -> Option<Bounds> {
        core_of(&Vec::from_iter(self.bodies.placed().map(|placed| placed.bounds_under(transform))))
    }
}

/// The box around all but the outermost of some boxes.
pub(super) fn core_of(boxes: &[Bounds]) -> Option<Bounds> {
    let near_lowest = |side: &dyn Fn(&Bounds) -> f64| {
        let mut sides: Vec<f64> = boxes.iter().map(side).collect();
        *sides.select_nth_unstable_by(boxes.len() / STRAYS, f64::total_cmp).1
    };
    (!boxes.is_empty()).then(|| Bounds {
        min: [0, 1, 2].map(|axis| near_lowest(&|own| own.min[axis])).into(),
        max: [0, 1, 2].map(|axis| -near_lowest(&|own| -own.max[axis])).into(),
    })
}

fn fabric_of(bodies: &Bodies, element: InstanceId) -> impl Iterator<Item = &Placed> {
    let nodes = bodies.making_up(element).into_iter().filter(|node| node.rank.is_some());
    nodes.filter_map(|node| Some(&node.drawn()?.placed))
}

/// Where the elements of one model are in the common frame.
#[derive(Clone, Copy)]
pub struct Placing<'m> {
    bodies: &'m Bodies,
    footing: &'m Footing,
    transform: DAffine3,
}

impl<'m> Placing<'m> {
    /// One per model. `None` if it is misaligned, or if the models' bodies were not placed.
    pub fn of_all(bodies: &'m [Bodies], footings: &'m [Footing], alignment: &Alignment) -> Vec<Option<Self>> {
        let placing = |(model, footing)| {
            let is_placed = bodies.len() == footings.len() && !alignment.is_misaligned(model);
            is_placed.then(|| Self { bodies: &bodies[model], footing, transform: alignment.transforms[model] })
        };
        footings.iter().enumerate().map(placing).collect()
    }

    /// The box around an element's body, if overlaps need that.
    pub fn bounds_of(self, element: InstanceId) -> Option<Bounds> {
        let boxes = fabric_of(self.bodies, element).map(|placed| placed.bounds_under(&self.transform));
        boxes.reduce(|a, b| Bounds { min: a.min.min(b.min), max: a.max.max(b.max) })
    }

    /// The origin of any other element.
    pub fn origin_of(self, element: InstanceId) -> Option<DVec3> {
        self.footing.origins.get(&element).map(|origin| self.transform.transform_point3(*origin))
    }
}
