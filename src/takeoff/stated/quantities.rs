//! The quantities that a model states.

use super::facts::{Fact, Facts, Paths};
use super::madaster_names::Declaration;
use super::materials::Materials;
use super::meaning::Topic;
use super::sense::{Sense, StatedValue, StatedValues};
use super::weights;
use crate::finding::{Cause, Detail};
use crate::ifc::{Class, Dimension};
use crate::step::Value;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Quantities, Quantity, Source};
use crate::warning::brief;

/// The `Pset_Madaster` properties that set each field, in order.
const DECLARATIONS: [(Field, &[Declaration]); 8] = [
    (Field::Volume, &[Declaration::Volume, Declaration::EnvelopeVolume]),
    (Field::Area, &[Declaration::Area]),
    (Field::Length, &[Declaration::Length]),
    (Field::Width, &[Declaration::Width]),
    (Field::Height, &[Declaration::Height]),
    (Field::Depth, &[Declaration::Depth]),
    (Field::Weight, &[Declaration::Weight]),
    (Field::Thickness, &[Declaration::Thickness]),
];

/// Larger values would overflow when they are multiplied and summed.
pub const LARGEST: f64 = 1e60;

/// What an element states of its size.
#[derive(Default)]
pub struct StatedSizes {
    /// The first usable value of each field, which is what the published process reads.
    pub documented: Quantities,
    /// Every volume, area and weight with its meaning, for the last stage to choose from.
    pub values: StatedValues,
}

pub fn read(
    facts: &Facts<'_>,
    class: &Class,
    materials: Option<&Materials>,
    paths: &mut Paths,
    notes: &mut Notes,
) -> StatedSizes {
    let mut sizes = StatedSizes::default();
    for (field, declarations) in DECLARATIONS {
        let declared = declarations.iter().filter_map(|declaration| Some(facts.declared(*declaration)?.fact));
        let is_own = |fact: &Fact<'_>| fact.meaning.sense != Sense::Assembly || class.is_a("IfcElementAssembly");
        let stated = facts.about(Topic::Quantity(field)).filter(is_own);
        let named = facts.about(Topic::NamedWeight).filter(|fact| field == Field::Weight && weights::is_sure(*fact));
        sizes.read_field(field, declared.chain(stated).chain(named), paths, notes);
    }
    if sizes.documented[Field::Volume].is_none() {
        let source = || Source::Derived("the sum of the complex quantities' volumes".into());
        let of_skins = materials.and_then(Materials::volume_m3).map(|value| Quantity { value, source: source() });
        sizes.documented[Field::Volume] = of_skins.or_else(|| sizes.volume_of_face());
    }
    if sizes.values.of(Field::Weight).all(|weight| weight.quantity.value == 0.0) {
        sizes.values.named_weights = weights::read(facts, paths);
    }
    let count = facts.about(Topic::Count).find_map(|fact| fact.property.value().number());
    sizes.values.count = count.filter(|count| (1.0..LARGEST).contains(count));
    sizes
}

impl StatedSizes {
    fn read_field<'c>(
        &mut self,
        field: Field,
        facts: impl Iterator<Item = Fact<'c>>,
        paths: &mut Paths,
        notes: &mut Notes,
    ) {
        let has_senses = matches!(field, Field::Volume | Field::Area | Field::Weight);
        for fact in facts {
            let is_first = self.documented[field].is_none();
            if !is_first && !has_senses && !notes.is_explained() {
                break;
            }
            let Some(value) = number(fact, field.dimension()) else {
                notes.pass_over(|| format!("{field} from {}: is not a number of that kind", fact.path()));
                continue;
            };
            if !is_first {
                notes.pass_over(|| format!("{field} {} from {}: comes later in the order", brief(value), fact.path()));
            }
            if value < 0.0 {
                if is_first {
                    notes.warn(Cause::NegativeQuantity { source: fact.path() }.with(Detail::Value(value)));
                }
                continue;
            }
            // Adding zero turns -0 into 0.
            let quantity = Quantity { value: value + 0.0, source: paths.source(fact) };
            if has_senses {
                let is_envelope = fact.meaning.topic == Topic::Madaster(Some(Declaration::EnvelopeVolume));
                let sense = if is_envelope { Sense::Envelope } else { fact.meaning.sense };
                self.values.all.push(StatedValue { field, sense, quantity: quantity.clone(), is_own: fact.is_own });
            }
            self.documented[field].get_or_insert(quantity);
        }
    }

    /// The last resort for a volume is the area of a face × the thickness.
    fn volume_of_face(&self) -> Option<Quantity> {
        let (area, thickness) = (self.values.documented(Field::Area)?, self.documented[Field::Thickness].as_ref()?);
        // A translated "area" is as often the footprint as the side.
        let is_guess = matches!(area.quantity.source, Source::Guessed(_));
        if is_guess || matches!(area.sense, Sense::AllFaces | Sense::Section) || thickness.value <= 0.0 {
            return None;
        }
        let source = Source::Derived(format!("{} × {}", area.quantity.source, thickness.source).into());
        Some(Quantity { value: area.quantity.value * thickness.value, source })
    }
}

/// A fact's value in SI, unless it is no number or says that it measures something else.
fn number(fact: Fact<'_>, dimension: Dimension) -> Option<f64> {
    let (property, value, is_declared) = (fact.property, fact.property.value(), fact.meaning.is_declared());
    let stated_dimension = property.dimension(&value);
    if stated_dimension.is_some_and(|stated| stated != dimension) && !is_declared {
        return None;
    }
    let number = match value.untyped() {
        Value::Text(_) if !fact.meaning.is_guess => plain_number(&fact.text()?),
        Value::Text(_) | Value::Null | Value::Derived | Value::Enumeration(_) => return None,
        _ => value.number(),
    };
    let number = number.filter(|number| number.abs() < LARGEST);
    // A label such as "Area: North wing" is no flaw, but a quantity that holds no number is.
    let is_label = matches!(value.untyped(), Value::Text(_)) && stated_dimension.is_none();
    if number.is_none() && (!is_label || is_declared) {
        property.note_unreadable();
    }
    // Someone typed a declared bare number, in the kg, m² and m³ of Madaster's template. No exporter converts those.
    let is_typed_in = is_declared && stated_dimension.is_none() && dimension != Dimension::Length;
    let of_project = if is_typed_in { Some(1.0) } else { fact.units.factor(dimension) };
    Some(number? * property.factor_or(of_project)?).filter(|number| number.abs() < LARGEST)
}

/// Text that is one number and nothing else. `1,800` could be either of two, so it is none.
pub fn plain_number(text: &str) -> Option<f64> {
    let is_ambiguous = text.split_once(',').is_some_and(|(whole, part)| part.len() == 3 && !whole.starts_with('0'));
    text.trim().replacen(',', ".", 1).parse().ok().filter(|number: &f64| number.is_finite() && !is_ambiguous)
}
