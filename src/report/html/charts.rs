//! Where a chart's bars lie, and what they are labelled.

use crate::report::language::Words;
use crate::report::wording::content::{Chart, Row};
use crate::report::wording::sum::Sum;

pub struct Drawn<'c> {
    pub chart: &'c Chart,
    pub rows: Vec<DrawnRow<'c>>,
    pub has_estimates: bool,
    pub has_ranges: bool,
    pub is_partial: bool,
}

pub struct DrawnRow<'c> {
    pub row: &'c Row<Sum>,
    pub bars: Vec<Bar>,
}

pub struct Bar {
    /// `None` if the figure is unknown.
    pub label: Option<String>,
    pub is_partial: bool,
    pub spans: Vec<Span>,
}

/// In percent of the axis.
pub struct Span {
    pub class: &'static str,
    pub left: f64,
    pub width: f64,
}

/// It holds 0 and every bar, so that what is negative points left.
struct Axis {
    least: f64,
    most: f64,
    decimals: usize,
}

impl Axis {
    fn of(chart: &Chart, place: usize) -> Self {
        let ends = chart.rows.iter().map(|row| row.cells[place]).flat_map(|sum| {
            [sum.likely, sum.parts.known(), sum.range.map(|range| range.low), sum.range.map(|range| range.high)]
        });
        let ends = ends.flatten();
        Self {
            least: ends.clone().fold(0.0, f64::min),
            most: ends.fold(0.0, f64::max),
            decimals: chart.decimals(place),
        }
    }

    fn span(&self, class: &'static str, from: f64, to: f64) -> Option<Span> {
        let percent = |length: f64| (1000.0 * length / (self.most - self.least)).round() / 10.0;
        (from != to).then(|| Span {
            class,
            // The sum of the parts may fall short of the axis by a rounding error.
            left: percent(from.min(to) - self.least).abs(),
            width: percent((to - from).abs()),
        })
    }

    fn bar(&self, sum: &Sum, words: Words) -> Bar {
        let (mut spans, mut from) = (Vec::new(), 0.0);
        for part in sum.parts.parts() {
            spans.extend(self.span(part.certainty.name(), from, from + part.value));
            from += part.value;
        }
        spans.extend(sum.range.and_then(|range| self.span("range", range.low, range.high)));
        Bar { label: sum.likely.map(|likely| words.aligned(likely, self.decimals)), is_partial: sum.is_partial, spans }
    }
}

impl<'c> Drawn<'c> {
    pub fn of(chart: &'c Chart, words: Words) -> Self {
        let axes: Vec<Axis> = (0..chart.axes.len()).map(|place| Axis::of(chart, place)).collect();
        let rows = chart.rows.iter().map(|row| DrawnRow {
            row,
            bars: axes.iter().zip(&row.cells).map(|(axis, sum)| axis.bar(sum, words)).collect(),
        });
        let sums = || chart.rows.iter().flat_map(|row| &row.cells);
        Self {
            chart,
            rows: rows.collect(),
            has_estimates: sums().any(|sum| sum.parts.uncertain().is_some()),
            has_ranges: sums().any(|sum| sum.range.is_some()),
            is_partial: sums().any(|sum| sum.is_partial),
        }
    }
}
