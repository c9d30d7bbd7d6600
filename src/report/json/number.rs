//! The small values that the parts of the JSON report share.

use serde::{Serialize, Serializer};

use crate::estimate::Range;
use crate::report::tidy;

/// Any figure of the report.
#[derive(Clone, Copy)]
pub struct Number(pub f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(tidy(self.0))
    }
}

/// An object with its keys in a given order.
pub struct Ordered<K, V>(pub Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Ordered<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// Mass and carbon with their ranges.
#[derive(Serialize)]
pub struct Ranges {
    mass_kg: Option<Number>,
    mass_low_kg: Option<Number>,
    mass_high_kg: Option<Number>,
    gwp_kg_co2e: Option<Number>,
    gwp_low_kg_co2e: Option<Number>,
    gwp_high_kg_co2e: Option<Number>,
}

impl Ranges {
    pub fn new(mass: Option<Range>, gwp: Option<Range>) -> Self {
        Self {
            mass_kg: mass.map(|range| Number(range.likely)),
            mass_low_kg: mass.map(|range| Number(range.low)),
            mass_high_kg: mass.map(|range| Number(range.high)),
            gwp_kg_co2e: gwp.map(|range| Number(range.likely)),
            gwp_low_kg_co2e: gwp.map(|range| Number(range.low)),
            gwp_high_kg_co2e: gwp.map(|range| Number(range.high)),
        }
    }
}
