//! The flaws in a model's file, as findings.

use super::{Cause, Detail, Finding};
use crate::error::Error;
use crate::ifc::Model;
use crate::step::{Flaw, FlawKind, line_of};

fn cause(flaw: &Flaw) -> Cause {
    match flaw.kind {
        FlawKind::DanglingReference(_) => Cause::DanglingReference,
        FlawKind::UnreadableValue(_) => Cause::UnreadableValue,
        FlawKind::UnreadableRecord => Cause::UnreadableRecord,
        FlawKind::DuplicateInstance => Cause::DuplicateInstance,
        FlawKind::SuspectEncoding => Cause::SuspectEncoding,
        FlawKind::MissingTrailer => Cause::MissingTrailer,
    }
}

/// What is at fault within the record, to follow the words for its place.
pub(super) fn particulars(kind: FlawKind) -> String {
    match kind {
        FlawKind::DanglingReference(target) => format!(", refers to #{target}"),
        FlawKind::UnreadableValue(attribute) => format!(", attribute {}", attribute + 1),
        _ => String::new(),
    }
}

impl Model<'_> {
    /// Every flaw in what has been read so far.
    pub fn flaw_findings(&self) -> Vec<Finding> {
        // Flaws come in file order, so the lines are counted in one pass.
        let (mut offset, mut line) = (0, 1);
        let findings = self.file().flaws().into_iter().map(|flaw| {
            line += line_of(&self.file().bytes()[offset..], flaw.offset - offset) - 1;
            offset = flaw.offset;
            Finding { instance: flaw.instance, ..cause(&flaw).with(Detail::Flaw { line, kind: flaw.kind }) }
        });
        findings.collect()
    }

    /// The same for commands that have no warnings of their own: the first of each kind, and how many more there are.
    pub fn describe_flaws(&self) -> Vec<String> {
        let mut kinds: Vec<(Flaw, usize)> = Vec::new();
        for flaw in self.file().flaws() {
            match kinds.iter_mut().find(|(first, _)| cause(first) == cause(&flaw)) {
                Some((_, others)) => *others += 1,
                None => kinds.push((flaw, 0)),
            }
        }
        let described = kinds.into_iter().map(|(first, others)| {
            let record = first.instance.map(|id| format!(" (#{id}{})", particulars(first.kind))).unwrap_or_default();
            let more = if others > 0 { format!(" (and {others} more like it)") } else { String::new() };
            let line = line_of(self.file().bytes(), first.offset);
            Error::at(self.name(), line, format!("{}{record}{more}", cause(&first))).to_string()
        });
        described.collect()
    }
}
