//! Columns and paragraphs of plain text.

use std::io::{self, Write};

use crate::input::printable;
use crate::report::language::Words;
use crate::report::wording::content::{Column, Listing, Rank, Row, Value};

/// Longer lists give a count of the rest.
const MOST_ROWS: usize = 10;
/// What a terminal shows without breaking a line.
const WIDTH: usize = 100;
/// Minor columns give way until the titles of the rows have this much room.
const LEAST_TITLE: usize = 31;
const LONGEST_TEXT: usize = 40;

/// What ends a figure that leaves something out. It stands in the gap after its column.
pub const PARTIAL: char = '*';

pub struct Cell {
    pub text: String,
    pub is_partial: bool,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, is_partial: false }
    }
}

impl Cell {
    /// The text at the right of its column, and then its mark or a space.
    pub fn at_right(&self, width: usize) -> String {
        format!("{:>width$}{}", self.text, if self.is_partial { PARTIAL } else { ' ' })
    }
}

/// A column of a listing, with the cells of the rows that are shown.
struct SetColumn<'l> {
    column: &'l Column,
    cells: Vec<Cell>,
    width: usize,
}

impl<'l> SetColumn<'l> {
    fn of(listing: &'l Listing, place: usize, rows: &[&Row<Value>], words: Words) -> Self {
        let (column, decimals) = (&listing.columns[place], listing.decimals(place));
        let cells = rows.iter().map(|row| Cell {
            text: cut(&row.cells[place].text(column, decimals, words), LONGEST_TEXT),
            is_partial: row.cells[place].is_partial(),
        });
        let cells: Vec<Cell> = cells.collect();
        let texts = cells.iter().map(|cell| &cell.text).chain([&column.title]);
        Self { column, width: texts.map(|text| text.chars().count()).max().unwrap_or(0), cells }
    }

    fn set(&self, cell: &Cell) -> String {
        if self.column.is_number {
            format!(" {}", cell.at_right(self.width))
        } else {
            format!(" {:<1$} ", cell.text, self.width)
        }
    }
}

fn width_of(columns: &[SetColumn<'_>]) -> usize {
    columns.iter().map(|own| own.width + 2).sum()
}

pub fn table(out: &mut dyn Write, words: Words, title: &str, listing: &Listing) -> io::Result<()> {
    if listing.rows.is_empty() {
        return Ok(());
    }
    let most = if listing.rows.len() > MOST_ROWS + 2 { MOST_ROWS } else { listing.rows.len() };
    let shown = listing.rows.iter().enumerate().filter(|(place, row)| *place < most || row.rank == Rank::Total);
    let rows: Vec<&Row<Value>> = shown.map(|(_, row)| row).collect();
    let mut columns: Vec<_> =
        (0..listing.columns.len()).map(|place| SetColumn::of(listing, place, &rows, words)).collect();
    while width_of(&columns) + LEAST_TITLE > WIDTH {
        // A part of a figure stays beside the others under its heading.
        let Some(place) = columns.iter().position(|own| own.column.is_minor && own.column.group.is_empty()) else {
            break;
        };
        columns.remove(place);
    }
    let titles = rows.iter().map(|row| row.title.chars().count() + 3).chain([title.chars().count() + 1]);
    let width = titles.fold(LEAST_TITLE, usize::max).min(WIDTH.saturating_sub(width_of(&columns)).max(LEAST_TITLE));
    let line = |title: &str, cells: String| format!("{:<width$}{cells}", cut(title, width - 1)).trim_end().to_owned();
    writeln!(out)?;
    if columns.iter().any(|own| !own.column.group.is_empty()) {
        let runs = columns.chunk_by(|a, b| a.column.group == b.column.group);
        writeln!(out, "{}", line("", runs.map(|run| format!("{:^1$}", run[0].column.group, width_of(run))).collect()))?;
    }
    writeln!(out, "{}", line(title, columns.iter().map(|own| own.set(&own.column.title.clone().into())).collect()))?;
    for (place, row) in rows.iter().enumerate() {
        writeln!(
            out,
            "{}",
            line(&format!("  {}", row.title), columns.iter().map(|own| own.set(&own.cells[place])).collect())
        )?;
        let of_cells =
            row.cells.iter().filter_map(|cell| if let Value::Noted { note, .. } = cell { Some(note) } else { None });
        let notes: Vec<&str> = std::iter::once(&row.note).chain(of_cells).map(String::as_str).collect();
        if !row.note.is_empty() {
            // The ids in the notes are of no use if they are cut.
            writeln!(out, "    {}", printable(&notes.join(" / ")))?;
        }
        if place + 1 == most && rows.len() < listing.rows.len() {
            let more = words.fill("summary.more", &[("count", &words.count(listing.rows.len() - rows.len()))]);
            writeln!(out, "{}", line(&format!("  {more}"), String::new()))?;
        }
    }
    Ok(())
}

fn cut(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.chars().count() > width { text.chars().take(width - 1).chain(['…']).collect() } else { text.into_owned() }
}

/// Text in lines that a terminal does not have to break.
pub fn paragraph(out: &mut dyn Write, indent: &str, text: &str) -> io::Result<()> {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH - indent.len()) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.iter().try_for_each(|line| writeln!(out, "{indent}{line}"))
}
