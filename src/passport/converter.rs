//! From models to a passport.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::counting::{Counter, Twin};
use super::{Basis, Counted, Entry, Passport};
use crate::database::{Database, Family};
use crate::ifc::Model;
use crate::matching::{Matcher, Matching};
use crate::takeoff::{self, Quantity, Rules, TakeOff};
use crate::warning::{Notice, WarningCode};
use crate::{Error, ModelFile};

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
        let (mut models, mut entries, mut notices) = (Vec::new(), Vec::<Entry>::new(), Vec::new());
        let mut counter = Counter::new(&self.matcher);
        let mut earlier: FxHashMap<Arc<str>, (usize, Counted)> = FxHashMap::default();
        let last = readings.len().saturating_sub(1);
        for (model, Reading(TakeOff { details, elements, top_down, notices: mut own })) in
            readings.into_iter().enumerate()
        {
            models.push(details);
            let twins = elements.iter().map(|element| {
                let (first, counted) = earlier.get(&element.global_id)?;
                let cause = format!("the element is also in {}, and is counted there", models[*first].name);
                own.push(
                    Notice::new(WarningCode::SharedElement, cause).about(element.step_id).with(&element.global_id),
                );
                Some(if *counted == Counted::ThroughChildren || *counted == Counted::BesideChildren {
                    Twin::OfItself
                } else {
                    Twin::OfAll
                })
            });
            let twins: Vec<Option<Twin>> = twins.collect();
            let counts = counter.count(&elements, &top_down, &twins, &mut own);
            let parents: Vec<Option<u64>> =
                elements.iter().map(|element| Some(elements[element.parent?].step_id)).collect();
            let filtered_out: FxHashSet<u64> =
                elements.iter().filter(|element| element.is_filtered_out).map(|element| element.step_id).collect();
            own.retain(|notice| notice.instance.is_none_or(|instance| !filtered_out.contains(&instance)));
            notices.extend(own.into_iter().map(|notice| (Some(model), notice)));
            let first = entries.len();
            entries.reserve_exact(elements.len());
            for (((element, parent), (counted, lines)), twin) in
                elements.into_iter().zip(parents).zip(counts).zip(twins)
            {
                entries.extend(twin.is_none().then_some(Entry {
                    model,
                    element,
                    parent,
                    counted,
                    lines,
                    building_share: 1.0,
                }));
            }
            for entry in entries[first..].iter().filter(|entry| model < last && !entry.element.global_id.is_empty()) {
                earlier.entry(Arc::clone(&entry.element.global_id)).or_insert((model, entry.counted));
            }
        }
        entries.retain(|entry| !entry.element.is_filtered_out);
        notices.extend(self.remarks(&entries).into_iter().map(|notice| (None, notice)));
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

    /// The warnings that are about the run as a whole.
    fn remarks(&self, entries: &[Entry]) -> Vec<Notice> {
        let ignored = self.matcher.library.databases.iter().flat_map(|database| &database.remarks);
        let mut notices: Vec<Notice> =
            ignored.map(|remark| Notice::new(WarningCode::DatabaseIgnored, remark.to_string())).collect();
        for (place, rule) in self.rules.exclusions.iter().enumerate() {
            if !entries.iter().any(|entry| entry.element.excluded_by == Some(place)) {
                let cause =
                    format!("--exclude '{rule}' matches no element; it must match whole, and * stands for any text");
                notices.push(Notice::new(WarningCode::UnusedOption, cause));
            }
        }
        if entries.is_empty() && !self.rules.material_filter.is_empty() {
            notices.push(Notice::new(
                WarningCode::NoElements,
                format!("no element has the material {}", self.rules.material_filter),
            ));
        }
        let has_bars = entries.iter().any(|entry| {
            entry.element.class.starts_with("IfcReinforcing") && entry.lines.iter().any(|line| line.mass_kg.is_some())
        });
        let mut products =
            entries.iter().filter(|_| has_bars).flat_map(|entry| &entry.lines).filter_map(|line| line.listed());
        let is_reinforced = |listed: &&crate::database::Listed| {
            [Family::Concrete, Family::Steel]
                .iter()
                .all(|family| listed.materials.iter().any(|(material, _)| material.product.family() == *family))
        };
        if let Some(listed) = products.find(is_reinforced) {
            let cause = format!(
                "reinforcement is modelled, and '{}' includes some too; \
                 --exclude class=IfcReinforcingElement counts it once",
                listed.product.name
            );
            notices.push(Notice::new(WarningCode::ReinforcementTwice, cause));
        }
        notices
    }
}
