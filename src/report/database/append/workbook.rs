//! Adding products to a workbook. One sheet's XML gets rows; every other part is copied as it is.

use std::fmt::Write as _;
use std::io::{Cursor, Write};
use std::ops::Range;

use roxmltree::{Document, Node};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::rows::{self, NewRows};
use crate::database::{Database, Header, product_sheet};
use crate::error::Error;
use crate::input::{self, Table, TextFile, parse_xml, side_members};
use crate::report::table::Cell;

/// The most that a spreadsheet takes in one cell, with room for characters that count double.
const MOST_CHARACTERS: usize = 16_000;
const WHAT: &str = "a workbook";

pub fn append(database: &Database, name: &str, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let sheets = Table::from_workbook(name, bytes)?;
    let unusual = || Error::new(name, "it has no sheet of products to add to; choose another file");
    let table = product_sheet(&sheets).ok_or_else(unusual)?;
    let path = sheet_path(name, bytes, table.sheet.as_deref().unwrap_or_default())?.ok_or_else(unusual)?;
    let part = part(name, bytes, &path)?;
    let xml = with_rows(&parse_xml(&part, WHAT)?, database, &rows::header(table)?).ok_or_else(unusual)?;
    with_part(bytes, &path, &xml).map_err(|error| Error::new(name, format!("the workbook cannot be rebuilt: {error}")))
}

fn part(name: &str, bytes: &[u8], path: &str) -> Result<TextFile, Error> {
    match side_members(name, bytes, |member| member.eq_ignore_ascii_case(path))?.first() {
        Some(member) => TextFile::decode(name, &member.content),
        None => Err(Error::new(name, format!("not a readable .xlsx workbook: it lacks {path}"))),
    }
}

fn sheet_path(name: &str, bytes: &[u8], sheet: &str) -> Result<Option<String>, Error> {
    let (book, links) = (part(name, bytes, "xl/workbook.xml")?, part(name, bytes, "xl/_rels/workbook.xml.rels")?);
    let (book, links) = (parse_xml(&book, WHAT)?, parse_xml(&links, WHAT)?);
    let entry = book.descendants().find(|node| is(*node, "sheet") && node.attribute("name") == Some(sheet));
    let id = entry.and_then(|entry| entry.attributes().find(|own| own.name() == "id")).map(|id| id.value());
    let link = links.descendants().find(|node| id.is_some() && node.attribute("Id") == id);
    let target = link.and_then(|link| link.attribute("Target"));
    Ok(target.map(|target| target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned)))
}

fn with_part(bytes: &[u8], path: &str, content: &str) -> zip::result::ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(bytes))?, ZipWriter::new(Cursor::new(Vec::new())));
    for place in 0..old.len() {
        let member = old.by_index_raw(place)?;
        if member.name_raw().eq_ignore_ascii_case(path.as_bytes()) {
            new.start_file(path, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
            new.write_all(content.as_bytes())?;
        } else {
            new.raw_copy_file(member)?;
        }
    }
    Ok(new.finish()?.into_inner())
}

fn is(node: Node<'_, '_>, name: &str) -> bool {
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

fn with_rows(sheet: &Document<'_>, database: &Database, header: &Header<'_>) -> Option<String> {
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
