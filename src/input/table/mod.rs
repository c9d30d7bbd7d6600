//! Rows and cells, from delimited text or from a workbook.

mod workbook;

use std::path::Path;

use super::file::read_side_file;
use super::inert::looks_like_formula;
use super::{TextFile, archive};
use crate::Error;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// The rows of a table that are not empty.
pub struct Table {
    pub name: String,
    /// The name of its sheet, if it is from a workbook.
    pub sheet: Option<String>,
    pub rows: Vec<Row>,
    /// `None` for a workbook.
    pub delimiter: Option<u8>,
    /// A warning, if the code page had to be guessed or a formula has no result.
    pub doubt: Option<Error>,
}

pub struct Row {
    /// Counted from 1: the line of a text file, or the row of a sheet.
    pub line: usize,
    pub cells: Vec<Cell>,
}

#[derive(Debug, Clone, Default)]
pub struct Cell {
    /// Without the white space around it.
    pub text: String,
    /// Set where a workbook stores a number, which needs no guessing at separators.
    pub number: Option<f64>,
}

impl Cell {
    /// `D2` for row 1 and column 3, both counted from 0.
    pub fn name_at(row: usize, column: usize) -> String {
        workbook::cell_name(row, column)
    }

    /// Whether a spreadsheet has turned a long number into something like `8.71E+12`, and lost its digits.
    pub fn is_scientific(&self) -> bool {
        let upper = self.text.to_ascii_uppercase();
        upper.split_once('E').is_some_and(|(mantissa, exponent)| {
            (exponent.starts_with('+') || mantissa.contains(['.', ',']))
                && upper.replace(',', ".").parse::<f64>().is_ok()
        })
    }
}

impl Table {
    /// Reads a file as a workbook, or else leaves it to `from_text`.
    pub fn open_or<T>(
        path: &Path,
        from_sheets: impl FnOnce(Vec<Self>) -> Result<T, Error>,
        from_text: impl FnOnce(&TextFile) -> Result<T, Error>,
    ) -> Result<T, Error> {
        Self::read_or(&path.display().to_string(), &read_side_file(path)?, from_sheets, from_text)
    }

    /// Like [`open_or`](Self::open_or), from memory.
    pub fn read_or<T>(
        name: &str,
        bytes: &[u8],
        from_sheets: impl FnOnce(Vec<Self>) -> Result<T, Error>,
        from_text: impl FnOnce(&TextFile) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if archive::is_archive(bytes) {
            from_sheets(Self::from_workbook(name, bytes)?)
        } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            Err(Error::new(name, "this is an old or password-protected Excel file; save it as .xlsx or CSV"))
        } else {
            from_text(&TextFile::decode(name, bytes)?)
        }
    }

    /// Splits text at the delimiter that a `sep=` line names, or else at the one that `score` rates
    /// highest on the first rows.
    pub fn from_text(file: &TextFile, score: impl Fn(&[Row]) -> usize) -> Result<Self, Error> {
        const SAMPLE_ROWS: usize = 50;
        let (declared, text) = without_sep_line(file);
        let rate = |delimiter: &u8| score(&rows(text, *delimiter, 0).take(SAMPLE_ROWS).collect::<Vec<_>>());
        Self::split(file, declared.or_else(|| DELIMITERS.into_iter().rev().max_by_key(rate)).unwrap_or(b','))
    }

    /// Splits text at a known delimiter.
    pub fn split(file: &TextFile, delimiter: u8) -> Result<Self, Error> {
        let (declared, text) = without_sep_line(file);
        let rows: Vec<Row> = rows(text, delimiter, usize::from(declared.is_some())).collect();
        if let Some(last) = rows.last().filter(|_| ends_inside_quotes(text, delimiter)) {
            return Err(Error::at(file.name(), last.line, "a quotation mark is opened here and never closed"));
        }
        Ok(Self { name: file.name().to_owned(), sheet: None, rows, delimiter: Some(delimiter), doubt: file.doubt() })
    }

    /// One table per sheet.
    pub fn from_workbook(name: &str, bytes: &[u8]) -> Result<Vec<Self>, Error> {
        workbook::read(name, bytes)
    }
}

impl Cell {
    fn from_text(text: &str) -> Self {
        let text = text.trim();
        // After `a, "b"` the reader leaves the quotation marks in, because a space comes before them.
        let unquoted =
            text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|text| !text.contains('"'));
        let text = unquoted.unwrap_or(text);
        let unguarded = text.strip_prefix('\'').filter(|text| looks_like_formula(text));
        Self { text: unguarded.unwrap_or(text).to_owned(), number: None }
    }
}

/// The delimiter that Excel's `sep=` line names, if the file starts with one, and the text after that.
fn without_sep_line(file: &TextFile) -> (Option<u8>, &str) {
    let (first_line, after) = file.text().split_once('\n').unwrap_or((file.text(), ""));
    match first_line.trim_matches([' ', '"']).to_ascii_lowercase().as_bytes() {
        [b's', b'e', b'p', b'=', delimiter, ..] => (Some(*delimiter), after),
        _ => (None, file.text()),
    }
}

fn rows(text: &str, delimiter: u8, skipped_lines: usize) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    // Reading flexible records from valid text in memory cannot fail.
    let rows = reader.into_records().flatten().map(move |record| {
        // A record's position is where the one before it ended, before any blank lines.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text.as_bytes()[byte..].iter().take_while(|byte| **byte == b'\n').count();
        Row { line: line + blank_lines + skipped_lines, cells: record.iter().map(Cell::from_text).collect() }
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
