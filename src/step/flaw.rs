//! What can be wrong with a file: fatally, or in one place only.

use super::InstanceId;

/// A fault that makes the whole file unusable.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct SyntaxError {
    pub line: usize,
    pub cause: String,
    /// Whether it is only a line break inside a token, which [`File::parse`](super::File::parse) gets round.
    pub(super) is_split_token: bool,
}

impl SyntaxError {
    pub(super) fn at(bytes: &[u8], offset: usize, cause: impl Into<String>) -> Self {
        Self { line: super::line_of(bytes, offset), cause: cause.into(), is_split_token: false }
    }

    pub(super) fn split_token(bytes: &[u8], offset: usize) -> Self {
        Self { is_split_token: true, ..Self::at(bytes, offset, "a line break stands inside a token") }
    }
}

/// A fault that costs one value or one record.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flaw {
    /// Where the record at fault starts.
    pub offset: usize,
    pub instance: Option<InstanceId>,
    pub kind: FlawKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlawKind {
    /// The record refers to this instance, which the file does not hold.
    DanglingReference(InstanceId),
    /// The attribute at this position is malformed, or of a kind that it cannot be.
    UnreadableValue(usize),
    /// Text in the data section that is no record. It was skipped up to its semicolon.
    UnreadableRecord,
    /// A second record with the same instance number. The first one counts.
    DuplicateInstance,
    /// The escapes in a string spell control characters, as text in another code page does.
    SuspectEncoding,
    /// The data section is closed, but the file's last keyword is missing.
    MissingTrailer,
}
