//! A reinforcing bar that is drawn over its ribs holds only the steel of its nominal size.

use std::f64::consts::{FRAC_PI_4, PI};
use std::ops::Range;

use super::case::{Case, is_near};
use crate::finding::{Cause, Detail, Size};
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::stated::Sense;

/// The drawn diameter over the nominal one. Less is rounding, and more is no rib: a 6 mm bar may be drawn as 8 mm.
const OVER_RIBS: Range<f64> = 1.03..1.4;
/// A volume within this share of the body's is that of what is drawn.
const AS_DRAWN: f64 = 0.05;
/// The length that a bar's surface gives is too long by up to this share, if the bar is drawn with six sides.
const FACETED: f64 = 0.12;

pub fn settle(case: &mut Case<'_>) {
    let Some((measure, outline)) = case.measure().zip(case.outline()) else { return };
    let (drawn_m3, surface_m2) = (measure.volume_m3, outline.surface_m2);
    // Unlike its box, these tell a bar's diameter and its length however it is bent.
    let (drawn_m, by_surface_m) = (4.0 * drawn_m3 / surface_m2, surface_m2.powi(2) / (4.0 * PI * drawn_m3));
    let Some(nominal) = case.stated.bar_sizes.iter().find(|size| OVER_RIBS.contains(&(drawn_m / size.value))) else {
        return;
    };
    let Some(volume) = &case.sizes.quantities[Field::Volume] else { return };
    if case.sense(Field::Volume) == Some(Sense::Chosen) || !is_near(volume.value, drawn_m3, AS_DRAWN) {
        return;
    }
    let mut lengths = [measure.total_length_m, case.value(Field::Length)].into_iter().flatten();
    let length_m = lengths.find(|length| is_near(*length, by_surface_m, FACETED)).unwrap_or(by_surface_m);
    let counted = Quantity {
        value: FRAC_PI_4 * nominal.value.powi(2) * length_m,
        source: Source::Derived(format!("the section of {} × the length", nominal.source).into()),
    };
    let both = Detail::Counted { size: Size::Volume, stated: volume.value, counted: counted.value };
    case.notes.warn(Cause::DrawnOverRibs { size: nominal.source.name() }.with(both));
    case.replace(Field::Volume, counted);
}
