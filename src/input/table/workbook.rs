//! The sheets of a workbook, with their cells as a spreadsheet shows them.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use rustc_hash::FxHashSet;

use super::{Cell, Row, Table};
use crate::error::Error;
use crate::input::archive;

/// How many formulas without a result a message names.
const MOST_NAMED: usize = 20;
/// A row is kept with its empty cells, so one cell far to the right costs thousands. Past these columns, a sheet may
/// spend only so many empty cells.
const NEAR_COLUMNS: usize = 256;
const MOST_FAR_GAPS: usize = 1 << 20;

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;
/// A row and a column, counted from 0, as calamine gives them.
type Position = (u32, u32);

/// One table per sheet.
pub fn read(name: &str, bytes: &[u8]) -> Result<Vec<Table>, Error> {
    archive::check_workbook(name, bytes)?;
    let failed = |error: XlsxError| Error::new(name, format!("not a readable .xlsx workbook: {error}"));
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(failed)?;
    let is_never_computed = asks_for_computing(bytes);
    let mut tables = Vec::new();
    for sheet in workbook.sheet_names() {
        // Sheets that hold only a chart have no cells.
        if workbook.worksheet_cells_reader(&sheet).is_err() {
            continue;
        }
        let uncomputed = uncomputed(&mut workbook, &sheet, is_never_computed).map_err(failed)?;
        let Cells { rows, first_dropped } =
            cells(&mut workbook, &sheet, &uncomputed.iter().copied().collect()).map_err(failed)?;
        let dropped = first_dropped.map(|first| describe_dropped(name, &sheet, first));
        let doubt = describe_uncomputed(name, &sheet, &uncomputed).or(dropped);
        tables.push(Table { name: name.to_owned(), sheet: Some(sheet), rows, delimiter: None, doubt });
    }
    Ok(tables)
}

/// Libraries that write formulas, and cannot compute them, ask the spreadsheet to do so on opening.
fn asks_for_computing(bytes: &[u8]) -> bool {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return false };
    let mut text = String::new();
    let is_read = archive.by_name("xl/workbook.xml").is_ok_and(|mut part| part.read_to_string(&mut text).is_ok());
    is_read && text.contains("fullCalcOnLoad=\"1\"")
}

/// The formulas that have no result. Some libraries store 0 for every one.
fn uncomputed(workbook: &mut Workbook<'_>, sheet: &str, is_never_computed: bool) -> Result<Vec<Position>, XlsxError> {
    let mut cells = workbook.worksheet_cells_reader(sheet)?;
    let (mut empty, mut zero, mut has_results) = (Vec::new(), Vec::new(), false);
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        match cell.value {
            _ if cell.formula.is_none() => {}
            DataRef::Empty => empty.push(cell.pos),
            DataRef::Float(0.0) | DataRef::Int(0) => zero.push(cell.pos),
            _ => has_results = true,
        }
    }
    if is_never_computed && !has_results {
        empty.extend(zero);
    }
    Ok(empty)
}

fn describe_uncomputed(file: &str, sheet: &str, cells: &[Position]) -> Option<Error> {
    let first_row = cells.first()?.0 as usize + 1;
    let mut names: Vec<String> =
        cells.iter().take(MOST_NAMED).map(|(row, column)| Cell::name_at(*row as usize, *column as usize)).collect();
    if cells.len() > MOST_NAMED {
        names.push(format!("and {} more", cells.len() - MOST_NAMED));
    }
    let cause = format!(
        "a formula without a stored result is read as empty, in {} of sheet '{sheet}'; \
         open the workbook in a spreadsheet, recalculate it and save it",
        names.join(", ")
    );
    Some(Error::at(file, first_row, cause))
}

fn describe_dropped(file: &str, sheet: &str, (row, column): Position) -> Error {
    let cause = format!(
        "sheet '{sheet}' has too many cells far to the right; \
         from {} on, those past column {NEAR_COLUMNS} are not read",
        Cell::name_at(row as usize, column as usize)
    );
    Error::at(file, row as usize + 1, cause)
}

struct Cells {
    rows: Vec<Row>,
    /// The first of those that were too far to the right.
    first_dropped: Option<Position>,
}

