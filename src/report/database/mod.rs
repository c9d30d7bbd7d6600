//! Writing a database in the forms that it can be read from.
//!
//! [`Database::write`] makes a new file, as [`json`] or as a [`table`], and a draft's workbook gets its
//! [`guide`]. [`append`] adds products to a file that exists, and leaves the rest of it as it is.

mod append;
mod guide;
mod json;
mod table;

use std::io::{self, Write};

use super::{CsvStyle, Format, csv, xlsx};
use crate::database::Database;

impl Database {
    /// Writes the database as JSON, CSV or XLSX. Any other format is an error of kind `Unsupported`.
    pub fn write(&self, format: Format, style: CsvStyle, out: &mut dyn Write) -> io::Result<()> {
        let unsupported = |cause: String| Err(io::Error::new(io::ErrorKind::Unsupported, cause));
        match (format, table::rules(self)) {
            (Format::Json, _) => json::write(self, out),
            (Format::Csv, None) => csv::write(table::products(self, Some(style)), style, out),
            (Format::Csv, Some(rules)) if self.products.is_empty() => csv::write(rules, style, out),
            (Format::Csv, Some(_)) => unsupported("CSV cannot hold both products and estimate rules".to_owned()),
            (Format::Xlsx, None) if !self.choices.is_empty() => guide::write_draft(self, out),
            (Format::Xlsx, rules) => {
                xlsx::write(std::iter::once(table::products(self, None)).chain(rules).collect(), out)
            }
            _ => unsupported(format!("a database cannot be written as {format}")),
        }
    }
}
