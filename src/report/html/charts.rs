//! The lengths and labels of the page's bars.

use crate::Passport;
use crate::passport::{Grouping, Total};
use crate::report::wording::{self, number};
use crate::takeoff::Phase;

/// Mass and carbon side by side, one row per group.
pub struct Chart {
    pub title: &'static str,
    pub rows: Vec<ChartRow>,
}

pub struct ChartRow {
    pub title: String,
    /// Chooses the colour. It is one of our own names, never a user's.
    pub key: String,
    pub bars: [Bar; 2],
}

pub struct Bar {
    /// In percent of the longest.
    pub length: f64,
    pub label: String,
}

/// A part of a bar that is divided.
pub struct Segment {
    pub title: &'static str,
    pub key: &'static str,
    pub length: f64,
    pub label: String,
}

/// What stays, goes and comes.
pub struct Flow {
    pub unit: &'static str,
    pub steps: Vec<Step>,
}

pub struct Step {
    pub title: &'static str,
    pub label: String,
    /// Where its first segment starts, in percent.
    pub offset: f64,
    pub segments: Vec<(&'static str, f64)>,
}

fn length(amount: Option<f64>, longest: f64) -> f64 {
    amount.filter(|_| longest > 0.0).map_or(0.0, |amount| (1000.0 * amount.abs() / longest).round() / 10.0)
}

fn tonnes(kg: Option<f64>) -> String {
    wording::known(kg.map(|kg| kg / 1000.0))
}

impl Chart {
    pub fn of(passport: &Passport, grouping: Grouping, title: &'static str) -> Self {
        let groups = || {
            passport
                .figures
                .by(grouping)
                .iter()
                .filter(|group| group.totals.last.lines > 0 && group.key.as_deref() != Some("air"))
        };
        let amounts: [fn(&Total) -> Option<f64>; 2] = [|total| total.mass_kg, |total| total.gwp_kg_co2e];
        let longest = amounts
            .map(|amount| groups().filter_map(|group| amount(&group.totals.last)).map(f64::abs).fold(0.0, f64::max));
        let rows = groups().map(|group| ChartRow {
            title: wording::group_title(grouping, group),
            key: group.key.clone().unwrap_or_else(|| "unmatched".to_owned()),
            bars: [0, 1].map(|bar| {
                let kg = amounts[bar](&group.totals.last);
                Bar { length: length(kg, longest[bar]), label: tonnes(kg) }
            }),
        });
        Self { title, rows: rows.collect() }
    }
}

impl Flow {
    /// By mass; else by volume; else, where neither is known, by the number of elements.
    pub fn of(passport: &Passport) -> Self {
        let (whole, phases) = (&passport.figures.whole, passport.figures.by(Grouping::Phase));
        let (unit, amount): (_, fn(&Total) -> Option<f64>) = match (whole.all.mass_kg, whole.all.volume_m3) {
            (Some(_), _) => ("Mass, t", |total| total.mass_kg.map(|kg| kg / 1000.0)),
            (None, Some(volume)) if volume > 0.0 => ("Volume, m³", |total| total.volume_m3),
            (None, _) => ("Elements", |total| Some(total.elements as f64)),
        };
        let of_phase = |phase: Phase| &phases[phase as usize].totals.all;
        let longest = [&whole.current, &whole.last].into_iter().filter_map(amount).fold(0.0, f64::max);
        let segment = |phase: Phase| (phase.name(), length(amount(of_phase(phase)), longest));
        let step = |title, total: &Total, offset, phases: &[Phase]| Step {
            title,
            label: if unit == "Elements" { wording::count(total.elements) } else { wording::known(amount(total)) },
            offset,
            segments: phases.iter().copied().map(segment).collect(),
        };
        let kept = segment(Phase::Casco).1;
        let steps = vec![
            step("Current building", &whole.current, 0.0, &[Phase::Casco, Phase::Demolition]),
            step("Demolished", of_phase(Phase::Demolition), kept, &[Phase::Demolition]),
            step("Kept (casco)", of_phase(Phase::Casco), 0.0, &[Phase::Casco]),
            step("New", of_phase(Phase::New), kept, &[Phase::New]),
            step("Final building", &whole.last, 0.0, &[Phase::Casco, Phase::New]),
        ];
        Self { unit, steps }
    }
}

/// The volume by origin. Envelopes are listed, but are no part of the bar.
pub fn origins(passport: &Passport) -> Vec<Segment> {
    let whole = passport.figures.whole.all.volume_m3.unwrap_or(0.0);
    let origins = wording::volume_origins(passport).zip(["stated", "measured", "corrected", "envelope"]);
    let segments = origins.filter(|((.., elements), key)| *elements > 0 || *key != "envelope").map(
        |((title, volume, elements), key)| Segment {
            title,
            key,
            length: length(Some(volume).filter(|_| key != "envelope"), whole),
            label: format!("{} m³ in {}", number(volume), wording::elements(elements)),
        },
    );
    segments.collect()
}
