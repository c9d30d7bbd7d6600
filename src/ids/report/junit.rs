//! The report for a CI server, in JUnit's XML. It states no times, so that it is the same on every run.

use std::fmt;
use std::io::{self, Write};

use super::{Checked, Report, findings, headline};
use crate::printable;

pub fn write(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let errors = report.unreadable.len();
    let tests = report.models.len() * report.ids.specifications.len() + errors;
    let failures: usize = report.models.iter().map(Checked::failed_specifications).sum();
    let title = Xml(&report.ids.title);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="{title}" tests="{tests}" failures="{failures}" errors="{errors}">"#)?;
    for model in &report.models {
        write_suite(report, model, out)?;
    }
    for unreadable in &report.unreadable {
        let name = Xml(&unreadable.model);
        writeln!(out, r#"  <testsuite name="{name}" tests="1" failures="0" errors="1">"#)?;
        writeln!(out, r#"    <testcase name="The model can be read" classname="{name}">"#)?;
        writeln!(out, r#"      <error message="{}"/>"#, Xml(&unreadable.error))?;
        writeln!(out, "    </testcase>\n  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

fn write_suite(report: &Report<'_>, model: &Checked, out: &mut dyn Write) -> io::Result<()> {
    let (name, tests, failures) = (Xml(&model.name), model.outcomes.len(), model.failed_specifications());
    writeln!(out, r#"  <testsuite name="{name}" tests="{tests}" failures="{failures}" errors="0">"#)?;
    for (specification, outcome) in report.results(model) {
        write!(out, r#"    <testcase name="{}" classname="{name}""#, Xml(&specification.name))?;
        if outcome.passed() {
            writeln!(out, "/>")?;
            continue;
        }
        write!(out, ">\n      <failure message=\"{}\">", Xml(&headline(specification, outcome)))?;
        for finding in findings(specification, outcome).filter(|finding| !finding.failures.is_empty()) {
            writeln!(out, "{}", Xml(&finding.wording))?;
            finding.failures.iter().try_for_each(|failure| writeln!(out, "  {}", Xml(&failure.to_string())))?;
        }
        writeln!(out, "</failure>\n    </testcase>")?;
    }
    writeln!(out, "  </testsuite>")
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
