//! The passport: an inventory, its assessment, and everything that is summed from the two.
//!
//! A [`Converter`] reads each model into a [`Reading`], and makes one [`Passport`] of one or more of those.
//! [`Figures`] are sums over the assessed rows and nothing else.

mod basis;
mod converter;
mod document;
mod gates;
mod inner_overlap;
mod options;
mod plausibility;
mod quality;
mod remarks;
mod totals;
mod walk;
mod warnings;

use std::sync::Arc;

pub use basis::Basis;
pub use converter::{Converter, Reading};
pub use document::{Document, Logo, ReportLanguage};
pub use gates::{GateBasis, Gates};
pub use options::Options;
pub use quality::{Lack, Unmatched};
pub use totals::{
    Assumption, BillRow, CycleTotal, Figures, Flow, FlowTotal, Group, Grouping, LeftOut, Measure, Share, StageTotal,
    States, Total,
};
pub use walk::{PassportElement, PassportLine};
pub use warnings::Warning;

use crate::assessment::{self, Assessed, Assessment};
use crate::finding::{Finding, ModelFinding};
use crate::inventory::{Entry, Inventory};
use crate::takeoff::Correction;
use crate::takeoff::building::FloorArea;

/// What a building is made of: its elements, their lines, and the totals.
pub struct Passport {
    pub(crate) basis: Arc<Basis>,
    /// The building number that it is limited to.
    pub(crate) building: Option<String>,
    pub(crate) floor_area: Option<FloorArea>,
    inventory: Inventory,
    assessment: Assessment,
    pub(crate) figures: Figures,
    pub(crate) warnings: Vec<Warning>,
    findings: Vec<ModelFinding>,
}

impl Passport {
    /// The names of the models that it was made of.
    pub fn model_names(&self) -> Vec<String> {
        self.basis.models.iter().map(|model| model.name.clone()).collect()
    }

    fn new(
        basis: Arc<Basis>,
        building: Option<String>,
        floor_area: Option<FloorArea>,
        inventory: Inventory,
        findings: Vec<ModelFinding>,
    ) -> Self {
        let assessment = assessment::assess(&inventory, &basis.method);
        let figures = Figures::of(&inventory, &assessment, &basis, floor_area.as_ref().map(|area| area.value));
        tracing::debug!("summed the lines");
        let mut on_totals = plausibility::findings(&basis, &inventory, &assessment, &figures);
        if building.is_none() {
            on_totals.extend(inner_overlap::findings(&basis.overlaps, &figures));
        }
        let warnings = warnings::group(findings.iter().chain(&on_totals), &basis.models);
        Self { basis, building, floor_area, inventory, assessment, figures, warnings, findings }
    }

    /// The building numbers that have lines, in order, and last `None` if some lines are unassigned.
    pub fn building_numbers(&self) -> impl Iterator<Item = Option<&str>> {
        self.figures.by(Grouping::BuildingNumber).iter().map(|group| group.key.as_deref())
    }

    /// The passport of one building number, or with `None` of what is unassigned. Its lines hold the
    /// building's share. The whole's floor area does not apply, so one may be given.
    pub fn for_building(&self, number: Option<&str>, floor_area_m2: Option<f64>) -> Self {
        let mut findings = self.findings.clone();
        let inventory = self.inventory.of_building(number, &mut findings);
        let building = Some(number.unwrap_or("unassigned").to_owned());
        Self::new(Arc::clone(&self.basis), building, FloorArea::given(floor_area_m2), inventory, findings)
    }

    /// The mass of the final building, over the lines where it is known. `None` if it is known for none.
    pub fn mass_kg(&self) -> Option<f64> {
        self.figures.whole.last.known_mass_kg()
    }

    /// The embodied carbon (A1-A3) of the final building, over the lines where it is known.
    pub fn gwp_kg_co2e(&self) -> Option<f64> {
        self.figures.whole.last.known_gwp_kg_co2e()
    }

    /// The warnings, one per cause.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The name of an element that holds `text`, else one that is spelt much like it.
    pub fn closest_name(&self, text: &str) -> Option<&str> {
        let names = || self.entries().iter().filter_map(|entry| entry.element.identity.name.as_deref());
        let lower = text.to_lowercase();
        names().find(|name| name.to_lowercase().contains(&lower)).or_else(|| crate::input::closest(text, names()))
    }

    /// Model by model, in file order.
    pub(crate) fn entries(&self) -> &[Entry] {
        self.inventory.entries()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Assessed<'_>> {
        self.assessment.rows(&self.inventory)
    }

    /// The rows of the entry at this place.
    pub(crate) fn rows_of(&self, place: usize) -> impl Iterator<Item = Assessed<'_>> + Clone {
        self.assessment.rows_of(&self.inventory, place)
    }

    /// The elements that are listed but not counted, each with the user's rule or our reason.
    pub(crate) fn excluded(&self) -> impl Iterator<Item = (&Entry, String)> {
        self.entries().iter().filter_map(|entry| {
            let selection = &entry.element.situation.selection;
            let rule = selection.excluded_by.map(|rule| self.basis.exclusions[rule].clone());
            rule.or(selection.omission.map(|omission| omission.to_string())).map(|rule| (entry, rule))
        })
    }

    pub(crate) fn corrections(&self) -> impl Iterator<Item = (&Entry, &Correction)> {
        self.entries()
            .iter()
            .flat_map(|entry| entry.element.sizes.corrections.iter().map(move |correction| (entry, correction)))
    }

    pub(crate) fn findings_on(&self, entry: &Entry) -> impl Iterator<Item = &Finding> {
        let subject = (Some(entry.model), Some(entry.element.identity.step_id));
        self.findings.iter().filter(move |own| (own.model, own.finding.instance) == subject).map(|own| &own.finding)
    }

    pub(crate) fn model_name(&self, entry: &Entry) -> &str {
        &self.basis.models[entry.model].name
    }
}
