//! From models to a passport.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::basis::Basis;
use super::disciplines::Disciplines;
use super::entry::Entry;
use super::{Passport, remarks};
use crate::database::Database;
use crate::error::Error;
use crate::ifc::Model;
use crate::input::ModelFile;
use crate::matching::{Matcher, Matching};
use crate::step::InstanceId;
use crate::takeoff::{self, Element, Quantity, Rules, TakeOff};

/// Everything that changes a passport but the databases. Start from [`Options::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// How a model is read.
    pub rules: Rules,
    /// How criteria are applied.
    pub matching: Matching,
    /// The gross floor area, in place of what the models state.
    pub floor_area_m2: Option<f64>,
}

/// Makes passports. One converter serves any number of models, also from several threads.
pub struct Converter {
    pub(crate) matcher: Matcher,
    rules: Rules,
    floor_area: Option<Quantity>,
}

/// The elements of one model. It no longer needs the model's file.
pub struct Reading(TakeOff);

impl Converter {
    /// `databases` are in order of priority.
    pub fn new(databases: Vec<Database>, options: Options) -> Result<Self, Error> {
        if let Some(clash) = databases.iter().find_map(|database| database.clashes.first()) {
            return Err(clash.clone());
        }
        let floor_area = super::buildings::given(options.floor_area_m2);
        Ok(Self { matcher: Matcher::new(databases, options.matching)?, rules: options.rules, floor_area })
    }

    /// The passport of one model.
    pub fn convert(&self, model: &ModelFile) -> Result<Passport, Error> {
        Ok(self.combine(vec![self.read(model)?]))
    }

    /// Parses and measures a model, for [`combine`](Self::combine).
    pub fn read(&self, file: &ModelFile) -> Result<Reading, Error> {
        let read = || {
            let model = Model::parse(file, self.rules.encoding.map(|encoding| encoding.0))?;
            tracing::debug!("indexed {}", model.name());
            takeoff::take_off(&model, &self.rules).map(Reading)
        };
        // The criteria are indexed meanwhile.
        rayon::join(read, || self.matcher.has_criteria(crate::database::Target::Material)).0
    }

    /// One passport for the discipline models of a building. An element that several of them hold,
    /// going by its GlobalId, is counted in the first.
    pub fn combine(&self, readings: Vec<Reading>) -> Passport {
        let (mut models, mut entries, mut notices) = (Vec::new(), Vec::new(), Vec::new());
        let mut disciplines = Disciplines::new(&self.matcher, readings.len());
        for (model, Reading(mut take_off)) in readings.into_iter().enumerate() {
            let mut own = std::mem::take(&mut take_off.notices);
            let filtered_out = filtered_out(&take_off.elements);
            models.push(take_off.details.clone());
            append(&mut entries, disciplines.count(take_off, &mut own));
            own.retain(|notice| notice.instance.is_none_or(|instance| !filtered_out.contains(&instance)));
            notices.extend(own.into_iter().map(|notice| (Some(model), notice)));
        }
        entries.retain(|entry| !entry.element.situation.selection.is_filtered_out);
        let remarks = remarks::of_run(&self.matcher.library, &self.rules, &entries);
        notices.extend(remarks.into_iter().map(|notice| (None, notice)));
        let floor_area = self.floor_area.clone().or_else(|| models.iter().find_map(|model| model.floor_area.clone()));
        let filter = &self.rules.material_filter;
        let basis = Basis {
            models,
            databases: self.matcher.library.databases.iter().map(|database| database.name().to_owned()).collect(),
            geometry: self.rules.geometry,
            exclusions: self.rules.exclusions.iter().map(ToString::to_string).collect(),
            material_filter: (!filter.is_empty()).then(|| filter.to_string()),
            match_order: self.matcher.settings.order.to_string(),
            languages: self.matcher.settings.languages.clone(),
        };
        tracing::debug!("counted {} elements", entries.len());
        Passport::new(Arc::new(basis), None, floor_area, entries, notices)
    }
}

fn filtered_out(elements: &[Element]) -> FxHashSet<InstanceId> {
    let filtered_out = elements.iter().filter(|element| element.situation.selection.is_filtered_out);
    filtered_out.map(|element| element.identity.step_id).collect()
}

/// The first model's entries are moved rather than copied, since they are most of a run's memory.
fn append(entries: &mut Vec<Entry>, mut more: Vec<Entry>) {
    if entries.is_empty() { *entries = more } else { entries.append(&mut more) }
}
