//! Polygons that stand in for circles and arcs. They have exactly the same area, or the same length, so few corners do.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

const CIRCLE_SIDES: usize = 24;
const SIDES_PER_CORNER: usize = 4;

pub fn circle(radius: f64) -> Vec<DVec2> {
    polygon(CIRCLE_SIDES).map(|corner| corner * radius).collect()
}

/// The corners for the unit circle, anticlockwise.
pub fn polygon(sides: usize) -> impl Iterator<Item = DVec2> {
    let step = TAU / sides as f64;
    let reach = (step / step.sin()).sqrt();
    (0..sides).map(move |side| DVec2::from_angle((side as f64 + 0.5) * step) * reach)
}

/// What a polygon has in common with its arc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Area,
    Length,
}

/// The corners for an arc of the unit circle that starts on the first axis, in three sides or more.
/// Its ends lie on the circle, and the corners between them just outside.
pub fn fitted(angle: f64, sides: usize, fit: Fit) -> impl Iterator<Item = DVec2> {
    let (step, middle) = (angle / sides as f64, sides as f64 - 2.0);
    let reach = match fit {
        // The triangles add up to the sector: (2 × reach + middle × reach²) × sin(step) = angle.
        Fit::Area => ((1.0 + middle * angle / step.sin()).sqrt() - 1.0) / middle,
        // The length grows almost evenly with the reach, so a few corrections find it.
        Fit::Length => (0..4).fold(1.0, |reach: f64, _| {
            let chord = 2.0 * (step / 2.0).sin();
            let end = ((reach - 1.0).powi(2) + reach * chord * chord).sqrt();
            reach + (angle - 2.0 * end - middle * reach * chord) / ((middle + 1.0) * chord)
        }),
    };
    (0..=sides).map(move |at| DVec2::from_angle(at as f64 * step) * if at % sides == 0 { 1.0 } else { reach })
}

/// A corner, and the radius that it is rounded with.
#[derive(Clone, Copy)]
pub struct Corner {
    pub point: DVec3,
    pub radius: f64,
}

/// A ring with its corners rounded. Radii shrink where a side is too short for those at its ends.
pub fn rounded(ring: &[Corner]) -> Vec<DVec3> {
    let count = ring.len();
    let legs = |at: usize| [at + count - 1, at + 1].map(|other| ring[other % count].point - ring[at].point);
    let turn = |at: usize| {
        let [back, on] = legs(at);
        (-back).cross(on).length().atan2((-back).dot(on))
    };
    let setback = |at: usize| ring[at % count].radius.max(0.0) * (turn(at % count) / 2.0).tan();
    let mut points = Vec::new();
    for (at, &Corner { point: corner, radius }) in ring.iter().enumerate() {
        let [(back, before), (on, after)] = legs(at).map(DVec3::normalize_and_length);
        let fit = (before / (setback(at + count - 1) + setback(at))).min(after / (setback(at) + setback(at + 1)));
        let (radius, setback) = (radius * fit.min(1.0), setback(at) * fit.min(1.0));
        match on.reject_from_normalized(back).try_normalize() {
            Some(inwards) if setback > 1e-9 * before => {
                let centre = corner + back * setback + inwards * radius;
                let on_arc = fitted(turn(at), SIDES_PER_CORNER, Fit::Area);
                points.extend(on_arc.map(|point| centre - (inwards * point.x + back * point.y) * radius));
            }
            _ => points.push(corner),
        }
    }
    points
}
