//! Which weight under an everyday name is the element's, where it has none among its quantities.
//!
//! Such a name says little. The number may be in any unit, per metre, or that of a whole, so the volume must bear it out.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::body::Body;
use super::case::{Case, is_near};
use super::measured::OTHER_SIZE;
use super::pieces::{self, STEEL_KG_M3};
use crate::finding::Cause;
use crate::ifc::Dimension;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::situated::Situated;
use crate::takeoff::stated::{MassUnit, NamedWeight, Sense, StatedValue};

/// From light timber to copper. The range spans less than a factor of 1,000, so one metric unit fits at most.
const SOLID_KG_M3: Range<f64> = 250.0..9000.0;
/// Lead is lighter.
const HEAVIEST_KG_M3: f64 = 12_000.0;
/// A section with flanges or a bore fills less of its box than this.
const SECTION_FILL: f64 = 0.6;
/// A catalogue's mass per metre is within this share of a section that is drawn without its roundings.
const AS_CATALOGUED: f64 = 0.08;
/// Tekla may round the weights in its properties to this.
const ROUNDED_TO_KG: f64 = 0.1;
/// With fewer steps than this, that rounding may be 2.5% or more.
const FEW_STEPS: f64 = 20.5;

/// Drops a weight that elements of one type, or parts of one whole, repeat although they differ in size.
pub fn drop_repeated(elements: &mut [Situated], bodies: &[Option<Box<Body>>]) {
    let of_type =
        repeated(elements, bodies, |own| Some((own.identity.class.name(), own.identity.type_name.as_deref())));
    let of_whole = repeated(elements, bodies, |own| own.situation.parent);
    for (place, bits) in of_type.into_iter().chain(of_whole) {
        let Situated { stated, notes, .. } = &mut elements[place];
        stated.values.named_weights.retain(|weight| {
            let is_repeated = weight.value.to_bits() == bits;
            if is_repeated {
                notes.warn(Cause::WeightRepeated { source: weight.source.name() });
            }
            !is_repeated
        });
    }
}

/// The place of each element that repeats a weight within its kin, and the bits of that weight.
fn repeated<'e, K: Eq + Hash>(
    elements: &'e [Situated],
    bodies: &[Option<Box<Body>>],
    kin: impl Fn(&'e Situated) -> Option<K>,
) -> Vec<(usize, u64)> {
    let mut groups: FxHashMap<(K, u64), Vec<(usize, f64)>> = FxHashMap::default();
    for (place, (element, body)) in elements.iter().zip(bodies).enumerate() {
        for weight in &element.stated.values.named_weights {
            let volume = body.as_ref().and_then(|body| body.volume_m3());
            if let Some((kin, volume)) = kin(element).zip(volume.or(element.stated.documented.value(Field::Volume))) {
                groups.entry((kin, weight.value.to_bits())).or_default().push((place, volume));
            }
        }
    }
    let mut found = Vec::new();
    for ((_, bits), group) in groups {
        let volumes = || group.iter().map(|(_, volume)| *volume);
        if volumes().fold(0.0, f64::max) > OTHER_SIZE * volumes().fold(f64::INFINITY, f64::min) {
            found.extend(group.iter().map(|(place, _)| (*place, bits)));
        }
    }
    found.sort_unstable();
    found
}

/// Makes the first weight that can be the element's its stated one.
pub fn adopt(case: &mut Case<'_>) {
    let mut weights = std::mem::take(&mut case.stated.named_weights);
    // On a single piece, a total may be that of all pieces like it.
    let is_set = pieces::counts(case).next().is_some();
    weights.sort_by_key(|weight| (weight.sense == Sense::Gross, (weight.sense == Sense::Total) != is_set));
    for weight in weights {
        let Some(quantity) = in_kilograms(case, &weight) else {
            case.notes.pass_over(|| format!("{} from {}: its unit cannot be told", Field::Weight, weight.source));
            continue;
        };
        if is_coarse(case, quantity.value) {
            case.notes.pass_over(|| format!("{} from {}: the volume is more exact", Field::Weight, weight.source));
        } else if is_per_metre(case, quantity.value) {
            case.notes.warn(Cause::WeightPerMetre { source: weight.source.name() });
        } else if volume_m3(case).is_some_and(|volume| quantity.value > HEAVIEST_KG_M3 * volume) {
            case.notes.warn(Cause::WeightBeyondBody { source: weight.source.name() });
        } else {
            case.sizes.quantities[Field::Weight] = Some(quantity.clone());
            case.stated.all.retain(|value| value.field != Field::Weight);
            case.stated.all.push(StatedValue { field: Field::Weight, sense: weight.sense, quantity, is_own: true });
            return;
        }
    }
}

fn volume_m3(case: &Case<'_>) -> Option<f64> {
    case.value(Field::Volume).filter(|volume| *volume > 0.0)
}

/// A bare number is in the unit that makes the element a solid. An envelope may be of any density.
fn in_kilograms(case: &Case<'_>, weight: &NamedWeight) -> Option<Quantity> {
    if !weight.is_bare {
        return Some(Quantity { value: weight.value, source: weight.source.clone() });
    }
    let volume = volume_m3(case).filter(|_| !case.sizes.is_envelope)?;
    let units = case.model.units_of(case.entity);
    let (kg, metres) = (units.factor(Dimension::Mass)?, units.factor(Dimension::Length)?);
    let is_metric = |factor: f64| (factor.log10() - factor.log10().round()).abs() < 1e-9;
    let possible: &[MassUnit] = if is_near(kg, MassUnit::POUND.kg, 0.01) {
        &[MassUnit::POUND]
    } else if is_metric(kg) && is_metric(metres) {
        &[MassUnit::KILOGRAM, MassUnit::TONNE, MassUnit::GRAM]
    } else {
        // In feet, a project may declare kilograms and mean pounds, and the two are too near to tell apart.
        &[]
    };
    let unit = possible.iter().find(|unit| SOLID_KG_M3.contains(&(weight.value * unit.kg / volume)))?;
    let source = Source::Derived(format!("{} in {}", weight.source, unit.symbol).into());
    Some(Quantity { value: weight.value * unit.kg, source })
}

/// Whether a weight only repeats that of a small steel part's volume, rounded.
fn is_coarse(case: &Case<'_>, kg: f64) -> bool {
    let steps = kg / ROUNDED_TO_KG;
    let is_rounded = steps < FEW_STEPS && (steps - steps.round()).abs() < 1e-6;
    is_rounded && volume_m3(case).is_some_and(|volume| (STEEL_KG_M3 * volume - kg).abs() < ROUNDED_TO_KG)
}

/// Steel sections and bars are listed by the metre, often under the bare name.
fn is_per_metre(case: &Case<'_>, kg: f64) -> bool {
    let Some((volume, length)) = volume_m3(case).zip(case.value(Field::Length)) else { return false };
    let is_section = case.measure().is_some_and(|measure| measure.fill < SECTION_FILL)
        || case.identity.class.is_a("IfcReinforcingElement");
    let is_of_steel = |kg: f64| is_near(kg, STEEL_KG_M3 * volume, AS_CATALOGUED);
    is_section && is_of_steel(kg * length) && !is_of_steel(kg)
}
