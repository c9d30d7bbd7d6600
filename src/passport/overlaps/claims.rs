//! What each counted element asks for, and in which order.

use glam::DAffine3;

use crate::database::{Family, Figure};
use crate::estimate::{Approach, NotMaterial};
use crate::geometry::Failure;
use crate::passport::entry::{Counted, Entry};
use crate::passport::line::Line;
use crate::takeoff::{Phase, ShearingLayer};
use crate::world::{Bodies, Body, Claim, Filling, Rank};

/// A thing whose material fills less of its body than this is mostly air. A hollow-core slab fills about half.
const LEAST_FILL: f64 = 1.0 / 3.0;

pub struct Claims<'b> {
    /// In order of priority.
    pub claims: Vec<Claim<'b>>,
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

/// A wall that is counted through its parts may keep lines for its membranes, but its space is theirs.
pub fn takes_room(entry: &Entry) -> bool {
    let has_only_membranes = entry.counted == Counted::BesideChildren && entry.lines.iter().all(Line::is_membrane);
    !entry.lines.is_empty() && !has_only_membranes
}

pub fn family_of(line: &Line) -> Option<Family> {
    line.likely_product().map(|listed| listed.product.family())
}

fn claim<'b>(entry: &Entry, bodies: &[&'b Body], to_common: &DAffine3) -> Claim<'b> {
    let lines: Vec<&Line> = entry.lines.iter().filter(|line| !line.is_membrane()).collect();
    let has_line_per_layer = lines.iter().all(|line| line.number.is_some()) && entry.element.identity.has_body;
    let layering = bodies[0].layering.as_ref().filter(|own| has_line_per_layer && own.count() == lines.len());
    let layers = 0..layering.map_or(0, |own| own.count());
    Claim {
        model: entry.model,
        bodies: bodies.iter().map(|body| body.placed.moved(to_common)).collect(),
        layering,
        air_layers: layers.filter(|layer| is_mostly_air(lines[*layer])).collect(),
        filling: filling(entry, layering.is_some()),
        is_demolished: entry.element.situation.phase == Phase::Demolition,
    }
}

fn filling(entry: &Entry, has_layering: bool) -> Filling {
    let is_soil =
        |line: &Line| line.not_material == Some(NotMaterial::Terrain) || family_of(line) == Some(Family::Earth);
    if entry.element.situation.shearing_layer == ShearingLayer::Surroundings || entry.lines.iter().all(is_soil) {
        return Filling::Ground;
    }
    let material = || entry.lines.iter().filter(|line| !line.is_membrane() && !is_mostly_air(line));
    let counted: f64 = entry.lines.iter().filter_map(Line::volume_m3).sum();
    let body = entry.element.sizes.measured_volume_m3.unwrap_or(counted);
    // Where the layers are located, each answers for itself.
    let filled = if has_layering { counted } else { material().filter_map(Line::volume_m3).sum() };
    let is_hollow = counted > 0.0 && filled < LEAST_FILL * body;
    if is_hollow || material().next().is_none() { Filling::MostlyAir } else { Filling::Material }
}

fn is_mostly_air(line: &Line) -> bool {
    use Approach::{BySize, DrawnSolid, Furniture, MostlyAir, Services};
    let approach = line.estimate.as_ref().map(|estimate| estimate.approach);
    let density = line.listed().and_then(|listed| listed.product[Figure::Density]);
    let if_solid_kg = density.zip(line.volume_m3()).map(|(density, volume)| density * volume);
    line.is_air()
        || line.is_envelope
        || line.not_material.is_some()
        || matches!(approach, Some(DrawnSolid | MostlyAir | BySize | Services | Furniture))
        || line.mass_kg.zip(if_solid_kg).is_some_and(|(mass, if_solid)| mass < LEAST_FILL * if_solid)
}
