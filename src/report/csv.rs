//! CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use super::table::{Cell, Sheet};
use crate::input::inert_cell;

/// How CSV is punctuated. Start from [`CsvStyle::default`], which is commas and decimal points.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct CsvStyle {
    /// What stands between cells.
    pub delimiter: u8,
    /// Whether numbers are written as `0,96`.
    pub decimal_comma: bool,
    /// Whether the file starts with the mark by which Excel knows UTF-8.
    pub byte_order_mark: bool,
}

impl Default for CsvStyle {
    fn default() -> Self {
        Self { delimiter: b',', decimal_comma: false, byte_order_mark: false }
    }
}

impl CsvStyle {
    pub(super) fn number(self, number: f64) -> String {
        let text = super::tidy(number).to_string();
        if self.decimal_comma { text.replace('.', ",") } else { text }
    }
}

pub fn write(sheet: Sheet<'_>, style: CsvStyle, out: &mut dyn Write) -> io::Result<()> {
    if style.byte_order_mark {
        out.write_all("\u{FEFF}".as_bytes())?;
    }
    let mut writer = csv::WriterBuilder::new().delimiter(style.delimiter).from_writer(out);
    writer.write_record(sheet.columns.iter().map(|column| column.as_bytes())).map_err(unwrap_io)?;
    for row in sheet.rows {
        for cell in &row {
            let text: Cow<'_, str> = match cell {
                Cell::Empty => "".into(),
                Cell::Text(text) => inert_cell(text),
                Cell::Number(number) | Cell::Share(number) => style.number(*number).into(),
                Cell::Count(count) => count.to_string().into(),
            };
            writer.write_field(text.as_bytes()).map_err(unwrap_io)?;
        }
        writer.write_record(None::<&[u8]>).map_err(unwrap_io)?;
    }
    writer.flush()
}

/// Keeps the kind of an I/O error, so that a closed pipe is still known as one.
fn unwrap_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
