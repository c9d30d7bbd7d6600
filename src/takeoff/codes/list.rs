//! A user's own list of classification codes.

use std::path::Path;

use super::system::ClassificationSystem;
use super::table::{ListedCode, Table as CodeTable};
use crate::error::Error;
use crate::input::{Cell, Row, Table};
use crate::named::is_same_name;

const CODE_HEADERS: &[&str] =
    &["code", "number", "assembly code", "class code", "identification", "nummer", "nr", "id"];
const TITLE_HEADERS: &[&str] =
    &["title", "name", "description", "assembly description", "titel", "omschrijving", "bezeichnung"];
const LAYER_HEADERS: &[&str] = &["shearing_layer", "layer"];

/// Codes with their titles. They extend the built-in table of their system, or form a system of their own.
#[derive(Debug, Clone)]
pub struct ClassificationList {
    pub(crate) system: ClassificationSystem,
    rows: Vec<ListedCode>,
    doubt: Option<Error>,
}

impl ClassificationList {
    /// Reads CSV or a workbook with the columns `code`, `title` and optionally `shearing_layer`, or
    /// Revit's assembly code text. Without a header, the first two columns are the code and the title.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        // The right delimiter leaves short first cells with something after them.
        let is_split = |row: &&Row| {
            row.cells.len() > 1 && !row.cells[0].text.contains(['\t', ';']) && !row.cells[1].text.contains(['\t', ';'])
        };
        let has_header =
            |rows: &[Row]| rows.iter().any(|row| row.cells.len() > 1 && column(row, CODE_HEADERS).is_some());
        let score = |rows: &[Row]| if has_header(rows) { usize::MAX } else { rows.iter().filter(is_split).count() };
        let first_sheet = |sheets: Vec<Table>| {
            sheets.into_iter().next().ok_or_else(|| Error::new(path.as_ref().display(), "the workbook has no sheet"))
        };
        Self::from_table(&Table::open_or(path.as_ref(), first_sheet, |text| Table::from_text(text, score))?)
    }

    /// A warning, if the file's code page had to be guessed.
    pub fn doubt(&self) -> Option<&Error> {
        self.doubt.as_ref()
    }

    fn from_table(table: &Table) -> Result<Self, Error> {
        let header = table.rows.iter().take(20).position(|row| column(row, CODE_HEADERS).is_some());
        let named = |headers| header.and_then(|header| column(&table.rows[header], headers));
        let code_column = named(CODE_HEADERS).unwrap_or(0);
        let layer_column = named(LAYER_HEADERS);
        let title_column =
            named(TITLE_HEADERS).unwrap_or(code_column + 1 + usize::from(layer_column == Some(code_column + 1)));
        let mut rows = Vec::new();
        for row in &table.rows[header.map_or(0, |header| header + 1)..] {
            let cell = |column: usize| row.cells.get(column).map_or("", |cell| cell.text.as_str());
            let layer = layer_column.map(cell).filter(|layer| !layer.is_empty()).map(str::parse).transpose();
            let shearing_layer = layer.map_err(|cause| Error::at(&table.name, row.line, cause))?;
            if row.cells.get(code_column).is_some_and(Cell::is_scientific) {
                let cause =
                    format!("the code '{}' was saved as a number; format the column as text", cell(code_column));
                return Err(Error::at(&table.name, row.line, cause));
            }
            if !cell(code_column).is_empty() && (header.is_some() || !cell(title_column).is_empty()) {
                rows.push(ListedCode {
                    // A spreadsheet takes 21.22 for a number, and may save it as 21,22.
                    code: cell(code_column).replace(',', "."),
                    title: cell(title_column).to_owned(),
                    shearing_layer,
                });
            }
        }
        if rows.is_empty() {
            return Err(Error::at(&table.name, 1, "no codes found; expected a code and a title on each line"));
        }
        Ok(Self { system: system_of(&rows), rows, doubt: table.doubt.clone() })
    }
}

/// A system's table, with the user's list laid over it if that is of this system.
pub fn table_with(system: ClassificationSystem, list: Option<&ClassificationList>) -> CodeTable {
    let list = list.filter(|list| system == ClassificationSystem::Custom || list.system == system);
    CodeTable::new(system, list.map_or(&[], |list| &list.rows))
}

/// The place of the first of `headers` that a row has.
fn column(row: &Row, headers: &[&str]) -> Option<usize> {
    headers.iter().find_map(|header| row.cells.iter().position(|cell| is_same_name(header, &cell.text)))
}

/// The system that knows most of the codes, or their groups, if that is at least half of them.
fn system_of(rows: &[ListedCode]) -> ClassificationSystem {
    // Of equals, `max_by_key` takes the last.
    let fits = ClassificationSystem::ALL.iter().rev().map(|&system| Fit::of(system, rows));
    let best = fits.max_by_key(|fit| fit.found + fit.exact).filter(|fit| 2 * fit.found >= rows.len());
    best.map_or(ClassificationSystem::Custom, |fit| fit.system)
}

/// How many of a list's codes a system knows.
struct Fit {
    system: ClassificationSystem,
    /// Themselves, or by their group.
    found: usize,
    exact: usize,
}

impl Fit {
    fn of(system: ClassificationSystem, rows: &[ListedCode]) -> Self {
        let mut table = CodeTable::new(system, &[]);
        let found: Vec<_> = rows.iter().filter_map(|row| table.find(&row.code.as_str().into())).collect();
        Self { system, found: found.len(), exact: found.iter().filter(|entry| entry.in_place_of.is_none()).count() }
    }
}
