//! The report for a terminal.

use std::io::{self, Write};

use super::{Finding, Report, findings, headline, verdict};
use crate::input::printable;

/// How many failures of one requirement are named.
const MOST_FAILURES: usize = 20;

pub fn write(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut line = |text: &str| writeln!(out, "{}", printable(text));
    line(&format!("{} ({})", report.ids.title, report.ids.file))?;
    for model in &report.models {
        line("")?;
        line(&format!("{} ({})", model.name, model.schema.name()))?;
        for (specification, outcome) in report.results(model) {
            let mark = verdict(specification, outcome);
            line(&format!("  {mark}  {}: {}", specification.name, headline(specification, outcome)))?;
            let advice = specification.instructions.as_deref().filter(|_| !outcome.passed());
            let failed = findings(specification, outcome).filter(|finding| !finding.failures.is_empty());
            let details = advice.map(one_line).into_iter().chain(failed.flat_map(|finding| lines_of(&finding)));
            details.into_iter().try_for_each(|detail| line(&format!("        {detail}")))?;
        }
        line(&format!("  {}", report.tally(model)))?;
    }
    for unreadable in &report.unreadable {
        line("")?;
        line(&format!("not checked: {}", unreadable.error))?;
    }
    Ok(())
}

fn lines_of(finding: &Finding<'_>) -> Vec<String> {
    let mut lines = vec![finding.wording.clone()];
    lines.extend(finding.instructions.map(|instructions| format!("({})", one_line(instructions))));
    lines.extend(finding.failures.iter().take(MOST_FAILURES).map(|failure| format!("  {failure}")));
    if finding.failures.len() > MOST_FAILURES {
        lines.push(format!("  and {} more, which --format html and json list", finding.failures.len() - MOST_FAILURES));
    }
    lines
}

/// An XML attribute that was wrapped keeps the indentation of its lines.
fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
