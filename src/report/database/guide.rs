//! A draft as a workbook: lists to pick from, and instructions.

use std::io::{self, Write};

use rust_xlsxwriter::{DataValidation, Format, Formula, Worksheet, XlsxError};

use super::table;
use crate::database::{Column, Database, Family, Figure, Module, Unit};
use crate::report::table::{Cell, Sheet};
use crate::report::xlsx;

/// The lists reach this far beyond the drafted rows, for those that a later draft adds.
const SPARE_ROWS: usize = 5_000;

pub fn write_draft(draft: &Database, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&build(draft).map_err(io::Error::other)?)
}

fn build(draft: &Database) -> Result<Vec<u8>, XlsxError> {
    let products = table::products(draft, None);
    let columns = products.columns.clone();
    let mut workbook = xlsx::workbook(vec![products, choices(draft)])?;
    let of_choices = Formula::new(format!("=Choices!$A$2:$A${}", draft.choices.len() + 1));
    let families: Vec<&str> = Family::ALL.iter().map(|family| family.name()).collect();
    let units: Vec<&str> = Unit::ALL.iter().map(|unit| unit.name()).collect();
    let lists = [
        // An id from another database is as good as a listed one.
        (Column::SameAs, DataValidation::new().allow_list_formula(of_choices).show_error_message(false)),
        (Column::Family, DataValidation::new().allow_list_strings(&families)?),
        (Column::GwpUnit, DataValidation::new().allow_list_strings(&units)?),
    ];
    let sheet = workbook.worksheet_from_index(0)?;
    for (column, list) in &lists {
        if let Some(place) = columns.iter().position(|name| name == column.name()) {
            let last_row = (draft.products.len() + SPARE_ROWS) as u32;
            sheet
                .add_data_validation(1, place as u16, last_row, place as u16, list)?
                .set_column_width(place as u16, 20)?;
        }
    }
    // The name stays in sight beside the notes.
    sheet.set_freeze_panes(1, 2)?.set_column_width(0, 12)?.set_column_width(1, 40)?;
    instruct(workbook.add_worksheet())?;
    workbook.save_to_buffer()
}

/// Its headers are not those of a database, so that it is never taken for the sheet of products.
fn choices(draft: &Database) -> Sheet<'static> {
    let columns = ["Id to pick", "Product", "Kind", "kg/m³", "kg/m²", "kg/m", "kg/piece", "A1-A3, kg CO₂e/kg"];
    let rows = draft.choices.iter().map(|product| {
        [
            Cell::from(product.id.clone()),
            product.name.clone().into(),
            product.family().name().into(),
            product[Figure::Density].into(),
            product[Figure::KgPerM2].into(),
            product[Figure::KgPerM].into(),
            product[Figure::KgPerPiece].into(),
            product.gwp_per_kg(Module::A1A3).into(),
        ]
    });
    Sheet::new("Choices", columns, rows.collect::<Vec<_>>().into_iter())
}

fn instruct(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.set_name("Instructions")?.set_column_width(0, 110)?;
    sheet.write_string_with_format(0, 0, "How to fill in this draft", &Format::new().set_bold().set_font_size(14))?;
    for (row, text) in (1..).zip(include_str!("instructions.txt").lines()) {
        sheet.write_string_with_format(row, 0, text, &Format::new().set_text_wrap())?.set_row_height(row, 34)?;
    }
    Ok(())
}
