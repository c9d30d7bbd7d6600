//! Putting products into the XML of one sheet. The rows and cells that they fill keep their styles.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};

use super::area::{Area, COLUMNS, ROWS};
use super::cell;
use super::grid::Grid;
use super::ranges::{self, Growth};
use super::rows::NewRows;
use super::xml::{Edits, is, prefix};
use crate::database::{Database, Header};
use crate::input::{self, Table};
use crate::report::table::Cell;

/// `table` is what was read from the sheet, and `lists` are the spreadsheet's own tables on it.
pub fn with_rows(
    sheet: &Document<'_>,
    lists: &[Document<'_>],
    table: &Table,
    header: &Header<'_>,
    database: &Database,
) -> Result<(String, Growth), String> {
    let unusual = || "its XML lacks the rows that were read from it".to_owned();
    let mut grid = Grid::of(sheet).ok_or_else(unusual)?;
    grid.blocks.extend(lists.iter().filter_map(ranges::totals_row));
    let old = in_use(&grid, lists, table, header);
    let new = NewRows::new(database, header, old.right + 1, None);
    let first = first_free(&grid, old, &new);
    let columns = new.columns.iter().map(|name| name.to_string()).collect();
    let growth = Growth { old, bottom: first + new.rows.len() - 1, columns };
    if growth.bottom >= ROWS || growth.whole().right >= COLUMNS {
        let last = input::Cell::name_at(first - 1, old.right);
        return Err(format!("it is in use up to {last}, which leaves no room"));
    }
    let header_row = *grid.rows.get(&old.top).ok_or_else(unusual)?;
    let mut writer = Writer { grid: &grid, prefix: prefix(header_row), edits: Edits::of(sheet) };
    let style = grid.cells(old.top).range(..header.row.cells.len()).next_back().and_then(|(_, cell)| style_of(*cell));
    let names: Vec<Cell<'_>> = new.columns.iter().map(|name| Cell::from(name.as_ref())).collect();
    if !names.is_empty() {
        writer.fill(old.top, (old.right + 1..).zip(&names), style);
    }
    for (row, cells) in (first..).zip(&new.rows) {
        writer.fill(row, cells.iter().enumerate(), None);
    }
    growth.in_sheet(sheet, &mut writer.edits);
    Ok((writer.edits.apply(), growth))
}

/// From the header to the last row that shows anything, and to the last column that has any use.
fn in_use(grid: &Grid<'_>, lists: &[Document<'_>], table: &Table, header: &Header<'_>) -> Area {
    let top = header.row.line - 1;
    let bottom = table.rows.iter().map(|row| row.line - 1).max().unwrap_or(top);
    let shown = table.rows.iter().map(|row| row.cells.len().saturating_sub(1));
    let areas = grid.blocks.iter().copied().chain(lists.iter().filter_map(ranges::area_of));
    let beside_header = areas.filter(|area| (area.top..=area.bottom).contains(&top)).map(|area| area.right);
    let right = shown.chain(grid.formulas().map(|(_, column)| column)).chain(beside_header).max().unwrap_or(0);
    Area { top, left: 0, bottom, right }
}

/// The first row from which the new ones meet no merged cell, and cover no formula.
fn first_free(grid: &Grid<'_>, old: Area, new: &NewRows) -> usize {
    let is_filled = |column: usize| new.rows.iter().any(|row| row.get(column).is_some_and(|cell| *cell != Cell::Empty));
    let filled: Vec<usize> = (0..=old.right + new.columns.len()).filter(|column| is_filled(*column)).collect();
    let formulas = grid.formulas().map(|(row, column)| Area { top: row, left: column, bottom: row, right: column });
    let mut obstacles: Vec<Area> = formulas.chain(grid.blocks.iter().copied()).collect();
    obstacles.retain(|area| filled.iter().any(|column| (area.left..=area.right).contains(column)));
    obstacles.sort_by_key(|area| area.top);
    obstacles.iter().fold(old.bottom + 1, |first, area| {
        if area.top < first + new.rows.len() { first.max(area.bottom + 1) } else { first }
    })
}

fn style_of(cell: Node<'_, '_>) -> Option<u32> {
    cell.attribute("s")?.parse().ok()
}

struct Writer<'d> {
    grid: &'d Grid<'d>,
    prefix: &'d str,
    edits: Edits<'d>,
}

impl Writer<'_> {
    /// Writes the row anew, with these cells among those that it has. `style` is given to all of them.
    fn fill<'c>(&mut self, row: usize, cells: impl Iterator<Item = (usize, &'c Cell<'c>)>, style: Option<u32>) {
        let (grid, prefix, old) = (self.grid, self.prefix, self.grid.cells(row));
        let text = |node: Node<'_, '_>| node.document().input_text()[node.range()].to_owned();
        let mut written: BTreeMap<usize, String> = old.iter().map(|(column, cell)| (*column, text(*cell))).collect();
        for (column, cell) in cells.filter(|(_, cell)| **cell != Cell::Empty) {
            let style =
                style.or_else(|| old.get(&column).map_or_else(|| grid.style(row, column), |own| style_of(*own)));
            written.insert(column, cell::xml(prefix, &input::Cell::name_at(row, column), style, cell));
        }
        let node = grid.rows.get(&row).copied();
        let others = node.iter().flat_map(Node::children).filter(|child| child.is_element() && !is(*child, "c"));
        let content: String = written.into_values().chain(others.map(text)).collect();
        let attributes = node.map(kept_attributes).unwrap_or_default();
        let xml = format!("<{prefix}row r=\"{}\"{attributes}>{content}</{prefix}row>", row + 1);
        match (node, grid.rows.range(..row).next_back()) {
            (Some(node), _) => self.edits.replace(node.range(), xml),
            // The header is always above.
            (None, above) => self.edits.insert(above.map_or(0, |(_, above)| above.range().end), xml),
        }
    }
}

/// Those of a row, such as its height. One that gets a product is shown, and its span of cells is outdated.
fn kept_attributes(row: Node<'_, '_>) -> String {
    let kept = row.attributes().filter(|own| !["r", "spans", "hidden"].contains(&own.name()));
    kept.flat_map(|own| [" ", &row.document().input_text()[own.range()]]).collect()
}
