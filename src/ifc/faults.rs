//! The flaws in a model's file, in words.

use super::Model;
use crate::error::Error;
use crate::step::{Flaw, FlawKind, line_of};
use crate::warning::{Notice, WarningCode};

/// What is wrong and what was done about it, and what tells one occurrence from another.
struct Wording {
    code: WarningCode,
    cause: &'static str,
    particulars: String,
}

impl Wording {
    fn of(kind: FlawKind) -> Self {
        let (code, cause, particulars) = match kind {
            FlawKind::DanglingReference(target) => (
                WarningCode::DanglingReference,
                "a record refers to an instance that is not in the file, so that value is missing",
                format!(", refers to #{target}"),
            ),
            FlawKind::UnreadableValue(attribute) => (
                WarningCode::UnreadableValue,
                "a value cannot be read, and is left out",
                format!(", attribute {}", attribute + 1),
            ),
            FlawKind::UnreadableRecord => {
                (WarningCode::UnreadableValue, "a record cannot be read, and is left out", String::new())
            }
            FlawKind::DuplicateInstance => (
                WarningCode::DuplicateInstance,
                "an instance number is used again; only its first record is read",
                String::new(),
            ),
            FlawKind::SuspectEncoding => (
                WarningCode::SuspectEncoding,
                "text holds control characters, as another code page's bytes do; if names look wrong, \
                 pass that code page, such as --encoding shift_jis or --encoding utf-8",
                String::new(),
            ),
            FlawKind::MissingTrailer => {
                (WarningCode::MissingTrailer, "the file lacks its last line, END-ISO-10303-21", String::new())
            }
        };
        Self { code, cause, particulars }
    }
}

impl Model<'_> {
    /// Every flaw in what has been read so far.
    pub fn flaw_notices(&self) -> Vec<Notice> {
        // Flaws come in file order, so the lines are counted in one pass.
        let (mut offset, mut line) = (0, 1);
        let notices = self.file().flaws().into_iter().map(|flaw| {
            line += line_of(&self.file().bytes()[offset..], flaw.offset - offset) - 1;
            offset = flaw.offset;
            let Wording { code, cause, particulars } = Wording::of(flaw.kind);
            Notice { instance: flaw.instance, ..Notice::new(code, cause).with(format!("line {line}{particulars}")) }
        });
        notices.collect()
    }

    /// The same for commands that have no warnings of their own: the first of each kind, and how many more there are.
    pub fn describe_flaws(&self) -> Vec<String> {
        let mut flaws = self.file().flaws();
        let kind = |flaw: &Flaw| Wording::of(flaw.kind).cause;
        flaws.sort_by_cached_key(kind);
        let mut kinds: Vec<&[Flaw]> = flaws.chunk_by(|a, b| kind(a) == kind(b)).collect();
        kinds.sort_by_key(|alike| alike[0]);
        let described = kinds.into_iter().map(|alike| {
            let Wording { cause, particulars, .. } = Wording::of(alike[0].kind);
            let record = alike[0].instance.map(|id| format!(" (#{id}{particulars})")).unwrap_or_default();
            let more = if alike.len() > 1 { format!(" (and {} more like it)", alike.len() - 1) } else { String::new() };
            let line = line_of(self.file().bytes(), alike[0].offset);
            Error::at(self.name(), line, format!("{cause}{record}{more}")).to_string()
        });
        described.collect()
    }
}
