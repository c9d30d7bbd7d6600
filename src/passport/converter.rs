//! From models to a passport: the stages in their order.

use std::sync::Arc;

use super::basis::Basis;
use super::options::Options;
use super::{Passport, remarks};
use crate::assessment::{self, Method};
use crate::building::{self, Survey};
use crate::database::{Database, Target};
use crate::error::Error;
use crate::estimate::{Clues, Estimator};
use crate::finding::ModelFinding;
use crate::ifc::{Model, PropertyIndex};
use crate::input::ModelFile;
use crate::inventory::overlaps::Terms;
use crate::inventory::{Disciplines, Inventory, Row};
use crate::matching::Matcher;
use crate::takeoff::building::FloorArea;
use crate::takeoff::{self, GeometryMode, ModelDetails, Rules, TakeOff};
use crate::world::{self, Alignment, Bodies, Footing, OverlapMode, Placing, Sample, Stand, World};

/// Makes passports. One converter serves any number of models, also from several threads.
pub struct Converter {
    pub(crate) matcher: Matcher,
    pub(crate) options: Options,
    estimator: Option<Estimator>,
}

/// The elements of one model. It no longer needs the model's file.
pub struct Reading {
    take_off: TakeOff,
    clues: Option<Clues>,
    survey: Survey,
    bodies: Option<Bodies>,
    sample: Option<Sample>,
    footing: Footing,
}

impl Converter {
    /// `databases` are in order of priority.
    pub fn new(databases: Vec<Database>, options: Options) -> Result<Self, Error> {
        if let Some(clash) = databases.iter().find_map(|database| database.clashes.first()) {
            return Err(clash.clone());
        }
        let matcher = Matcher::new(databases, options.matching.clone())?;
        let estimator = if options.estimates { Estimator::new(&matcher)? } else { None };
        Ok(Self { matcher, options, estimator })
    }

    /// The passport of one model.
    pub fn convert(&self, model: &ModelFile) -> Result<Passport, Error> {
        self.convert_with(model, &self.options.rules)
    }

    /// The same under other rules.
    pub(crate) fn convert_with(&self, model: &ModelFile, rules: &Rules) -> Result<Passport, Error> {
        let may_overlap = self.options.overlaps == OverlapMode::All;
        Ok(self.combine_with(vec![self.read_with(model, rules, may_overlap)?], rules))
    }

    /// Parses and measures a model, for [`combine`](Self::combine). For a single model,
    /// [`convert`](Self::convert) is quicker, as it need not place the bodies in the world.
    pub fn read(&self, file: &ModelFile) -> Result<Reading, Error> {
        self.read_with(file, &self.options.rules, true)
    }

    fn read_with(&self, file: &ModelFile, rules: &Rules, may_overlap: bool) -> Result<Reading, Error> {
        let read = || {
            let model = Model::parse(file, rules.encoding.map(|encoding| encoding.0))?;
            tracing::debug!("indexed {}", model.name());
            let (properties, ()) = rayon::join(|| PropertyIndex::read(&model), || model.prepare_relations());
            tracing::debug!("indexed the properties");
            let mut take_off = takeoff::take_off(&model, &properties, rules)?;
            let ((floor_area, survey), clues) = rayon::join(
                || {
                    (
                        FloorArea::of(&properties, &take_off.elements),
                        Survey::of(&model, &properties, &take_off, rules.geometry),
                    )
                },
                || self.estimator.as_ref().map(|estimator| estimator.clues(&self.matcher, &properties, &take_off)),
            );
            take_off.details.floor_area = floor_area;
            tracing::debug!("gathered the evidence");
            let needs_bodies = rules.geometry != GeometryMode::Off && (may_overlap || self.options.view);
            let bodies = needs_bodies.then(|| Bodies::read(&model, &take_off, self.options.view));
            let sample = (self.options.overlaps == OverlapMode::Models).then(|| Sample::read(&model, &take_off));
            let footing = bodies.as_ref().filter(|_| may_overlap).map(|bodies| Footing::read(&model, bodies));
            Ok(Reading {
                take_off,
                clues,
                survey,
                bodies,
                sample: sample.flatten(),
                footing: footing.unwrap_or_default(),
            })
        };
        let index_tables = || {
            self.matcher.has_criteria(Target::Material);
            if let Some(estimator) = &self.estimator {
                estimator.prepare();
            }
        };
        rayon::join(read, index_tables).0
    }

