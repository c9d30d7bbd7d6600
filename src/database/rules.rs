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
    let first = rows.iter().position(|row| has(row, "rule") || has(row, "id"));
    first.filter(|place| !has(&rows[*place], "id"))
}

/// Whether the rows are rules by their look alone: the header also has a column that says what a rule does.
pub(super) fn are_in(rows: &[Row]) -> bool {
    const EFFECTS: [&str; 7] = ["per", "value", "low", "high", "product", "not_material", "off"];
    header(rows).is_some_and(|place| EFFECTS.iter().any(|name| has(&rows[place], name)))
}

fn has(row: &Row, name: &str) -> bool {
    row.cells.iter().any(|cell| is_same_name(&cell.text, name))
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
