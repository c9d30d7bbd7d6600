//! A product's placement and those that it is relative to.

use std::iter::successors;

use glam::DAffine3;

use super::grid;
use super::linear::{self, Routes};
use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::ifc::Model;
use crate::ifc::attributes::{local_placement, product};
use crate::memo::Memo;
use crate::step::Entity;

/// How far up two products are searched for a placement that they share.
const NEAR_LEVELS: usize = 16;

pub fn has_circular_placement<'m>(model: &'m Model<'m>, product: Entity<'m>) -> bool {
    let start = product.follow(product::PLACEMENT).and_then(|own| parent(model, own));
    let memo = &model.placements.is_circular;
    let Climb { passed, end } = Climb::from(model, start, memo);
    let is_circular = matches!(end, End::Loop | End::Known(true));
    for placement in passed {
        memo.get(&placement.position(), || is_circular);
    }
    is_circular
}

/// Takes the coordinates of `product` to those of `host`. The placements that they share are left
/// out, so the distance to the site's origin does not matter.
pub fn relative<'m>(model: &'m Model<'m>, product: Entity<'m>, host: Entity<'m>) -> Result<DAffine3, Failure> {
    if has_circular_placement(model, product) || has_circular_placement(model, host) {
        return Err(Failure::Circular);
    }
    let chain = |of: Entity<'m>| successors(of.follow(product::PLACEMENT), |own| parent(model, *own)).take(NEAR_LEVELS);
    let (placer, hosts) = (Placer::new(model), Vec::from_iter(chain(host)));
    let Some(shared) = chain(product).find(|own| hosts.contains(own)) else {
        return Ok(placer.in_world(host)?.inverse() * placer.in_world(product)?);
    };
    let in_shared = |of: Entity<'m>| {
        let mut below = chain(of).take_while(|own| *own != shared);
        below.try_fold(DAffine3::IDENTITY, |frame, placement| placer.read(placement).map(|own| own * frame))
    };
    Ok(in_shared(host)?.inverse() * in_shared(product)?)
}

/// Takes the coordinates of `product` to those of the world.
pub fn in_world(model: &Model<'_>, product: Entity<'_>) -> Result<DAffine3, Failure> {
    Placer::new(model).in_world(product)
}

/// The placement that a local one is relative to.
pub fn relative_to<'m>(model: &Model<'_>, placement: Entity<'m>) -> Option<Entity<'m>> {
    if is_local(model, placement) { placement.follow(local_placement::RELATIVE_TO) } else { None }
}

/// A local placement's frame, in that of the placement which it is relative to.
pub fn local_frame(model: &Model<'_>, placement: Entity<'_>) -> Result<DAffine3, Failure> {
    if is_local(model, placement) {
        frame(model, placement, local_placement::PLACEMENT)
    } else {
        Err(Failure::Unplaced)
    }
}

fn is_local(model: &Model<'_>, placement: Entity<'_>) -> bool {
    model.class(placement).name() == "IfcLocalPlacement"
}

/// The placement that one of any kind is relative to.
fn parent<'m>(model: &'m Model<'m>, placement: Entity<'m>) -> Option<Entity<'m>> {
    match model.class(placement).name() {
        "IfcGridPlacement" => grid::parent(model, placement),
        // In IFC4X1 the curve stands here.
        "IfcLinearPlacement" => {
            placement.follow(local_placement::RELATIVE_TO).filter(|up| model.class(*up).is_a("IfcObjectPlacement"))
        }
        _ => relative_to(model, placement),
    }
}

/// The way up a chain, as far as it is new.
struct Climb<'m, V> {
    passed: Vec<Entity<'m>>,
    end: End<V>,
}

enum End<V> {
    Top,
    Known(V),
    Loop,
}

impl<'m, V: Clone> Climb<'m, V> {
    fn from(model: &'m Model<'m>, start: Option<Entity<'m>>, memo: &Memo<u32, V>) -> Self {
        let mut passed = Vec::new();
        for placement in successors(start, |own| parent(model, *own)) {
            if let Some(known) = memo.known(&placement.position()) {
                return Self { passed, end: End::Known(known) };
            }
            // Comparing with the middle of the chain finds any loop within two rounds of it.
            if passed.get(passed.len() / 2) == Some(&placement) {
                return Self { passed, end: End::Loop };
            }
            passed.push(placement);
        }
        Self { passed, end: End::Top }
    }
}

/// Places many products, and reads the routes that they share once.
pub struct Placer<'m> {
    model: &'m Model<'m>,
    routes: Routes<'m>,
}

impl<'m> Placer<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self { model, routes: Routes::default() }
    }

    /// Frames are multiplied from the top down, so the result does not depend on which of them were known.
    pub fn in_world(&self, product: Entity<'m>) -> Result<DAffine3, Failure> {
        let Some(own) = product.follow(product::PLACEMENT) else { return Ok(DAffine3::IDENTITY) };
        if has_circular_placement(self.model, product) {
            return Err(Failure::Circular);
        }
        let memo = &self.model.placements.frames;
        let Climb { passed, end } = Climb::from(self.model, parent(self.model, own), memo);
        let top = if let End::Known(frame) = end { frame } else { Ok(DAffine3::IDENTITY) };
        let above = passed.into_iter().rev().fold(top, |above, placement| {
            memo.get(&placement.position(), || Ok(above? * self.read(placement).map_err(|_| placement.id())?))
        });
        let failure_of = |broken| own.reach(broken).and_then(|broken| self.read(broken).err());
        Ok(above.map_err(|broken| failure_of(broken).unwrap_or(Failure::Unreadable))? * self.read(own)?)
    }

    /// A placement's frame, in that of its parent.
    fn read(&self, placement: Entity<'m>) -> Result<DAffine3, Failure> {
        match self.model.class(placement).name() {
            "IfcGridPlacement" => grid::read(self.model, placement),
            "IfcLinearPlacement" => linear::read(self.model, placement, &self.routes),
            _ => local_frame(self.model, placement),
        }
    }
}
