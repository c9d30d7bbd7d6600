//! Counting the models of one building in turn, so that an element which several hold is counted in the first.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::counting::{Count, Counter, Twin};
use super::entry::Entry;
use super::estimating;
use crate::estimate::Judge;
use crate::finding::{Cause, Detail, Finding, Name};
use crate::matching::Matcher;
use crate::takeoff::{Element, TakeOff};

pub struct Disciplines<'m> {
    counter: Counter<'m>,
    /// The names of the models that are counted so far.
    names: Vec<Name>,
    model_count: usize,
    earlier: FxHashMap<Arc<str>, Earlier>,
    entries: Vec<Entry>,
}

/// Where and how a GlobalId was counted first.
struct Earlier {
    model: usize,
    twin: Twin,
}

impl<'m> Disciplines<'m> {
    pub fn new(matcher: &'m Matcher, model_count: usize) -> Self {
        let (names, earlier, entries) = Default::default();
        Self { counter: Counter::new(matcher), names, model_count, earlier, entries }
    }

    /// Adds the entries of the next model, in file order and without the elements of earlier ones.
    pub fn add(&mut self, take_off: TakeOff, judge: Option<&Judge<'_>>) -> Vec<Finding> {
        let TakeOff { details, elements, top_down, mut findings, .. } = take_off;
        let model = self.names.len();
        self.names.push(details.name.into());
        let twins: Vec<Option<Twin>> = elements.iter().map(|element| self.twin_of(element, &mut findings)).collect();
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
        entries.retain(|entry| !self.earlier.contains_key(&entry.element.identity.global_id));
        if self.names.len() < self.model_count {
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

    fn twin_of(&self, element: &Element, findings: &mut Vec<Finding>) -> Option<Twin> {
        let identity = &element.identity;
        let earlier = self.earlier.get(&identity.global_id)?;
        let cause = Cause::SharedElement { model: Arc::clone(&self.names[earlier.model]) };
        findings.push(cause.with(Detail::GlobalId(Arc::clone(&identity.global_id))).about(identity.step_id));
        Some(earlier.twin)
    }

    fn remember(&mut self, entries: &[Entry]) {
        for entry in entries.iter().filter(|entry| !entry.element.identity.global_id.is_empty()) {
            let twin = if entry.counted.covers_children() { Twin::OfAll } else { Twin::OfItself };
            let global_id = Arc::clone(&entry.element.identity.global_id);
            self.earlier.entry(global_id).or_insert(Earlier { model: entry.model, twin });
        }
    }
}
