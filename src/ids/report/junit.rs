//! The report for a CI server, in JUnit's XML. It states no times, so that it is the same on every run.

use std::collections::HashMap;
use std::fmt;
use std::io::{self, Write};

use super::{Checked, Finding, Report, findings, headline};
use crate::ids::specification::{Outcome, Specification};
use crate::input::printable;

/// How many failures one case names, and how long a line may be. libxml2 refuses a text of over 10 MB.
const MOST_FAILURES: usize = 500;
const MOST_CHARACTERS: usize = 500;

pub fn write(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let errors = report.unreadable.len();
    let tests = report.models.len() * report.ids.specifications.len() + errors;
    let failures: usize = report.models.iter().map(Checked::failed_specifications).sum();
    let title = shortened(&report.ids.title);
    let title = Xml(&title);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="{title}" tests="{tests}" failures="{failures}" errors="{errors}">"#)?;
    let mut suites = Names::default();
    for model in &report.models {
        write_suite(report, model, &suites.unique(&model.name), out)?;
    }
    for unreadable in &report.unreadable {
        let name = suites.unique(&unreadable.model);
        let name = Xml(&name);
        writeln!(out, r#"  <testsuite name="{name}" tests="1" failures="0" errors="1">"#)?;
        writeln!(out, r#"    <testcase name="The model can be read" classname="{name}">"#)?;
        writeln!(out, r#"      <error message="{}"/>"#, Xml(&shortened(&unreadable.error)))?;
        writeln!(out, "    </testcase>\n  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

fn write_suite(report: &Report<'_>, model: &Checked, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let (name, tests, failures) = (Xml(name), model.outcomes.len(), model.failed_specifications());
    let skipped = report.idle(model).count();
    writeln!(
        out,
        r#"  <testsuite name="{name}" tests="{tests}" failures="{failures}" errors="0" skipped="{skipped}">"#
    )?;
    let mut cases = Names::default();
    for (specification, outcome) in report.results(model) {
        write!(out, r#"    <testcase name="{}" classname="{name}""#, Xml(&cases.unique(&specification.name)))?;
        let message = shortened(&headline(specification, outcome));
        if specification.is_idle(outcome) {
            writeln!(out, ">\n      <skipped message=\"{}\"/>\n    </testcase>", Xml(&message))?;
        } else if outcome.passed() {
            writeln!(out, "/>")?;
        } else {
            write!(out, ">\n      <failure message=\"{}\">", Xml(&message))?;
            write_failures(specification, outcome, out)?;
            writeln!(out, "</failure>\n    </testcase>")?;
        }
    }
    writeln!(out, "  </testsuite>")
}

fn write_failures(specification: &Specification, outcome: &Outcome, out: &mut dyn Write) -> io::Result<()> {
    let failed: Vec<Finding<'_>> =
        findings(specification, outcome).filter(|finding| !finding.failures.is_empty()).collect();
    let each = (MOST_FAILURES / failed.len().max(1)).max(1);
    for finding in failed.iter().take(MOST_FAILURES) {
        writeln!(out, "{}", Xml(&shortened(&finding.wording)))?;
        for failure in finding.failures.iter().take(each) {
            writeln!(out, "  {}", Xml(&shortened(&failure.to_string())))?;
        }
        if finding.failures.len() > each {
            writeln!(out, "  and {} more, which --format html and json list", finding.failures.len() - each)?;
        }
    }
    if failed.len() > MOST_FAILURES {
        writeln!(out, "and {} more requirements", failed.len() - MOST_FAILURES)?;
    }
    Ok(())
}

fn shortened(text: &str) -> String {
    let text = printable(text);
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into_owned(),
    }
}

/// The names given so far, each with the last number that was put after it. GitLab shows only the first of two
/// cases that have the same name.
#[derive(Default)]
struct Names(HashMap<String, usize>);

impl Names {
    fn unique(&mut self, wanted: &str) -> String {
        let wanted = shortened(wanted.trim());
        let mut name = wanted.clone();
        while self.0.contains_key(&name) {
            let number = self.0.entry(wanted.clone()).or_insert(1);
            *number += 1;
            name = format!("{wanted} ({number})");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

/// Text for an attribute or an element. What XML cannot hold even as an entity is spelt out.
struct Xml<'t>(&'t str);

impl fmt::Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        printable(self.0).chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\u{FFFE}' | '\u{FFFF}' => character.escape_default().fmt(f),
            _ => fmt::Write::write_char(f, character),
        })
    }
}
