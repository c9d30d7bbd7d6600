//! What the XML of a sheet has in each place, and where there is room.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};

use super::area::Area;
use super::xml::{is, named};

pub struct Grid<'d> {
    /// By their place, counted from 0.
    pub rows: BTreeMap<usize, Node<'d, 'd>>,
    /// Merged cells, and those that one formula fills.
    pub blocks: Vec<Area>,
    columns: Vec<Node<'d, 'd>>,
}

impl<'d> Grid<'d> {
    pub fn of(sheet: &'d Document<'d>) -> Option<Self> {
        let rows = placed(named(sheet, "sheetData").next()?, "row", |own| {
            own.parse::<u32>().ok()?.checked_sub(1).map(|place| place as usize)
        });
        let arrays = named(sheet, "f").filter(|formula| matches!(formula.attribute("t"), Some("array" | "dataTable")));
        let blocks = named(sheet, "mergeCell").chain(arrays).filter_map(|node| Area::parse(node.attribute("ref")?));
        Some(Self { rows, blocks: blocks.collect(), columns: named(sheet, "col").collect() })
    }

    /// By their column.
    pub fn cells(&self, row: usize) -> BTreeMap<usize, Node<'d, 'd>> {
        let of_row = |row: &Node<'d, 'd>| placed(*row, "c", |own| Area::parse(own).map(|area| area.left));
        self.rows.get(&row).map(of_row).unwrap_or_default()
    }

    /// The row and the column of each cell with a formula, whatever that shows.
    pub fn formulas(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.keys().flat_map(|row| {
            let cells = self.cells(*row).into_iter();
            cells.filter(|(_, cell)| cell.children().any(|node| is(node, "f"))).map(|(column, _)| (*row, column))
        })
    }

    /// That of a place without a cell: its row's, else its column's.
    pub fn style(&self, row: usize, column: usize) -> Option<u32> {
        let of_row = self.rows.get(&row).filter(|row| matches!(row.attribute("customFormat"), Some("1" | "true")));
        let number = |node: &Node<'_, '_>, name| node.attribute(name)?.parse::<u32>().ok();
        let holds_it =
            |own: &&Node<'_, '_>| (number(own, "min")..=number(own, "max")).contains(&Some(column as u32 + 1));
        of_row.map_or_else(|| number(self.columns.iter().find(holds_it)?, "style"), |row| number(row, "s"))
    }
}

/// The children of this name. One that does not state its place follows the one before.
fn placed<'d>(parent: Node<'d, 'd>, name: &str, read: impl Fn(&str) -> Option<usize>) -> BTreeMap<usize, Node<'d, 'd>> {
    let mut next = 0;
    let children = parent.children().filter(|node| is(*node, name)).map(|node| {
        let place = node.attribute("r").and_then(&read).unwrap_or(next);
        next = place + 1;
        (place, node)
    });
    children.collect()
}
