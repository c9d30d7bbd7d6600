//! Delimited text, as spreadsheets and people write it.

use super::{Cell, Row, Table};
use crate::error::Error;
use crate::input::TextFile;
use crate::input::inert::looks_like_formula;

/// Of those that score the same, the first is taken.
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows a delimiter is scored on.
const SAMPLE_ROWS: usize = 50;

pub fn read(file: &TextFile, score: impl Fn(&[Row]) -> usize) -> Result<Table, Error> {
    let (first_line, after) = file.text().split_once('\n').unwrap_or((file.text(), ""));
    let declared = declared_delimiter(first_line);
    let text = if declared.is_some() { after } else { file.text() };
    let rate = |delimiter: &u8| score(&rows(text, *delimiter, 0).take(SAMPLE_ROWS).collect::<Vec<_>>());
    let delimiter = declared.or_else(|| DELIMITERS.into_iter().rev().max_by_key(rate)).unwrap_or(b',');
    let rows: Vec<Row> = rows(text, delimiter, usize::from(declared.is_some())).collect();
    if let Some(last) = rows.last().filter(|_| ends_inside_quotes(text, delimiter)) {
        return Err(Error::at(file.name(), last.line, "a quotation mark is opened here and never closed"));
    }
    Ok(Table { name: file.name().to_owned(), sheet: None, rows, delimiter: Some(delimiter), doubt: file.doubt() })
}

/// The delimiter that a line names, if it is Excel's `sep=` line.
fn declared_delimiter(line: &str) -> Option<u8> {
    line.trim_matches([' ', '"']).to_ascii_lowercase().strip_prefix("sep=")?.bytes().next()
}

fn rows(text: &str, delimiter: u8, skipped_lines: usize) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    // Reading flexible records from valid text in memory cannot fail.
    let rows = reader.into_records().flatten().map(move |record| {
        // A record's position is where the one before it ended, before any blank lines.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text.as_bytes()[byte..].iter().take_while(|byte| **byte == b'\n').count();
        Row { line: line + blank_lines + skipped_lines, cells: record.iter().map(cell).collect() }
    });
    rows.filter(|row| row.cells.iter().any(|cell| !cell.text.is_empty()))
}

/// The CSV reader takes an unclosed quotation as one long cell, which would lose the rows after it.
fn ends_inside_quotes(text: &str, delimiter: u8) -> bool {
    let (mut is_inside, mut may_open) = (false, true);
    for byte in text.bytes() {
        (is_inside, may_open) = match (is_inside, byte) {
            (true, b'"') => (false, true),
            (true, _) => (true, false),
            (false, b'"') => (may_open, false),
            (false, _) => (false, byte == delimiter || byte == b'\n'),
        };
    }
    is_inside
}

fn cell(text: &str) -> Cell {
    let text = text.trim();
    // After `a, "b"` the reader leaves the quotation marks in, because a space comes before them.
    let unquoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|text| !text.contains('"'));
    let text = unquoted.unwrap_or(text);
    let unguarded = text.strip_prefix('\'').filter(|text| looks_like_formula(text));
    Cell { text: unguarded.unwrap_or(text).to_owned(), number: None }
}
