//! Products, and the criteria by which names are matched to them.
//!
//! A [`Database`] is read from JSON, CSV or a workbook, or is the built-in one. All readers hand
//! their cells to one [`Builder`](builder::Builder), so the forms cannot drift apart. A [`Library`]
//! is several databases in order of priority, with the references between products resolved.
//! [`Product::gwp`] gives the carbon of a [`Module`], with the [`Unit`] that it is for.

mod builder;
pub(crate) mod builtin;
mod carbon;
mod cells;
mod column;
mod conventions;
mod criterion;
mod date;
mod drafted;
pub mod epd;
mod inherit;
mod json;
mod library;
pub(crate) mod number;
mod plausible;
mod product;
mod rules;
mod stranger;
mod syntax;
mod table;
mod unit_row;
pub(crate) mod units;

use std::path::Path;

pub use carbon::{Factor, Module};
pub use column::Column;
pub use conventions::{Biogenic, Unit};
pub use criterion::{Criterion, Kind, Target, normalise};
pub use date::Date;
pub use drafted::{DRAFTED_ID_PREFIX, DraftKey, EVERY, TYPE_SUFFIX, plain_class};
pub use library::{DraftedRow, Library, Listed, broken_references};
pub use product::{Family, Figure, Product};
pub use rules::{RULES, RawField, RawRule};
pub use table::{Header, product_sheet, split};

use crate::error::Error;
use crate::input::{Table, TextFile, read_side_file};

/// The version of the database format that this release reads and writes.
pub const FORMAT_VERSION: u64 = 1;
/// The `id` of the table rows whose criteria say which names a database leaves alone.
pub const IGNORE_ID: &str = "(ignore)";

/// A list of products with their matching criteria.
#[derive(Debug, Clone, Default)]
pub struct Database {
    /// The path as given, or `builtin`.
    pub(crate) file: String,
    pub(crate) name: Option<String>,
    pub(crate) products: Vec<Product>,
    /// No product of this database is matched to a name that meets one of these.
    pub(crate) ignored: Vec<Criterion>,
    pub(crate) estimate_rules: Vec<RawRule>,
    /// What a draft offers for `same_as`.
    pub(crate) choices: Vec<Product>,
    /// Different products under one id. They make the database unusable, but `db check` lists them all.
    pub(crate) clashes: Vec<Error>,
    /// What was passed over while reading.
    pub(crate) remarks: Vec<Error>,
    pub(crate) is_builtin: bool,
    doubt: Option<Error>,
}

impl Database {
    /// The generic materials that come with ifcpass.
    pub fn builtin() -> Self {
        builtin::read().expect("a test reads the built-in database")
    }

    /// Reads JSON, CSV or an `.xlsx` workbook, told apart by content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(&path.as_ref().display().to_string(), &read_side_file(path.as_ref())?)
    }

    pub(crate) fn read(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Table::read_or(name, bytes, |sheets| table::read_sheets(name, &sheets), Self::parse)
    }

    pub(crate) fn is_json(file: &TextFile) -> bool {
        file.text().trim_start().starts_with(['{', '[']) || file.name().to_ascii_lowercase().ends_with(".json")
    }

    /// Reads JSON or CSV.
    pub fn parse(file: &TextFile) -> Result<Self, Error> {
        Ok(Self { doubt: file.doubt(), ..if Self::is_json(file) { json::read(file) } else { table::read_text(file) }? })
    }

    /// The name that it gives itself, else its path.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.file)
    }

    /// A warning, if the file's code page had to be guessed.
    pub fn doubt(&self) -> Option<&Error> {
        self.doubt.as_ref()
    }

    /// How many products it has.
    pub fn product_count(&self) -> usize {
        self.products.len()
    }

    /// A database of these products, not read from any file.
    pub(crate) fn of(name: &str, products: Vec<Product>) -> Self {
        Self { file: name.to_owned(), name: Some(name.to_owned()), products, ..Self::default() }
    }
}
