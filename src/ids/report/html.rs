//! The report for a modeller: one page, on which the failures are tasks to tick off.
//!
//! A modeller mends a type, not its instances one by one, so failures are grouped by class and type.

use std::collections::BTreeMap;
use std::io::{self, Write};

use askama::Template;

use super::{Checked, Finding, Report, findings, headline, verdict};
use crate::ids::specification::{Failure, Outcome, Specification};
use crate::input::printable;

#[derive(Template)]
#[template(path = "../../ids/report/page.html")]
struct Page<'r> {
    report: &'r Report<'r>,
    models: Vec<ModelSection<'r>>,
    tasks: usize,
}

struct ModelSection<'r> {
    checked: &'r Checked,
    tally: String,
    specifications: Vec<SpecificationSection<'r>>,
}

struct SpecificationSection<'r> {
    asked: &'r Specification,
    outcome: &'r Outcome,
    verdict: &'static str,
    headline: String,
    requirements: Vec<RequirementSection<'r>>,
}

struct RequirementSection<'r> {
    finding: Finding<'r>,
    tasks: Vec<Task<'r>>,
}

/// The failures of one requirement that share a class and a type.
struct Task<'r> {
    kind: Kind<'r>,
    failures: Vec<&'r Failure>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Kind<'r> {
    class: &'r str,
    type_name: Option<&'r str>,
}

pub fn write(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let section = |checked| ModelSection {
        checked,
        tally: report.tally(checked),
        specifications: report
            .results(checked)
            .map(|(asked, outcome)| SpecificationSection::new(asked, outcome))
            .collect(),
    };
    let models: Vec<ModelSection<'_>> = report.models.iter().map(section).collect();
    let requirements = models.iter().flat_map(|model| &model.specifications).flat_map(|own| &own.requirements);
    let tasks = requirements.map(|requirement| requirement.tasks.len()).sum();
    let page = Page { report, models, tasks }.render().map_err(io::Error::other)?;
    // The template escapes markup. Control characters are no markup, so they are spelt out here.
    page.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

impl<'r> SpecificationSection<'r> {
    fn new(asked: &'r Specification, outcome: &'r Outcome) -> Self {
        let verdict = verdict(asked, outcome);
        let failed = findings(asked, outcome).filter(|finding| !finding.failures.is_empty());
        let requirements = failed.map(|finding| RequirementSection { tasks: tasks(finding.failures), finding });
        Self { asked, outcome, verdict, headline: headline(asked, outcome), requirements: requirements.collect() }
    }

    fn percent_passed(&self) -> usize {
        100 * (self.outcome.applicable - self.outcome.failed) / self.outcome.applicable.max(1)
    }
}

/// The largest first.
fn tasks(failures: &[Failure]) -> Vec<Task<'_>> {
    let mut by_kind: BTreeMap<Kind<'_>, Vec<&Failure>> = BTreeMap::new();
    for failure in failures {
        by_kind
            .entry(Kind { class: &failure.class, type_name: failure.type_name.as_deref() })
            .or_default()
            .push(failure);
    }
    let mut tasks: Vec<Task<'_>> = by_kind.into_iter().map(|(kind, failures)| Task { kind, failures }).collect();
    tasks.sort_by_key(|task| std::cmp::Reverse(task.failures.len()));
    tasks
}

impl Task<'_> {
    /// The name of one of its elements, since a type's name may be as little as `1000mm`.
    fn example(&self) -> Option<&str> {
        self.failures
            .iter()
            .find_map(|failure| failure.name.as_deref())
            .filter(|name| Some(*name) != self.kind.type_name)
    }

    /// What was found, if that is the same for all.
    fn common_finding(&self) -> Option<&str> {
        let first = &self.failures.first()?.found;
        self.failures.iter().all(|failure| failure.found == *first).then_some(first.as_str())
    }
}
