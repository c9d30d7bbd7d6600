//! The nominal diameters that a reinforcing bar states.

use super::facts::{Fact, Facts};
use super::meaning::Topic;
use super::quantities::plain_number;
use crate::ifc::{Dimension, Model};
use crate::step::{Entity, Value};
use crate::takeoff::quantity::{Quantity, Source};

const ATTRIBUTE: &str = "NominalDiameter";
/// Up to this number, an American size counts eighths of an inch.
const MOST_EIGHTHS: f64 = 8.0;

/// In metres: those in properties, then the bar's attribute and its type's. Some may be the size that it is drawn in.
pub fn read<'m>(model: &'m Model<'m>, bar: Entity<'m>, facts: &Facts<'_>) -> Box<[Quantity]> {
    if !model.class(bar).is_a("IfcReinforcingBar") {
        return Box::default();
    }
    let of_properties =
        facts.about(Topic::BarSize).filter_map(|fact| Some(Quantity { value: diameter(fact)?, source: fact.source() }));
    let of_attributes = std::iter::once(bar).chain(model.type_of(bar)).filter_map(|holder| {
        let metres = model.units_of(bar).factor(Dimension::Length)?;
        let value = model.value_named(holder, ATTRIBUTE).number()? * metres;
        Some(Quantity { value, source: Source::Stated(ATTRIBUTE.into()) })
    });
    of_properties.chain(of_attributes).collect()
}

/// A size that is no length is in millimetres, as bars are named.
fn diameter(fact: Fact<'_>) -> Option<f64> {
    let value = fact.property.value();
    if fact.property.dimension(&value) == Some(Dimension::Length) {
        return Some(value.number()? * fact.property.factor_or(fact.units.factor(Dimension::Length))?);
    }
    let Value::Text(_) = value.untyped() else { return Some(value.number()? / 1000.0) };
    let text = fact.text()?;
    // As in `Ø10`, `H10` and `10 mm`.
    let number = plain_number(text.trim_start_matches(|c: char| !c.is_ascii_digit()).trim_end_matches("mm"))?;
    let is_in_eighths = text.starts_with('#') && number <= MOST_EIGHTHS;
    Some(if is_in_eighths { number / 8.0 * 0.0254 } else { number / 1000.0 })
}
