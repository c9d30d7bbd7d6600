//! The header section.

use super::lexical::{record_end, skip_trivia, split_keyword};
use super::record::{nesting_error, nests_too_deep};
use super::wrapping::is_break;
use super::{SyntaxError, Value, parser, string};

/// What a file says of itself. A field that it leaves out is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Header {
    pub descriptions: Vec<String>,
    pub time_stamp: String,
    pub originating_system: String,
    pub schemas: Vec<String>,
}

const MAGIC: &[u8] = b"ISO-10303-21";
/// The sections that name instances for other files, and those of other files for this one. Neither is followed.
const LINK_SECTIONS: [&[u8]; 2] = [b"ANCHOR", b"REFERENCE"];
const NAME_TIME_STAMP: usize = 1;
const NAME_ORIGINATING_SYSTEM: usize = 5;

/// Reads everything up to and including `DATA;`, and returns the offset after it.
pub fn parse(bytes: &[u8]) -> Result<(Header, usize), SyntaxError> {
    let offset = |rest: &[u8]| bytes.len() - rest.len();
    let mut rest = skip_trivia(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes));
    if !starts_as_step(rest) {
        return Err(SyntaxError::at(bytes, offset(rest), "not an IFC file: it does not start with ISO-10303-21"));
    }
    let (mut header, mut is_in_links) = (Header::default(), false);
    loop {
        if is_in_links && let Some(after) = after_link(rest) {
            rest = skip_trivia(after);
            continue;
        }
        let Some(end) = record_end(rest) else {
            return Err(SyntaxError::at(bytes, bytes.len(), "the file is truncated: it ends before its DATA section"));
        };
        if end.has_split_token {
            return Err(SyntaxError::split_token(bytes, offset(rest)));
        }
        let (statement, after) = rest.split_at(end.semicolon + 1);
        let keyword = split_keyword(statement).0;
        is_in_links = LINK_SECTIONS.iter().any(|section| keyword.eq_ignore_ascii_case(section));
        if statement.starts_with(b"#") {
            return Err(SyntaxError::at(bytes, offset(rest), "a record stands before the DATA keyword"));
        }
        if keyword.eq_ignore_ascii_case(b"DATA") {
            return Ok((header, offset(after)));
        }
        if nests_too_deep(statement) {
            return Err(nesting_error(bytes, offset(rest)));
        }
        if let Ok((_, (keyword, values))) = parser::simple_record(statement) {
            header.take(keyword, &values);
        }
        rest = skip_trivia(after);
    }
}

/// Whether the input starts with the keyword that every STEP file starts with.
pub fn starts_as_step(input: &[u8]) -> bool {
    input
        .iter()
        .filter(|byte| !is_break(**byte))
        .take(MAGIC.len())
        .map(u8::to_ascii_uppercase)
        .eq(MAGIC.iter().copied())
}

/// The input after an anchor or a reference, such as `#9=<other.ifc#wall>;`. An address between angle brackets
/// may hold apostrophes and semicolons.
fn after_link(input: &[u8]) -> Option<&[u8]> {
    let [b'<' | b'#' | b'@', ..] = input else { return None };
    let mut rest = input;
    loop {
        let (first, body) = skip_trivia(rest).split_first()?;
        let after = |close: u8| body.get(memchr::memchr(close, body)? + 1..);
        rest = match first {
            b';' => return Some(body),
            b'<' => after(b'>')?,
            b'\'' => after(b'\'')?,
            _ => body,
        };
    }
}

impl Header {
    fn take(&mut self, keyword: &str, values: &[Value<'_>]) {
        let texts = |position: usize| -> Vec<String> {
            let members = values.get(position).map_or(&[][..], Value::members);
            let texts = members.iter().filter_map(|member| match member {
                Value::Text(raw) => Some(string::decode(raw, None).into_owned()),
                _ => None,
            });
            texts.collect()
        };
        match keyword.to_ascii_uppercase().as_str() {
            "FILE_DESCRIPTION" => self.descriptions = texts(0),
            "FILE_SCHEMA" => self.schemas = texts(0),
            "FILE_NAME" => {
                self.time_stamp = texts(NAME_TIME_STAMP).concat();
                self.originating_system = texts(NAME_ORIGINATING_SYSTEM).concat();
            }
            _ => {}
        }
    }
}
