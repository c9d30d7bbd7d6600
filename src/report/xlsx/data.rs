//! The sheets for programs: a header and rows, with a filter.

use std::borrow::Cow;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::text::shortened;
use crate::report::table::{Cell, Sheet};
use crate::report::tidy;

/// Excel's limit, less the header. Further rows go on to another sheet.
const MOST_ROWS: usize = 1_048_575;
const WIDEST_COLUMN: usize = 60;
/// Spreadsheets turn what is typed into these columns into numbers, unless they are formatted as text.
const CODE_COLUMNS: &[&str] =
    &["id", "gtin", "gln", "article_number", "product_code", "criterion", "same_as", "waste_code", "valid_until"];

pub fn workbook(sheets: Vec<Sheet<'_>>) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    // The time of writing would make every run's bytes differ.
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    for Sheet { name, columns, rows } in sheets {
        let mut rows = rows.peekable();
        for part in 1.. {
            let worksheet = workbook.add_worksheet();
            worksheet.set_name(if part == 1 { name.to_owned() } else { format!("{name} {part}") })?;
            fill(worksheet, &columns, rows.by_ref().take(MOST_ROWS))?;
            if rows.peek().is_none() {
                break;
            }
        }
    }
    Ok(workbook)
}

fn fill<'a>(
    sheet: &mut Worksheet,
    columns: &[Cow<'static, str>],
    rows: impl Iterator<Item = Vec<Cell<'a>>>,
) -> Result<(), XlsxError> {
    let header = Format::new().set_bold().set_font_color("FFFFFF").set_background_color("1F3D36");
    let [large, small, share, text] =
        ["#,##0.0", "0.000##", "0.0%", "@"].map(|format| Format::new().set_num_format(format));
    // The filter's button takes up some of the header.
    let mut widths: Vec<usize> = columns.iter().map(|name| name.len() + 3).collect();
    for (column, name) in (0..).zip(columns) {
        sheet.write_string_with_format(0, column, name.as_ref(), &header)?;
        if CODE_COLUMNS.contains(&name.as_ref()) {
            sheet.set_column_format(column, &text)?;
        }
    }
    let mut row = 0;
    for cells in rows {
        row += 1;
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            *width = (*width).max(if let Cell::Text(text) = &cell { text.chars().count() + 1 } else { 12 });
            match cell {
                Cell::Empty => continue,
                Cell::Text(text) => sheet.write_string(row, column, shortened(&text)),
                Cell::Number(number) => sheet.write_number_with_format(
                    row,
                    column,
                    number,
                    if number.abs() >= 100.0 { &large } else { &small },
                ),
                Cell::Count(count) => sheet.write_number(row, column, count as f64),
                Cell::Share(number) => sheet.write_number_with_format(row, column, tidy(number), &share),
            }?;
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width.min(WIDEST_COLUMN) as f64)?;
    }
    sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, row, columns.len() as u16 - 1)?;
    Ok(())
}
