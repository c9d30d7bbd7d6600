//! Counting shared space once.
//!
//! [`apply`] has each counted element claim its bodies' space, in order of priority. What a claim does not get
//! comes off its lines, and the largest [`Pair`]s are kept for the report.

mod claims;
mod deduction;
pub mod room;

use std::sync::Arc;

use super::entry::Entry;
use crate::finding::{Cause, Detail, ModelFinding};
use crate::takeoff::ModelDetails;
use crate::world::{self, Loss, OverlapMode, World};
use claims::{Claimant, Claims};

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

/// Does nothing unless the mode applies to these models, and each of them has its bodies.
pub(super) fn apply(
    mode: OverlapMode,
    World { models, bodies, alignment }: World<'_>,
    entries: &mut [Entry],
    findings: &mut Vec<ModelFinding>,
) -> Overlaps {
    let may_overlap = mode == OverlapMode::All || (mode == OverlapMode::Models && models.len() > 1);
    if !may_overlap || bodies.len() != models.len() {
        return Overlaps::default();
    }
    let Claims { claims, claimants, undrawn } = Claims::of(entries, bodies, &alignment.transforms);
    findings
        .extend(undrawn.into_iter().map(|own| unchecked(&entries[own.entry], Detail::Undrawn(own.failure.clone()))));
    let losses = world::share_out(&claims, mode == OverlapMode::All);
    tracing::debug!("shared out the space of {} elements", claims.len());

    let mut clashes = Vec::new();
    for ((claim, claimant), loss) in claims.iter().zip(&claimants).zip(&losses) {
        findings.extend(unchecked_against(claimant, loss, &claimants, entries, models));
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
    Overlaps { volume_m3, pairs: pairs.collect(), was_looked_at: true }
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
    let first = loss.unchecked.iter().find(|own| fills_opening(entry_of(own.against)) == fills_opening(entry))?;
    let other = entry_of(first.against);
    let (other, model) = (other.element.identity.step_id, models[other.model].name.as_str().into());
    Some(unchecked(entry, Detail::Against { other, model, obstacle: first.obstacle }))
}

fn unchecked(entry: &Entry, detail: Detail) -> ModelFinding {
    Cause::OverlapUnchecked.with(detail).about(entry.element.identity.step_id).in_model(Some(entry.model))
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
