//! What each counted element asks for, and in which order.

use std::ops::Range;

use glam::DAffine3;
use rayon::prelude::*;

use super::fillers;
use super::room::{Layers, family_of, filling_of, filling_of_layer, takes_room};
use super::thing::thing_of;
use crate::database::{Family, Figure};
use crate::geometry::Failure;
use crate::geometry::world::{Face, Placed};
use crate::inventory::entry::Entry;
use crate::inventory::line::Line;
use crate::takeoff::Phase;
use crate::world::{Bodies, Body, Layer, Rank, SpaceClaim};

pub struct Claims<'b> {
    /// In order of priority.
    pub claims: Vec<SpaceClaim<'b>>,
    /// One per claim.
    pub claimants: Vec<Claimant>,
    pub undrawn: Vec<Undrawn<'b>>,
}

pub struct Claimant {
    pub entry: usize,
    /// The family of all of its lines, if they have one.
    pub family: Option<Family>,
    pub(super) rank: Rank,
    /// Walls and finishes that lie in a floor are drawn in the wrong place, and are no fillers.
    pub(super) may_be_cast_in: bool,
    density_kg_m3: f64,
}

/// An entry that would take part if its body could be drawn and placed.
pub struct Undrawn<'b> {
    pub entry: usize,
    pub failure: &'b Failure,
}

impl<'b> Claims<'b> {
    /// Those of the entries at some places. `of_model` gives a model's bodies, and takes them to the common frame.
    pub fn of(
        entries: &[Entry],
        places: Range<usize>,
        of_model: impl Fn(usize) -> (&'b Bodies, DAffine3) + Sync,
    ) -> Self {
        let read = |place: usize| {
            let entry = Some(&entries[place]).filter(|entry| takes_room(entry))?;
            let ((bodies, to_common), step_id) = (of_model(entry.model), entry.element.identity.step_id);
            let (rank, mut nodes) = (bodies.rank_of(step_id)?, bodies.making_up(step_id));
            nodes.retain(|node| node.rank.is_some());
            let undrawn = nodes.iter().find_map(|node| node.failure()).map(|failure| Undrawn { entry: place, failure });
            let drawn: Vec<&Body> = nodes.iter().filter_map(|node| node.drawn()).collect();
            let found = claim(entry, &drawn, &to_common).map(|claim| (claim, Claimant::new(place, entry, rank)));
            (found.is_some() || undrawn.is_some()).then_some((found, undrawn))
        };
        let (found, undrawn): (Vec<_>, Vec<_>) = places.into_par_iter().filter_map(read).unzip();
        let mut found: Vec<_> = found.into_iter().flatten().collect();
        fillers::promote(&mut found);
        // The sort is stable, so the order of the file settles the rest.
        found.sort_by(|(a, of_a), (b, of_b)| {
            let by_kind = (a.turn, a.filling(), of_a.rank).cmp(&(b.turn, b.filling(), of_b.rank));
            by_kind.then(of_b.density_kg_m3.total_cmp(&of_a.density_kg_m3))
        });
        let (claims, claimants) = found.into_iter().unzip();
        Self { claims, claimants, undrawn: undrawn.into_iter().flatten().collect() }
    }

    /// The same with the models the other way round.
    pub fn reversed(self) -> Self {
        let last = self.claims.last().map_or(0, |claim| claim.turn);
        let claims = self.claims.into_iter().map(|claim| SpaceClaim { turn: last - claim.turn, ..claim });
        let mut found: Vec<_> = claims.zip(self.claimants).collect();
        found.sort_by_key(|(claim, _)| claim.turn);
        let (claims, claimants) = found.into_iter().unzip();
        Self { claims, claimants, undrawn: self.undrawn }
    }
}

impl Claimant {
    fn new(place: usize, entry: &Entry, rank: Rank) -> Self {
        let densities = entry.lines.iter().filter_map(|line| line.likely_product()?.product[Figure::Density]);
        Self {
            entry: place,
            family: only_family(entry),
            rank,
            may_be_cast_in: !entry.element.identity.class.is_any(&["IfcWall", "IfcCovering"]),
            density_kg_m3: densities.fold(0.0, f64::max),
        }
    }
}

fn only_family(entry: &Entry) -> Option<Family> {
    let mut families = entry.lines.iter().map(family_of);
    let first = families.next().flatten();
    first.filter(|_| families.all(|other| other == first))
}

/// `None` without a body.
fn claim<'b>(entry: &Entry, drawn: &[&'b Body], to_common: &DAffine3) -> Option<SpaceClaim<'b>> {
    let bodies: Vec<Placed> = drawn.iter().map(|body| body.placed.moved(to_common)).collect();
    let (face, located) = (Face::of(&bodies)?, Layers::of(entry, drawn[0]));
    let filling = filling_of(entry, located.is_some());
    let layer = |line: &&Line| Layer {
        filling: filling_of_layer(line, filling),
        family: family_of(line),
        thickness_m: line.thickness_m.unwrap_or(0.0),
    };
    let whole = || vec![Layer { filling, family: only_family(entry), thickness_m: face.thickness_m() }];
    Some(SpaceClaim {
        turn: entry.model,
        bodies,
        face,
        layering: located.as_ref().map(|located| located.layering),
        layers: located.map_or_else(whole, |located| located.lines.iter().map(layer).collect()),
        thing: thing_of(entry, &face, filling),
        is_demolished: entry.element.situation.phase == Phase::Demolition,
    })
}
