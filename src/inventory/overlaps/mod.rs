//! Counting shared space once.
//!
//! [`apply`] has each counted element claim its bodies' space, in order of priority. What a claim does not get
//! comes off its lines, and the largest [`Pair`]s are kept for the report with each model's [`Contribution`].
//! What overlaps within a model is only estimated, unless that is to be taken off too.

mod claims;
mod contributions;
mod deduction;
mod fillers;
pub mod room;
mod thing;
mod weight;
mod within;

use std::sync::Arc;

pub use contributions::Contribution;
pub use weight::{Pricing, Weight};

use super::entry::Entry;
use crate::finding::{Cause, Detail, Finding, ModelFinding};
use crate::takeoff::ModelDetails;
use crate::world::{self, Loss, OverlapMode, Sample, World};
use claims::{Claimant, Claims};
use deduction::Deduction;
use weight::Scales;

/// How many pairs are reported.
const MOST_PAIRS: usize = 100;

#[derive(Debug, Clone, Default)]
pub struct Overlaps {
    /// All that was taken off lines.
    pub volume_m3: f64,
    /// The largest, largest first.
    pub pairs: Vec<Pair>,
    /// Whether the bodies were compared at all.
    pub was_looked_at: bool,
    /// One per model, if several were compared.
    pub contributions: Vec<Contribution>,
    /// The models that have a sample, each with about how much of it overlaps with itself and is still counted.
    pub within: Vec<(usize, Weight)>,
}

/// How overlaps are to be dealt with.
#[derive(Clone, Copy)]
pub struct Terms<'t> {
    pub mode: OverlapMode,
    /// One per model.
    pub samples: &'t [Option<Sample>],
    pub pricing: Pricing<'t>,
}

#[derive(Debug, Clone)]
pub struct Pair {
    pub winner: Party,
    pub loser: Party,
    pub volume_m3: f64,
}

#[derive(Debug, Clone)]
pub struct Party {
    pub model: usize,
    pub step_id: u64,
    pub global_id: Arc<str>,
    pub class: Arc<str>,
    pub name: Option<Box<str>>,
}

/// A pair, as places among the entries.
struct Clash {
    winner: usize,
    loser: usize,
    volume_m3: f64,
}

pub(super) fn apply(
    terms: Terms<'_>,
    world: World<'_>,
    entries: &mut [Entry],
    findings: &mut Vec<ModelFinding>,
) -> Overlaps {
    let may_overlap = terms.mode == OverlapMode::All || (terms.mode == OverlapMode::Models && world.models.len() > 1);
    let is_placed = world.bodies.len() == world.models.len();
    let taken = if may_overlap && is_placed { take_off(terms, world, entries, findings) } else { Overlaps::default() };
    let scales = Scales { entries, pricing: terms.pricing };
    let samples = terms.samples.iter().enumerate();
    let within = samples.filter_map(|(model, own)| Some((model, within::estimate(model, own.as_ref()?, scales))));
    Overlaps { within: within.collect(), ..taken }
}

fn take_off(
    Terms { mode, pricing, .. }: Terms<'_>,
    World { models, bodies, alignment }: World<'_>,
    entries: &mut [Entry],
    findings: &mut Vec<ModelFinding>,
) -> Overlaps {
    let claims = Claims::of(entries, 0..entries.len(), |model| (&bodies[model], alignment.transforms[model]));
    let undrawn = claims.undrawn.iter().map(|own| (&entries[own.entry], Detail::Undrawn(own.failure.clone())));
    findings.extend(undrawn.map(|(entry, detail)| about(entry, Cause::OverlapUnchecked.with(detail))));
    let losses = world::share_out(&claims.claims, mode == OverlapMode::All);
    tracing::debug!("shared out the space of {} elements", losses.len());
    for (claimant, loss) in claims.claimants.iter().zip(&losses) {
        findings.extend(unchecked_against(claimant, loss, &claims.claimants, entries, models));
        findings.extend(loss.is_cut_short.then(|| about(&entries[claimant.entry], Cause::OverlapWorkBounded.into())));
    }
    let deductions = Deduction::all(entries, &claims, &losses);
    let contributions = match models.len() {
        1 => Vec::new(),
        count => contributions::of(count, Scales { entries, pricing }, &deductions, claims, mode == OverlapMode::All),
    };
    let mut clashes = Vec::new();
    for deduction in deductions {
        deduction.take_off(entries);
        let Deduction { entry: loser, winners, .. } = deduction;
        if !entries[loser].element.situation.selection.is_filtered_out {
            clashes.extend(winners.into_iter().map(|(winner, volume_m3)| Clash { winner, loser, volume_m3 }));
        }
    }
    let volume_m3 = clashes.iter().fold(0.0, |sum, clash| sum + clash.volume_m3);
    clashes.sort_by(|a, b| b.volume_m3.total_cmp(&a.volume_m3));
    let pairs = clashes.iter().take(MOST_PAIRS).map(|clash| Pair {
        winner: Party::of(&entries[clash.winner]),
        loser: Party::of(&entries[clash.loser]),
        volume_m3: clash.volume_m3,
    });
    Overlaps { volume_m3, pairs: pairs.collect(), was_looked_at: true, contributions, within: Vec::new() }
}

/// The finding on the first element that a claimant could not be compared with, and may share space with.
fn unchecked_against(
    claimant: &Claimant,
    loss: &Loss,
    claimants: &[Claimant],
    entries: &[Entry],
    models: &[ModelDetails],
) -> Option<ModelFinding> {
    let (entry, entry_of) = (&entries[claimant.entry], |claim: usize| &entries[claimants[claim].entry]);
    // Doors and windows are often open bodies, and stand in the box of a wall without sharing its space.
    let fills_opening = |entry: &Entry| entry.element.identity.class.is_any(&["IfcDoor", "IfcWindow"]);
    let mut others = loss.unchecked.iter().map(|claim| entry_of(*claim));
    let other = others.find(|other| fills_opening(other) == fills_opening(entry))?;
    let (other, model) = (other.element.identity.step_id, models[other.model].name.as_str().into());
    Some(about(entry, Cause::OverlapUnchecked.with(Detail::Against { other, model })))
}

fn about(entry: &Entry, finding: Finding) -> ModelFinding {
    finding.about(entry.element.identity.step_id).in_model(Some(entry.model))
}

impl Party {
    fn of(entry: &Entry) -> Self {
        let identity = &entry.element.identity;
        Self {
            model: entry.model,
            step_id: identity.step_id,
            global_id: Arc::clone(&identity.global_id),
            class: identity.class.name().into(),
            name: identity.name.clone(),
        }
    }
}
