//! The built-in database: products in the CSV form, and their criteria in a denser list of their own.
//!
//! It is read at every start, so it skips the guessing that users' tables need. A test reads it their way too.

pub mod names;

use super::builder::Builder;
use super::criterion::CriterionCells;
use super::{Column, Criterion, Database, IGNORE_ID};
use crate::error::Error;
use crate::input::Cell;

const NAME: &str = "builtin";
const PRODUCTS: &str = include_str!("products.csv");

pub fn read() -> Result<Database, Error> {
    let mut builder = Builder::new(NAME);
    read_products(&mut builder).map_err(|error| Error::new(NAME, error))?;
    read_criteria(&mut builder)?;
    Ok(Database { is_builtin: true, ..builder.finish()? })
}

fn read_products(builder: &mut Builder) -> Result<(), csv::Error> {
    let mut reader = csv::Reader::from_reader(PRODUCTS.as_bytes());
    let columns: Vec<Option<Column>> = reader.headers()?.iter().map(Column::named).collect();
    let (mut row, mut line) = (csv::StringRecord::new(), 1);
    while reader.read_record(&mut row)? {
        line += 1;
        let place = builder.start(&row[0], line);
        for (column, text) in columns.iter().zip(&row).filter(|(_, text)| !text.is_empty()) {
            match (*column, text.parse()) {
                (Some(Column::Figure(figure)), Ok(number)) => builder.database.products[place][figure] = Some(number),
                (Some(column), _) => builder.set(place, column, &Cell { text: text.to_owned(), number: None }, line),
                (None, _) => builder.fault(line, "a column is not known"),
            }
        }
    }
    Ok(())
}

/// A criterion keeps its line for `db check`, which [`crate::tsv::rows`] does not give.
fn read_criteria(builder: &mut Builder) -> Result<(), Error> {
    let rows = (1..).zip(include_str!("criteria.tsv").lines());
    for (line, row) in rows.filter(|(_, row)| !row.is_empty() && !row.starts_with('#')) {
        let mut cells = row.split('\t');
        let [id, language, kind, texts] = std::array::from_fn(|_| cells.next().unwrap_or_default());
        let shared = CriterionCells { text: "*", kind, language, ..CriterionCells::default() };
        let of_row = shared.read(line).map_err(|cause| builder.error(line, cause))?;
        let criteria = texts.split('|').map(|text| Criterion {
            text: text.to_owned(),
            language: of_row.language.clone(),
            drafted_for: None,
            ..of_row
        });
        match builder.find(id) {
            Some(place) => builder.database.products[place].criteria.extend(criteria),
            None if id == IGNORE_ID => builder.database.ignored.extend(criteria),
            None => return Err(builder.error(line, format!("there is no product '{id}'"))),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::TextFile;

    #[test]
    fn the_products_read_the_same_as_a_users_table() {
        let as_users = Database::parse(&TextFile::decode(NAME, PRODUCTS.as_bytes()).unwrap()).unwrap();
        let mut products = read().unwrap().products;
        products.iter_mut().for_each(|product| product.criteria.clear());
        assert_eq!((format!("{products:?}"), as_users.remarks), (format!("{:?}", as_users.products), Vec::new()));
    }
}
