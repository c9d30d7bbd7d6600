//! The titles and notes in JSON, CSV and the workbook's data sheets. Scripts read them, so they are always English.

use super::telling::Telling;
use crate::passport::{Group, Grouping, Measure, Passport, Total};
use crate::report::language::Words;
use crate::takeoff::{Element, Field};

/// A headline figure.
pub struct Indicator {
    pub title: &'static str,
    pub unit: &'static str,
    pub measure: Measure,
    pub value: fn(&Total) -> Option<f64>,
}

pub const INDICATORS: [Indicator; 5] = [
    Indicator { title: "Mass", unit: "kg", measure: Measure::Mass, value: Total::known_mass_kg },
    Indicator { title: "Embodied carbon", unit: "kg CO₂e", measure: Measure::Gwp, value: Total::known_gwp_kg_co2e },
    Indicator { title: "Volume", unit: "m³", measure: Measure::Volume, value: |total| total.volume_m3 },
    Indicator { title: "Circularity", unit: "", measure: Measure::Circularity, value: |total| total.circularity },
    Indicator { title: "Detachability", unit: "", measure: Measure::Detachability, value: |total| total.detachability },
];

pub const UNKNOWN: &str = "unknown";

pub fn in_english(passport: &Passport) -> Telling<'_> {
    Telling { words: Words::ENGLISH, ..Telling::of(passport) }
}

pub fn notes(passport: &Passport) -> Vec<&'static str> {
    super::basis::notes(&in_english(passport))
}

pub fn group_title(grouping: Grouping, group: &Group) -> String {
    super::telling::group_title(Words::ENGLISH, grouping, group)
}

pub fn unit_of(field: Field) -> &'static str {
    match field {
        Field::Volume => "m³",
        Field::Area => "m²",
        Field::Weight => "kg",
        Field::Length | Field::Width | Field::Height | Field::Depth | Field::Thickness => "m",
    }
}

/// In the form that they are read in: `A02 (70%), A03 (30%)`.
pub fn building_numbers(element: &Element) -> String {
    let shares = element.situation.building_shares.iter().map(|own| match own.share {
        1.0 => own.number.to_string(),
        share => format!("{} ({}%)", own.number, crate::warning::brief(share * 100.0)),
    });
    shares.collect::<Vec<_>>().join(", ")
}
