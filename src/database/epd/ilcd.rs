//! What the XML and the JSON of ILCD+EPD share: the UUIDs of indicators and flow properties, and their meaning.

use super::declaration::{Indicator, Property, Reference, Value};
use crate::database::conventions::{Biogenic, Standard};

/// The kinds of GWP that can stand for a product's carbon, from the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gwp {
    TotalA2,
    A1,
    /// GWP-GHG, or GWP-IOBC.
    WithoutBiogenicCo2,
}

/// Under +A2, EF 3.0 and EF 3.1 each have their own.
const INDICATORS: [(&str, Gwp); 5] = [
    ("6a37f984-a4b3-458a-a20a-64418c145fa2", Gwp::TotalA2),
    ("a7ea142a-9749-11ed-a8fc-0242ac120002", Gwp::TotalA2),
    ("77e416eb-a363-4258-a04e-171d843a6460", Gwp::A1),
    ("fb774615-0575-45de-9a89-1ded92f19770", Gwp::WithoutBiogenicCo2),
    ("e03c018f-8526-44bc-b5e4-bc03c3ab32f3", Gwp::WithoutBiogenicCo2),
];
/// Flow properties with their units. The last, the net calorific value, differs from the first in one letter.
const UNITS: [(&str, &str); 7] = [
    ("93a60a56-a3c8-11da-a746-0800200b9a66", "kg"),
    ("7e18d0ad-e78e-47a0-8e96-1c0a581902e2", "kg"),
    ("93a60a56-a3c8-22da-a746-0800200c9a66", "m3"),
    ("93a60a56-a3c8-19da-a746-0800200c9a66", "m2"),
    ("838aaa23-0117-11db-92e3-0800200c9a66", "m"),
    ("01846770-4cfe-4a25-8ad9-919d8d378345", "piece"),
    ("93a60a56-a3c8-11da-a746-0800200c9a66", "MJ"),
];
/// That of the product; its packaging has another.
const BIOGENIC_CARBON: &str = "62e503ce-544a-4599-b2ad-bcea15a7bf20";

impl Gwp {
    /// By its UUID. Publishers who make their own indicator datasets keep the short name.
    pub fn identify(uuid: &str, descriptions: &[String]) -> Option<Self> {
        let by_uuid =
            INDICATORS.iter().find(|(known, _)| known.eq_ignore_ascii_case(uuid.trim())).map(|(_, kind)| *kind);
        let is_called = |end: &str| descriptions.iter().any(|own| own.to_lowercase().ends_with(end));
        by_uuid.or(is_called("(gwp-total)").then_some(Self::TotalA2)).or(is_called("(gwp)").then_some(Self::A1))
    }

    fn indicator(self, values: Vec<Value>) -> Indicator {
        let (standard, biogenic, method) = match self {
            Self::TotalA2 => (Standard::A2, Some(Biogenic::Included), None),
            // +A1 leaves it open how biogenic carbon is counted.
            Self::A1 => (Standard::A1, None, None),
            Self::WithoutBiogenicCo2 => (Standard::A2, Some(Biogenic::Excluded), Some("GWP-GHG".to_owned())),
        };
        Indicator { standard: Some(standard), biogenic, method, values }
    }
}

/// One LCIA result of a process.
pub struct Outcome {
    pub kind: Gwp,
    pub values: Vec<Value>,
}

/// Why a process cannot be used when [`best`] finds nothing.
pub const NO_GWP: &str = "it declares no global warming potential of EN 15804+A1 or +A2";

/// The best kind of result that has values.
pub fn best(outcomes: Vec<Outcome>) -> Option<Indicator> {
    let best = outcomes.into_iter().min_by_key(|outcome| (outcome.values.is_empty(), outcome.kind));
    best.map(|best| best.kind.indicator(best.values))
}

/// The flow that a process makes.
#[derive(Debug, Clone, Default)]
pub struct Flow {
    pub properties: Vec<FlowProperty>,
    pub material: Vec<Property>,
}

#[derive(Debug, Clone)]
pub struct FlowProperty {
    pub uuid: String,
    pub name: String,
    /// Where the file says so.
    pub unit: Option<String>,
    pub is_reference: bool,
    /// Of one flow.
    pub value: Option<f64>,
}

impl FlowProperty {
    fn known_unit(&self) -> Option<&str> {
        UNITS.iter().find(|(uuid, _)| uuid.eq_ignore_ascii_case(&self.uuid)).map(|(_, unit)| *unit)
    }
}

impl Flow {
    /// What `count` of these flows are. A tonne may be 1000 flows of 1 kg, or one of 1000 kg.
    pub fn reference(&self, count: Option<f64>) -> Reference {
        let whole = |property: &FlowProperty| Some(property.value? * count?);
        let declared = self.properties.iter().find(|property| property.is_reference);
        // Another property in kg may be anything that the product contains, so only the UUID tells the mass.
        let mass = self.properties.iter().find(|property| property.known_unit() == Some("kg"));
        let carbon = self.properties.iter().find(|property| property.uuid.eq_ignore_ascii_case(BIOGENIC_CARBON));
        let unit = declared.map(|own| match own.known_unit().or(own.unit.as_deref()) {
            Some(unit) => unit.to_owned(),
            None => format!("'{}' in an unknown unit", own.name),
        });
        Reference {
            amount: declared.and_then(whole),
            unit: unit.unwrap_or_default(),
            mass_kg: mass.and_then(whole),
            biogenic_carbon_kg: carbon.and_then(whole),
            properties: self.material.clone(),
        }
    }
}
