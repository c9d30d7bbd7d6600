//! Splitting an element's volume among its materials.

use super::case::{Case, is_near};
use super::sizes::Portion;
use super::{items, layers};
use crate::finding::{Cause, Detail, Number};
use crate::takeoff::quantity::{Field, Quantity};
use crate::takeoff::stated::{Makeup, Materials, Part};

/// Fractions that miss 1 by less than this are taken to be rounded.
const ROUNDING: f64 = 0.011;

/// `face` is the element's, with its source.
pub fn split(case: &mut Case<'_>, face: Option<&Quantity>) -> Vec<Portion> {
    let Some(materials) = &case.substance.materials else { return Vec::new() };
    if let Some((layers_m3, element_m3)) = materials.volume_m3().zip(case.value(Field::Volume))
        && !is_near(layers_m3, element_m3, layers::MISMATCH)
        && !case.substance.is_inherited
    {
        case.notes.warn(Cause::SkinsMismatch.with(Detail::Layers { layers_m3, element_m3 }));
    }
    match (materials.makeup, case.measure()) {
        (Makeup::Single, _) | (Makeup::List, None) => Vec::new(),
        (Makeup::Layers | Makeup::Widths, _) => layers::split(case, materials, face),
        (Makeup::Shares | Makeup::Profiles, _) => by_share(case, materials),
        (Makeup::List, Some(measure)) => items::split(case, &materials.parts, &measure.shares),
    }
}

fn by_share(case: &mut Case<'_>, materials: &Materials) -> Vec<Portion> {
    let given: f64 = materials.parts.iter().filter_map(|part| part.share).sum();
    let without_share = materials.parts.iter().filter(|part| part.share.is_none()).count();
    let is_short = given < 1.0 - ROUNDING;
    if given > 1.0 + ROUNDING || (is_short && without_share == 0) {
        case.notes.warn(Cause::MaterialShares { sum: Number(given) });
    }
    let whole = if given > 1.0 || (!is_short && without_share == 0) { given } else { 1.0 };
    let rest = (1.0 - given / whole).max(0.0);
    let unnamed = (is_short && without_share == 0).then(Part::default);
    let volume = case.sizes.quantities[Field::Volume].as_ref();
    let portions = materials.parts.iter().chain(&unnamed).map(|part| {
        let share = part.share.map_or(rest / without_share.max(1) as f64, |share| share / whole);
        Portion { is_full_length: materials.makeup == Makeup::Profiles, ..Portion::of(part, volume, share) }
    });
    portions.collect()
}
