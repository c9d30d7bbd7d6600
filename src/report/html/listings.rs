//! A table's cells, as text with their classes.

use crate::report::language::Words;
use crate::report::wording::content::{Column, Listing, Row, Value};
use crate::report::wording::sum::Sum;

/// A word longer than this fits no column.
const LONG_WORD: usize = 28;
/// A table of no more lines is not split over two pages.
const SHORT: usize = 16;

pub struct Table<'l> {
    pub listing: &'l Listing,
    /// Empty if no column is under a heading.
    pub headings: Vec<Heading<'l>>,
    pub rows: Vec<TableRow<'l>>,
    pub is_short: bool,
    /// Whether a phone has room for a row on one line.
    pub is_narrow: bool,
}

/// What stands over a run of columns.
pub struct Heading<'l> {
    pub title: &'l str,
    pub class: &'static str,
    pub columns: usize,
    /// Those that a narrow screen shows.
    pub major_columns: usize,
}

pub struct TableRow<'l> {
    pub row: &'l Row<Value>,
    pub is_unbroken: bool,
    pub cells: Vec<Cell>,
}

pub struct Cell {
    pub class: String,
    pub text: String,
    pub is_partial: bool,
    /// Smaller text under it, such as a range, or nothing.
    pub note: String,
}

fn is_unbroken(text: &str) -> bool {
    text.split_whitespace().any(|word| word.chars().count() > LONG_WORD)
}

pub fn class_of(column: &Column) -> &'static str {
    match (column.is_number, column.is_minor) {
        (true, true) => "n minor",
        (true, false) => "n",
        (false, true) => "minor",
        (false, false) => "",
    }
}

impl<'l> Table<'l> {
    pub fn of(listing: &'l Listing, words: Words) -> Self {
        let decimals: Vec<usize> = (0..listing.columns.len()).map(|column| listing.decimals(column)).collect();
        let major: Vec<&Column> = listing.columns.iter().filter(|column| !column.is_minor).collect();
        let lines: usize = listing.rows.iter().map(|row| if row.note.is_empty() { 1 } else { 2 }).sum();
        let is_narrow = major.len() <= 2 && major.iter().all(|column| column.is_number);
        let rows = listing.rows.iter().map(|row| {
            let cells = row.cells.iter().zip(&listing.columns).zip(&decimals);
            TableRow {
                row,
                is_unbroken: is_unbroken(&row.title) || is_unbroken(&row.note),
                cells: cells.map(|((value, column), decimals)| cell(value, column, *decimals, words)).collect(),
            }
        });
        Self {
            is_narrow,
            listing,
            headings: headings(&listing.columns),
            rows: rows.collect(),
            is_short: lines <= SHORT,
        }
    }
}

fn headings(columns: &[Column]) -> Vec<Heading<'_>> {
    if columns.iter().all(|column| column.group.is_empty()) {
        return Vec::new();
    }
    let runs = columns.chunk_by(|a, b| !a.group.is_empty() && a.group == b.group);
    let headings = runs.map(|run| {
        let major: Vec<&Column> = run.iter().filter(|column| !column.is_minor).collect();
        let class = class_of(major.first().copied().unwrap_or(&run[0]));
        Heading { title: &run[0].group, class, columns: run.len(), major_columns: major.len() }
    });
    headings.collect()
}

fn cell(value: &Value, column: &Column, decimals: usize, words: Words) -> Cell {
    let (class, note) = match value {
        Value::Blank if column.is_number => ("dim", String::new()),
        Value::Instead(_) | Value::Amount(Sum { likely: None, .. }) => ("dim", String::new()),
        Value::Text(text) if is_unbroken(text) => ("unbroken", String::new()),
        Value::Noted { text, note } => {
            (if is_unbroken(text) || is_unbroken(note) { "unbroken" } else { "" }, note.clone())
        }
        Value::Amount(Sum { range: Some(range), .. }) => {
            let [low, high] = [range.low, range.high].map(|end| words.aligned(end, decimals));
            ("", if low == high { String::new() } else { words.between(&low, &high) })
        }
        _ => ("", String::new()),
    };
    Cell {
        class: format!("{} {class}", class_of(column)).trim().to_owned(),
        text: value.text(column, decimals, words),
        is_partial: value.is_partial() && value.amount().is_some(),
        note,
    }
}
