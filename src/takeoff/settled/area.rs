//! The element's own area, which need not be its face.

use super::case::{Case, is_near};
use super::face::ALIKE;
use super::volume::{LEAST, MOST};
use crate::finding::Fault;
use crate::geometry::Measurement;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::Sense;

/// `face` is the element's, with its source.
pub fn settle(case: &mut Case<'_>, face: Option<&Quantity>) {
    let is_chosen = case.sense(Field::Area) == Some(Sense::Chosen);
    match case.measure() {
        Some(measure) if case.value(Field::Area).is_none() => {
            case.sizes.quantities[Field::Area] = face.filter(|_| measure.side_area_m2.is_some()).cloned();
        }
        Some(measure) if case.mode == GeometryMode::Check && !is_chosen => check(case, measure, face),
        None if case.mode != GeometryMode::Off => rederive_volume(case, face),
        _ => {}
    }
}

/// A layered element's area is its layers', so it must be the face. Another's is replaced only where it cannot be true.
fn check(case: &mut Case<'_>, measure: &Measurement, face: Option<&Quantity>) {
    let (Some(stated), Some(value)) = (case.value(Field::Area), case.stated.documented(Field::Area)) else { return };
    let is_layered = case.substance.thickness_m().is_some();
    let is_face = is_layered || (value.sense.may_be_face() && measure.side_area_m2.is_some());
    let surface = case.outline().map(|outline| Quantity { value: outline.surface_m2, source: Source::Measured });
    let Some(mut right) = face.filter(|_| is_face).cloned().or(surface) else { return };
    let is_impossible = stated > MOST * right.value || (is_face && stated < LEAST * right.value);
    let is_wrong = if is_layered {
        !is_near(stated, right.value, ALIKE)
    } else {
        (is_impossible && case.is_corrected(Field::Volume)) || stated * LEAST > right.value
    };
    // An element that is all opening has no body to compare with.
    if is_wrong && right.value > 0.0 {
        if right.source == Source::Measured {
            right.source = Source::Corrected;
        }
        let fault = if is_face { Fault::NotOneFace } else { Fault::Misfit };
        case.correct(Field::Area, fault, right);
    }
}

/// A volume that is the documented area × the thickness is as wrong as that area.
fn rederive_volume(case: &mut Case<'_>, face: Option<&Quantity>) {
    let is_derived =
        case.sizes.quantities[Field::Volume].as_ref().is_some_and(|own| matches!(own.source, Source::Derived(_)));
    let Some(thickness) = case.sizes.quantities[Field::Thickness].as_ref().filter(|_| is_derived) else { return };
    case.sizes.quantities[Field::Volume] = face.map(|face| Quantity {
        value: face.value * thickness.value,
        source: Source::Derived(format!("{} × {}", face.source, thickness.source).into()),
    });
}
