//! A curve as a polyline: an outline with the curve's area, or a path with its length.

use glam::DVec3;

use super::chain::Chain;
use super::reader::{self, MOST_PIECES};
use super::route::{self, Route};
use crate::geometry::draw::arc::Fit;
use crate::geometry::failure::Failure;
use crate::geometry::read::sweep_range;
use crate::ifc::attributes::sweep;
use crate::ifc::{Dimension, Model};
use crate::step::{Attribute, Entity, Value};

pub fn points(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    if route::is_alignment(model, curve) {
        return Route::read(model, curve)?.points([None; 2]);
    }
    drawn(model, &reader::read(model, curve, [None; 2])?, Fit::Area)
}

/// The part of a curve that a solid is swept along.
pub fn path(model: &Model<'_>, solid: Entity<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let is_length = |attribute: Attribute| match solid.value(attribute) {
        Value::Typed(kind, _) => kind.to_ascii_uppercase().ends_with("LENGTHMEASURE"),
        _ => false,
    };
    let stated = [sweep::START, sweep::END].map(|attribute| solid.value(attribute).number());
    if route::is_alignment(model, curve) {
        return Route::read(model, curve)?.points(stated);
    }
    let chain = if is_length(sweep::START) || is_length(sweep::END) {
        by_distance(model, curve, stated)?
    } else {
        by_parameter(model, curve, sweep_range(model, solid, curve))?
    };
    drawn(model, &chain, Fit::Length)
}

fn by_distance(model: &Model<'_>, curve: Entity<'_>, [from, to]: [Option<f64>; 2]) -> Result<Chain, Failure> {
    let whole = reader::read(model, curve, [None; 2])?.by_length();
    let range = [from.unwrap_or(0.0), to.unwrap_or(whole.end())];
    if model.class(curve).name() == "IfcLine" {
        return reader::read(model, curve, range.map(|distance| Some(distance / whole.end())));
    }
    Ok(whole.between(range))
}

fn by_parameter(model: &Model<'_>, curve: Entity<'_>, range: [Option<f64>; 2]) -> Result<Chain, Failure> {
    // Exporters do not agree on the parameter of these, and store only what is swept.
    if model.class(curve).is_any(&["IfcTrimmedCurve", "IfcIndexedPolyCurve"]) {
        return reader::read(model, curve, [None; 2]);
    }
    if let [Some(0.0), Some(end)] = range
        && model.class(curve).is_a("IfcCompositeCurve")
    {
        // Others write the length of the whole.
        let whole = reader::read(model, curve, [None; 2])?;
        if (end - whole.length()).abs() <= 1e-4 * end || end >= whole.end() {
            return Ok(whole);
        }
    }
    reader::read(model, curve, range)
}

fn drawn(model: &Model<'_>, chain: &Chain, fit: Fit) -> Result<Vec<DVec3>, Failure> {
    let metres = model.units().factor(Dimension::Length).ok_or(Failure::Unreadable)?;
    let points = chain.points(fit, metres, MOST_PIECES).ok_or(Failure::TooLarge)?;
    if points.iter().all(|point| point.is_finite()) { Ok(points) } else { Err(Failure::Unreadable) }
}
