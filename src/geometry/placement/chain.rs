//! A product's placement and those that it is relative to.

use glam::DAffine3;

use super::grid;
use super::linear::{self, Routes};
use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::ifc::Model;
use crate::ifc::attributes::{local_placement, product};
use crate::step::Entity;

/// A chain of placements longer than this is taken to be circular.
const MOST_LEVELS: usize = crate::limits::ASSEMBLY_DEPTH + 100;

pub fn has_circular_placement(model: &Model<'_>, product: Entity<'_>) -> bool {
    chain(model, product).is_err()
}

/// Takes the coordinates of `product` to those of `host`. The placements that they share are left
/// out, so the distance to the site's origin does not matter.
pub fn relative<'m>(model: &'m Model<'m>, product: Entity<'m>, host: Entity<'m>) -> Result<DAffine3, Failure> {
    let (mut own, mut hosts) = (chain(model, product)?, chain(model, host)?);
    while !own.is_empty() && own.last() == hosts.last() {
        own.pop();
        hosts.pop();
    }
    let placer = Placer::new(model);
    Ok(placer.combined(&hosts)?.inverse() * placer.combined(&own)?)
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

fn chain<'m>(model: &'m Model<'m>, product: Entity<'m>) -> Result<Vec<Entity<'m>>, Failure> {
    let mut chain: Vec<Entity<'m>> = Vec::new();
    let mut next = product.follow(product::PLACEMENT);
    while let Some(placement) = next {
        // Comparing with the middle of the chain finds any loop within two rounds of it.
        if chain.get(chain.len() / 2) == Some(&placement) || chain.len() > MOST_LEVELS {
            return Err(Failure::Circular);
        }
        chain.push(placement);
        next = match model.class(placement).name() {
            "IfcGridPlacement" => grid::parent(model, placement),
            // In IFC4X1 the curve stands here.
            "IfcLinearPlacement" => {
                placement.follow(local_placement::RELATIVE_TO).filter(|up| model.class(*up).is_a("IfcObjectPlacement"))
            }
            _ => relative_to(model, placement),
        };
    }
    Ok(chain)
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

    pub fn in_world(&self, product: Entity<'m>) -> Result<DAffine3, Failure> {
        self.combined(&chain(self.model, product)?)
    }

    fn combined(&self, chain: &[Entity<'m>]) -> Result<DAffine3, Failure> {
        let mut combined = DAffine3::IDENTITY;
        for &placement in chain {
            let own = match self.model.class(placement).name() {
                "IfcGridPlacement" => grid::read(self.model, placement)?,
                "IfcLinearPlacement" => linear::read(self.model, placement, &self.routes)?,
                _ => local_frame(self.model, placement)?,
            };
            combined = own * combined;
        }
        Ok(combined)
    }
}
