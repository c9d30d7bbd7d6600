//! Adding products to delimited text.

use super::rows::{self, NewRows};
use super::text::Text;
use crate::database::{self, Column, Database};
use crate::error::Error;
use crate::input::TextFile;
use crate::report::csv::{self as writer, CsvStyle};
use crate::report::table::Sheet;

pub fn append(database: &Database, file: &TextFile, text: &Text, asked: CsvStyle) -> Result<String, Error> {
    let table = database::split(file)?;
    let header = rows::header(&table)?;
    let style = CsvStyle {
        delimiter: table.delimiter.unwrap_or(asked.delimiter),
        decimal_comma: header.decimal_mark(&table).map_or(asked.decimal_comma, |mark| mark == ','),
        byte_order_mark: false,
    };
    let new = NewRows::new(database, &header, header.row.cells.len(), Some(style));
    let mut content = widened(&text.content, style.delimiter, header.known, &new);
    if !content.ends_with(['\r', '\n']) {
        content.push_str(text.line_end());
    }
    // The first line that is written is a header without names.
    let columns = vec!["".into(); header.row.cells.len() + new.columns.len()];
    let mut written = Vec::new();
    let sheet = Sheet { name: "", columns, rows: Box::new(new.rows.into_iter()) };
    writer::write(sheet, style, &mut written).map_err(|error| Error::new(file.name(), error))?;
    for line in String::from_utf8_lossy(&written).lines().skip(1) {
        content.push_str(line);
        content.push_str(text.line_end());
    }
    Ok(content)
}

/// The text with the new names after its header, which has `known` of ours, and empty cells under those.
fn widened(text: &str, delimiter: u8, known: usize, new: &NewRows) -> String {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut content, mut copied, mut width) = (String::new(), 0, None);
    let (mut record, delimiter) = (csv::StringRecord::new(), char::from(delimiter).to_string());
    while !new.columns.is_empty() && reader.read_record(&mut record).unwrap_or(false) {
        let end = text[..reader.position().byte() as usize].trim_end_matches(['\r', '\n']).len();
        content.push_str(&text[copied..end]);
        copied = end;
        let names = record.iter().filter(|cell| Column::named(cell.trim().trim_matches('"')).is_some());
        match width {
            Some(width) => content.push_str(&delimiter.repeat(usize::saturating_sub(width, record.len()))),
            None if names.count() >= known => {
                content.extend(new.columns.iter().map(|name| format!("{delimiter}{name}")));
                width = Some(record.len() + new.columns.len());
            }
            None => {}
        }
    }
    content + &text[copied..]
}
