//! A user's own estimate rules. A database only carries them; `estimate` gives them their meaning.

use super::number;
use crate::input::{Cell, Row, Table};
use crate::named::is_same_name;

/// The name of their list in JSON, and of their sheet in a workbook.
pub const RULES: &str = "estimates";

#[derive(Debug, Clone)]
pub struct RawRule {
    pub line: usize,
    /// Those that are not empty.
    pub fields: Vec<RawField>,
    /// The decimal mark of its file, for [`number::parse`].
    pub decimal_mark: Option<char>,
}

#[derive(Debug, Clone)]
pub struct RawField {
    pub name: String,
    /// A list is joined with `|`.
    pub cell: Cell,
}

/// The place of the header of a table of rules: it has the column `rule`, and no `id`.
pub(super) fn header(rows: &[Row]) -> Option<usize> {
    let has = |row: &Row, name: &str| row.cells.iter().any(|cell| is_same_name(&cell.text, name));
    let first = rows.iter().position(|row| has(row, "rule") || has(row, "id"));
    first.filter(|place| !has(&rows[*place], "id"))
}

/// One rule for each row under the header.
pub(super) fn read(table: &Table) -> Vec<RawRule> {
    let Some(place) = header(&table.rows) else { return Vec::new() };
    let (header, rows) = (&table.rows[place], &table.rows[place + 1..]);
    let decimal_mark = number::common_mark(rows.iter().flat_map(|row| &row.cells), table.delimiter);
    let rule = |row: &Row| {
        let filled = header.cells.iter().zip(&row.cells).filter(|(_, cell)| !cell.text.is_empty());
        let fields = filled.map(|(name, cell)| RawField { name: name.text.clone(), cell: cell.clone() });
        RawRule { line: row.line, fields: fields.collect(), decimal_mark }
    };
    rows.iter().map(rule).collect()
}
