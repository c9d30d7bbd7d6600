//! A database as CSV or as a sheet: one row per criterion, and rows with one `id` are one product.

use super::builder::Builder;
use super::column::Column;
use super::criterion::CriterionCells;
use super::rules::{self, RULES};
use super::{Database, IGNORE_ID, number, unit_row};
use crate::error::Error;
use crate::input::{Row, Table, TextFile};
use crate::named::is_same_name;

/// A title and remarks may stand above the header, up to this many rows.
const HEADER_WITHIN: usize = 30;

/// The row that names the columns.
pub struct Header<'t> {
    pub row: &'t Row,
    /// How many of its cells are names that we know.
    pub known: usize,
    /// The rows under it.
    body: &'t [Row],
}

impl<'t> Header<'t> {
    /// The first row with the most known names.
    pub fn find(rows: &'t [Row]) -> Option<Self> {
        let candidates = rows.iter().take(HEADER_WITHIN).enumerate().map(|(place, row)| Self {
            row,
            known: row.cells.iter().filter(|cell| Column::named(&cell.text).is_some()).count(),
            body: &rows[place + 1..],
        });
        candidates.rev().max_by_key(|header| header.known).filter(|header| header.known > 0)
    }

    fn columns(&self) -> Vec<Option<Column>> {
        self.row.cells.iter().map(|cell| Column::named(&cell.text)).collect()
    }

    /// That of the figures under it.
    pub fn decimal_mark(&self, table: &Table) -> Option<char> {
        let columns = self.columns();
        let cells = self.body.iter().flat_map(|row| columns.iter().zip(&row.cells));
        let figures = cells.filter(|(column, _)| matches!(column, Some(Column::Figure(_))));
        number::common_mark(figures.map(|(_, cell)| cell), table.delimiter)
    }
}

/// Splits text at the delimiter that gives the best header.
pub fn split(file: &TextFile) -> Result<Table, Error> {
    let of_rules = |rows: &[Row]| rules::header(rows).map_or(0, |place| rows[place].cells.len());
    Table::from_text(file, |rows| Header::find(rows).map_or(0, |header| header.known).max(of_rules(rows)))
}

/// The sheet that looks most like a list of products.
pub fn product_sheet(sheets: &[Table]) -> Option<&Table> {
    let candidates = sheets.iter().filter(|sheet| !is_of_rules(sheet) && !rules::are_in(&sheet.rows));
    candidates.rev().max_by_key(|sheet| Header::find(&sheet.rows).map(|header| header.known))
}

fn is_of_rules(table: &Table) -> bool {
    table.sheet.as_ref().is_none_or(|name| is_same_name(name, RULES)) && rules::header(&table.rows).is_some()
}

/// Says so if a sheet that is not read seems meant to be. Reading it would change what a stored workbook gives.
fn passed_over(table: &Table) -> Option<Error> {
    let name = table.sheet.as_ref()?;
    // Many lists have an id and a name, so it takes a third column of ours.
    let lists_products = |header: &Header<'_>| {
        header.known > 2 && [Column::Id, Column::Name].iter().all(|own| header.columns().contains(&Some(*own)))
    };
    let advice = if rules::are_in(&table.rows) {
        format!("estimate rules are read from the sheet named '{RULES}'")
    } else if is_same_name(name, RULES) && table.rows.len() > 1 {
        "estimate rules need a header with the column 'rule', and without 'id'".to_owned()
    } else {
        Header::find(&table.rows).filter(|header| lists_products(header) && !header.body.is_empty())?;
        "products are read from one sheet only".to_owned()
    };
    Some(Error::new(&table.name, format!("the sheet '{name}' is ignored; {advice}")))
}

pub fn read_text(file: &TextFile) -> Result<Database, Error> {
    read_sheets(file.name(), &[split(file)?])
}

