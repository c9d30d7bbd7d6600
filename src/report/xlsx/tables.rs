//! Tables and charts on a sheet for people. Figures are numbers, so they can be worked with.

use rust_xlsxwriter::{
    Chart as Drawing, ChartAxisLabelPosition, ChartFormat, ChartLegendPosition, ChartLine, ChartSolidFill, ChartType,
    Format, FormatAlign, FormatBorder, XlsxError,
};

use super::page::{GREEN, Page, RULE, SOFT, WASH};
use super::text::shortened;
use crate::report::language::numbers::decimals_for;
use crate::report::tidy;
use crate::report::wording::content::{Chart, Column, Listing, Rank, Row, Sum, Value};

/// In pixels.
const CHART_WIDTH: u32 = 600;
const ROW_HEIGHT: u32 = 20;

/// Where a column of a table lies in the sheet. One with ranges has their two ends beside it.
#[derive(Clone, Copy)]
struct Place {
    first: u16,
    last: u16,
    decimals: usize,
}

/// Where a table's rows and columns came to lie.
struct Written {
    first_row: u32,
    last_row: u32,
    places: Vec<Place>,
}

pub fn listing(page: &mut Page, listing: &Listing) -> Result<(), XlsxError> {
    write(page, listing).map(drop)
}

/// A table of the chart's figures, and under it a drawing of each axis.
pub fn chart(page: &mut Page, chart: &Chart) -> Result<(), XlsxError> {
    let words = page.words;
    let parts = [words.get("column.known"), words.get("column.estimated"), words.get("column.total")];
    let columns = chart.axes.iter().flat_map(|axis| parts.map(|part| Column::number(part).under(axis)));
    let cells = |sum: &Sum| [Value::part(sum.known), Value::part(sum.estimated), Value::Amount(*sum)];
    let rows = chart.rows.iter().map(|row| Row::new(&row.title, row.cells.iter().flat_map(cells)).ranked(row.rank));
    let table =
        Listing { title: chart.title, remark: "", first_column: "", columns: columns.collect(), rows: rows.collect() };
    let Written { first_row, last_row, places } = write(page, &table)?;

    page.gap();
    let (sheet, height) = (page.sheet.name(), chart.rows.len() as u32 + 7);
    for ((axis, places), offset) in chart.axes.iter().zip(places.chunks(parts.len())).zip(0..) {
        let mut drawing = Drawing::new(ChartType::BarStacked);
        for ((part, place), colour) in parts.into_iter().zip(places).zip(["3D7D6B", "D9A441"]) {
            (drawing.add_series().set_name(part).set_gap(45))
                .set_categories((sheet.as_str(), first_row, 0, last_row, 0))
                .set_values((sheet.as_str(), first_row, place.first, last_row, place.first))
                .set_format(ChartSolidFill::new().set_color(colour));
        }
        drawing.title().set_name(axis).set_font(rust_xlsxwriter::ChartFont::new().set_size(11).set_bold());
        drawing.legend().set_position(ChartLegendPosition::Bottom);
        drawing.y_axis().set_reverse().set_label_position(ChartAxisLabelPosition::Low);
        drawing.x_axis().set_num_format("General").set_major_gridlines_line(ChartLine::new().set_color(RULE));
        drawing.chart_area().set_format(ChartFormat::new().set_no_border());
        drawing.set_width(CHART_WIDTH).set_height(height * ROW_HEIGHT).set_alt_text(axis);
        page.sheet.insert_chart_with_offset(page.row, 0, &drawing, offset * CHART_WIDTH, 0)?;
    }
    page.row += height;
    Ok(())
}

fn write(page: &mut Page, listing: &Listing) -> Result<Written, XlsxError> {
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
        page.row += 1;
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
        let format = Format::new().set_bold().set_font_color(GREEN);
        for run in columns.chunk_by(|(a, _), (b, _)| a.group == b.group) {
            let (column, place) = run[0];
            page.sheet.write_string_with_format(page.row, place.first, &column.group, &format)?;
        }
        page.row += 1;
    }
    let format = Format::new().set_bold().set_font_color("FFFFFF").set_background_color(GREEN).set_text_wrap();
    page.sheet.write_string_with_format(page.row, 0, listing.first_column, &format)?;
    for (column, place) in columns {
        let format = format.clone().set_align(if column.is_number { FormatAlign::Right } else { FormatAlign::Left });
        let titles = [column.title.as_str(), page.words.get("column.low"), page.words.get("column.high")];
        for (at, title) in (place.first..=place.last).zip(titles) {
            page.sheet.write_string_with_format(page.row, at, title, &format)?;
        }
    }
    page.row += 1;
    Ok(())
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
            let mark = if *is_partial { "\"*\"" } else { "" };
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

/// The column's decimals, or more for a number that those would leave one digit. The reader's spreadsheet picks the signs.
fn pattern(number: f64, decimals: usize) -> String {
    match decimals.max(decimals_for(number, 2)) {
        0 => "#,##0".to_owned(),
        decimals => format!("#,##0.{}", "0".repeat(decimals)),
    }
}
