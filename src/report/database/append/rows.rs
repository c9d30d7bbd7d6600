//! New products as rows under the header that a table already has.

use std::borrow::Cow;

use crate::database::{Column, Database, Header, normalise};
use crate::error::Error;
use crate::input::Table;
use crate::named::is_same_name;
use crate::report::csv::CsvStyle;
use crate::report::database::table;
use crate::report::table::Cell;

pub struct NewRows {
    /// The names that the header lacks, for the columns after the table's last.
    pub columns: Vec<Cow<'static, str>>,
    /// With a cell for every column, old and new.
    pub rows: Vec<Vec<Cell<'static>>>,
}

pub fn header(table: &Table) -> Result<Header<'_>, Error> {
    let has_id =
        |header: &Header<'_>| header.row.cells.iter().any(|cell| Column::named(&cell.text) == Some(Column::Id));
    let found = Header::find(&table.rows).filter(has_id);
    found.ok_or_else(|| Error::new(&table.name, "it has no table of products to add to; choose another file"))
}

impl NewRows {
    /// `width` is the number of columns that are in use.
    pub fn new(database: &Database, header: &Header<'_>, width: usize, style: Option<CsvStyle>) -> Self {
        let sheet = table::products(database, style);
        let mut columns = Vec::new();
        let mut place_of = |name: &Cow<'static, str>| {
            header.row.cells.iter().position(|cell| is_same_name(&normalise(&cell.text), name)).unwrap_or_else(|| {
                columns.push(name.clone());
                width + columns.len() - 1
            })
        };
        let places: Vec<usize> = sheet.columns.iter().map(&mut place_of).collect();
        let rows = sheet.rows.map(|cells| {
            let mut row = vec![Cell::Empty; width + columns.len()];
            places.iter().zip(cells).for_each(|(place, cell)| row[*place] = cell);
            row
        });
        Self { rows: rows.collect(), columns }
    }
}
