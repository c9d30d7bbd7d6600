//! Applying the drafted rows that someone has filled in.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Line;
use crate::database::{DraftKey, DraftedRow, Listed, Target};
use crate::inventory::gap::Name;
use crate::matching::{Key, Match, Matcher};
use crate::takeoff::Element;

pub struct DraftedRows<'m> {
    matcher: &'m Matcher,
    rows: FxHashMap<DraftKey, &'m DraftedRow>,
    /// Each row's product as completed by another, so that lines share it.
    completed: Mutex<Vec<Completed>>,
}

struct Completed {
    own: Arc<Listed>,
    model: Arc<Listed>,
    result: Arc<Listed>,
}

impl<'m> DraftedRows<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        // The first row for a key wins.
        let rows = matcher.library.drafted.iter().rev().map(|row| (row.criterion.draft_key(), row));
        Self { matcher, rows: rows.collect(), completed: Mutex::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The product of a row that was drafted for whole elements of this type and class.
    pub fn whole(&self, element: &Element) -> Option<Match> {
        let row = self.find(Name::of_type(element)).filter(|row| row.criterion.is_drafted_for_every())?;
        let of_material =
            element.substance.only_name().and_then(|name| self.matcher.by_criteria(Target::Material, &[name]));
        Some(self.applied(row, of_material.as_ref()))
    }

    /// The product of the row that was drafted for what this line lacks, unless the line has it already.
    pub fn product_for(&self, element: &Element, line: &Line) -> Option<Match> {
        let is_for_every = |row: &&DraftedRow| row.criterion.is_drafted_for_every();
        let of_gap = Name::of_gap(element, line).and_then(|name| self.find(name)).filter(|row| !is_for_every(row));
        let of_material = || Name::of_material(element, line).and_then(|name| self.find(name)).filter(is_for_every);
        let current = line.product.as_ref();
        let applied = current.and_then(|found| found.criterion.as_ref());
        // A row for every line does not undo what another row, an id or a code has settled.
        let is_settled = applied.is_some_and(|own| own.drafted_for.is_some())
            || current.is_some_and(|found| found.key < Key::TypeName);
        let row = of_gap.or_else(|| of_material().filter(|_| !is_settled))?;
        applied.is_none_or(|own| !Arc::ptr_eq(own, &row.criterion)).then(|| self.applied(row, current))
    }

    fn find(&self, name: Name<'_>) -> Option<&'m DraftedRow> {
        if self.is_empty() {
            return None;
        }
        let key = name.draft_key();
        self.rows.get(&key).or_else(|| self.rows.get(&key.in_any_class())).copied()
    }

    /// A row that gives only the missing figure keeps the rest of the product that the line had.
    fn applied(&self, row: &DraftedRow, current: Option<&Match>) -> Match {
        let product = &row.listed.product;
        let stands_alone = product.has_mass() && (product.same_as.is_some() || !product.composition.is_empty());
        let listed = match current {
            Some(current) if !stands_alone => self.complete(&row.listed, &current.listed),
            _ => Arc::clone(&row.listed),
        };
        let key = if row.criterion.on == Target::Material { Key::MaterialName } else { Key::TypeName };
        Match { listed, key, criterion: Some(Arc::clone(&row.criterion)) }
    }

    fn complete(&self, own: &Arc<Listed>, model: &Arc<Listed>) -> Arc<Listed> {
        let is_same = |done: &&Completed| Arc::ptr_eq(&done.own, own) && Arc::ptr_eq(&done.model, model);
        let mut completed = self.completed.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(done) = completed.iter().find(is_same) {
            return Arc::clone(&done.result);
        }
        let result = Arc::new(own.completed_by(model));
        completed.push(Completed { own: Arc::clone(own), model: Arc::clone(model), result: Arc::clone(&result) });
        result
    }
}
