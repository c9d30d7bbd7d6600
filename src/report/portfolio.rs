//! The portfolio: one CSV row per model of a batch.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use super::table::{Cell, Sheet};
use super::{CsvStyle, csv};
use crate::input::{Table, TextFile};
use crate::passport::{Measure, Passport, Total};

const TEXT_COLUMNS: [&str; 4] = ["model", "report", "status", "message"];
/// The last column, which a stored portfolio may lack.
const PATH: &str = "model_path";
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
    path: Option<String>,
}

impl Portfolio {
    /// The rows with status `ok` of a portfolio that was written before. It is empty if there is none that can be read.
    pub fn resume(path: impl AsRef<Path>) -> Self {
        let mut portfolio = Self::reopen(path);
        portfolio.0.retain(|_, row| row.status == Status::Ok);
        portfolio
    }

    /// Like [`resume`](Self::resume), with every row that has a report.
    pub fn reopen(path: impl AsRef<Path>) -> Self {
        let table = TextFile::open(path)
            .and_then(|file| Table::from_text(&file, |rows| rows.first().map_or(0, |row| row.cells.len())));
        let rows = table.map(|table| table.rows).unwrap_or_default();
        let mut rows = rows.iter().map(|row| row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>());
        let mut kept = BTreeMap::new();
        let has_header = rows.next().is_some_and(|header| header.starts_with(&columns().collect::<Vec<_>>()));
        if !has_header {
            return Self(kept);
        }
        for cells in rows {
            if let [model, report, status, message, rest @ ..] = cells.as_slice()
                && let Some((figures, rest)) = rest.split_first_chunk()
                && let Ok(status @ (Status::Ok | Status::BelowGate)) = status.parse()
            {
                let figures = figures.map(|figure| figure.replace(',', ".").parse().ok());
                let path = rest.first().filter(|path| !path.is_empty()).map(|path| (*path).to_owned());
                let row = Row { model: (*model).to_owned(), status, message: (*message).to_owned(), figures, path };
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

    /// How the conversion for this report ended, if it has a row.
    pub fn status(&self, report: &str) -> Option<Status> {
        self.0.get(report).map(|row| row.status)
    }

    /// Each row's report, its model as that was named, and the path that [`locate`](Self::locate) has given it.
    pub fn origins(&self) -> impl Iterator<Item = (&str, &str, Option<&str>)> {
        self.0.iter().map(|(report, row)| (report.as_str(), row.model.as_str(), row.path.as_deref()))
    }

    /// Records the way from the portfolio's folder to the model of this report, if that has a row.
    pub fn locate(&mut self, report: &str, path: &str) {
        if let Some(row) = self.0.get_mut(report) {
            row.path = Some(path.to_owned());
        }
    }

    /// Adds or replaces the row of a report. A model that failed has no passport.
    pub fn insert(&mut self, report: &str, model: &str, passport: Option<&Passport>, status: Status, message: &str) {
        let figures = FIGURES.map(|(_, figure)| passport.and_then(|own| figure(&own.figures.whole.last, own)));
        let row = Row { model: model.to_owned(), status, message: message.to_owned(), figures, path: None };
        self.0.insert(report.to_owned(), row);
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
            texts
                .map(Cell::from)
                .into_iter()
                .chain(row.figures.map(Cell::from))
                .chain([row.path.clone().into()])
                .collect()
        });
        csv::write(
            Sheet {
                name: "Portfolio",
                columns: columns().chain([PATH]).map(Into::into).collect(),
                rows: Box::new(rows),
            },
            style,
            out,
        )
    }
}

fn columns() -> impl Iterator<Item = &'static str> {
    TEXT_COLUMNS.into_iter().chain(FIGURES.map(|(name, _)| name))
}
