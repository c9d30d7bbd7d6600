//! What came of a check.
//!
//! A [`Report`] holds one [`Checked`] per model. Each format has its own file, and decides nothing.

mod html;
mod json;
mod junit;
mod summary;

use std::fmt;
use std::io::{self, Write};

use rayon::prelude::*;

use super::Ids;
use super::datum::Quoted;
use super::facet::Scope;
use super::specification::{Failure, Outcome, Specification};
use crate::error::Error;
use crate::ifc::{Model, Schema};
use crate::input::ModelFile;
use crate::input::TextEncoding;

/// How a [`Report`] is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal: every specification, with the first failures of each requirement.
    Summary,
    /// For scripts: every failure.
    Json,
    /// For a CI server: one suite per model and one case per specification, with the first failures of each.
    Junit,
    /// For a modeller: one page with every failure, grouped by type, to tick off.
    Html,
}

/// The results of holding models against one [`Ids`].
#[derive(Debug)]
pub struct Report<'i> {
    ids: &'i Ids,
    encoding: Option<TextEncoding>,
    models: Vec<Checked>,
    unreadable: Vec<Unreadable>,
}

#[derive(Debug)]
struct Checked {
    name: String,
    schema: Schema,
    /// By specification.
    outcomes: Vec<Outcome>,
    warnings: Vec<String>,
}

#[derive(Debug, serde::Serialize)]
struct Unreadable {
    model: String,
    error: String,
}

impl<'i> Report<'i> {
    /// A report on no model yet.
    pub fn new(ids: &'i Ids) -> Self {
        Self::with_encoding(ids, None)
    }

    /// Like [`new`](Self::new), for models whose text is in another code page than the standard's.
    pub fn with_encoding(ids: &'i Ids, encoding: Option<TextEncoding>) -> Self {
        Self { ids, encoding, models: Vec::new(), unreadable: Vec::new() }
    }

    /// Checks a model and adds it. One that cannot be parsed is not added.
    pub fn check(&mut self, file: &ModelFile) -> Result<(), Error> {
        let model = Model::parse(file, self.encoding.map(|encoding| encoding.0))?;
        let scope = Scope::new(&model);
        let outcomes = self.ids.specifications.par_iter().map(|specification| specification.check(&scope)).collect();
        let warnings = model.describe_flaws();
        self.models.push(Checked { name: file.name().to_owned(), schema: model.schema(), outcomes, warnings });
        Ok(())
    }

    /// Adds a model that could not be read, so that the report does not pass without it.
    pub fn add_unreadable(&mut self, model: impl Into<String>, error: impl fmt::Display) {
        self.unreadable.push(Unreadable { model: model.into(), error: error.to_string() });
    }

    /// Whether every model could be read, and met every specification.
    pub fn passed(&self) -> bool {
        self.unreadable.is_empty() && self.models.iter().all(Checked::passed)
    }

    /// Faults in the models that cost a value, and so may have changed a result.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.models.iter().flat_map(|model| &model.warnings).map(String::as_str)
    }

    /// Writes the report. The same input gives the same bytes.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Summary => summary::write(self, out),
            Format::Json => json::write(self, out),
            Format::Junit => junit::write(self, out),
            Format::Html => html::write(self, out),
        }
    }

    fn results<'r>(&'r self, model: &'r Checked) -> impl Iterator<Item = (&'r Specification, &'r Outcome)> {
        self.ids.specifications.iter().zip(&model.outcomes)
    }

    /// The specifications that tested nothing in a model.
    fn idle<'r>(&'r self, model: &'r Checked) -> impl Iterator<Item = &'r Specification> {
        self.results(model).filter(|(asked, outcome)| asked.is_idle(outcome)).map(|(asked, _)| asked)
    }

    /// Such as `4 of 6 specifications pass, 2 of them by applying to nothing`.
    fn tally(&self, model: &Checked) -> String {
        let (failed, all) = (model.failed_specifications(), model.outcomes.len());
        match self.idle(model).count() {
            0 => format!("{} of {all} specifications pass", all - failed),
            idle => format!("{} of {all} specifications pass, {idle} of them by applying to nothing", all - failed),
        }
    }
}

impl Checked {
    fn passed(&self) -> bool {
        self.outcomes.iter().all(Outcome::passed)
    }

    fn failed_specifications(&self) -> usize {
        self.outcomes.iter().filter(|outcome| !outcome.passed()).count()
    }
}

/// The failures that have one cause: a requirement, or the specification's being prohibited.
struct Finding<'r> {
    /// The facet's element name, or `applicability`.
    kind: &'r str,
    wording: String,
    instructions: Option<&'r str>,
    failures: &'r [Failure],
}

fn findings<'r>(specification: &'r Specification, outcome: &'r Outcome) -> impl Iterator<Item = Finding<'r>> {
    let prohibited = (!outcome.prohibited.is_empty()).then(|| Finding {
        kind: "applicability",
        wording: format!("prohibited: {}", specification.subject()),
        instructions: None,
        failures: &outcome.prohibited,
    });
    let required = specification.requirements.iter().zip(&outcome.failures).map(|(requirement, failures)| Finding {
        kind: &requirement.kind,
        wording: requirement.wording(),
        instructions: requirement.instructions.as_deref(),
        failures,
    });
    prohibited.into_iter().chain(required)
}

/// An outcome in four letters.
fn verdict(specification: &Specification, outcome: &Outcome) -> &'static str {
    match outcome.passed() {
        true if specification.is_idle(outcome) => "none",
        true => "pass",
        false => "FAIL",
    }
}

/// An outcome in one line.
fn headline(specification: &Specification, outcome: &Outcome) -> String {
    match (outcome.applicable, outcome.failed) {
        _ if outcome.is_missing => {
            format!("the model must hold something with {}, and does not", specification.subject())
        }
        (0, _) => "applies to nothing".to_owned(),
        (applicable, 0) => format!("{applicable} of {applicable} pass"),
        (applicable, failed) => format!("{failed} of {applicable} fail"),
    }
}

/// Such as `#12 IfcWall 2e5e42J4965PWDJTOMVQqC "Party wall": found no material`.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{} {}", self.step_id, self.class)?;
        self.global_id.iter().try_for_each(|global_id| write!(f, " {global_id}"))?;
        self.name.iter().try_for_each(|name| write!(f, " {}", Quoted(name)))?;
        write!(f, ": found {}", self.found)
    }
}
