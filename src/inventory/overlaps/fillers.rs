//! Blocks and void formers that are modelled inside a concrete floor which is drawn solid. They are not concrete.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::claims::Claimant;
use crate::database::Family;
use crate::geometry::world::envelope;
use crate::world::{Filling, SpaceClaim, Thing};

/// The share of a filler's box that lies in that of its floor.
const INSIDE: f64 = 0.95;
/// The most floors in one place that a filler is tried against.
const MOST_FLOORS: usize = 32;

/// Makes each filler solid, and puts it just before its floor.
pub fn promote(found: &mut [(SpaceClaim<'_>, Claimant)]) {
    let is_floor = |claim: &SpaceClaim<'_>, claimant: &Claimant| {
        claim.thing == Thing::Floor && claim.filling() == Filling::Material && claimant.family == Some(Family::Concrete)
    };
    let floors = found.iter().enumerate().filter(|(_, (claim, claimant))| is_floor(claim, claimant));
    let boxes = floors.flat_map(|(place, (claim, _))| {
        claim.bodies.iter().map(move |body| GeomWithData::new(Rectangle::from(envelope(body.bounds())), place))
    });
    let floors = RTree::bulk_load(boxes.collect());
    for place in 0..found.len() {
        let (claim, claimant) = &found[place];
        if !may_be_filler(claim, claimant) {
            continue;
        }
        let near = floors.locate_in_envelope_intersecting(envelope(claim.bodies[0].bounds())).take(MOST_FLOORS);
        let holding = near
            .map(|floor| &found[floor.data])
            .filter(|(floor, _)| floor.turn == claim.turn && floor.face.share_held(&claim.bodies, 0.0, 0.0) >= INSIDE);
        if let Some(rank) = holding.map(|(_, floor)| floor.rank).min() {
            let (claim, claimant) = &mut found[place];
            claimant.rank = claimant.rank.min(rank.just_before());
            claim.layers.iter_mut().for_each(|layer| layer.filling = Filling::Material);
        }
    }
}

fn may_be_filler(claim: &SpaceClaim<'_>, claimant: &Claimant) -> bool {
    use Family::{Block, Brick, Ceramic, Insulation, Plastic};
    matches!(claimant.family, Some(Block | Brick | Ceramic | Insulation | Plastic))
        && claimant.may_be_cast_in
        && claim.filling() < Filling::Void
}
