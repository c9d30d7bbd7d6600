//! The header section.

use super::lexical::{record_end, skip_trivia, split_keyword};
use super::{SyntaxError, Value, parser, scan, string};

/// What a file says of itself. A field that it leaves out is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Header {
    pub descriptions: Vec<String>,
    pub time_stamp: String,
    pub originating_system: String,
    pub schemas: Vec<String>,
}

const MAGIC: &[u8] = b"ISO-10303-21";
const NAME_TIME_STAMP: usize = 1;
const NAME_ORIGINATING_SYSTEM: usize = 5;

/// Reads everything up to and including `DATA;`, and returns the offset after it.
pub fn parse(bytes: &[u8]) -> Result<(Header, usize), SyntaxError> {
    let offset = |rest: &[u8]| bytes.len() - rest.len();
    let mut rest = skip_trivia(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes));
    if !split_keyword(rest).0.eq_ignore_ascii_case(MAGIC) {
        return Err(SyntaxError::at(bytes, offset(rest), "not an IFC file: it does not start with ISO-10303-21"));
    }
    let mut header = Header::default();
    loop {
        let Some(end) = record_end(rest) else {
            return Err(SyntaxError::at(bytes, bytes.len(), "the file is truncated: it ends before its DATA section"));
        };
        let (statement, after) = rest.split_at(end + 1);
        if statement.starts_with(b"#") {
            return Err(SyntaxError::at(bytes, offset(rest), "a record stands before the DATA keyword"));
        }
        if split_keyword(statement).0.eq_ignore_ascii_case(b"DATA") {
            return Ok((header, offset(after)));
        }
        if scan::nests_too_deep(statement) {
            return Err(scan::nesting_error(bytes, offset(rest)));
        }
        if let Ok((_, (keyword, values))) = parser::simple_record(statement) {
            header.take(keyword, &values);
        }
        rest = skip_trivia(after);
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
