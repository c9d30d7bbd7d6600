//! The quantities that a model states.

use super::facts::{Fact, Facts};
use super::vocabulary::{self, Topic};
use crate::ifc::Dimension;
use crate::step::Value;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Quantities, Quantity, Source};
use crate::warning::{Notice, WarningCode, brief};

/// The `Pset_Madaster` property that sets each field.
pub const DECLARED_NAMES: [(&str, Field); 8] = [
    ("Volume", Field::Volume),
    ("Area", Field::Area),
    ("Length", Field::Length),
    ("Width", Field::Width),
    ("Height", Field::Height),
    ("Depth", Field::Depth),
    ("Weight", Field::Weight),
    ("Thickness", Field::Thickness),
];

/// Larger values would overflow when they are multiplied and summed.
const LARGEST: f64 = 1e60;

pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Quantities {
    let mut quantities = Quantities::default();
    for (name, field) in DECLARED_NAMES {
        quantities[field] = first_usable(facts.declared_then(name, Topic::Quantity(field)), field, notes);
    }
    if quantities[Field::Volume].is_none() {
        quantities[Field::Volume] = area_times_thickness(&quantities);
    }
    quantities
}

fn first_usable<'c>(candidates: impl Iterator<Item = Fact<'c>>, field: Field, notes: &mut Notes) -> Option<Quantity> {
    let mut chosen = None;
    for fact in candidates {
        if chosen.is_some() && !notes.is_explained() {
            break;
        }
        match number(fact, field.dimension()) {
            Some(value) if chosen.is_some() => {
                notes.pass_over(|| format!("{field} {} from {}: comes later in the order", brief(value), fact.path()));
            }
            Some(value) if value < 0.0 => {
                let cause = format!("{} is negative, and is passed over", fact.path());
                notes.warn(Notice::new(WarningCode::NegativeQuantity, cause).with(brief(value)));
            }
            // Adding zero turns -0 into 0.
            Some(value) => chosen = Some(Quantity { value: value + 0.0, source: fact.source() }),
            None => notes.pass_over(|| format!("{field} from {}: is not a number of that kind", fact.path())),
        }
    }
    chosen
}

/// A fact's value in SI, unless it is no number or says that it measures something else.
pub fn number(fact: Fact<'_>, dimension: Dimension) -> Option<f64> {
    let (property, value) = (fact.property, fact.property.value());
    if property.dimension(&value).is_some_and(|stated| stated != dimension) && fact.meaning.topic != Topic::Madaster {
        return None;
    }
    let number = match value.untyped() {
        Value::Text(_) if fact.meaning.topic == Topic::Madaster || !fact.meaning.is_guess => {
            plain_number(&fact.text()?)
        }
        Value::Text(_) | Value::Null | Value::Derived | Value::Enumeration(_) => return None,
        _ => value.number(),
    };
    let number = number.filter(|number| number.abs() < LARGEST);
    // A label such as "Area: North wing" is no flaw, but a quantity that holds no number is.
    let is_label = matches!(value.untyped(), Value::Text(_)) && property.dimension(&value).is_none();
    if number.is_none() && (!is_label || fact.meaning.topic == Topic::Madaster) {
        property.note_unreadable();
    }
    Some(number? * property.factor(dimension)?).filter(|number| number.abs() < LARGEST)
}

/// Text that is one number and nothing else. `1,800` could be either of two, so it is none.
pub fn plain_number(text: &str) -> Option<f64> {
    let is_ambiguous = text.split_once(',').is_some_and(|(whole, part)| part.len() == 3 && !whole.starts_with('0'));
    text.trim().replacen(',', ".", 1).parse().ok().filter(|number: &f64| number.is_finite() && !is_ambiguous)
}

fn area_times_thickness(quantities: &Quantities) -> Option<Quantity> {
    let (area, thickness) = (quantities[Field::Area].as_ref()?, quantities[Field::Thickness].as_ref()?);
    // A translated "area" is as often the footprint as the side.
    let is_side = !matches!(area.source, Source::Guessed(_)) && vocabulary::may_be_side_area(area.source.as_str());
    let source = Source::Derived(format!("{} × {}", area.source, thickness.source).into());
    (is_side && thickness.value > 0.0).then_some(Quantity { value: area.value * thickness.value, source })
}
