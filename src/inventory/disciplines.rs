//! Counting the models of one building in turn, so that an element which several hold is counted in the first.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::counting::{Count, Counter, Twin};
use super::entry::Entry;
use super::{estimating, namesakes};
use crate::estimate::Judge;
use crate::finding::{Cause, Detail, Finding, Name};
use crate::matching::Matcher;
use crate::step::InstanceId;
use crate::takeoff::{Element, TakeOff};
use crate::world::Placing;

pub struct Disciplines<'m> {
    counter: Counter<'m>,
    /// The names of the models that are counted so far.
    names: Vec<Name>,
    /// One per model. `None` if it is misaligned or was not placed, so that its GlobalIds alone must tell.
    placings: Vec<Option<Placing<'m>>>,
    /// The first element with a GlobalId in each model that counts one.
    earlier: FxHashMap<Arc<str>, Vec<Earlier>>,
    entries: Vec<Entry>,
}

/// Where and how a GlobalId was counted.
#[derive(Clone, Copy)]
struct Earlier {
    model: usize,
    step_id: InstanceId,
    twin: Twin,
}

impl<'m> Disciplines<'m> {
    pub fn new(matcher: &'m Matcher, placings: Vec<Option<Placing<'m>>>) -> Self {
        let (names, earlier, entries) = Default::default();
        Self { counter: Counter::new(matcher), names, placings, earlier, entries }
    }

    /// Adds the entries of the next model, in file order and without the elements of earlier ones.
    pub fn add(&mut self, take_off: TakeOff, judge: Option<&Judge<'_>>) -> Vec<Finding> {
        let TakeOff { details, elements, top_down, mut findings, .. } = take_off;
        let model = self.names.len();
        self.names.push(details.name.into());
        let twins = self.twins(model, &elements, &mut findings);
        let mut counts = self.counter.count(&elements, &top_down, &twins);
        let step_ids: Vec<u64> = elements.iter().map(|element| element.identity.step_id).collect();
        for place in top_down {
            findings
                .extend(std::mem::take(&mut counts[place].findings).into_iter().map(|own| own.about(step_ids[place])));
        }
        tracing::debug!("counted {} elements", elements.len());
        let entries = (elements, counts).into_par_iter().map(|(mut element, Count { counted, lines, .. })| {
            let (parent, mut withdrawals) = (element.situation.parent.map(|parent| step_ids[parent]), Vec::new());
            let lines = estimating::judge_lines(judge, &mut element, lines, &mut withdrawals);
            (Entry { model, element, parent, counted, lines, building_share: 1.0, overlap_m3: None }, withdrawals)
        });
        let (mut entries, withdrawals): (Vec<Entry>, Vec<Vec<Finding>>) = entries.unzip();
        findings.extend(withdrawals.into_iter().flatten());
        tracing::debug!("estimated what is not known");
        let mut twins = twins.iter();
        entries.retain(|_| twins.next().is_some_and(Option::is_none));
        if self.names.len() < self.placings.len() {
            self.remember(&entries);
        }
        // The first model's entries are moved rather than copied, since they are most of a run's memory.
        if self.entries.is_empty() {
            self.entries = entries
        } else {
            self.entries.append(&mut entries)
        }
        findings
    }

    /// Model by model, in file order.
    pub fn entries_mut(&mut self) -> &mut [Entry] {
        &mut self.entries
    }

    pub(super) fn into_entries(self) -> Vec<Entry> {
        self.entries
    }

    /// For each element, how much of it an earlier model has counted.
    fn twins(&self, model: usize, elements: &[Element], findings: &mut Vec<Finding>) -> Vec<Option<Twin>> {
        let earlier_of = |element: &Element| self.earlier.get(&element.identity.global_id).into_iter().flatten();
        let mut by_model: Vec<Vec<(usize, Earlier)>> = vec![Vec::new(); model];
        for (place, element) in elements.iter().enumerate() {
            earlier_of(element).for_each(|earlier| by_model[earlier.model].push((place, *earlier)));
        }
        let mut same: Vec<Option<Earlier>> = vec![None; elements.len()];
        for (other, shared) in by_model.into_iter().enumerate() {
            let pair_of = |(place, earlier): &(usize, Earlier)| [earlier.step_id, elements[*place].identity.step_id];
            let are_same = match (self.placings[other], self.placings[model]) {
                (Some(a), Some(b)) => namesakes::are_same(&Vec::from_iter(shared.iter().map(pair_of)), [a, b]),
                _ => vec![true; shared.len()],
            };
            for ((place, earlier), _) in shared.into_iter().zip(are_same).filter(|(_, is_same)| *is_same) {
                same[place].get_or_insert(earlier);
            }
        }
        for (element, same) in elements.iter().zip(&same) {
            let Some(earlier) = same.as_ref().or_else(|| earlier_of(element).next()) else { continue };
            let (identity, model) = (&element.identity, Arc::clone(&self.names[earlier.model]));
            let cause = if same.is_some() { Cause::SharedElement { model } } else { Cause::Namesake { model } };
            findings.push(cause.with(Detail::GlobalId(Arc::clone(&identity.global_id))).about(identity.step_id));
        }
        same.into_iter().map(|earlier| Some(earlier?.twin)).collect()
    }

    fn remember(&mut self, entries: &[Entry]) {
        for entry in entries.iter().filter(|entry| !entry.element.identity.global_id.is_empty()) {
            let twin = if entry.counted.covers_children() { Twin::OfAll } else { Twin::OfItself };
            let (model, identity) = (entry.model, &entry.element.identity);
            let holders = self.earlier.entry(Arc::clone(&identity.global_id)).or_insert_with(|| Vec::with_capacity(1));
            if holders.last().is_none_or(|last| last.model != model) {
                holders.push(Earlier { model, step_id: identity.step_id, twin });
            }
        }
    }
}
