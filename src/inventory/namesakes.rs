//! Whether elements of two models that have one GlobalId are one thing.
//!
//! They are where disciplines pass elements on, even if one has revised them since. They are not where one building's
//! model was saved from another's.

use glam::DVec3;

use crate::geometry::world::Bounds;
use crate::step::InstanceId;
use crate::world::Placing;

/// How far, in metres, a revision may move an element clear of where it was.
const REVISION: f64 = 1.0;
/// The same, where most elements of the two models stayed in place.
const LARGE_REVISION: f64 = 5.0;
/// The same, where most did not.
const COPY: f64 = 0.1;
/// A revision makes an element at most this many times as large.
const GROWTH: f64 = 3.0;

/// For each pair of an element of the first model and one of the second, whether they are one thing.
pub fn are_same(pairs: &[[InstanceId; 2]], [first, second]: [Placing<'_>; 2]) -> Vec<bool> {
    let boxes_of = |[a, b]: &[InstanceId; 2]| Some([first.bounds_of(*a)?, second.bounds_of(*b)?]);
    let origins_of = |[a, b]: &[InstanceId; 2]| Some([first.origin_of(*a)?, second.origin_of(*b)?]);
    let boxes: Vec<Option<[Bounds; 2]>> = pairs.iter().map(boxes_of).collect();
    let stayed = boxes.iter().flatten().filter(|own| is_revision(**own, REVISION)).count();
    let is_one_building = match boxes.iter().flatten().count() {
        // Exporters differ in where they put an element's origin, so origins speak only where no bodies do.
        0 => intermingle(&Vec::from_iter(pairs.iter().filter_map(origins_of))),
        all => 2 * stayed >= all,
    };
    let is_same = |boxes: Option<[Bounds; 2]>| match boxes {
        Some(boxes) if is_one_building => is_revision(boxes, LARGE_REVISION),
        Some([a, b]) => a.min.distance(b.min).max(a.max.distance(b.max)) <= COPY,
        None => is_one_building,
    };
    boxes.into_iter().map(is_same).collect()
}

fn is_revision([a, b]: [Bounds; 2], reach: f64) -> bool {
    let (own, other) = (a.size().length(), b.size().length());
    own.max(other) <= GROWTH * own.min(other) && distance(a, b) <= reach
}

/// Whether the first points of the pairs lie among the second.
fn intermingle(points: &[[DVec3; 2]]) -> bool {
    let [a, b] = [0, 1].map(|side| Bounds::of(points.iter().map(|pair| pair[side])));
    points.is_empty() || distance(a, b) <= REVISION
}

/// How far the middle of either box lies outside the other, whichever is less.
fn distance(a: Bounds, b: Bounds) -> f64 {
    let outside = |own: Bounds, other: Bounds| {
        let middle = own.min.midpoint(own.max);
        middle.distance(middle.max(other.min).min(other.max))
    };
    outside(a, b).min(outside(b, a))
}
