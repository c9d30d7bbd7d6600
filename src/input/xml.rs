//! XML, within limits and without anything that reaches outside the file.

use roxmltree::{Document, ParsingOptions};

use super::text::TextFile;
use crate::error::Error;

/// An IDS needs eleven levels.
const MOST_LEVELS: usize = 64;
const MOST_NODES: u32 = 4_000_000;
/// An IDS needs five. The parser compares every attribute of an element with every other.
const MOST_ATTRIBUTES: usize = 256;

/// Parses without a DTD, so that no entity is ever defined, resolved or fetched. `what` is what the
/// file should be, such as `an IDS`.
pub fn parse_xml<'f>(file: &'f TextFile, what: &str) -> Result<Document<'f>, Error> {
    // Editors and mail leave blank lines before the declaration, which must otherwise come first.
    let text = file.text().trim_start();
    let line_at = |offset: usize| crate::step::line_of(file.text().as_bytes(), file.text().len() - text.len() + offset);
    if let Some(Excess { offset, cause }) = first_excess(text) {
        return Err(Error::at(file.name(), line_at(offset), cause));
    }
    let options = ParsingOptions { nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{DtdDetected, NodesLimitReached, UnclosedRootNode, UnexpectedEndOfStream};
        let (line, cause) = match error {
            _ if text.starts_with("ISO-10303-21") => (line_at(0), format!("this is an IFC model, not {what}")),
            _ if !text.starts_with('<') => (line_at(0), format!("not {what}: it does not start as XML does")),
            DtdDetected => (
                line_at(text.find("<!DOCTYPE").unwrap_or(0)),
                format!("{what} has no DOCTYPE, and entities are never resolved; remove it"),
            ),
            NodesLimitReached => (line_at(0), format!("the XML has more nodes than the limit of {MOST_NODES}")),
            UnclosedRootNode | UnexpectedEndOfStream => (
                line_at(text.trim_end().len()),
                "the file is truncated: it ends before its last closing tag".to_owned(),
            ),
            _ => (line_at(0) + error.pos().row as usize - 1, format!("malformed XML: {error}")),
        };
        Error::at(file.name(), line, cause)
    })
}

/// A tag that is past a limit.
struct Excess {
    offset: usize,
    cause: String,
}

/// Bounds nesting and attributes by the tags alone, before the parser spends time on either.
fn first_excess(text: &str) -> Option<Excess> {
    const UNPARSED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (mut from, mut levels) = (0, 0_usize);
    while let Some(start) = text[from..].find('<').map(|found| from + found) {
        let rest = &text[start..];
        if let Some((open, close)) = UNPARSED.iter().find(|(open, _)| rest.starts_with(open)) {
            from = rest[open.len()..].find(close).map_or(text.len(), |end| start + open.len() + end);
            continue;
        }
        let (mut quote, mut attributes) = (None, 0);
        let end = rest.bytes().position(|byte| {
            match (quote, byte) {
                (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
                (Some(open), _) if open == byte => quote = None,
                _ => {}
            }
            quote.is_none() && byte == b'>'
        });
        let tag = &rest[..end.unwrap_or(rest.len())];
        let opens = !tag.ends_with('/') && !tag.starts_with("<!");
        levels = if tag.starts_with("</") { levels.saturating_sub(1) } else { levels + usize::from(opens) };
        if levels > MOST_LEVELS {
            let cause = format!("elements are nested deeper than the limit of {MOST_LEVELS} levels");
            return Some(Excess { offset: start, cause });
        }
        if attributes > MOST_ATTRIBUTES {
            let cause = format!("an element has more attributes than the limit of {MOST_ATTRIBUTES}");
            return Some(Excess { offset: start, cause });
        }
        from = start + tag.len();
    }
    None
}
