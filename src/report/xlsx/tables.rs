//! Tables on a sheet for people. Figures are numbers, so they can be worked with.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, XlsxError};

use super::page::{FIGURES_WIDTH, GREEN, POINTS, Page, RULE, SOFT, TITLES_WIDTH, WASH, lines};
use super::text::shortened;
use crate::report::language::numbers::decimals_for;
use crate::report::tidy;
use crate::report::wording::content::{Column, Listing, Rank, Row, Value};
use crate::report::wording::sum::Sum;

/// Where a column of a table lies in the sheet. One with ranges has their two ends beside it.
#[derive(Clone, Copy)]
pub struct Place {
    pub first: u16,
    last: u16,
    decimals: usize,
}

/// Where a table's rows and columns came to lie.
pub struct Written {
    pub first_row: u32,
    pub last_row: u32,
    pub places: Vec<Place>,
}

pub fn write(page: &mut Page, listing: &Listing) -> Result<Written, XlsxError> {
    page.heading(listing.title)?;
    page.remark(listing.remark)?;
    let places = places(listing);
    header(page, listing, &places)?;
    let first_row = page.row;
    for row in &listing.rows {
        let plain = Format::new().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(RULE);
        let format = match row.rank {
            Rank::Plain | Rank::Part => plain,
            Rank::Heading | Rank::Total => plain.set_bold().set_background_color(WASH),
        };
        let format = format.set_align(FormatAlign::Top);
        let title = if row.note.is_empty() { row.title.clone() } else { format!("{}\n{}", row.title, row.note) };
        let of_title = format.clone().set_text_wrap().set_indent(u8::from(row.rank == Rank::Part));
        page.sheet.write_string_with_format(page.row, 0, shortened(&title), &of_title)?;
        for (value, place) in row.cells.iter().zip(&places) {
            cells(page, value, *place, &format)?;
        }
        let of_cells = row.cells.iter().map(|value| match value {
            Value::Text(text) => lines(text, FIGURES_WIDTH - 2.0),
            Value::Noted { text, note } => lines(text, FIGURES_WIDTH - 2.0) + lines(note, FIGURES_WIDTH - 2.0),
            _ => 1.0,
        });
        page.end_row(of_cells.fold(lines(&title, TITLES_WIDTH), f64::max), POINTS)?;
    }
    let last_row = page.row - 1;
    if listing.is_partial() {
        page.remark(&format!("* {}", page.words.get("note.partial")))?;
    }
    Ok(Written { first_row, last_row, places })
}

fn places(listing: &Listing) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    for column in 0..listing.columns.len() {
        let has_range = |row: &Row<Value>| matches!(&row.cells[column], Value::Amount(sum) if sum.range.is_some());
        let first = places.last().map_or(1, |before| before.last + 1);
        let last = if listing.rows.iter().any(has_range) { first + 2 } else { first };
        places.push(Place { first, last, decimals: listing.decimals(column) });
    }
    places
}

fn header(page: &mut Page, listing: &Listing, places: &[Place]) -> Result<(), XlsxError> {
    let columns: Vec<(&Column, &Place)> = listing.columns.iter().zip(places).collect();
    if listing.columns.iter().any(|column| !column.group.is_empty()) {
        let format = Format::new()
            .set_bold()
            .set_font_color(GREEN)
            .set_align(FormatAlign::Center)
            .set_border_left(FormatBorder::Thin);
        for run in columns.chunk_by(|(a, _), (b, _)| a.group == b.group) {
            let ((column, first), (_, last)) = (run[0], run[run.len() - 1]);
            if !column.group.is_empty() {
                page.sheet.merge_range(page.row, first.first, page.row, last.last, &column.group, &format)?;
            }
        }
        page.row += 1;
    }
    let format = Format::new().set_bold().set_font_color("FFFFFF").set_background_color(GREEN).set_text_wrap();
    page.sheet.write_string_with_format(page.row, 0, listing.first_column, &format)?;
    for (column, place) in columns {
        let format = format.clone().set_align(if column.is_number { FormatAlign::Right } else { FormatAlign::Left });
        // One long word is set smaller, as wrapping would break it.
        let format = if column.title.contains(' ') { format } else { format.unset_text_wrap().set_shrink() };
        let titles = [column.title.as_str(), page.words.get("column.low"), page.words.get("column.high")];
        for (at, title) in (place.first..=place.last).zip(titles) {
            page.sheet.write_string_with_format(page.row, at, title, &format)?;
        }
    }
    page.end_row(
        listing.columns.iter().map(|column| lines(&column.title, FIGURES_WIDTH - 1.0)).fold(1.0, f64::max),
        POINTS,
    )
}

fn cells(page: &mut Page, value: &Value, place: Place, format: &Format) -> Result<(), XlsxError> {
    let (sheet, row) = (&mut page.sheet, page.row);
    for at in place.first..=place.last {
        sheet.write_blank(row, at, format)?;
    }
    let as_number = |pattern: &str| format.clone().set_num_format(pattern);
    let as_word = || format.clone().set_italic().set_font_color(SOFT).set_align(FormatAlign::Right);
    let at = place.first;
    match value {
        Value::Blank => return Ok(()),
        Value::Text(text) => sheet.write_string_with_format(row, at, shortened(text), &format.clone().set_text_wrap()),
        Value::Noted { text, note } => sheet.write_string_with_format(
            row,
            at,
            shortened(&format!("{text}\n{note}")),
            &format.clone().set_text_wrap(),
        ),
        Value::Instead(word) => sheet.write_string_with_format(row, at, *word, &as_word()),
        Value::Count(count) => sheet.write_number_with_format(row, at, *count as f64, &as_number("#,##0")),
        Value::Share(share) => sheet.write_number_with_format(row, at, tidy(*share), &as_number("0.0%")),
        Value::Score(score) => sheet.write_number_with_format(row, at, tidy(*score), &as_number("0.00")),
        Value::Amount(Sum { likely: None, .. }) => {
            sheet.write_string_with_format(row, at, page.words.get("word.unknown"), &as_word())
        }
        Value::Amount(Sum { likely: Some(likely), range, is_partial, .. }) => {
            let ends = range.iter().flat_map(|range| [range.low, range.high]);
            for (at, end) in (at + 1..).zip(ends) {
                let format = as_number(&pattern(end, place.decimals)).set_font_color(SOFT);
                sheet.write_number_with_format(row, at, tidy(end), &format)?;
            }
            // An underscore leaves the room of the next character.
            let mark = if *is_partial { "\"*\"" } else { "_*" };
            sheet.write_number_with_format(
                row,
                at,
                tidy(*likely),
                &as_number(&(pattern(*likely, place.decimals) + mark)),
            )
        }
    }?;
    Ok(())
}

/// The column's decimals, or more for a number that those would leave too few digits. The reader's spreadsheet picks the signs.
fn pattern(number: f64, decimals: usize) -> String {
    match decimals.max(decimals_for(number, 2)).max(decimals_for(number, 3).min(1)) {
        0 => "#,##0".to_owned(),
        decimals => format!("#,##0.{}", "0".repeat(decimals)),
    }
}
