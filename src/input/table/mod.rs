//! Rows and cells, from delimited text or from a workbook.
//!
//! A [`Table`] is a CSV file or one sheet. Its [`Row`]s know their line, and hold [`Cell`]s.

mod delimited;
mod workbook;

use std::path::Path;

use super::file::read_side_file;
use super::{TextFile, archive};
use crate::error::Error;

/// The rows of a table that are not empty.
pub struct Table {
    pub name: String,
    /// The name of its sheet, if it is from a workbook.
    pub sheet: Option<String>,
    pub rows: Vec<Row>,
    /// `None` for a workbook.
    pub delimiter: Option<u8>,
    /// A warning, if the code page had to be guessed, a formula has no result or cells were left out.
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
        let (mut letters, mut rest) = (String::new(), column + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        format!("{letters}{}", row + 1)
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
        delimited::read(file, score)
    }

    /// One table per sheet.
    pub fn from_workbook(name: &str, bytes: &[u8]) -> Result<Vec<Self>, Error> {
        workbook::read(name, bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_named_as_in_a_spreadsheet() {
        assert_eq!([Cell::name_at(1, 3), Cell::name_at(0, 25), Cell::name_at(9, 26)], ["D2", "Z1", "AA10"]);
    }
}
