//! Adding rows to the XML of one sheet, and leaving the rest of its text as it is.

use std::fmt::Write;
use std::ops::Range;

use roxmltree::{Document, Node};

use super::rows::NewRows;
use crate::database::{Database, Header};
use crate::input;
use crate::report::table::Cell;

/// The most that a spreadsheet takes in one cell, with room for characters that count double.
const MOST_CHARACTERS: usize = 16_000;

pub fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
}

/// A row or a cell of the XML with its place, counted from 0.
#[derive(Clone, Copy)]
struct Placed<'d> {
    node: Node<'d, 'd>,
    place: usize,
}

/// The children of this name. One that does not state its place follows the one before.
fn placed<'d>(parent: Node<'d, 'd>, name: &str) -> Vec<Placed<'d>> {
    let mut next = 0;
    let children = parent.children().filter(|node| is(*node, name)).map(|node| {
        let stated =
            node.attribute("r").and_then(|own| if name == "row" { own.parse().ok() } else { column_number(own) });
        let place = stated.map_or(next, |number: u32| number.saturating_sub(1) as usize);
        next = place + 1;
        Placed { node, place }
    });
    children.collect()
}

/// 4 for `D2`.
fn column_number(cell: &str) -> Option<u32> {
    let letters = cell.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters.map(|letter| u32::from(letter - b'A') + 1).reduce(|sum, letter| sum * 26 + letter)
}

/// Text to put in the place of a stretch of the XML.
struct Edit {
    stretch: Range<usize>,
    text: String,
}

/// `None` if the XML lacks the table that was read from it.
pub fn with_rows(sheet: &Document<'_>, database: &Database, header: &Header<'_>) -> Option<String> {
    let xml = sheet.input_text();
    let data = sheet.descendants().find(|node| is(*node, "sheetData"))?;
    let prefix = xml[data.range()][1..].split("sheetData").next()?;
    let old = placed(data, "row");
    // Cells that only have a style are empty.
    let filled =
        |row: &Placed<'_>| placed(row.node, "c").iter().rfind(|cell| cell.node.has_children()).map(|cell| cell.place);
    let width = old.iter().filter_map(filled).max()? + 1;
    let last = old.iter().rfind(|row| filled(row).is_some())?;
    let new = NewRows::new(database, header, width, None);
    let (last_row, last_column) = (last.place + new.rows.len(), width + new.columns.len() - 1);
    let mut edits = Vec::new();
    if let Some(dimension) = sheet.descendants().find(|node| is(*node, "dimension")) {
        let text = format!("<{prefix}dimension ref=\"A1:{}\"/>", input::Cell::name_at(last_row, last_column));
        edits.push(Edit { stretch: dimension.range(), text });
    }
    let names = placed(old.iter().find(|row| row.place + 1 == header.row.line)?.node, "c");
    let last_name = names.iter().rfind(|cell| cell.place < width)?;
    let style = last_name.node.attribute("s").and_then(|style| style.parse().ok());
    let new_names = (width..).zip(&new.columns).map(|(column, name)| {
        cell_xml(prefix, &input::Cell::name_at(header.row.line - 1, column), style, &Cell::from(name.as_ref()))
    });
    edits.push(Edit { stretch: empty_after(&names, last_name, last_column), text: new_names.collect() });
    let new_rows = (last.place + 1..).zip(&new.rows).map(|(row, cells)| {
        let cells = cells
            .iter()
            .enumerate()
            .map(|(column, cell)| cell_xml(prefix, &input::Cell::name_at(row, column), None, cell));
        format!("<{prefix}row r=\"{}\">{}</{prefix}row>", row + 1, cells.collect::<String>())
    });
    edits.push(Edit { stretch: empty_after(&old, last, last_row), text: new_rows.collect() });
    let mut xml = xml.to_owned();
    edits.sort_by_key(|edit| edit.stretch.start);
    for Edit { stretch, text } in edits.into_iter().rev() {
        xml.replace_range(stretch, &text);
    }
    Some(xml)
}

/// The stretch from the end of `last` over the empty rows or cells up to the place `until`.
fn empty_after(all: &[Placed<'_>], last: &Placed<'_>, until: usize) -> Range<usize> {
    let covered = all.iter().rfind(|own| (last.place..=until).contains(&own.place)).unwrap_or(last);
    last.node.range().end..covered.node.range().end.max(last.node.range().end)
}

fn cell_xml(prefix: &str, name: &str, style: Option<u32>, cell: &Cell<'_>) -> String {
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
fn escaped(text: &str) -> String {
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
