//! One cell as XML.

use std::fmt::Write;

use crate::report::table::Cell;

/// The most that a spreadsheet takes in one cell, with room for characters that count double.
const MOST_CHARACTERS: usize = 16_000;

pub fn xml(prefix: &str, name: &str, style: Option<u32>, cell: &Cell<'_>) -> String {
    let style = style.map(|style| format!(" s=\"{style}\"")).unwrap_or_default();
    let (kind, content) = match cell {
        Cell::Empty => return String::new(),
        Cell::Text(text) => (
            "inlineStr",
            format!("<{prefix}is><{prefix}t xml:space=\"preserve\">{}</{prefix}t></{prefix}is>", escaped(text)),
        ),
        Cell::Number(number) | Cell::Share(number) => ("n", format!("<{prefix}v>{number}</{prefix}v>")),
        Cell::Count(count) => ("n", format!("<{prefix}v>{count}</{prefix}v>")),
    };
    format!("<{prefix}c r=\"{name}\"{style} t=\"{kind}\">{content}</{prefix}c>")
}

/// Text as a workbook holds it: what XML cannot hold is written as `_x001B_`.
pub fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for (place, character) in text.char_indices().take(MOST_CHARACTERS) {
        let rest = &text.as_bytes()[place..];
        let looks_escaped = rest.starts_with(b"_x") && rest.get(6) == Some(&b'_');
        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '\n' | '\t' => xml.push(character),
            _ if looks_escaped || matches!(character, ..' ' | '\u{FFFE}' | '\u{FFFF}') => {
                let _ = write!(xml, "_x{:04X}_", u32::from(character));
            }
            _ => xml.push(character),
        }
    }
    xml
}
