//! Whether a volume leaves out voids inside the element, as that of a slab with its cores drawn does.

use super::case::Case;
use super::face;
use super::volume::HOLLOW;
use crate::geometry::{Measure, Outline};
use crate::takeoff::quantity::Field;

/// No hollow-core slab or hollow block is thicker, in metres. The box of a curved wall may be.
const THICKEST_M: f64 = 0.6;

pub fn are_left_out(case: &Case<'_>) -> bool {
    let Some(volume) = case.value(Field::Volume) else { return false };
    match case.measure() {
        Some(measure) => {
            volume < HOLLOW * measure.volume_m3 || case.outline().is_some_and(|outline| are_drawn(measure, outline))
        }
        None => {
            let face = case.sizes.face_m2.filter(|_| case.sizes.face_doubt.is_none() || !case.has_openings());
            let is_face = case.claims.documented(Field::Area).is_some_and(|claim| claim.sense.may_be_face());
            face.zip(face::stated_thickness(case))
                .is_some_and(|(face, thick)| is_face && volume < HOLLOW * face * thick)
        }
    }
}

/// Voids add surface inside the box, and leave walls that are much thinner than the box.
fn are_drawn(measure: &Measure, outline: Outline) -> bool {
    let [thin, middle, long] = outline.sides_m;
    let mean_thickness = 2.0 * measure.volume_m3 / outline.surface_m2;
    thin <= THICKEST_M
        && mean_thickness < 0.45 * thin
        && outline.surface_m2 > 2.6 * middle * long
        && measure.fill < 0.85
}
