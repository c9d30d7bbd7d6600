//! The rows of a workbook, and where Excel's limits put them.
//!
//! A cell holds one hyperlink, so a list of references runs down its column, and its instance takes
//! as many rows. Text that is too long for a cell does the same. A table goes on in a new sheet
//! where the one before is full.

use std::borrow::Cow;

use super::{Instance, Named, cell_text, data_type};
use crate::step::{Entity, InstanceId, Value};

/// Excel's rows per sheet, less the header.
const MOST_ROWS: u32 = 1_048_575;
const MOST_LINKS: usize = 65_530;
/// Half of Excel's 32,767, which counts some characters twice.
const MOST_CHARACTERS: usize = 16_000;
/// Far above any class of IFC, and below Excel's 16,384 columns. The last column takes the rest.
pub const MOST_ATTRIBUTES: usize = 250;
/// Excel keeps 15 digits of a number.
const LARGEST_INTEGER: u64 = 999_999_999_999_999;

#[derive(Debug, Clone, PartialEq)]
pub enum Cell<'g> {
    Text(Cow<'g, str>),
    Number(f64),
    Boolean(bool),
    /// A label, and the instance that it leads to.
    Link(String, InstanceId),
}

impl Cell<'_> {
    pub fn instance_number(id: InstanceId) -> Self {
        if id <= LARGEST_INTEGER { Self::Number(id as f64) } else { Self::Text(id.to_string().into()) }
    }
}

/// The cells of one instance, by column and then from the top down.
pub struct Block<'g>(pub Vec<Vec<Cell<'g>>>);

impl<'g> Block<'g> {
    /// One column per attribute.
    pub fn of(instance: &Instance<'g>) -> Self {
        let mut columns = vec![Vec::new(); instance.attributes.len().min(MOST_ATTRIBUTES)];
        for (position, Named { value, .. }) in instance.attributes.iter().enumerate() {
            push_cells(instance.entity, value, "", &mut columns[position.min(MOST_ATTRIBUTES - 1)]);
        }
        Self(columns)
    }

    pub fn height(&self) -> usize {
        self.0.iter().map(Vec::len).max().unwrap_or(0).max(1)
    }

    /// The filled cells of a row, with their columns.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, &Cell<'g>)> {
        self.0.iter().enumerate().filter_map(move |(column, cells)| Some((column, cells.get(row)?)))
    }

    pub fn links_in(&self, row: usize) -> usize {
        self.row(row).filter(|(_, cell)| matches!(cell, Cell::Link(..))).count()
    }
}

/// `place` tells the members of nested lists apart, as in `[2] #12`.
fn push_cells<'g>(holder: Entity<'g>, value: &Value<'g>, place: &str, cells: &mut Vec<Cell<'g>>) {
    match (value.untyped(), value.boolean()) {
        (Value::Null | Value::Derived, _) => {}
        (_, Some(boolean)) => cells.push(Cell::Boolean(boolean)),
        (Value::Real(real), _) => cells.push(Cell::Number(*real)),
        (Value::Integer(whole), _) if whole.unsigned_abs() <= LARGEST_INTEGER => {
            cells.push(Cell::Number(*whole as f64))
        }
        (Value::Reference(id), _) => cells.push(Cell::Link(format!("{place}#{id}"), *id)),
        (Value::List(members), _) if holds_reference(value) => {
            for (index, member) in members.iter().enumerate() {
                let inner = matches!(member, Value::List(_)).then(|| format!("{place}[{}] ", index + 1));
                push_cells(holder, member, inner.as_deref().unwrap_or(place), cells);
            }
        }
        _ => cells.extend(text_cells(cell_text(holder, value))),
    }
}

pub fn text_cells(text: Cow<'_, str>) -> Vec<Cell<'_>> {
    if text.len() <= MOST_CHARACTERS {
        return vec![Cell::Text(text)];
    }
    let characters: Vec<char> = text.chars().collect();
    characters.chunks(MOST_CHARACTERS).map(|chunk| Cell::Text(chunk.iter().collect::<String>().into())).collect()
}

fn holds_reference(value: &Value<'_>) -> bool {
    match value.untyped() {
        Value::List(members) => members.iter().any(holds_reference),
        other => matches!(other, Value::Reference(_)),
    }
}

/// The data types that the cells do not show, such as `NominalValue: IFCLABEL`.
pub fn data_types(instance: &Instance<'_>) -> String {
    let typed =
        instance.attributes.iter().filter_map(|Named { name, value }| Some(format!("{name}: {}", data_type(value)?)));
    typed.collect::<Vec<_>>().join(", ")
}

/// A row among the sheets of one table, both counted from 0. Row 0 is each sheet's header.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Place {
    pub sheet: u32,
    pub row: u32,
}

/// Hands out the rows of one table.
#[derive(Default)]
pub struct Pager {
    last: Place,
    links: usize,
}

impl Pager {
    /// The place of the next row, which holds this many hyperlinks.
    pub fn next(&mut self, links: usize) -> Place {
        if self.last.row == MOST_ROWS || self.links + links > MOST_LINKS {
            *self = Self { last: Place { sheet: self.last.sheet + 1, row: 0 }, links: 0 };
        }
        self.last.row += 1;
        self.links += links;
        self.last
    }

    pub fn sheets(&self) -> u32 {
        self.last.sheet + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sheet_ends_at_excels_last_row() {
        let mut pager = Pager::default();
        let last = (0..1_048_575).map(|_| pager.next(0)).last();
        assert_eq!(last, Some(Place { sheet: 0, row: 1_048_575 }));
        assert_eq!(pager.next(0), Place { sheet: 1, row: 1 });
    }

    #[test]
    fn a_sheet_ends_before_the_row_that_would_pass_excels_hyperlinks() {
        let mut pager = Pager::default();
        assert_eq!([65_529, 1, 0, 1].map(|links| pager.next(links).sheet), [0, 0, 0, 1]);
    }
}
