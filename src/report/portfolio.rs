//! The portfolio: one CSV row per model of a batch.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use super::table::{Cell, Sheet};
use super::{CsvStyle, csv};
use crate::input::{Table, TextFile};
use crate::passport::{Measure, Passport, Total};

const TEXT_COLUMNS: [&str; 4] = ["model", "report", "status", "message"];
/// Gets a figure from the final building or from the passport.
type Figure = fn(&Total, &Passport) -> Option<f64>;
const FIGURES: [(&str, Figure); 17] = [
    ("elements", |last, _| Some(last.elements as f64)),
    ("volume_m3", |last, _| last.volume_m3),
    ("envelope_volume_m3", |last, _| Some(last.envelope_volume_m3)),
    ("mass_kg", |last, _| last.known_mass_kg()),
    ("gwp_kg_co2e", |last, _| last.known_gwp_kg_co2e()),
    ("circularity", |last, _| last.circularity),
    ("detachability", |last, _| last.detachability),
    ("current_mass_kg", |_, own| own.figures.whole.current.known_mass_kg()),
    ("floor_area_m2", |_, own| Some(own.floor_area.as_ref()?.value)),
    ("gwp_kg_co2e_per_m2", |_, own| own.figures.gwp_kg_co2e_per_m2),
    ("matched_by_count", |_, own| own.figures.whole.all[Measure::Match].by_count),
    ("matched_by_volume", |_, own| own.figures.whole.all[Measure::Match].by_volume),
    ("classified_by_count", |_, own| own.figures.whole.all[Measure::Classification].by_count),
    ("classified_by_volume", |_, own| own.figures.whole.all[Measure::Classification].by_volume),
    ("known_mass_by_count", |_, own| own.figures.whole.all[Measure::Mass].by_count),
    ("known_mass_by_volume", |_, own| own.figures.whole.all[Measure::Mass].by_volume),
    ("warnings", |_, own| Some(own.warnings.len() as f64)),
];

named_enum! {
    /// How the conversion of one model of a batch ended.
    #[non_exhaustive]
    pub enum Status: "status" {
        /// Its report was written.
        Ok = "ok",
        /// Its report was written, and a gate failed.
        BelowGate = "below_gate",
        /// It has no report.
        Failed = "failed",
    }
}

/// The headline figures of many models, each known by the name of its report.
#[derive(Debug, Default)]
pub struct Portfolio(BTreeMap<String, Row>);

#[derive(Debug)]
struct Row {
    model: String,
    status: Status,
    message: String,
    figures: [Option<f64>; FIGURES.len()],
}

impl Portfolio {
    /// The rows with status `ok` of a portfolio that was written before. It is empty if there is none that can be read.
    pub fn resume(path: impl AsRef<Path>) -> Self {
        let table = TextFile::open(path)
            .and_then(|file| Table::from_text(&file, |rows| rows.first().map_or(0, |row| row.cells.len())));
        let rows = table.map(|table| table.rows).unwrap_or_default();
        let mut rows = rows.iter().map(|row| row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>());
        let mut kept = BTreeMap::new();
        let has_header = rows.next().is_some_and(|header| header == columns().collect::<Vec<_>>());
        if !has_header {
            return Self(kept);
        }
        for cells in rows {
            if let [model, report, status, _message, figures @ ..] = cells.as_slice()
                && let Ok(figures) = <[&str; FIGURES.len()]>::try_from(figures)
                && *status == Status::Ok.name()
            {
                let figures = figures.map(|figure| figure.replace(',', ".").parse().ok());
                let row = Row { model: (*model).to_owned(), status: Status::Ok, message: String::new(), figures };
                kept.insert((*report).to_owned(), row);
            }
        }
        Self(kept)
    }

    /// Keeps only the rows whose report passes a test.
    pub fn retain(&mut self, mut keep: impl FnMut(&str) -> bool) {
        self.0.retain(|report, _| keep(report));
    }

    /// Whether it has a row for this report.
    pub fn contains(&self, report: &str) -> bool {
        self.0.contains_key(report)
    }

    /// Adds or replaces the row of a report. A model that failed has no passport.
    pub fn insert(&mut self, report: &str, model: &str, passport: Option<&Passport>, status: Status, message: &str) {
        let figures = FIGURES.map(|(_, figure)| passport.and_then(|own| figure(&own.figures.whole.last, own)));
        self.0.insert(report.to_owned(), Row { model: model.to_owned(), status, message: message.to_owned(), figures });
    }

    /// Writes the rows as CSV, in order of report.
    pub fn write(&self, style: CsvStyle, out: &mut dyn Write) -> io::Result<()> {
        let rows = self.0.iter().map(|(report, row)| {
            let texts = [
                row.model.as_str(),
                if row.status == Status::Failed { "" } else { report },
                row.status.name(),
                &row.message,
            ];
            texts.map(Cell::from).into_iter().chain(row.figures.map(Cell::from)).collect()
        });
        csv::write(
            Sheet { name: "Portfolio", columns: columns().map(Into::into).collect(), rows: Box::new(rows) },
            style,
            out,
        )
    }
}

fn columns() -> impl Iterator<Item = &'static str> {
    TEXT_COLUMNS.into_iter().chain(FIGURES.map(|(name, _)| name))
}
