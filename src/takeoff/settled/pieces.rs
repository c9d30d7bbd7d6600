//! The weight of a set of bars or bolts, where that of one piece is stated.

use std::ops::Range;

use super::case::Case;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::stated::{Sense, StatedValue};

/// The density that steel is listed at.
pub const STEEL_KG_M3: f64 = 7850.0;
/// The share of its body that steel fills. A bar may be drawn over its ribs, or with few sides.
const FILLED: Range<f64> = 0.6..1.15;
/// Classes of which one element may be many like pieces of steel.
const SETS: &[&str] = &["IfcReinforcingBar", "IfcTendon", "IfcMechanicalFastener"];

/// How many pieces a set may be: as many as it says, or as it has solids. None for what is no set.
pub fn counts(case: &Case<'_>) -> impl Iterator<Item = f64> {
    let drawn = case.measure().map(|measure| measure.solids as f64);
    let counts = [case.stated.count, drawn].into_iter().flatten();
    counts.filter(|count| *count > 1.0 && case.identity.class.is_any(SETS))
}

/// The weight of all pieces, if the volume shows `stated` to be that of one. Without a volume, its name must say so.
pub fn weight_of_all(case: &Case<'_>, stated: &StatedValue) -> Option<Quantity> {
    let kg = stated.quantity.value;
    let count = match case.value(Field::Volume) {
        Some(volume) => {
            let fits = |count: &f64| FILLED.contains(&(kg * count / (STEEL_KG_M3 * volume)));
            counts(case).find(fits).filter(|_| !fits(&1.0))
        }
        None => counts(case).next().filter(|_| stated.sense == Sense::Piece),
    };
    let source = || Source::Derived(format!("the number of pieces × {}", stated.quantity.source).into());
    count.map(|count| Quantity { value: kg * count, source: source() })
}
