//! What each counted element asks for, and in which order.

use glam::DAffine3;

use super::room::{Layers, family_of, filling_of, is_mostly_air, takes_room};
use crate::database::{Family, Figure};
use crate::geometry::Failure;
use crate::inventory::entry::Entry;
use crate::takeoff::Phase;
use crate::world::{Bodies, Body, Rank, SpaceClaim};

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
    rank: Rank,
    density_kg_m3: f64,
}

/// An entry that would take part if its body could be drawn and placed.
pub struct Undrawn<'b> {
    pub entry: usize,
    pub failure: &'b Failure,
}

impl<'b> Claims<'b> {
    pub fn of(entries: &[Entry], bodies: &'b [Bodies], transforms: &[DAffine3]) -> Self {
        let (mut found, mut undrawn) = (Vec::new(), Vec::new());
        for (place, entry) in entries.iter().enumerate().filter(|(_, entry)| takes_room(entry)) {
            let (bodies, step_id) = (&bodies[entry.model], entry.element.identity.step_id);
            let Some(rank) = bodies.rank_of(step_id) else { continue };
            let mut nodes = bodies.making_up(step_id);
            nodes.retain(|node| node.rank.is_some());
            undrawn
                .extend(nodes.iter().find_map(|node| node.failure()).map(|failure| Undrawn { entry: place, failure }));
            let drawn: Vec<&Body> = nodes.iter().filter_map(|node| node.drawn()).collect();
            if !drawn.is_empty() {
                found.push((claim(entry, &drawn, &transforms[entry.model]), Claimant::new(place, entry, rank)));
            }
        }
        // The sort is stable, so the order of the file settles the rest.
        found.sort_by(|(a, of_a), (b, of_b)| {
            let by_kind = (a.model, a.filling, of_a.rank).cmp(&(b.model, b.filling, of_b.rank));
            by_kind.then(of_b.density_kg_m3.total_cmp(&of_a.density_kg_m3))
        });
        let (claims, claimants) = found.into_iter().unzip();
        Self { claims, claimants, undrawn }
    }
}

impl Claimant {
    fn new(place: usize, entry: &Entry, rank: Rank) -> Self {
        let mut families = entry.lines.iter().map(family_of);
        let first = families.next().flatten();
        let densities = entry.lines.iter().filter_map(|line| line.likely_product()?.product[Figure::Density]);
        Self {
            entry: place,
            family: first.filter(|_| families.all(|other| other == first)),
            rank,
            density_kg_m3: densities.fold(0.0, f64::max),
        }
    }
}

fn claim<'b>(entry: &Entry, bodies: &[&'b Body], to_common: &DAffine3) -> SpaceClaim<'b> {
    let layers = Layers::of(entry, bodies[0]);
    let lines = layers.iter().flat_map(|layers| &layers.lines).enumerate();
    SpaceClaim {
        model: entry.model,
        bodies: bodies.iter().map(|body| body.placed.moved(to_common)).collect(),
        layering: layers.as_ref().map(|layers| layers.layering),
        air_layers: lines.filter(|(_, line)| is_mostly_air(line)).map(|(layer, _)| layer).collect(),
        filling: filling_of(entry, layers.is_some()),
        is_demolished: entry.element.situation.phase == Phase::Demolition,
    }
}