    /// One passport for the discipline models of a building. An element that several of them hold, going
    /// by its GlobalId and its place, is counted in the first, and so is space that elements of several of them fill.
    pub fn combine(&self, readings: Vec<Reading>) -> Passport {
        self.combine_with(readings, &self.options.rules)
    }

    /// Whether each move in [`Options::align`] names just one model. A passport only warns of one that does not.
    /// `runs` has the [`model_names`](Passport::model_names) of each passport, and a move need not be for all of them.
    pub fn check_moves(&self, runs: &[Vec<String>]) -> Result<(), Error> {
        world::check_moves(&self.options.align, runs)
    }

    fn combine_with(&self, mut readings: Vec<Reading>, rules: &Rules) -> Passport {
        let models: Vec<ModelDetails> = readings.iter().map(|reading| reading.take_off.details.clone()).collect();
        let bodies: Vec<Bodies> = readings.iter_mut().filter_map(|reading| reading.bodies.take()).collect();
        let samples: Vec<Option<Sample>> = readings.iter_mut().map(|reading| reading.sample.take()).collect();
        let mut findings = Vec::new();
        let footings: Vec<Footing> = readings.iter_mut().map(|reading| std::mem::take(&mut reading.footing)).collect();
        let alignment = self.align(&readings, &bodies, &footings, &mut findings);
        let mut disciplines = Disciplines::new(&self.matcher, Placing::of_all(&bodies, &footings, &alignment));
        let mut surveys = Vec::new();
        for (model, reading) in readings.into_iter().enumerate() {
            let evidence = self.estimator.as_ref().zip(reading.clues.as_ref());
            let judge = evidence.map(|(estimator, clues)| estimator.judge(clues));
            surveys.push(reading.survey);
            let own = disciplines.add(reading.take_off, judge.as_ref());
            findings.extend(own.into_iter().map(|finding| finding.in_model(Some(model))));
        }
        let world = World { models: &models, bodies: &bodies, alignment: &alignment };
        let building =
            building::read(&surveys, world, self.options.floor_area_m2, disciplines.entries_mut(), &mut findings);
        let method = Method::standard(self.options.study_period_years, &self.matcher.library);
        let pricing = |row: Row<'_>| Some(assessment::impact_of(row, &method).expected_gwp_kg_co2e()?.likely);
        let terms = Terms { mode: self.options.overlaps, samples: &samples, pricing: &pricing };
        let (inventory, overlaps) = Inventory::of(disciplines, terms, world, &mut findings);
        let remarks = remarks::of_run(&self.matcher.library, rules, self.options.valid_on, &inventory);
        findings.extend(remarks.into_iter().map(|finding| finding.in_model(None)));
        let floor_area = building.floor_area.clone();
        let (filter, databases) = (&rules.material_filter, &self.matcher.library.databases);
        let basis = Basis {
            databases: databases.iter().map(|database| database.name().to_owned()).collect(),
            geometry: rules.geometry,
            exclusions: rules.exclusions.iter().map(ToString::to_string).collect(),
            material_filter: (!filter.is_empty()).then(|| filter.clone()),
            match_order: self.matcher.settings.order.to_string(),
            languages: self.matcher.settings.languages.clone(),
            has_estimates: self.estimator.is_some(),
            method,
            overlap_mode: self.options.overlaps,
            overlaps,
            alignment,
            building,
            bodies: if self.options.view && bodies.len() == models.len() { bodies } else { Vec::new() },
            document: self.options.document.clone(),
            models,
        };
        Passport::new(Arc::new(basis), None, floor_area, inventory, findings)
    }

    fn align(
        &self,
        readings: &[Reading],
        bodies: &[Bodies],
        footings: &[Footing],
        findings: &mut Vec<ModelFinding>,
    ) -> Alignment {
        let names: Vec<&str> = readings.iter().map(|reading| reading.take_off.details.name.as_str()).collect();
        let placed = readings.iter().zip(bodies).zip(footings);
        let stands = placed.map(|((reading, bodies), footing)| Stand { take_off: &reading.take_off, bodies, footing });
        Alignment::of(&names, &Vec::from_iter(stands), &self.options.align, findings)
    }
}
