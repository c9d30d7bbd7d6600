//! Excel workbooks.
//!
//! A [`workbook`] holds tables for programs, whose names, places and headers are a promise. A passport's also
//! has sheets for people after those, each a [`Page`](page::Page) in the report's language, and opens on the overview.

mod charts;
mod data;
mod document;
mod page;
mod tables;
mod text;

use std::io::{self, Write};

use rust_xlsxwriter::{Workbook, XlsxError};

pub use data::workbook;

use super::table::Sheet;
use crate::passport::Passport;

pub fn write(sheets: Vec<Sheet<'_>>, out: &mut dyn Write) -> io::Result<()> {
    save(workbook(sheets), out)
}

pub fn write_passport(passport: &Passport, sheets: Vec<Sheet<'_>>, out: &mut dyn Write) -> io::Result<()> {
    save(workbook(sheets).and_then(|workbook| document::append(workbook, passport)), out)
}

fn save(workbook: Result<Workbook, XlsxError>, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&workbook.and_then(|mut workbook| workbook.save_to_buffer()).map_err(io::Error::other)?)
}
