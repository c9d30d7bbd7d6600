//! Counting shared space once.
//!
//! [`apply`] has each counted element claim its bodies' space, in order of priority. What a claim does not get
//! comes off its lines, and the largest [`Pair`]s are kept for the report.

mod claims;
mod deduction;
pub mod room;

use std::sync::Arc;

use super::entry::Entry;
use super::warnings::ModelNotice;
use crate::takeoff::ModelDetails;
use crate::warning::{Notice, WarningCode};
use crate::world::{self, Alignment, Bodies, Loss, OverlapMode};
use claims::{Claimant, Claims};

/// How many pairs are reported.
const MOST_PAIRS: usize = 100;

#[derive(Debug, Clone, Default)]
pub struct Overlaps {
    /// All that was taken off lines.
    pub volume_m3: f64,
    /// The largest, largest first.
    pub pairs: Vec<Pair>,
    /// For each model, the first model that stands on the same site. Empty if that was not looked at.
    pub sites: Vec<usize>,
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

/// `bodies` and `models` have one member per model.
pub fn apply(
    mode: OverlapMode,
    models: &[ModelDetails],
    bodies: &[Bodies],
    entries: &mut [Entry],
    notices: &mut Vec<ModelNotice>,
) -> Overlaps {
    let Alignment { transforms, sites, notices: of_models } = Alignment::of(bodies, models);
    for (model, own) in of_models.into_iter().enumerate() {
        notices.extend(own.into_iter().map(|notice| ModelNotice { model: Some(model), notice }));
    }
    let Claims { claims, claimants, undrawn } = Claims::of(entries, bodies, &transforms);
    notices.extend(undrawn.into_iter().map(|own| unchecked(&entries[own.entry], own.failure.to_string())));
    let losses = world::share_out(&claims, mode == OverlapMode::All);
    tracing::debug!("shared out the space of {} elements", claims.len());

    let mut clashes = Vec::new();
    for ((claim, claimant), loss) in claims.iter().zip(&claimants).zip(&losses) {
        notices.extend(unchecked_against(claimant, loss, &claimants, entries, models));
        if loss.taken.is_empty() {
            continue;
        }
        let (entry, family_of) = (&mut entries[claimant.entry], |claim: usize| claimants[claim].family);
        let volumes = deduction::take_off(&mut entry.lines, loss, claim.layering.is_some(), family_of);
        entry.overlap_m3 = Some(volumes.iter().sum());
        if !entry.element.situation.selection.is_filtered_out {
            clashes.extend(loss.taken.iter().zip(volumes).map(|(taken, volume_m3)| Clash {
                winner: claimants[taken.by].entry,
                loser: claimant.entry,
                volume_m3,
            }));
        }
    }
    let volume_m3 = clashes.iter().fold(0.0, |sum, clash| sum + clash.volume_m3);
    clashes.sort_by(|a, b| b.volume_m3.total_cmp(&a.volume_m3));
    let pairs = clashes.iter().take(MOST_PAIRS).map(|clash| Pair {
        winner: Party::of(&entries[clash.winner]),
        loser: Party::of(&entries[clash.loser]),
        volume_m3: clash.volume_m3,
    });
    Overlaps { volume_m3, pairs: pairs.collect(), sites }
}

/// The notice for the first element that a claimant could not be compared with, and may share space with.
fn unchecked_against(
    claimant: &Claimant,
    loss: &Loss,
    claimants: &[Claimant],
    entries: &[Entry],
    models: &[ModelDetails],
) -> Option<ModelNotice> {
    let (entry, entry_of) = (&entries[claimant.entry], |claim: usize| &entries[claimants[claim].entry]);
    // Doors and windows are often open bodies, and stand in the box of a wall without sharing its space.
    let fills_opening = |entry: &Entry| entry.element.identity.class.is_any(&["IfcDoor", "IfcWindow"]);
    let first = loss.unchecked.iter().find(|own| fills_opening(entry_of(own.against)) == fills_opening(entry))?;
    let other = entry_of(first.against);
    let (step_id, model) = (other.element.identity.step_id, &models[other.model].name);
    Some(unchecked(entry, format!("against #{step_id} of {model}, as {}", first.obstacle)))
}

fn unchecked(entry: &Entry, detail: String) -> ModelNotice {
    let cause = "the element could not be checked for overlaps, so space that it shares may be counted twice";
    let notice = Notice::new(WarningCode::OverlapUnchecked, cause).about(entry.element.identity.step_id).with(detail);
    ModelNotice { model: Some(entry.model), notice }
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
