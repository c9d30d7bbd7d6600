//! Without a body, a volume in the cube of the length unit shows against length × width × height.

use super::case::Case;
use super::volume::MOST;
use crate::finding::{Cause, Detail, Fault};
use crate::ifc::Dimension;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;

pub fn check(case: &mut Case<'_>) {
    let height = case.value(Field::Height).or(case.value(Field::Depth));
    let (Some(length), Some(width), Some(height)) = (case.value(Field::Length), case.value(Field::Width), height)
    else {
        return;
    };
    let Some(metres) = case.model.units_of(case.entity).factor(Dimension::Length) else { return };
    let (box_m3, most_m2) = (length * width * height, 6.0 * length.max(height).powi(2));
    if box_m3 > 0.0 && fits_only_rescaled(case, Field::Volume, metres.powi(3), box_m3) {
        rescale(case, Field::Volume, metres.powi(3));
        // The area is only in doubt once the volume has proved to be in the length unit.
        if fits_only_rescaled(case, Field::Area, metres.powi(2), most_m2) {
            rescale(case, Field::Area, metres.powi(2));
        }
    }
}

fn fits_only_rescaled(case: &Case<'_>, field: Field, factor: f64, largest: f64) -> bool {
    let is_too_large = |value: f64| value > MOST * largest;
    case.value(field).is_some_and(|stated| is_too_large(stated) && !is_too_large(stated * factor))
        && !case.model.units_of(case.entity).is_declared(field.dimension())
}

fn rescale(case: &mut Case<'_>, field: Field, factor: f64) {
    let Some(stated) = case.sizes.quantities[field].clone() else { return };
    let rescaled = stated.value * factor;
    if case.mode != GeometryMode::Check || case.is_declared(field) {
        let both = Detail::Rescaled { stated: stated.value, in_si: rescaled };
        return case.notes.warn(Cause::NotRescaled { source: stated.source.name() }.with(both));
    }
    let source = Source::Rescaled(format!("{} in the length unit", stated.source).into());
    case.correct(field, Fault::UndeclaredUnit, Quantity { value: rescaled, source });
    for value in case.stated.all.iter_mut().filter(|value| value.field == field) {
        value.quantity.value *= factor;
    }
}
