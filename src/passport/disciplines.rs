//! Counting the models of one building in turn, so that an element which several hold is counted in the first.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::counting::{Count, Counter, Twin};
use super::entry::Entry;
use crate::matching::Matcher;
use crate::takeoff::{Element, TakeOff};
use crate::warning::{Notice, WarningCode};

pub struct Disciplines<'m> {
    counter: Counter<'m>,
    /// The names of the models that are counted so far.
    names: Vec<String>,
    model_count: usize,
    earlier: FxHashMap<Arc<str>, Earlier>,
}

/// Where and how a GlobalId was counted first.
struct Earlier {
    model: usize,
    twin: Twin,
}

impl<'m> Disciplines<'m> {
    pub fn new(matcher: &'m Matcher, model_count: usize) -> Self {
        Self { counter: Counter::new(matcher), names: Vec::new(), model_count, earlier: FxHashMap::default() }
    }

    /// The entries of the next model, in file order and without the elements of earlier ones.
    pub fn count(&mut self, take_off: TakeOff, notices: &mut Vec<Notice>) -> Vec<Entry> {
        let TakeOff { details, elements, top_down, .. } = take_off;
        let model = self.names.len();
        self.names.push(details.name);
        let twins: Vec<Option<Twin>> = elements.iter().map(|element| self.twin_of(element, notices)).collect();
        let mut counts = self.counter.count(&elements, &top_down, &twins);
        let step_ids: Vec<u64> = elements.iter().map(|element| element.identity.step_id).collect();
        for place in top_down {
            notices
                .extend(std::mem::take(&mut counts[place].notices).into_iter().map(|own| own.about(step_ids[place])));
        }
        let entries = (elements, counts).into_par_iter().map(|(element, Count { counted, lines, .. })| {
            let parent = element.situation.parent.map(|parent| step_ids[parent]);
            Entry { model, element, parent, counted, lines, building_share: 1.0, overlap_m3: None }
        });
        let mut entries: Vec<Entry> = entries.collect();
        entries.retain(|entry| !self.earlier.contains_key(&entry.element.identity.global_id));
        if self.names.len() < self.model_count {
            self.remember(&entries);
        }
        entries
    }

    fn twin_of(&self, element: &Element, notices: &mut Vec<Notice>) -> Option<Twin> {
        let identity = &element.identity;
        let earlier = self.earlier.get(&identity.global_id)?;
        let cause = format!("the element is also in {}, and is counted there", self.names[earlier.model]);
        notices.push(Notice::new(WarningCode::SharedElement, cause).about(identity.step_id).with(&identity.global_id));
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
