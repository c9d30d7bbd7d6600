//! The points along a curve, in the model's unit.

use glam::DVec3;

use super::spline::Spline;
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::read::{coordinates, every, is_false, required};
use crate::ifc::Model;
use crate::ifc::attributes::{composite_curve, curve_segment, polyline, trimmed_curve};
use crate::step::{Entity, Value};

/// Bounds a curve that repeats a long segment over and over.
const MOST_POINTS: usize = 1_000_000;

pub fn points(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    match single(model, curve) {
        // The kernel refuses the whole for one spline in it.
        Err(Failure::Unsupported(_)) if model.class(curve).is_a("IfcCompositeCurve") => joined(model, curve),
        outcome => outcome,
    }
}

/// The points between two of the curve's parameters.
pub fn part(model: &Model<'_>, curve: Entity<'_>, range: [Option<f64>; 2]) -> Result<Vec<DVec3>, Failure> {
    if !model.class(curve).is_a("IfcBSplineCurveWithKnots") {
        return kernel::curve(model, curve, range);
    }
    let spline = Spline::read(curve)?;
    let [start, end] = spline.knots.domain();
    Ok(spline.points([range[0].unwrap_or(start), range[1].unwrap_or(end)]))
}

fn single(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let is_spline = |curve: Entity<'_>| model.class(curve).is_a("IfcBSplineCurveWithKnots");
    match model.class(curve).name() {
        "IfcPolyline" => every(curve, polyline::POINTS)?.into_iter().map(coordinates).collect(),
        "IfcTrimmedCurve" if curve.follow(trimmed_curve::BASIS).is_some_and(is_spline) => trimmed_spline(model, curve),
        _ => part(model, curve, [None; 2]),
    }
}

fn trimmed_spline(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let trims = [trimmed_curve::TRIM_1, trimmed_curve::TRIM_2];
    let [Some(start), Some(end)] = trims.map(|trim| curve.value(trim).members().iter().find_map(Value::number)) else {
        return Err(Failure::unsupported(model, curve));
    };
    let mut points = Spline::read(required(curve, trimmed_curve::BASIS)?)?.points([start.min(end), start.max(end)]);
    if start > end {
        points.reverse();
    }
    Ok(points)
}

fn joined(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let mut points = Vec::new();
    for segment in every(curve, composite_curve::SEGMENTS)? {
        if !model.class(segment).is_a("IfcCompositeCurveSegment") {
            return Err(Failure::unsupported(model, segment));
        }
        let mut own = single(model, required(segment, curve_segment::CURVE)?)?;
        if is_false(segment, curve_segment::SAME_SENSE) {
            own.reverse();
        }
        points.pop();
        points.extend(own);
        if points.len() > MOST_POINTS {
            return Err(Failure::TooLarge);
        }
    }
    Ok(points)
}