pub fn read_sheets(file: &str, sheets: &[Table]) -> Result<Database, Error> {
    let has_header = |sheet: &&Table| Header::find(&sheet.rows).is_some();
    let of_products = product_sheet(sheets);
    // Without products beside them, rules may have a sheet of any name.
    let is_alone = |sheet: &&Table| rules::are_in(&sheet.rows) && of_products.filter(has_header).is_none();
    let of_rules = sheets.iter().find(|sheet| is_of_rules(sheet)).or_else(|| sheets.iter().find(is_alone));
    let of_products = of_products.filter(|sheet| of_rules.is_none() || has_header(sheet));
    let mut builder = match (of_products, of_rules) {
        (Some(sheet), _) => read(sheet)?,
        (None, Some(_)) => Builder::new(file),
        (None, None) => return Err(Error::new(file, "the workbook has no sheet")),
    };
    builder.database.estimate_rules = of_rules.map(rules::read).unwrap_or_default();
    let is_read = |sheet: &Table| of_products.into_iter().chain(of_rules).any(|read| std::ptr::eq(read, sheet));
    builder.database.remarks.extend(sheets.iter().filter(|sheet| !is_read(sheet)).filter_map(passed_over));
    // A formula without a result may be what caused a fault.
    let uncomputed = of_products.into_iter().chain(of_rules).filter(|table| table.sheet.is_some());
    let said = if builder.faults.is_empty() { &mut builder.database.remarks } else { &mut builder.faults };
    said.extend(uncomputed.filter_map(|sheet| sheet.doubt.clone()));
    builder.finish_users()
}

fn read(table: &Table) -> Result<Builder, Error> {
    let mut builder = Builder::new(&table.name);
    let header = Header::find(&table.rows)
        .ok_or_else(|| builder.error(1, "no header row with the columns 'id' and 'name' was found"))?;
    let columns = columns(&mut builder, &header)?;
    builder.decimal_mark = header.decimal_mark(table);
    let rows = match header.body {
        [first, rest @ ..] if unit_row::is_one(first, &columns) => {
            unit_row::check(&mut builder, first, rest, &columns);
            rest
        }
        rows => rows,
    };
    rows.iter().for_each(|row| read_row(&mut builder, row, &columns));
    Ok(builder)
}

fn read_row(builder: &mut Builder, row: &Row, columns: &[Option<Column>]) {
    if row.cells.iter().skip(columns.len()).any(|cell| !cell.text.is_empty()) {
        let cause = "the row has more cells than the header; \
                     put quotation marks around text or numbers that hold the delimiter";
        return builder.fault(row.line, cause);
    }
    let text = |column: Column| column.cell_in(row, columns).map_or("", |cell| &cell.text);
    let (id, [text, kind, language, on, drafted_for, precedence]) = (text(Column::Id), Column::OF_CRITERION.map(text));
    let cells = CriterionCells { text, kind, language, on, drafted_for, precedence };
    let criterion = if text.is_empty() { None } else { builder.read_criterion(&cells, row.line) };
    if id == IGNORE_ID {
        return builder.database.ignored.extend(criterion);
    }
    if id.is_empty() {
        return builder.fault(row.line, "the row has no id; repeat the product's id on each of its rows");
    }
    let place = builder.find(id).unwrap_or_else(|| builder.start(id, row.line));
    for (column, cell) in columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.text.is_empty()) {
        if let Some(column) = column.filter(|column| *column != Column::Id && !Column::OF_CRITERION.contains(column)) {
            builder.set(place, column, cell, row.line);
        }
    }
    builder.database.products[place].criteria.extend(criterion);
}

fn columns(builder: &mut Builder, header: &Header<'_>) -> Result<Vec<Option<Column>>, Error> {
    let (columns, line) = (header.columns(), header.row.line);
    let absent = Column::of_product().chain(Column::OF_CRITERION).filter(|column| !columns.contains(&Some(*column)));
    let missing: Vec<&str> = absent.map(Column::name).collect();
    for (place, (column, cell)) in columns.iter().zip(&header.row.cells).enumerate() {
        if column.is_none() {
            builder.stranger("column", &cell.text, &missing, line);
        } else if columns[..place].contains(column) {
            builder.fault(line, format!("the column '{}' is there twice", cell.text));
        }
    }
    // No row can be read without these two.
    if let Some(required) = ["id", "name"].into_iter().find(|required| missing.contains(required)) {
        builder.fault(line, format!("the column '{required}' is missing"));
        Error::gather(std::mem::take(&mut builder.faults))?;
    }
    Ok(columns)
}
