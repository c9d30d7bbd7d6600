//! The length, which for a set of bars is that of all of them.

use super::case::{Case, is_near};
use crate::finding::{Cause, Detail, Disproof, Fault};
use crate::ifc::Dimension;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;

/// Classes of which each solid is a bar of its own. A beam's solids lie along each other.
pub const SETS: &[&str] = &["IfcReinforcingBar", "IfcTendon"];
/// A set holds at least two bars, and hooks make a bar less than half as long again.
const SET_BEYOND_BAR: f64 = 1.5;
const OF_ONE_BAR: Fault = Fault::Disproved(Disproof::OfOneBar);

pub fn settle(case: &mut Case<'_>) {
    let is_set = (case.stated.count.is_some() || case.measure().is_some()) && case.identity.class.is_any(SETS);
    let of_set = case.measure().filter(|_| is_set).and_then(|measure| measure.total_length_m);
    let Some(stated) = case.value(Field::Length) else {
        let measured = of_set.or(case.measure().and_then(|measure| measure.length_m));
        case.sizes.quantities[Field::Length] = measured.map(|value| Quantity { value, source: Source::Measured });
        return;
    };
    if !is_set || case.is_declared(Field::Length) {
        return;
    }
    match (of_set, case.stated.count.filter(|count| *count > 1.0)) {
        (Some(value), _) if value > SET_BEYOND_BAR * stated => {
            case.correct(Field::Length, OF_ONE_BAR, Quantity { value, source: Source::Corrected });
        }
        (None, Some(count)) => by_count(case, stated, count),
        _ => {}
    }
}

/// Without a body, only the bar's own attributes tell the length of one bar from that of the set.
fn is_of_one_bar(case: &Case<'_>, stated: f64, count: f64) -> Option<bool> {
    let metres = case.model.units_of(case.entity).factor(Dimension::Length)?;
    let attribute = |name| Some(case.model.value_named(case.entity, name).number()? * metres).filter(|own| *own > 0.0);
    if let Some(one) = attribute("BarLength") {
        return Some(is_near(stated, one, 0.01));
    }
    let section = std::f64::consts::FRAC_PI_4 * attribute("NominalDiameter")?.powi(2);
    let of_set = case.value(Field::Volume)? / section;
    // A volume that does not fit may itself be that of one bar, so it proves nothing.
    is_near(of_set, stated * count, 0.1).then_some(true)
}

fn by_count(case: &mut Case<'_>, stated: f64, count: f64) {
    match is_of_one_bar(case, stated, count) {
        Some(false) => {}
        Some(true) if case.mode != GeometryMode::Off => {
            let counted = Quantity { value: stated * count, source: Source::Derived("Count × Length".into()) };
            case.correct(Field::Length, OF_ONE_BAR, counted);
        }
        _ => case.notes.warn(Cause::UncheckedSetOfBars.with(Detail::Bars(count))),
    }
}
