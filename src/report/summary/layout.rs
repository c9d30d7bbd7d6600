//! Columns and paragraphs of plain text.

use std::io::{self, Write};

use crate::input::printable;
use crate::report::language::Words;

/// Longer lists end in a count of the rest.
const MOST_ROWS: usize = 10;
/// The width of a table without its indent. One with many figures is wider.
const WIDTH: usize = 83;
const FIGURE: usize = 13;
const USUAL_TITLE: usize = 44;
const NARROWEST_TITLE: usize = 31;
const PARAGRAPH: usize = 100;

/// What ends a figure that leaves something out. It stands in the gap after its column.
pub const PARTIAL: char = '*';

/// Each row is a title and its figures.
pub fn table(out: &mut dyn Write, words: Words, header: &[&str], rows: &[Vec<String>]) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let room = WIDTH.saturating_sub(FIGURE * (header.len() - 1)).max(NARROWEST_TITLE);
    let longest = rows.iter().take(MOST_ROWS).map(|row| row[0].chars().count()).fold(USUAL_TITLE, usize::max);
    let width = room.min(longest);
    writeln!(out, "\n{}", line(header[0], width + 2, &header[1..]))?;
    let shown = if rows.len() > MOST_ROWS + 2 { MOST_ROWS } else { rows.len() };
    for row in &rows[..shown] {
        writeln!(out, "  {}", line(&row[0], width, &row[1..]))?;
    }
    if shown < rows.len() {
        writeln!(out, "  {}", words.fill("summary.more", &[("count", &words.count(rows.len() - shown))]))?;
    }
    Ok(())
}

fn line(title: &str, width: usize, figures: &[impl AsRef<str>]) -> String {
    let mut title = printable(title).into_owned();
    if title.chars().count() > width {
        title = title.chars().take(width - 1).chain(['…']).collect();
    }
    let figures: String = figures.iter().map(|figure| marked(figure.as_ref(), FIGURE - 1)).collect();
    format!("{title:<width$} {figures}").trim_end().to_owned()
}

/// A figure at the right of its column, and then its mark or a space.
pub fn marked(figure: &str, width: usize) -> String {
    match figure.strip_suffix(PARTIAL) {
        Some(figure) => format!("{figure:>width$}{PARTIAL}"),
        None => format!("{figure:>width$} "),
    }
}

/// Text in lines that a terminal does not have to break.
pub fn paragraph(out: &mut dyn Write, indent: &str, text: &str) -> io::Result<()> {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < PARAGRAPH - indent.len()) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.iter().try_for_each(|line| writeln!(out, "{indent}{line}"))
}
