//! XML elements that know their line, and refuse what the IDS schema does not allow in them.

use roxmltree::{Document, Node};

use crate::error::Error;
use crate::input::{TextFile, closest};

pub const IDS: &str = "http://standards.buildingsmart.org/IDS";
pub const XML_SCHEMA: &str = "http://www.w3.org/2001/XMLSchema";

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
