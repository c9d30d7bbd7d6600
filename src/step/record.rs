//! What the scan keeps of a record, and what it checks in one.

use super::lexical::{code, skip_trivia, split_keyword, split_number};
use super::{InstanceId, SyntaxError};
use crate::limits::VALUE_NESTING;

/// A record: its number, the offset of its `#`, and its keyword as a place among its chunk's keywords.
pub struct Record {
    pub id: InstanceId,
    pub offset: usize,
    pub keyword: u32,
}

/// Splits `#12 = KEYWORD (…` into its number, its keyword and the input from the bracket on.
#[inline(always)]
pub fn record_head(input: &[u8]) -> Option<(InstanceId, &[u8], &[u8])> {
    let (id, rest) = split_number(input.strip_prefix(b"#")?)?;
    let (keyword, rest) = split_keyword(skip_trivia(skip_trivia(rest).strip_prefix(b"=")?));
    let body = skip_trivia(rest);
    body.starts_with(b"(").then_some((id, keyword, body))
}

/// Whether a record's brackets nest past the limit. Checking it here lets the parser recurse freely.
#[inline]
pub fn nests_too_deep(record: &[u8]) -> bool {
    if record.len() <= VALUE_NESTING || memchr::memchr_iter(b'(', record).count() <= VALUE_NESTING {
        return false;
    }
    let mut depth = 0_usize;
    code(record).flatten().any(|&byte| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        depth > VALUE_NESTING
    })
}

pub fn nesting_error(bytes: &[u8], offset: usize) -> SyntaxError {
    SyntaxError::at(bytes, offset, format!("values are nested deeper than the limit of {VALUE_NESTING} levels"))
}
