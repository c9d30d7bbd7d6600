//! A model's flaws in a few lines, for commands that have no warnings of their own.

use std::mem::discriminant;

use super::Model;
use crate::Error;
use crate::step::{Flaw, FlawKind, line_of};

impl Model<'_> {
    /// One line per kind of flaw in what has been read so far: the first, and how many more there are.
    pub fn describe_flaws(&self) -> Vec<String> {
        let mut kinds: Vec<(Flaw, usize)> = Vec::new();
        for flaw in self.file().flaws() {
            match kinds.iter_mut().find(|(first, _)| discriminant(&first.kind) == discriminant(&flaw.kind)) {
                Some((_, more)) => *more += 1,
                None => kinds.push((flaw, 0)),
            }
        }
        let described = kinds.into_iter().map(|(flaw, more)| {
            let record = flaw.instance.map_or_else(|| "a record".to_owned(), |id| format!("#{id}"));
            let cause = match flaw.kind {
                FlawKind::DanglingReference(id) => format!("{record} refers to #{id}, which the file does not hold"),
                FlawKind::UnreadableValue(position) => format!("attribute {} of {record} is malformed", position + 1),
                FlawKind::UnreadableRecord => format!("{record} is malformed"),
                FlawKind::DuplicateInstance => format!("{record} is defined twice, and the first one counts"),
                FlawKind::SuspectEncoding => {
                    format!("the text in {record} seems to be in another code page; try --encoding")
                }
                FlawKind::MissingTrailer => "the file does not end in END-ISO-10303-21".to_owned(),
            };
            let first = Error::at(self.name(), line_of(self.file().bytes(), flaw.offset), cause);
            if more == 0 { first.to_string() } else { format!("{first} (and {more} more like it)") }
        });
        described.collect()
    }
}
