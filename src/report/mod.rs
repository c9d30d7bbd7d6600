//! Writing a passport out. There is one file per format, and none of them does arithmetic.
//!
//! [`Passport::write`] takes a [`Format`]. The tabular formats share the [`sheets`], and the formats
//! for people share the [`wording`], so that they cannot disagree.

mod csv;
mod database;
mod explanation;
mod html;
mod json;
mod language;
mod lcax;
mod portfolio;
mod rounding;
mod sheets;
mod summary;
mod table;
mod view;
mod wording;
mod xlsx;

use std::io::{self, Write};

pub use self::csv::CsvStyle;
pub use portfolio::{Portfolio, Status};

use crate::passport::{Grouping, Passport};
use rounding::tidy;

/// The version of the JSON report that this release writes.
pub const FORMAT_VERSION: u32 = 1;

named_enum! {
    /// A form in which a passport can be written.
    #[non_exhaustive]
    pub enum Format: "format" {
        /// Everything, for programs.
        Json = "json",
        /// One row per line.
        Csv = "csv",
        /// A workbook with the summary, materials, lines, unmatched names and warnings.
        Xlsx = "xlsx",
        /// One self-contained page.
        Html = "html",
        /// Plain text for a terminal.
        Summary = "summary",
        /// An LCAx project, for other LCA tools.
        Lcax = "lcax",
    }
}

impl Format {
    /// The file extension, without its full stop.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Summary => "txt",
            Self::Lcax => "lcax.json",
            _ => self.name(),
        }
    }
}

impl Passport {
    /// Writes the passport. `style` bears only on CSV. The same passport always gives the same bytes.
    pub fn write(&self, format: Format, style: CsvStyle, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Json => json::write(self, Grouping::ALL, out),
            Format::Csv => csv::write(sheets::lines(self), style, out),
            Format::Xlsx => xlsx::write_passport(self, sheets::all(self), out),
            Format::Html => html::write(self, out),
            Format::Lcax => lcax::write(self, out),
            Format::Summary => summary::write(self, out),
        }
    }

    /// The JSON report without its totals by group, which a comparison does not read.
    pub(crate) fn write_for_comparison(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write(self, &[], out)
    }
}
