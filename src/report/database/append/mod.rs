//! Adding products to a database's file, and changing nothing that is in it.
//!
//! The file is never rewritten from what we read of it, as that would lose its notes, formulas, layout
//! and other sheets. New text is put into [`json`] and [`csv`], and new rows into a [`workbook`]'s [`worksheet`],
//! whose [`ranges`] grow with them.

mod area;
mod cell;
mod csv;
mod grid;
mod json;
mod ranges;
mod rows;
mod text;
mod workbook;
mod worksheet;
mod xml;

use std::path::Path;

use crate::database::Database;
use crate::error::Error;
use crate::input::{TextFile, is_archive, read_side_file};
use crate::report::csv::CsvStyle;
use text::Text;

impl Database {
    /// The content of the database at `path` with this one's products added, in the form that the file has.
    /// `style` gives the decimal mark for a CSV file that shows none.
    pub fn appended_to(&self, path: impl AsRef<Path>, style: CsvStyle) -> Result<Vec<u8>, Error> {
        self.appended_with_line(path, style).map(|(content, _)| content)
    }

    /// Like [`appended_to`](Self::appended_to), with the line or row of the first new product.
    pub fn appended_with_line(
        &self,
        path: impl AsRef<Path>,
        style: CsvStyle,
    ) -> Result<(Vec<u8>, Option<usize>), Error> {
        let (name, bytes) = (path.as_ref().display().to_string(), read_side_file(path.as_ref())?);
        let before = Self::read(&name, &bytes)?;
        if self.products.is_empty() {
            return Ok((bytes, None));
        }
        let content = if is_archive(&bytes) {
            workbook::append(self, &name, &bytes)?
        } else {
            let (file, mut text) = (TextFile::decode(&name, &bytes)?, Text::decode(&bytes));
            text.content = if Self::is_json(&file) {
                json::append(self, &text).map_err(|error| Error::new(&name, error))?
            } else {
                csv::append(self, &file, &text, style)?
            };
            text.encode()
        };
        // The file is someone's work, so nothing replaces it that does not read back whole.
        let cause = match Self::read(&name, &content) {
            Ok(after) if after.product_count() == before.product_count() + self.product_count() => {
                return Ok((content, Some(after.products[before.product_count()].line)));
            }
            Ok(_) => "an id is used twice".to_owned(),
            Err(error) => error.cause().to_owned(),
        };
        Err(Error::new(name, format!("the new products cannot be added, and the file is left as it is: {cause}")))
    }
}
