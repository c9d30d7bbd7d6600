//! The titles and notes in JSON, CSV and the workbook's data sheets. Scripts read them, so they are always English.

use super::basis::Files;
use super::telling::Telling;
use crate::passport::{Group, Grouping, Measure, Passport, Share, Total};
use crate::report::language::Words;
use crate::takeoff::Element;

/// A headline figure.
pub struct Indicator {
    pub title: &'static str,
    pub unit: &'static str,
    pub measure: Measure,
    pub value: fn(&Total) -> Option<f64>,
}

pub const INDICATORS: [Indicator; 5] = [
    Indicator { title: "Mass", unit: "kg", measure: Measure::Mass, value: |total| total.mass_kg },
    Indicator { title: "Embodied carbon", unit: "kg CO₂e", measure: Measure::Gwp, value: |total| total.gwp_kg_co2e },
    Indicator { title: "Volume", unit: "m³", measure: Measure::Volume, value: |total| total.volume_m3 },
    Indicator { title: "Circularity", unit: "", measure: Measure::Circularity, value: |total| total.circularity },
    Indicator { title: "Detachability", unit: "", measure: Measure::Detachability, value: |total| total.detachability },
];

pub const UNKNOWN: &str = "unknown";

fn in_english(passport: &Passport) -> Telling<'_> {
    Telling { words: Words::ENGLISH, ..Telling::of(passport) }
}

pub fn notes(passport: &Passport) -> Vec<&'static str> {
    super::basis::notes(&in_english(passport))
}

pub fn basis(passport: &Passport) -> Vec<(&'static str, String)> {
    super::basis::facts(&in_english(passport), Files::AsGiven).into_iter().map(|fact| (fact.name, fact.text)).collect()
}

pub fn quality(passport: &Passport) -> impl Iterator<Item = (&'static str, Share)> {
    super::basis::quality(&in_english(passport)).into_iter().map(|own| (own.title, own.share))
}

/// Each origin's title, volume and number of elements.
pub fn volume_origins(passport: &Passport) -> impl Iterator<Item = (&'static str, f64, usize)> {
    super::basis::volume_origins(&in_english(passport)).into_iter().map(|own| (own.title, own.volume_m3, own.elements))
}

pub fn group_title(grouping: Grouping, group: &Group) -> String {
    super::telling::group_title(Words::ENGLISH, grouping, group)
}

/// In the form that they are read in: `A02 (70%), A03 (30%)`.
pub fn building_numbers(element: &Element) -> String {
    let shares = element.situation.building_shares.iter().map(|own| match own.share {
        1.0 => own.number.to_string(),
        share => format!("{} ({}%)", own.number, crate::warning::brief(share * 100.0)),
    });
    shares.collect::<Vec<_>>().join(", ")
}
