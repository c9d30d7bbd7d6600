//! Without a body, a volume in the cube of the length unit shows against length × width × height.

use super::case::Case;
use super::sizes::Correction;
use super::volume::MOST;
use crate::ifc::Dimension;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::warning::{Notice, WarningCode, brief};

pub fn check(case: &mut Case<'_>) {
    let units = case.model.units_of(case.entity);
    let height = case.value(Field::Height).or(case.value(Field::Depth));
    let (Some(length), Some(width), Some(height)) = (case.value(Field::Length), case.value(Field::Width), height)
    else {
        return;
    };
    let outer = length * width * height;
    // The area is only in doubt once the volume has proved to be in the length unit.
    for (field, power, largest) in [(Field::Volume, 3, outer), (Field::Area, 2, 6.0 * length.max(height).powi(2))] {
        let Some(stated) = case.value(field).filter(|stated| *stated > MOST * largest && outer > 0.0) else { return };
        let Some(factor) = units.factor(Dimension::Length).map(|metres| metres.powi(power)) else { return };
        if units.is_declared(field.dimension()) || stated * factor > MOST * largest {
            return;
        }
        rescale(case, field, factor);
    }
}

fn rescale(case: &mut Case<'_>, field: Field, factor: f64) {
    let Some(stated) = case.sizes.quantities[field].clone() else { return };
    let rescaled = stated.value * factor;
    let may_replace = case.mode == GeometryMode::Check && !case.is_declared(field);
    let (code, outcome) = match (may_replace, field) {
        (true, Field::Volume) => (WarningCode::VolumeCorrected, "so it is read in that unit"),
        (true, _) => (WarningCode::AreaCorrected, "so it is read in that unit"),
        (false, _) => (WarningCode::ImplausibleVolume, "but stands as stated"),
    };
    let cause = format!(
        "{} has no declared unit and fits length × width × height only in the length unit, {outcome}",
        stated.source
    );
    let both = format!("stated {}, or {} in SI", brief(stated.value), brief(rescaled));
    case.notes.warn(Notice::new(code, cause).with(both));
    if may_replace {
        let source = Source::Rescaled(format!("{} in the length unit", stated.source).into());
        case.sizes.quantities[field] = Some(Quantity { value: rescaled, source });
        case.sizes.corrections.push(Correction { field, stated, counted: rescaled });
        for claim in case.claims.all.iter_mut().filter(|claim| claim.field == field) {
            claim.quantity.value *= factor;
        }
    }
}
