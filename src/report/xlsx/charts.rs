//! Charts on a sheet for people: a table of their figures, and under it a drawing of each axis.

use rust_xlsxwriter::{
    Chart as Drawing, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartSolidFill,
    ChartType, XlsxError,
};

use super::page::{Page, RULE};
use super::tables::{self, Written};
use crate::inventory::Certainty;
use crate::report::language::Words;
use crate::report::wording::content::{Chart, Column, Listing, Row, Value};
use crate::report::wording::sum::Sum;

/// In pixels.
const WIDTH: u32 = 570;
const ROW_HEIGHT: u32 = 20;
/// The rows that a drawing needs beside its bars.
const FRAME: u32 = 7;
const KNOWN_COLOUR: &str = "3D7D6B";
const UNCERTAIN_COLOUR: &str = "D9A441";

pub fn write(page: &mut Page, chart: &Chart) -> Result<(), XlsxError> {
    let words = page.words;
    let has_estimates = chart.rows.iter().flat_map(|row| &row.cells).any(|sum| sum.parts.uncertain().is_some());
    let table = as_table(chart, has_estimates, words);
    let Written { first_row, last_row, places } = tables::write(page, &table)?;

    page.gap();
    let (sheet, height) = (page.sheet.name(), chart.rows.len() as u32 + FRAME);
    let by_axis = places.chunks(places.len() / chart.axes.len());
    for (axis, (title, places)) in chart.axes.iter().zip(by_axis).enumerate() {
        let mut drawing = Drawing::new(ChartType::BarStacked);
        for (place, certainty) in places.iter().zip(Certainty::ALL) {
            let colour = if *certainty == Certainty::Known { KNOWN_COLOUR } else { UNCERTAIN_COLOUR };
            let series = drawing.add_series().set_name(words.of("certainty", certainty.name())).set_gap(45);
            series.set_categories((sheet.as_str(), first_row, 0, last_row, 0));
            series.set_values((sheet.as_str(), first_row, place.first, last_row, place.first));
            series.set_format(ChartSolidFill::new().set_color(colour));
        }
        drawing.title().set_name(title).set_font(ChartFont::new().set_size(11).set_bold());
        drawing.legend().set_position(ChartLegendPosition::Bottom);
        drawing.y_axis().set_reverse().set_label_position(ChartAxisLabelPosition::Low);
        drawing.x_axis().set_num_format("General").set_major_gridlines_line(ChartLine::new().set_color(RULE));
        // A spreadsheet starts the axis elsewhere if the bars are alike, which makes them look far apart.
        let mut parts = chart.rows.iter().flat_map(|row| row.cells[axis].parts.parts());
        if parts.all(|part| part.value >= 0.0) {
            drawing.x_axis().set_min(0);
        }
        drawing.chart_area().set_format(ChartFormat::new().set_no_border());
        drawing.set_width(WIDTH).set_height(height * ROW_HEIGHT).set_alt_text(title);
        page.sheet.insert_chart_with_offset(page.row, 0, &drawing, axis as u32 * WIDTH, 0)?;
    }
    page.row += height;
    Ok(())
}

fn as_table(chart: &Chart, has_estimates: bool, words: Words) -> Listing {
    let columns = chart.axes.iter().flat_map(|axis| {
        if has_estimates {
            Column::by_certainty(words).map(|own| own.under(axis)).collect()
        } else {
            vec![Column::number(axis)]
        }
    });
    let cells = |sum: &Sum| if has_estimates { Value::by_certainty(*sum).collect() } else { vec![Value::Amount(*sum)] };
    let rows = chart.rows.iter().map(|row| {
        // A drawing takes only its titles from the table, so a partial sum is marked there too.
        let mark = if row.cells.iter().any(|sum| sum.is_partial) { " *" } else { "" };
        Row::new(format!("{}{mark}", row.title), row.cells.iter().flat_map(cells)).ranked(row.rank)
    });
    Listing { title: chart.title, remark: "", first_column: "", columns: columns.collect(), rows: rows.collect() }
}
