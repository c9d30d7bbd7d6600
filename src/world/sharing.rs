//! Sharing out space: each place goes to the first claim that fills it.

use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::geometry::world::{Bounds, Layering, Obstacle, Occupant, Placed, Probe};

/// Less than this, in m³, is rounding between faces that touch.
const NOTHING: f64 = 1e-6;
/// A body with more neighbours than this is not compared with the rest of them.
const MOST_NEIGHBOURS: usize = 20_000;

/// The space that a counted element asks for.
pub struct SpaceClaim<'b> {
    pub model: usize,
    pub bodies: Vec<Placed>,
    /// Where its layers lie, if it has one body and is measured layer by layer.
    pub layering: Option<&'b Layering>,
    /// Which of those layers are mostly air.
    pub air_layers: Vec<usize>,
    pub filling: Filling,
    pub is_demolished: bool,
}

/// What a body is full of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filling {
    Material,
    MostlyAir,
    /// Terrain and fill, which are drawn through whatever stands in them.
    Ground,
}

/// What a claim does not get. Volumes are in m³, one per layer, or just one.
#[derive(Default)]
pub struct Loss {
    /// The volume of its bodies.
    pub whole: Vec<f64>,
    /// By the claim that gets it, in their order.
    pub taken: Vec<Taken>,
    /// The claims that it could not be compared with.
    pub unchecked: Vec<Unchecked>,
}

pub struct Taken {
    pub by: usize,
    pub volumes: Vec<f64>,
}

pub struct Unchecked {
    pub against: usize,
    pub obstacle: Obstacle,
}

/// One of a claim's bodies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Slot {
    claim: usize,
    body: usize,
}

type Index = RTree<GeomWithData<Rectangle<[f64; 3]>, Slot>>;

struct Sharing<'c> {
    claims: &'c [SpaceClaim<'c>],
    /// One per model.
    indexes: Vec<Index>,
    within_models: bool,
}

/// One loss per claim. The claims are in order of priority, and so model by model.
pub fn share_out(claims: &[SpaceClaim<'_>], within_models: bool) -> Vec<Loss> {
    let model_count = claims.last().map_or(0, |last| last.model + usize::from(within_models));
    let mut boxes = vec![Vec::new(); model_count];
    for (place, claim) in claims.iter().enumerate().filter(|(_, claim)| claim.model < model_count) {
        boxes[claim.model].extend(
            claim
                .bodies
                .iter()
                .enumerate()
                .map(|(at, body)| GeomWithData::new(envelope(body.bounds()).into(), Slot { claim: place, body: at })),
        );
    }
    let sharing = Sharing { claims, indexes: boxes.into_par_iter().map(RTree::bulk_load).collect(), within_models };
    (0..claims.len()).into_par_iter().with_max_len(16).map(|claim| sharing.loss_of(claim)).collect()
}

fn envelope(bounds: Bounds) -> AABB<[f64; 3]> {
    AABB::from_corners(bounds.min.into(), bounds.max.into())
}

impl SpaceClaim<'_> {
    /// What is demolished never stands with what is new, and may be why that is there.
    fn can_displace(&self, other: &Self) -> bool {
        self.is_demolished == other.is_demolished
            && (self.filling == Filling::Material || self.filling == other.filling)
    }
}

impl<'c> Sharing<'c> {
    fn occupant(&self, slot: Slot) -> Occupant<'c> {
        let claim = &self.claims[slot.claim];
        Occupant { placed: &claim.bodies[slot.body], layering: claim.layering, air_layers: &claim.air_layers }
    }

    fn loss_of(&self, claim: usize) -> Loss {
        let mut loss = Loss::default();
        let slots = || (0..self.claims[claim].bodies.len()).map(|body| Slot { claim, body });
        let wholes: Vec<Option<Vec<f64>>> = slots().map(|slot| self.take_from(slot, &mut loss)).collect();
        if loss.taken.is_empty() {
            return loss;
        }
        for (slot, whole) in slots().zip(wholes) {
            match whole.map_or_else(|| Probe::new(self.occupant(slot)).whole(), Ok) {
                Ok(whole) => add(&mut loss.whole, &whole),
                Err(obstacle) => {
                    let unchecked = vec![Unchecked { against: loss.taken[0].by, obstacle }];
                    return Loss { unchecked, ..Loss::default() };
                }
            }
        }
        loss.taken.sort_by_key(|taken| taken.by);
        loss.taken.dedup_by(|later, kept| {
            let is_same = later.by == kept.by;
            if is_same {
                add(&mut kept.volumes, &later.volumes);
            }
            is_same
        });
        loss
    }

    /// Adds what one body loses. Gives its whole volume, if that had to be measured.
    fn take_from(&self, slot: Slot, loss: &mut Loss) -> Option<Vec<f64>> {
        let subject = self.occupant(slot);
        let (mut probe, mut winners) = (Probe::new(subject), Vec::new());
        let (mut whole, mut lost) = (None, 0.0);
        for rival in self.rivals_of(slot, loss) {
            let other = self.occupant(rival);
            match probe.filled_by(other, &winners) {
                Ok(volumes) if volumes.iter().sum::<f64>() > NOTHING => {
                    lost += volumes.iter().sum::<f64>();
                    winners.push(other);
                    loss.taken.push(Taken { by: rival.claim, volumes });
                    whole = whole.or_else(|| probe.whole().ok());
                    if whole.as_ref().is_some_and(|whole: &Vec<f64>| lost >= whole.iter().sum::<f64>() - NOTHING) {
                        break;
                    }
                }
                Ok(_) => {}
                Err(obstacle) => loss.unchecked.push(Unchecked { against: rival.claim, obstacle }),
            }
        }
        whole
    }

    /// The bodies that may take space from this one, in order of priority.
    fn rivals_of(&self, slot: Slot, loss: &mut Loss) -> Vec<Slot> {
        let claim = &self.claims[slot.claim];
        let own = envelope(claim.bodies[slot.body].bounds());
        let indexes = self.indexes.iter().take(claim.model + usize::from(self.within_models));
        let mut near = indexes.flat_map(|index| index.locate_in_envelope_intersecting(own)).map(|found| found.data);
        let is_rival = |other: &Slot| other.claim < slot.claim && self.claims[other.claim].can_displace(claim);
        let mut rivals: Vec<Slot> = near.by_ref().take(MOST_NEIGHBOURS).filter(is_rival).collect();
        if let Some(beyond) = near.next() {
            loss.unchecked.push(Unchecked { against: beyond.claim, obstacle: Obstacle::TooMuchWork });
        }
        rivals.sort_unstable();
        rivals
    }
}

fn add(sums: &mut Vec<f64>, volumes: &[f64]) {
    sums.resize(volumes.len(), 0.0);
    for (sum, volume) in sums.iter_mut().zip(volumes) {
        *sum += volume;
    }
}
