//! The report for scripts. These types are its format, apart from the working types.

use std::io::{self, Write};

use serde::Serialize;

use super::{Checked, Report, Unreadable, findings, headline};
use crate::ids::specification::{Cardinality, Failure, Outcome, Specification};
use crate::input::printable_json;

const FORMAT_VERSION: u32 = 1;

#[derive(Serialize)]
struct ReportJson<'r> {
    format_version: u32,
    ids: &'r str,
    title: &'r str,
    passed: bool,
    warnings: &'r [String],
    models: Vec<ModelJson<'r>>,
    unreadable: &'r [Unreadable],
}

#[derive(Serialize)]
struct ModelJson<'r> {
    model: &'r str,
    schema: &'r str,
    passed: bool,
    warnings: &'r [String],
    applied_to_nothing: Vec<&'r str>,
    specifications: Vec<SpecificationJson<'r>>,
}

#[derive(Serialize)]
struct SpecificationJson<'r> {
    name: &'r str,
    identifier: Option<&'r str>,
    description: Option<&'r str>,
    instructions: Option<&'r str>,
    cardinality: Cardinality,
    applies_to: String,
    passed: bool,
    message: String,
    applicable: usize,
    failed: usize,
    requirements: Vec<RequirementJson<'r>>,
}

#[derive(Serialize)]
struct RequirementJson<'r> {
    facet: &'r str,
    requirement: String,
    instructions: Option<&'r str>,
    failures: Vec<FailureJson<'r>>,
}

#[derive(Serialize)]
struct FailureJson<'r> {
    step_id: u64,
    global_id: Option<&'r str>,
    ifc_class: &'r str,
    name: Option<&'r str>,
    found: &'r str,
    type_name: Option<&'r str>,
    storey: Option<&'r str>,
}

pub fn write(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let json = ReportJson {
        format_version: FORMAT_VERSION,
        ids: &report.ids.file,
        title: &report.ids.title,
        passed: report.passed(),
        warnings: &report.ids.warnings,
        models: report.models.iter().map(|checked| model(report, checked)).collect(),
        unreadable: &report.unreadable,
    };
    writeln!(out, "{}", printable_json(&serde_json::to_string_pretty(&json)?))
}

fn model<'r>(report: &'r Report<'_>, checked: &'r Checked) -> ModelJson<'r> {
    ModelJson {
        model: &checked.name,
        schema: checked.schema.name(),
        passed: checked.passed(),
        warnings: &checked.warnings,
        applied_to_nothing: report.idle(checked).map(|asked| asked.name.as_str()).collect(),
        specifications: report.results(checked).map(|(asked, outcome)| specification(asked, outcome)).collect(),
    }
}

fn specification<'r>(asked: &'r Specification, outcome: &'r Outcome) -> SpecificationJson<'r> {
    let requirements = findings(asked, outcome).map(|finding| RequirementJson {
        facet: finding.kind,
        requirement: finding.wording,
        instructions: finding.instructions,
        failures: finding.failures.iter().map(failure).collect(),
    });
    SpecificationJson {
        name: &asked.name,
        identifier: asked.identifier.as_deref(),
        description: asked.description.as_deref(),
        instructions: asked.instructions.as_deref(),
        cardinality: asked.cardinality,
        applies_to: asked.subject(),
        passed: outcome.passed(),
        message: headline(asked, outcome),
        applicable: outcome.applicable,
        failed: outcome.failed,
        requirements: requirements.collect(),
    }
}

fn failure(failure: &Failure) -> FailureJson<'_> {
    FailureJson {
        step_id: failure.step_id,
        global_id: failure.global_id.as_deref(),
        ifc_class: &failure.class,
        name: failure.name.as_deref(),
        found: &failure.found,
        type_name: failure.type_name.as_deref(),
        storey: failure.storey.as_deref(),
    }
}
