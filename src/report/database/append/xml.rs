//! Changing stretches of an XML text, and leaving the rest as it is.

use std::ops::Range;

use roxmltree::{Document, Node};

pub fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
}

pub fn named<'d>(document: &'d Document<'d>, name: &'d str) -> impl Iterator<Item = Node<'d, 'd>> {
    document.descendants().filter(move |node| is(*node, name))
}

/// As it is written, such as `x:`, or empty.
pub fn prefix<'d>(element: Node<'d, 'd>) -> &'d str {
    let text = &element.document().input_text()[element.range()][1..];
    let name = text.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
    name.strip_suffix(element.tag_name().name()).unwrap_or_default()
}

pub struct Edits<'d> {
    xml: &'d str,
    /// They must not overlap.
    edits: Vec<(Range<usize>, String)>,
}

impl<'d> Edits<'d> {
    pub fn of(document: &Document<'d>) -> Self {
        Self { xml: document.input_text(), edits: Vec::new() }
    }

    pub fn replace(&mut self, stretch: Range<usize>, text: String) {
        self.edits.push((stretch, text));
    }

    /// After all that was put at this offset before.
    pub fn insert(&mut self, offset: usize, text: String) {
        self.replace(offset..offset, text);
    }

    /// Changes an attribute, if the element has it.
    pub fn set(&mut self, element: Node<'_, '_>, name: &str, value: impl std::fmt::Display) {
        if let Some(attribute) = element.attribute_node(name) {
            self.replace(attribute.range(), format!("{name}=\"{value}\""));
        }
    }

    pub fn apply(mut self) -> String {
        self.edits.sort_by_key(|(stretch, _)| (stretch.start, stretch.end));
        let (mut xml, mut copied) = (String::new(), 0);
        for (stretch, text) in self.edits {
            xml.push_str(&self.xml[copied..stretch.start]);
            xml.push_str(&text);
            copied = stretch.end;
        }
        xml + &self.xml[copied..]
    }
}
