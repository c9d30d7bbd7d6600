//! Writing what was found back into a copy of the model, as `Pset_Madaster`.
//!
//! An [`Enrichment`] makes the model's passport, and turns each counted element into `Statement`s. A `Patch` makes
//! records of those. The copy is then read as an importer without geometry would read it, and an element that
//! does not come out as in the passport is stated in another `Manner`.
//!
//! ```
//! use ifcpass::enrich::Enrichment;
//! use ifcpass::{Converter, Database, ModelFile, Options};
//!
//! let converter = Converter::new(vec![Database::builtin()], Options::default())?;
//! let model = ModelFile::open("fixtures/building.ifc")?.remove(0);
//! let mut copy = Vec::new();
//! Enrichment::new(&converter, &model)?.write(&mut copy)?;
//! assert!(String::from_utf8(copy)?.contains("MaterialOrProductRatio"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod findings;
mod global_id;
mod manner;
mod mismatch;
mod patch;
mod quantities;
mod recipient;
mod records;
mod sets;
mod statement;
mod trials;

use std::collections::BTreeMap;
use std::io::{self, Write};

use self::patch::Patch;
use self::trials::{Trial, Trials};
use crate::error::Error;
use crate::ifc::Model;
use crate::input::ModelFile;
use crate::passport::Converter;
use crate::warning::brief;

/// How many elements a warning names.
const MOST_NAMED: usize = 5;

/// A model, with what is to be added to it.
pub struct Enrichment<'a> {
    file: &'a ModelFile,
    patch: Patch,
    summary: String,
    warnings: Vec<String>,
}

impl<'a> Enrichment<'a> {
    /// Finds what to add. Estimates are never among it, and a value that the model declares is never replaced.
    pub fn new(converter: &Converter, file: &'a ModelFile) -> Result<Self, Error> {
        let passport = converter.convert(file)?;
        let model = Model::parse(file, converter.options.rules.encoding.map(|encoding| encoding.0))?;
        let (patch, trials) = Trials::new(converter, file, &model, &passport).run()?;
        let warnings = model.describe_flaws().into_iter().chain(describe_mismatches(&trials)).collect();
        Ok(Self { file, patch, summary: summarise(&trials), warnings })
    }

    /// What is added, in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Faults in the model, and the elements that the copy does not describe as the passport does.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the copy. The same input gives the same bytes.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.patch.apply(self.file.bytes(), out)
    }
}

fn summarise(trials: &[Trial<'_>]) -> String {
    let mut counts = BTreeMap::new();
    for statement in trials.iter().flat_map(Trial::statements) {
        *counts.entry(statement.property).or_insert(0_usize) += 1;
    }
    let counts: Vec<String> = counts.iter().map(|(property, count)| format!("{count} {property}")).collect();
    match trials.iter().filter(|trial| !trial.statements().is_empty()).count() {
        0 => "nothing to add, so the copy is the model".to_owned(),
        enriched => format!("{enriched} of {} elements enriched: {}", trials.len(), counts.join(", ")),
    }
}

fn describe_mismatches(trials: &[Trial<'_>]) -> Option<String> {
    let mut off: Vec<&Trial<'_>> = trials.iter().filter(|trial| !trial.mismatch.is_none()).collect();
    if off.is_empty() {
        return None;
    }
    off.sort_by(|a, b| b.mismatch.mass_kg.total_cmp(&a.mismatch.mass_kg));
    let mass_kg = brief(off.iter().map(|trial| trial.mismatch.mass_kg).sum());
    let volume_m3 = brief(off.iter().map(|trial| trial.mismatch.volume_m3).sum());
    let named: Vec<&str> = off.iter().take(MOST_NAMED).map(|trial| &*trial.entry.element.identity.global_id).collect();
    Some(format!(
        "without geometry, the copy differs from the passport by {mass_kg} kg and {volume_m3} m³, since Pset_Madaster \
         cannot say all that was found of {} of its elements; the largest first: {}",
        off.len(),
        named.join(", ")
    ))
}
