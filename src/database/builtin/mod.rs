//! The built-in database: products in the CSV form, and their criteria in a denser list of their own.

pub mod names;

use super::{Criterion, Database, IGNORE_ID, table};
use crate::Error;
use crate::input::{Table, TextFile};

const NAME: &str = "builtin";

pub fn read() -> Result<Database, Error> {
    let mut builder = table::read(&Table::split(&TextFile::decode(NAME, include_bytes!("products.csv"))?, b',')?)?;
    let rows = (1..).zip(include_str!("criteria.tsv").lines());
    for (line, row) in rows.filter(|(_, row)| !row.is_empty() && !row.starts_with('#')) {
        let mut cells = row.split('\t');
        let [id, language, kind, texts] = std::array::from_fn(|_| cells.next().unwrap_or_default());
        let of_row = builder.criterion(["*", kind, language, ""], line)?;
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
    Ok(Database { is_builtin: true, ..builder.finish()? })
}
