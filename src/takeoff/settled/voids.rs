//! Whether a volume leaves out voids inside the element, as that of a slab with its cores drawn does.

use super::case::Case;
use super::face;
use super::volume::HOLLOW;
use crate::finding::FaceDoubt;
use crate::geometry::{Measurement, Outline};
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::Sense;

/// No hollow-core slab or hollow block is thicker, in metres. The box of a curved wall may be.
const THICKEST_M: f64 = 0.6;

/// A volume that is this share of the solid thing's is net of its voids. Less than that is a mistake.
const NET_SHARES: std::ops::Range<f64> = 0.3..HOLLOW;

pub fn are_left_out(case: &Case<'_>) -> bool {
    let Some(volume) = case.value(Field::Volume) else { return false };
    let is_net_of = |solid: f64| NET_SHARES.contains(&(volume / solid));
    if let Some(measure) = case.measure() {
        return is_net_of(measure.volume_m3) || case.outline().is_some_and(|outline| are_drawn(measure, outline));
    }
    // Without geometry, layers are the area × their thickness whatever the volume.
    if case.has_layers() && case.mode == GeometryMode::Off {
        return false;
    }
    let is_face =
        || case.sense(Field::Area).is_some_and(Sense::may_be_face) && case.sizes.face_doubt != Some(FaceDoubt::Gross);
    let solid = case.sizes.face_m2.zip(face::stated_thickness(case)).map(|(face, thickness)| face * thickness);
    solid.is_some_and(is_net_of) && is_face()
}

/// Voids add surface inside the box, and leave walls that are much thinner than the box.
fn are_drawn(measure: &Measurement, outline: Outline) -> bool {
    let [thin, middle, long] = outline.sides_m;
    let mean_thickness = 2.0 * measure.volume_m3 / outline.surface_m2;
    thin <= THICKEST_M
        && mean_thickness < 0.45 * thin
        && outline.surface_m2 > 2.6 * middle * long
        && measure.fill < 0.85
}
