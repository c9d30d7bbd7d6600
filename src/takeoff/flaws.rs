//! Warnings about the file as a whole.

use rustc_hash::FxHashMap;

use super::quantity::{Field, Source};
use super::settled::Element;
use crate::finding::{Cause, Detail, Finding};
use crate::ifc::{Dimension, Model};

/// Units that are broken, and those that are missing where SI is a doubtful stand-in.
pub fn of_units(model: &Model<'_>, elements: &[Element]) -> Vec<Finding> {
    let units = model.units();
    let is_in_metres = units.is_declared(Dimension::Length) && units.factor(Dimension::Length) == Some(1.0);
    let is_stated = |field: Field| {
        let mut sources = elements.iter().flat_map(|element| {
            element.sizes.quantities[field].iter().chain(
                element
                    .sizes
                    .corrections
                    .iter()
                    .filter(move |correction| correction.field == field)
                    .map(|correction| &correction.stated),
            )
        });
        sources.any(|quantity| matches!(quantity.source, Source::Declared(_) | Source::Stated(_) | Source::Guessed(_)))
    };
    let uses = [
        (Dimension::Length, "m", elements.iter().any(|element| element.identity.has_body) || is_stated(Field::Length)),
        (Dimension::Area, "m²", !is_in_metres && is_stated(Field::Area)),
        (Dimension::Volume, "m³", !is_in_metres && is_stated(Field::Volume)),
        (Dimension::Mass, "kg", false),
        (Dimension::PlaneAngle, "radians", false),
    ];
    let findings = uses.into_iter().filter_map(|(dimension, si, is_in_doubt)| {
        let unit = dimension.unit_type();
        if units.factor(dimension).is_none() {
            return Some(Cause::UnreadableUnit { unit }.into());
        }
        (is_in_doubt && !units.is_declared(dimension)).then(|| Cause::MissingUnit { unit, read_as: si }.into())
    });
    findings.collect()
}

pub fn duplicate_global_ids(elements: &[Element]) -> Vec<Finding> {
    let mut firsts = FxHashMap::default();
    let repeats = elements
        .iter()
        .map(|element| &element.identity)
        .filter(|element| !element.global_id.is_empty() && !element.is_virtual)
        .filter_map(|element| {
            let first = *firsts.entry(&*element.global_id).or_insert(element.step_id);
            (first != element.step_id).then(|| {
                let detail = Detail::GlobalIdOf { global_id: element.global_id.clone(), first };
                Cause::DuplicateGlobalId.with(detail).about(element.step_id)
            })
        });
    repeats.collect()
}
