//! Finding for each element the statements under which the copy reads as the passport does.
//!
//! What a declared value does depends on the take-off, the products and the estimates. Reading the copy back is
//! the only way to know it that does not repeat their rules.

use rustc_hash::FxHashSet;

use super::findings;
use super::manner::Manner;
use super::mismatch::Mismatch;
use super::patch::{Addition, Patch};
use super::recipient::Recipient;
use super::records::Setting;
use super::sets::{Place, Sets};
use super::statement::Statement;
use crate::error::Error;
use crate::ifc::Model;
use crate::input::ModelFile;
use crate::inventory::Entry;
use crate::passport::{Converter, Passport};
use crate::step::InstanceId;
use crate::takeoff::{GeometryMode, Phase, Rules};
use crate::warning::WarningCode;

pub struct Trials<'t> {
    converter: &'t Converter,
    file: &'t ModelFile,
    model: &'t Model<'t>,
    passport: &'t Passport,
    /// Those of an importer that has no geometry, and none of the user's hints on where to look.
    plain_rules: Rules,
}

/// The search for one element.
pub struct Trial<'t> {
    pub entry: &'t Entry,
    /// What is left with the statements that were last tried.
    pub mismatch: Mismatch,
    place: Option<Place<'t>>,
    /// In order of preference, and never empty.
    candidates: Vec<Vec<Statement>>,
    /// The mismatch of each candidate that has been tried.
    tried: Vec<Mismatch>,
    /// The place of the candidate that stands in the copy.
    current: usize,
}

impl<'t> Trials<'t> {
    pub fn new(converter: &'t Converter, file: &'t ModelFile, model: &'t Model<'t>, passport: &'t Passport) -> Self {
        let plain_rules = Rules {
            geometry: GeometryMode::Off,
            phases: Vec::new(),
            phase_properties: Vec::new(),
            default_phase: Phase::default(),
            volume_properties: Vec::new(),
            area_properties: Vec::new(),
            ..converter.options.rules.clone()
        };
        Self { converter, file, model, passport, plain_rules }
    }

    /// Every round tries the next candidate of each element that is still off, so there are few rounds.
    pub fn run(&self) -> Result<(Patch, Vec<Trial<'t>>), Error> {
        let (mut trials, setting) = (self.start()?, Setting::read(self.model));
        loop {
            let patch = Patch::new(&setting, trials.iter().filter_map(Trial::addition))?;
            let mut copy = Vec::new();
            patch.apply(self.file.bytes(), &mut copy).map_err(|error| Error::new(self.file.name(), error))?;
            let reading = self.converter.convert_with(&self.file.with_content(copy), &self.plain_rules)?;
            let mut has_changed = false;
            for (trial, found) in trials.iter_mut().zip(reading.entries()) {
                has_changed |= trial.learn(found);
            }
            if !has_changed {
                return Ok((patch, trials));
            }
        }
    }

    fn start(&self) -> Result<Vec<Trial<'t>>, Error> {
        let plain = self.converter.convert_with(self.file, &self.plain_rules)?;
        let sets = Sets::read(self.model);
        let databases = self.converter.matcher.library.databases.iter();
        let own_databases: Vec<&str> = databases.filter(|own| !own.is_builtin).map(|own| own.name()).collect();
        let unknown = self.passport.warnings().iter().filter(|warning| warning.code() == WarningCode::UnknownPhase);
        let unknown: FxHashSet<InstanceId> = unknown.flat_map(|warning| warning.step_ids()).copied().collect();
        let trials = self.passport.entries().iter().zip(plain.entries()).map(|(entry, plain)| {
            let step_id = entry.element.identity.step_id;
            // A parent that only groups other elements has no record to write to.
            let element = self.model.file().get(step_id).filter(|_| !entry.element.identity.is_virtual);
            let existing = element.map(|element| sets.of(element)).unwrap_or_default();
            let mismatch = Mismatch::between(entry, plain);
            let recipient = Recipient {
                entry,
                plain,
                existing: &existing,
                is_misread: !mismatch.is_none(),
                has_unknown_phase: unknown.contains(&step_id),
                own_databases: &own_databases,
            };
            let mut candidates = Vec::new();
            for statements in Manner::ALL.map(|manner| findings::statements(&recipient, manner)) {
                if !candidates.contains(&statements) {
                    candidates.push(statements);
                }
            }
            Trial { entry, mismatch, place: existing.place, candidates, tried: Vec::new(), current: 0 }
        });
        Ok(trials.collect())
    }
}

impl Trial<'_> {
    pub fn statements(&self) -> &[Statement] {
        &self.candidates[self.current]
    }

    fn addition(&self) -> Option<Addition<'_>> {
        let place = self.place.filter(|_| !self.statements().is_empty())?;
        Some(Addition { place, statements: self.statements() })
    }

    /// Notes how the current candidate reads, and says whether another takes its place: the next, or at last the best.
    fn learn(&mut self, found: &Entry) -> bool {
        self.mismatch = Mismatch::between(self.entry, found);
        let is_settled = self.tried.len() > self.current;
        if is_settled {
            return false;
        }
        self.tried.push(self.mismatch);
        let before = self.current;
        self.current = if !self.mismatch.is_none() && self.tried.len() < self.candidates.len() {
            self.tried.len()
        } else {
            (0..self.tried.len()).fold(0, |best, next| if self.tried[next] < self.tried[best] { next } else { best })
        };
        self.current != before
    }
}
