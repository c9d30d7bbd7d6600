//! What there is: the elements, their lines, and the rows of product and amount that those make. It holds no carbon.
//!
//! [`Disciplines`] takes the models in turn. Counting walks each tree from the top and gives every element its lines,
//! so that nothing is counted twice or dropped. Estimating turns each counted line into a judged [`Line`]. An
//! [`Inventory`] is made of those once their [`overlaps`] are taken off, and cannot be changed afterwards.

mod certainty;
mod counting;
mod disciplines;
mod entry;
mod estimating;
pub mod gap;
mod line;
mod namesakes;
pub mod overlaps;
pub mod reinforcement;
mod row;

use rustc_hash::FxHashSet;

pub use certainty::{Certainty, Rated, Scope, Split};
pub use disciplines::Disciplines;
pub use entry::{Counted, Entry};
pub use line::{Line, MassBasis};
pub use row::{Amounts, Owner, Row};

use crate::finding::ModelFinding;
use crate::world::World;
use overlaps::{Overlaps, Terms};

pub struct Inventory {
    /// Model by model, in file order.
    entries: Vec<Entry>,
}

impl Inventory {
    /// Counts reinforcement and shared space once, and then drops what the material filter rejects, with the findings about it.
    pub fn of(
        disciplines: Disciplines<'_>,
        terms: Terms<'_>,
        world: World<'_>,
        findings: &mut Vec<ModelFinding>,
    ) -> (Self, Overlaps) {
        let mut entries = disciplines.into_entries();
        reinforcement::replace_assumed(&mut entries, findings);
        let overlaps = overlaps::apply(terms, world, &mut entries, findings);
        let is_filtered_out = |entry: &Entry| entry.element.situation.selection.is_filtered_out;
        drop_findings(findings, entries.iter().filter(|entry| is_filtered_out(entry)));
        entries.retain(|entry| !is_filtered_out(entry));
        (Self { entries }, overlaps)
    }

    /// What one building number holds, or with `None` what is unassigned. The findings about the rest are dropped.
    pub fn of_building(&self, number: Option<&str>, findings: &mut Vec<ModelFinding>) -> Self {
        drop_findings(findings, self.entries.iter().filter(|entry| entry.share_in(number).is_none()));
        Self { entries: self.entries.iter().filter_map(|entry| entry.part_in(number)).collect() }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The rows of the entry at this place.
    pub fn rows_of(&self, place: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        let entry = &self.entries[place];
        entry.lines.iter().map(move |line| Row::of(Owner { place, entry, line }))
    }
}

fn drop_findings<'e>(findings: &mut Vec<ModelFinding>, about: impl Iterator<Item = &'e Entry>) {
    let dropped: FxHashSet<_> = about.map(|entry| (Some(entry.model), Some(entry.element.identity.step_id))).collect();
    findings.retain(|own| !dropped.contains(&(own.model, own.finding.instance)));
}
