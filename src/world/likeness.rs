//! Two models' drawings of one window, door, ceiling or stud wall, whose bodies need not be alike.
//!
//! What such a thing weighs goes by its face, and its drawn thickness says little. So it loses the share of its face
//! that the other drawing covers.

use super::claim::{Filling, SpaceClaim, Thing};
use crate::geometry::world::{Depths, Obstacle, Placed, Steps};

/// Two drawings of one window may stand this far apart in the depth of the wall, in metres.
pub const REACH_M: f64 = 0.1;
/// The pieces of a window may stand this far beside it, and this far before it, in metres.
const BESIDE_M: f64 = 0.01;
const BEFORE_M: f64 = 0.05;
/// A window or a door that is thicker than this, in metres, is a bay or stands open, and its box holds other things.
const THICKEST_JOINERY_M: f64 = 0.5;
/// Where this share of a window, or of a piece of one, is drawn again, the rest is the other's way of drawing it.
const MOST_OF_IT: f64 = 0.5;
/// Two stud walls are one where they share this much of the thicker.
const OF_THICKER_WALL: f64 = 2.0 / 3.0;
/// How far apart, in metres, two faces in one plane may be.
const FLUSH_M: f64 = 1e-4;
/// A share below this is rounding.
const NOTHING: f64 = 1e-6;

/// Whether a claim may lose to another drawing of it.
pub fn may_be_redrawn(claim: &SpaceClaim<'_>) -> bool {
    match claim.thing {
        Thing::Joinery | Thing::Piece | Thing::Ceiling => true,
        Thing::Wall => claim.layering.is_none() && claim.filling() == Filling::Porous,
        Thing::Floor | Thing::Other => false,
    }
}

/// The share of a claim that each of some claims of earlier models takes. They come with their places, in order.
pub fn shares(
    claim: &SpaceClaim<'_>,
    earlier: &[(usize, &SpaceClaim<'_>)],
    steps: &mut Steps,
) -> Result<Vec<(usize, f64)>, Obstacle> {
    let is_drawing = |(_, other): &&(usize, &SpaceClaim<'_>)| other.filling() < Filling::Void && redraws(other, claim);
    let drawings: Vec<(usize, &SpaceClaim<'_>)> = earlier.iter().filter(is_drawing).copied().collect();
    if drawings.is_empty() {
        return Ok(Vec::new());
    }
    if claim.thing == Thing::Piece {
        // The windows of several models are the same windows, so what they hold of it is not added up.
        let held = |of_model: &[(usize, &SpaceClaim<'_>)]| {
            all_if_most(of_model.iter().map(|(place, joinery)| (*place, share_held(joinery, claim))).collect())
        };
        return Ok(drawings.chunk_by(|(_, a), (_, b)| a.turn == b.turn).find_map(held).unwrap_or_default());
    }
    let bodies: Vec<&[Placed]> = drawings.iter().map(|(_, other)| other.bodies.as_slice()).collect();
    let covered = claim.face.covered(&claim.bodies, &bodies, |own, other| is_one(claim.thing, own, other), steps)?;
    let shares = drawings.iter().map(|(place, _)| *place).zip(covered).filter(|(_, share)| *share > NOTHING);
    let shares: Vec<(usize, f64)> = shares.collect();
    if claim.thing != Thing::Joinery {
        return Ok(shares);
    }
    Ok(all_if_most(shares.clone()).unwrap_or(shares))
}

fn redraws(other: &SpaceClaim<'_>, claim: &SpaceClaim<'_>) -> bool {
    let has_air = |own: &SpaceClaim<'_>| own.layers.iter().any(|layer| layer.filling != Filling::Material);
    match (other.thing, claim.thing) {
        (Thing::Joinery, Thing::Joinery) | (Thing::Wall, Thing::Wall) => other.is_parallel_to(claim),
        (Thing::Ceiling, Thing::Ceiling) => other.is_parallel_to(claim) && (has_air(other) || has_air(claim)),
        (Thing::Piece, Thing::Joinery) => share_held(claim, other) >= MOST_OF_IT,
        (Thing::Joinery, Thing::Piece) => share_held(other, claim) > NOTHING,
        _ => false,
    }
}

fn share_held(joinery: &SpaceClaim<'_>, piece: &SpaceClaim<'_>) -> f64 {
    let is_flat = joinery.face.thickness_m() <= THICKEST_JOINERY_M;
    if is_flat { joinery.face.share_held(&piece.bodies, BESIDE_M, BEFORE_M) } else { 0.0 }
}

/// Whether two things that one line of sight meets are in one place.
fn is_one(thing: Thing, own: Depths, other: Depths) -> bool {
    let (shared, thicknesses) = (own.shared_m(other), [own, other].map(Depths::thickness_m));
    match thing {
        Thing::Joinery => shared >= -REACH_M,
        Thing::Ceiling => shared + FLUSH_M >= MOST_OF_IT * thicknesses[0].min(thicknesses[1]),
        _ => shared + FLUSH_M >= OF_THICKER_WALL * thicknesses[0].max(thicknesses[1]),
    }
}

/// The shares made up to the whole. `None` unless they are most of it.
fn all_if_most(shares: Vec<(usize, f64)>) -> Option<Vec<(usize, f64)>> {
    let sum: f64 = shares.iter().map(|(_, share)| share).sum();
    (sum >= MOST_OF_IT).then(|| shares.into_iter().map(|(place, share)| (place, share / sum)).collect())
}
