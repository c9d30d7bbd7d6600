//! The weights that a model gives under an everyday name. Whether one is the element's is settled with its volume.

use super::facts::{Fact, Facts, Paths};
use super::meaning::Topic;
use super::quantities::{LARGEST, plain_number};
use super::sense::Sense;
use crate::ifc::Dimension;
use crate::step::Value;
use crate::takeoff::quantity::Source;

/// A unit that is written in a name or after a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MassUnit {
    pub symbol: &'static str,
    pub kg: f64,
}

impl MassUnit {
    pub const KILOGRAM: Self = Self { symbol: "kg", kg: 1.0 };
    pub const TONNE: Self = Self { symbol: "t", kg: 1000.0 };
    pub const GRAM: Self = Self { symbol: "g", kg: 0.001 };
    pub const POUND: Self = Self { symbol: "lb", kg: 0.453_592_37 };

    /// Each way to read a text in lower case as something with a unit after it.
    pub(super) fn after(text: &str) -> impl Iterator<Item = (&str, &'static Self)> {
        static SPELLINGS: [(&str, MassUnit); 8] = [
            ("kg", MassUnit::KILOGRAM),
            ("кг", MassUnit::KILOGRAM),
            ("t", MassUnit::TONNE),
            ("tonne", MassUnit::TONNE),
            ("tonnes", MassUnit::TONNE),
            ("g", MassUnit::GRAM),
            ("lb", MassUnit::POUND),
            ("lbs", MassUnit::POUND),
        ];
        SPELLINGS.iter().filter_map(|(spelling, unit)| Some((text.strip_suffix(spelling)?, unit)))
    }
}

#[derive(Debug, Clone)]
pub struct NamedWeight {
    /// In kg, unless it is bare.
    pub value: f64,
    /// Whether nothing says in which unit it is.
    pub is_bare: bool,
    pub sense: Sense,
    pub source: Source,
}

/// A mass measure that is called net is as good as a quantity.
pub fn is_sure(fact: Fact<'_>) -> bool {
    fact.meaning.sense == Sense::Net && fact.property.dimension(&fact.property.value()) == Some(Dimension::Mass)
}

/// In the order of their names. Exporters write 0 where they know no weight.
pub fn read(facts: &Facts<'_>, paths: &mut Paths) -> Vec<NamedWeight> {
    let weights = facts.about(Topic::NamedWeight).filter_map(|fact| {
        let (number, kg) = number_and_unit(fact)?;
        let value = Some(number * kg.unwrap_or(1.0)).filter(|value| *value > 0.0 && *value < LARGEST)?;
        Some(NamedWeight { value, is_bare: kg.is_none(), sense: fact.meaning.sense, source: paths.source(fact) })
    });
    weights.collect()
}

/// The unit is in kg. `None` if the value measures something else, such as a force or a mass per metre.
fn number_and_unit(fact: Fact<'_>) -> Option<(f64, Option<f64>)> {
    let (property, value) = (fact.property, fact.property.value());
    let of_name = fact.meaning.unit.map(|unit| unit.kg);
    let (number, kg) = match value.untyped() {
        Value::Text(_) => {
            let text = fact.text()?.to_lowercase();
            let with_unit = MassUnit::after(&text).find_map(|(rest, unit)| Some((plain_number(rest.trim())?, unit)));
            with_unit.map(|(number, unit)| (number, Some(unit.kg))).or_else(|| Some((plain_number(&text)?, of_name)))?
        }
        _ if property.dimension(&value) == Some(Dimension::Mass) => {
            (value.number()?, Some(fact.units.factor(Dimension::Mass)?))
        }
        _ if property.is_bare_number(&value) => (value.number()?, of_name),
        _ => return None,
    };
    if property.unit().is_none() {
        return Some((number, kg));
    }
    Some((number, Some(property.factor_or(None).filter(|_| property.has_unit_of(Dimension::Mass))?)))
}
