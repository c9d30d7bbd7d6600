//! Sharing out space: each place goes to the first claim that fills it.

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::claim::{SpaceClaim, Thing};
use super::{budget, likeness};
use crate::geometry::world::{Bounds, Obstacle, Occupant, Probe, Rays, Steps, envelope};

/// The steps for one order of the models: some seconds, and more in proportion to the claims.
const STEPS: usize = 300_000_000;
const STEPS_PER_CLAIM: usize = 50_000;
/// Those for a sample, which a run pays for without having asked.
const STEPS_FOR_SAMPLE: usize = 4_000_000;

/// What a claim does not get. Volumes are in m³, one per layer, or just one.
#[derive(Default)]
pub struct Loss {
    /// The volume of its bodies.
    pub whole: Vec<f64>,
    /// By the claim that gets it, in their order.
    pub taken: Vec<Taken>,
    /// The claims that it could not be compared with, as one of the two is open.
    pub unchecked: Vec<usize>,
    /// Whether it met a bound on the work, and so may share more.
    pub is_cut_short: bool,
}

pub struct Taken {
    pub by: usize,
    pub volumes: Vec<f64>,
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
    /// One per model that can take space.
    indexes: Vec<Index>,
    within_models: bool,
    rays: Rays,
}

/// One loss per claim. The claims are in order of priority, and so model by model.
pub fn share_out(claims: &[SpaceClaim<'_>], within_models: bool) -> Vec<Loss> {
    let sharing = Sharing::new(claims, within_models, Rays::Fine);
    budget::run(claims.len(), STEPS + STEPS_PER_CLAIM * claims.len(), |claim, steps| sharing.loss_of(claim, steps))
}

/// The losses of a few of one model's claims to the others.
pub fn share_out_to(claims: &[SpaceClaim<'_>], few: &[usize]) -> Vec<Loss> {
    let sharing = Sharing::new(claims, true, Rays::Rough);
    budget::run(few.len(), STEPS_FOR_SAMPLE, |at, steps| sharing.loss_of(few[at], steps))
}

impl Loss {
    /// Of a claim that loses shares of all of its layers alike.
    fn of_shares(claim: &SpaceClaim<'_>, shares: Vec<(usize, f64)>) -> Self {
        let volumes = |share: f64| vec![share * claim.face.box_m3() / claim.layers.len() as f64; claim.layers.len()];
        let taken = shares.into_iter().map(|(by, share)| Taken { by, volumes: volumes(share) });
        Self { whole: volumes(1.0), taken: taken.collect(), ..Self::default() }
    }

    fn cut_short() -> Self {
        Self { is_cut_short: true, ..Self::default() }
    }

    fn share(&self) -> f64 {
        let taken: f64 = self.taken.iter().flat_map(|taken| &taken.volumes).sum();
        if taken > 0.0 { taken / self.whole.iter().sum::<f64>() } else { 0.0 }
    }
}

impl<'c> Sharing<'c> {
    fn new(claims: &'c [SpaceClaim<'c>], within_models: bool, rays: Rays) -> Self {
        let model_count = claims.last().map_or(0, |last| last.turn + usize::from(within_models));
        let mut boxes = vec![Vec::new(); model_count];
        for (claim, own) in claims.iter().enumerate().filter(|(_, own)| own.turn < model_count) {
            let places = own.bodies.iter().map(|body| envelope(body.bounds()).into()).enumerate();
            boxes[own.turn].extend(places.map(|(body, place)| GeomWithData::new(place, Slot { claim, body })));
        }
        Self { claims, indexes: boxes.into_par_iter().map(RTree::bulk_load).collect(), within_models, rays }
    }

    /// The greater of what it loses as a second drawing of something, and by its volume.
    fn loss_of(&self, claim: usize, steps: &mut Steps) -> Loss {
        /// A share this near to 1 is all.
        const ALL: f64 = 1.0 - 1e-9;
        let Ok(redrawn) = self.as_second_drawing(claim, steps) else { return Loss::cut_short() };
        if redrawn.share() >= ALL {
            return redrawn;
        }
        let mut loss = self.by_volume(claim, steps).unwrap_or_else(|_| Loss::cut_short());
        loss.unchecked.retain(|other| redrawn.taken.binary_search_by_key(other, |taken| taken.by).is_err());
        if redrawn.share() > loss.share() { Loss { whole: redrawn.whole, taken: redrawn.taken, ..loss } } else { loss }
    }

    fn as_second_drawing(&self, place: usize, steps: &mut Steps) -> Result<Loss, Obstacle> {
        let claim = &self.claims[place];
        if !likeness::may_be_redrawn(claim) {
            return Ok(Loss::default());
        }
        let reach = if matches!(claim.thing, Thing::Joinery | Thing::Piece) { likeness::REACH_M } else { 0.0 };
        let corners = claim.bodies.iter().map(|body| body.bounds()).flat_map(|own| [own.min - reach, own.max + reach]);
        let mut earlier = self.earlier(place, Bounds::of(corners), claim.turn, steps)?;
        earlier.dedup_by_key(|slot| slot.claim);
        let earlier: Vec<_> = earlier.into_iter().map(|slot| (slot.claim, &self.claims[slot.claim])).collect();
        Ok(Loss::of_shares(claim, likeness::shares(claim, &earlier, steps)?))
    }

    fn by_volume(&self, claim: usize, steps: &mut Steps) -> Result<Loss, Obstacle> {
        let mut loss = Loss::default();
        let slots = || (0..self.claims[claim].bodies.len()).map(|body| Slot { claim, body });
        let wholes: Vec<_> = slots().map(|slot| self.take_from(slot, &mut loss, steps)).collect::<Result<_, _>>()?;
        if loss.taken.is_empty() {
            return Ok(loss);
        }
        for (slot, whole) in slots().zip(wholes) {
            add(&mut loss.whole, &whole.map_or_else(|| self.occupant(slot).whole(steps), Ok)?);
        }
        loss.taken.sort_by_key(|taken| taken.by);
        loss.taken.dedup_by(|later, kept| {
            let is_same = later.by == kept.by;
            if is_same {
                add(&mut kept.volumes, &later.volumes);
            }
            is_same
        });
        Ok(loss)
    }

    /// Adds what one body loses. Gives its whole volume, if that had to be measured.
    fn take_from(&self, slot: Slot, loss: &mut Loss, steps: &mut Steps) -> Result<Option<Vec<f64>>, Obstacle> {
        let (claim, subject) = (&self.claims[slot.claim], self.occupant(slot));
        let model_count = claim.turn + usize::from(self.within_models);
        let mut slots = self.earlier(slot.claim, subject.placed.bounds(), model_count, steps)?;
        slots.retain(|other| self.claims[other.claim].can_displace(claim));
        let rivals: Vec<Occupant<'_>> = slots.iter().map(|slot| self.occupant(*slot)).collect();
        let fills = |rival: usize, layer, own_layer| self.claims[slots[rival].claim].fills(layer, claim, own_layer);
        let shares = Probe { subject, rivals: &rivals, fills, rays: self.rays }.shares(steps);
        loss.taken.extend(shares.taken.into_iter().map(|(rival, volumes)| Taken { by: slots[rival].claim, volumes }));
        for (rival, obstacle) in shares.unchecked {
            match obstacle {
                Obstacle::Open => loss.unchecked.push(slots[rival].claim),
                Obstacle::TooMuchWork => loss.is_cut_short = true,
            }
        }
        Ok(shares.whole)
    }

    fn occupant(&self, slot: Slot) -> Occupant<'c> {
        let claim = &self.claims[slot.claim];
        Occupant { placed: &claim.bodies[slot.body], layering: claim.layering }
    }

    /// The bodies of the first models that meet a box and go before a claim, in order of priority. What is demolished
    /// never stands with what is new, and may be why that is there.
    fn earlier(
        &self,
        claim: usize,
        near: Bounds,
        model_count: usize,
        steps: &mut Steps,
    ) -> Result<Vec<Slot>, Obstacle> {
        let mut slots = Vec::new();
        for index in self.indexes.iter().take(model_count) {
            for other in index.locate_in_envelope_intersecting(envelope(near)).map(|found| found.data) {
                steps.spend(Steps::OF_NEIGHBOUR)?;
                if other.claim < claim && self.claims[other.claim].is_demolished == self.claims[claim].is_demolished {
                    slots.push(other);
                }
            }
        }
        slots.sort_unstable();
        Ok(slots)
    }
}

fn add(sums: &mut Vec<f64>, volumes: &[f64]) {
    sums.resize(volumes.len(), 0.0);
    for (sum, volume) in sums.iter_mut().zip(volumes) {
        *sum += volume;
    }
}
