//! A database as CSV or as a sheet: one row per criterion, and rows with one `id` are one product.

use super::builder::Builder;
use super::{Column, Database, IGNORE_ID, number};
use crate::Error;
use crate::input::{Row, Table, TextFile};

/// A title and remarks may stand above the header, up to this many rows.
const HEADER_WITHIN: usize = 30;

pub fn read_text(file: &TextFile) -> Result<Database, Error> {
    read(&Table::from_text(file, |rows| header(rows).map_or(0, |(_, known)| known))?)?.finish()
}

/// Reads the sheet that looks most like a database.
pub fn read_sheets(file: &str, sheets: &[Table]) -> Result<Database, Error> {
    let best = sheets.iter().rev().max_by_key(|sheet| header(&sheet.rows).map(|(_, known)| known));
    read(best.ok_or_else(|| Error::new(file, "the workbook has no sheet"))?)?.finish()
}

/// The place of the first row with the most known column names, and their number.
fn header(rows: &[Row]) -> Option<(usize, usize)> {
    let known = |row: &Row| row.cells.iter().filter(|cell| Column::named(&cell.text).is_some()).count();
    let counted: Vec<(usize, usize)> = rows.iter().take(HEADER_WITHIN).map(known).enumerate().collect();
    counted.into_iter().rev().max_by_key(|(_, known)| *known).filter(|(_, known)| *known > 0)
}

pub fn read(table: &Table) -> Result<Builder, Error> {
    let mut builder = Builder::new(&table.name);
    let (place, _) = header(&table.rows)
        .ok_or_else(|| builder.error(1, "no header row with the columns 'id' and 'name' was found"))?;
    let (columns, rows) = (columns(&mut builder, &table.rows[place])?, &table.rows[place + 1..]);
    builder.decimal_mark = decimal_mark(table, rows, &columns);
    let cell = |row: &'_ Row, wanted: Column| -> String {
        let found = columns.iter().zip(&row.cells).find(|(column, _)| **column == Some(wanted));
        found.map(|(_, cell)| cell.text.clone()).unwrap_or_default()
    };
    for row in rows {
        if row.cells.iter().skip(columns.len()).any(|cell| !cell.text.is_empty()) {
            let cause = "the row has more cells than the header; \
                         put quotation marks around text or numbers that hold the delimiter";
            return Err(builder.error(row.line, cause));
        }
        let (id, fields) = (cell(row, Column::Id), Column::OF_CRITERION.map(|column| cell(row, column)));
        let criterion = (!fields[0].is_empty())
            .then(|| builder.criterion(fields.each_ref().map(String::as_str), row.line))
            .transpose()?;
        if id == IGNORE_ID {
            builder.database.ignored.extend(criterion);
            continue;
        }
        if id.is_empty() {
            return Err(builder.error(row.line, "the row has no id; repeat the product's id on each of its rows"));
        }
        let place = builder.find(&id).unwrap_or_else(|| builder.start(&id, row.line));
        for (column, cell) in columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.text.is_empty()) {
            if let Some(column) =
                column.filter(|column| *column != Column::Id && !Column::OF_CRITERION.contains(column))
            {
                builder.set(place, column, cell, row.line)?;
            }
        }
        builder.database.products[place].criteria.extend(criterion);
    }
    Ok(builder)
}

fn columns(builder: &mut Builder, header: &Row) -> Result<Vec<Option<Column>>, Error> {
    let columns: Vec<Option<Column>> = header.cells.iter().map(|cell| Column::named(&cell.text)).collect();
    let absent = Column::of_product().chain(Column::OF_CRITERION).filter(|column| !columns.contains(&Some(*column)));
    let missing: Vec<&str> = absent.map(Column::name).collect();
    for (place, (column, cell)) in columns.iter().zip(&header.cells).enumerate() {
        if column.is_none() {
            builder.stranger("column", &cell.text, &missing, header.line)?;
        } else if columns[..place].contains(column) {
            return Err(builder.error(header.line, format!("the column '{}' is there twice", cell.text)));
        }
    }
    match ["id", "name"].into_iter().find(|required| missing.contains(required)) {
        Some(required) => Err(builder.error(header.line, format!("the column '{required}' is missing"))),
        None => Ok(columns),
    }
}

/// The decimal mark of the table's numbers, if those that show one agree. Commas as delimiter suggest points.
fn decimal_mark(table: &Table, rows: &[Row], columns: &[Option<Column>]) -> Option<char> {
    let cells = rows.iter().flat_map(|row| columns.iter().zip(&row.cells));
    let figures = cells.filter(|(column, cell)| matches!(column, Some(Column::Figure(_))) && cell.number.is_none());
    let mut marks = figures.filter_map(|(_, cell)| number::decimal_mark(&cell.text));
    match marks.next() {
        Some(first) => marks.all(|mark| mark == first).then_some(first),
        None => (table.delimiter == Some(b',')).then_some('.'),
    }
}
