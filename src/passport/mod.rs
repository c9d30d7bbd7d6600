//! The passport: lines, and everything that is summed from them.
//!
//! A [`Converter`] reads each model into a [`Reading`], and makes one [`Passport`] of one or more of
//! those. Counting walks each tree from the top and gives every element its [`Line`]s, so that nothing
//! is counted twice or dropped. The lines then get their estimates and their [`life_cycle`], and lose
//! their [`overlaps`]. [`Figures`] are sums over those lines and nothing else.

mod basis;
mod buildings;
mod converter;
mod counting;
mod disciplines;
mod document;
mod draft;
mod entry;
mod estimating;
mod findings;
mod floor_area;
mod gates;
pub mod life_cycle;
mod line;
mod options;
pub mod overlaps;
mod quality;
mod remarks;
mod totals;
mod warnings;

use std::sync::Arc;

pub use basis::Basis;
pub use converter::{Converter, Reading};
pub use document::{Document, Logo, ReportLanguage};
pub use entry::{Counted, Entry};
pub use gates::{GateBasis, Gates};
pub use line::{Line, MassBasis};
pub use options::Options;
pub use quality::{Lack, Unmatched};
pub use totals::{
    Assumption, BillRow, CycleTotal, Figures, Flow, FlowTotal, Group, Grouping, LeftOut, Measure, Ranges, Share,
    StageTotal, States, Total, Works,
};
pub use warnings::Warning;

use crate::takeoff::Correction;
use crate::takeoff::building::FloorArea;
use crate::warning::Notice;
use warnings::ModelNotice;

/// What a building is made of: its elements, their lines, and the totals.
pub struct Passport {
    pub(crate) basis: Arc<Basis>,
    /// The building number that it is limited to.
    pub(crate) building: Option<String>,
    pub(crate) floor_area: Option<FloorArea>,
    /// Model by model, in file order.
    pub(crate) entries: Vec<Entry>,
    pub(crate) figures: Figures,
    pub(crate) warnings: Vec<Warning>,
    notices: Vec<ModelNotice>,
}

impl Passport {
    fn new(
        basis: Arc<Basis>,
        building: Option<String>,
        floor_area: Option<FloorArea>,
        entries: Vec<Entry>,
        notices: Vec<ModelNotice>,
    ) -> Self {
        let figures = Figures::of(&entries, &basis.models, floor_area.as_ref().map(|area| area.value));
        tracing::debug!("summed the lines");
        let findings = findings::of(&basis, &entries, &figures);
        let warnings = warnings::group(notices.iter().chain(&findings), &basis.models);
        Self { basis, building, floor_area, entries, figures, warnings, notices }
    }

    /// The mass of the final building, over the lines where it is known. `None` if it is known for none.
    pub fn mass_kg(&self) -> Option<f64> {
        self.figures.whole.last.mass_kg
    }

    /// The embodied carbon (A1-A3) of the final building, over the lines where it is known.
    pub fn gwp_kg_co2e(&self) -> Option<f64> {
        self.figures.whole.last.gwp_kg_co2e
    }

    /// The warnings, one per cause.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The name of an element that holds `text`, else one that is spelt much like it.
    pub fn closest_name(&self, text: &str) -> Option<&str> {
        let names = || self.entries.iter().filter_map(|entry| entry.element.identity.name.as_deref());
        let lower = text.to_lowercase();
        names().find(|name| name.to_lowercase().contains(&lower)).or_else(|| crate::input::closest(text, names()))
    }

    /// Every line, with its element.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (&Entry, &Line)> {
        self.entries.iter().flat_map(|entry| entry.lines.iter().map(move |line| (entry, line)))
    }

    /// The elements that are listed but not counted, each with the user's rule or our reason.
    pub(crate) fn excluded(&self) -> impl Iterator<Item = (&Entry, String)> {
        self.entries.iter().filter_map(|entry| {
            let selection = &entry.element.situation.selection;
            let rule = selection.excluded_by.map(|rule| self.basis.exclusions[rule].clone());
            rule.or(selection.omission.map(|omission| omission.to_string())).map(|rule| (entry, rule))
        })
    }

    pub(crate) fn corrections(&self) -> impl Iterator<Item = (&Entry, &Correction)> {
        self.entries
            .iter()
            .flat_map(|entry| entry.element.sizes.corrections.iter().map(move |correction| (entry, correction)))
    }

    pub(crate) fn notices_of(&self, entry: &Entry) -> impl Iterator<Item = &Notice> {
        let subject = (Some(entry.model), Some(entry.element.identity.step_id));
        self.notices.iter().filter(move |own| (own.model, own.notice.instance) == subject).map(|own| &own.notice)
    }

    pub(crate) fn model_name(&self, entry: &Entry) -> &str {
        &self.basis.models[entry.model].name
    }
}