fn cells(workbook: &mut Workbook<'_>, sheet: &str, skipped: &FxHashSet<Position>) -> Result<Cells, XlsxError> {
    let mut cells = workbook.worksheet_cells_reader(sheet)?;
    let (mut rows, mut far_gaps, mut first_dropped) = (Vec::<Row>::new(), 0, None);
    while let Some((found, style)) = cells.next_cell_with_style_id()? {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let cell = cell(found.get_value(), format.map_or("", |format| &format.format_code));
        if cell.text.is_empty() || skipped.contains(&found.get_position()) {
            continue;
        }
        let (row, column) = found.get_position();
        let line = row as usize + 1;
        if rows.last().is_none_or(|last| last.line != line) {
            rows.push(Row { line, cells: Vec::new() });
        }
        let Some(Row { cells, .. }) = rows.last_mut() else { continue };
        far_gaps += (column as usize).saturating_sub(cells.len().max(NEAR_COLUMNS));
        if column as usize >= NEAR_COLUMNS && far_gaps > MOST_FAR_GAPS {
            first_dropped.get_or_insert((row, column));
            continue;
        }
        cells.resize(column as usize, Cell::default());
        cells.push(cell);
    }
    rows.retain(|row| !row.cells.is_empty());
    Ok(Cells { rows, first_dropped })
}

fn cell(data: &DataRef<'_>, format: &str) -> Cell {
    let of_number = |number: f64| Cell { text: shown(number, format), number: Some(number) };
    let text = match data {
        DataRef::Float(number) => return of_number(*number),
        DataRef::Int(number) => return of_number(*number as f64),
        DataRef::DateTime(moment) if moment.is_datetime() && (1.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::DateTime(_) => "(a time)".to_owned(),
        other => calamine::Data::from(other.clone()).to_string().trim().to_owned(),
    };
    Cell { text, number: None }
}

/// A number with the zeros that its format adds, since the codes `16.20` and `0412` need them. No digit is dropped.
fn shown(number: f64, format: &str) -> String {
    let positive = format.split(';').next().unwrap_or_default();
    if positive.ends_with('%') {
        return format!("{}%", (number * 1e11).round() / 1e9);
    }
    let digits = positive.split('_').next().unwrap_or_default();
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let zeros = |part: &str| part.matches('0').count().min(30);
    let width = zeros(whole) + if zeros(fraction) > 0 { 1 + zeros(fraction) } else { 0 };
    let padded = format!("{number:0width$.decimals$}", decimals = zeros(fraction));
    let is_plain = digits.chars().all(|c| "0#,.".contains(c));
    if is_plain && padded.parse() == Ok(number) { padded } else { number.to_string() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sheet_with(positions: impl Iterator<Item = (u32, u16)>) -> Table {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let sheet = workbook.add_worksheet();
        for (row, column) in positions {
            sheet.write(row, column, column).unwrap();
        }
        read("wide.xlsx", &workbook.save_to_buffer().unwrap()).unwrap().remove(0)
    }

    #[test]
    fn a_cell_far_to_the_right_stays_in_its_column() {
        let table = sheet_with([(0, 280), (0, 300), (1, 280)].into_iter());
        let number = |row: usize, column: usize| table.rows[row].cells.get(column)?.number;
        assert_eq!([number(0, 280), number(0, 300), number(1, 280)], [Some(280.0), Some(300.0), Some(280.0)]);
        assert_eq!([number(1, 255), number(1, 300)], [None, None]);
        assert!(table.doubt.is_none());
    }

    #[test]
    fn too_many_far_cells_are_dropped_with_a_warning() {
        // Each row spends 16,000 - 256 empty cells, so 66 rows fit into 2²⁰.
        let table = sheet_with((0..70).flat_map(|row| [(row, 0), (row, 16_000)]));
        assert_eq!([table.rows[65].cells.len(), table.rows[66].cells.len(), table.rows.len()], [16_001, 1, 70]);
        assert!(table.doubt.unwrap().to_string().contains("67 on, those past column 256 are not read"));
    }

    #[test]
    fn a_format_adds_zeros_and_never_rounds() {
        for (number, format, text) in [
            (16.2, "0.00", "16.20"),
            (5.1, "00.00", "05.10"),
            (412.0, "0000", "0412"),
            (16.125, "0.00", "16.125"),
            (16.2, "General", "16.2"),
            (0.3, "0%", "30%"),
        ] {
            assert_eq!(shown(number, format), text);
        }
    }
}
