//! XML elements that know their line, and refuse what the IDS schema does not allow in them.

use roxmltree::{Document, Node, ParsingOptions};

use crate::input::closest;
use crate::{Error, TextFile};

pub const IDS: &str = "http://standards.buildingsmart.org/IDS";
pub const XML_SCHEMA: &str = "http://www.w3.org/2001/XMLSchema";

/// IDS itself needs eleven levels.
const MOST_LEVELS: usize = 64;
const MOST_NODES: u32 = 4_000_000;
/// IDS itself needs five. The parser compares every attribute of an element with every other.
const MOST_ATTRIBUTES: usize = 256;

/// Parses without a DTD, so that no entity is ever defined, resolved or fetched.
pub fn parse(file: &TextFile) -> Result<Document<'_>, Error> {
    // Editors and mail leave blank lines before the declaration, which must otherwise come first.
    let text = file.text().trim_start();
    let line_at = |offset: usize| crate::step::line_of(file.text().as_bytes(), file.text().len() - text.len() + offset);
    if let Err((offset, cause)) = within_limits(text) {
        return Err(Error::at(file.name(), line_at(offset), cause));
    }
    let options = ParsingOptions { nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{DtdDetected, NodesLimitReached, UnclosedRootNode, UnexpectedEndOfStream};
        let (line, cause) = match error {
            _ if text.starts_with("ISO-10303-21") => (line_at(0), "this is an IFC model, not an IDS".to_owned()),
            _ if !text.starts_with('<') => (line_at(0), "not an IDS: it does not start as XML does".to_owned()),
            DtdDetected => (
                line_at(text.find("<!DOCTYPE").unwrap_or(0)),
                "an IDS has no DOCTYPE, and entities are never resolved; remove it".to_owned(),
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

/// Bounds nesting and attributes by the tags alone, before the parser spends time on either.
fn within_limits(text: &str) -> Result<(), (usize, String)> {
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
            return Err((start, format!("elements are nested deeper than the limit of {MOST_LEVELS} levels")));
        }
        if attributes > MOST_ATTRIBUTES {
            return Err((start, format!("an element has more attributes than the limit of {MOST_ATTRIBUTES}")));
        }
        from = start + tag.len();
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    file: &'a TextFile,
    node: Node<'a, 'a>,
}

impl<'a> Element<'a> {
    pub fn root(file: &'a TextFile, document: &'a Document<'a>) -> Self {
        Self { file, node: document.root_element() }
    }

    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn is_in(self, namespace: &str) -> bool {
        self.node.tag_name().namespace() == Some(namespace)
    }

    /// This counts lines from the start of the file, so keep it for errors.
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        let skipped = self.file.text().len() - self.node.document().input_text().len();
        let line = crate::step::line_of(self.file.text().as_bytes(), skipped + self.node.range().start);
        Error::at(self.file.name(), line, cause)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Refuses any other child or attribute, since a misspelt one would silently change the meaning.
    pub fn allow(self, children: &[&str], attributes: &[&str]) -> Result<(), Error> {
        if let Some(child) = self.children().find(|child| !children.contains(&child.name())) {
            let hint = hint(child.name(), children);
            return Err(child.error(format!("<{}> cannot hold <{}>{hint}", self.name(), child.name())));
        }
        let mut own = self.node.attributes().filter(|found| found.namespace().is_none()).map(|found| found.name());
        match own.find(|name| !attributes.contains(name)) {
            Some(name) => {
                Err(self.error(format!("<{}> has no attribute {name}{}", self.name(), hint(name, attributes))))
            }
            None => Ok(()),
        }
    }

    pub fn optional(self, name: &str) -> Result<Option<Self>, Error> {
        let mut found = self.children().filter(|child| child.name() == name);
        match (found.next(), found.next()) {
            (_, Some(second)) => Err(second.error(format!("<{}> holds more than one <{name}>", self.name()))),
            (first, None) => Ok(first),
        }
    }

    pub fn required(self, name: &str) -> Result<Self, Error> {
        self.optional(name)?.ok_or_else(|| self.error(format!("<{}> needs a <{name}>", self.name())))
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    pub fn required_attribute(self, name: &str) -> Result<&'a str, Error> {
        self.attribute(name).ok_or_else(|| self.error(format!("<{}> needs the attribute {name}", self.name())))
    }

    /// What the table gives for an attribute's value, if the attribute is there.
    pub fn choice<T: Copy>(self, name: &str, table: &[(&str, T)]) -> Result<Option<T>, Error> {
        let Some(value) = self.attribute(name) else { return Ok(None) };
        let known: Vec<&str> = table.iter().map(|(word, _)| *word).collect();
        let found = table.iter().find(|(word, _)| *word == value.trim()).map(|(_, meaning)| Some(*meaning));
        found.ok_or_else(|| self.error(format!("{name}=\"{value}\" is not one of {}", known.join(", "))))
    }

    /// Its own text, around any comments.
    pub fn text(self) -> String {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }
}

fn hint(name: &str, known: &[&str]) -> String {
    match closest(name, known.iter().copied()) {
        Some(close) => format!("; did you mean {close}?"),
        None if known.is_empty() => String::new(),
        None => format!("; it takes {}", known.join(", ")),
    }
}
