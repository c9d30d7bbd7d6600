//! A profile revolved round an axis.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use super::arc::{self, Fit};
use super::sweep::Swept;
use super::{prism, profile};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{Axis, axis, frame};
use crate::geometry::mesh::{Bounds, Mesh};
use crate::geometry::read::{number, required};
use crate::geometry::region;
use crate::ifc::attributes::{extrusion, revolution};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

const SIDES_PER_TURN: usize = 48;
const FEWEST_SIDES: usize = 8;
/// A path this many times as long as the profile is wide makes a curved bar.
const SLENDER: f64 = 5.0;

pub fn revolve(model: &Model<'_>, solid: Entity<'_>, most_corners: usize) -> Result<Swept, Failure> {
    let regions = profile::regions(model, required(solid, extrusion::PROFILE)?)?;
    let points = || regions.iter().flatten().flatten();
    if points().count() * SIDES_PER_TURN > most_corners / prism::CORNERS_PER_POINT {
        return Err(Failure::TooLarge);
    }
    let Axis { origin, direction: axis } = axis(solid, revolution::AXIS)?;
    let angle = angle(model, solid)?;
    let is_full = angle.abs() > TAU - 1e-4;
    let stations: Vec<DVec2> = if is_full {
        arc::polygon(SIDES_PER_TURN).chain(arc::polygon(SIDES_PER_TURN).take(1)).collect()
    } else {
        let sides = ((angle.abs() / TAU * SIDES_PER_TURN as f64).ceil() as usize).max(FEWEST_SIDES);
        arc::fitted(angle, sides, Fit::Area).collect()
    };
    let mut mesh = Mesh::default();
    for (at, pair) in stations.windows(2).enumerate() {
        let caps = [at == 0, at + 2 == stations.len()].map(|is_end| is_end && !is_full);
        let place = |point: DVec2| {
            let out = (point.extend(0.0) - origin).reject_from_normalized(axis);
            [pair[0], pair[1]].map(|turn| point.extend(0.0) - out + out * turn.x + axis.cross(out) * turn.y)
        };
        regions.iter().for_each(|region| prism::add_prism(&mut mesh, region.clone(), caps, place));
    }
    mesh.weld();
    // By Pappus's theorem, this is the path of the profile's centroid.
    let path = mesh.signed_volume().abs() / region::area(&regions);
    let width = Bounds::of(points().map(|point| point.extend(0.0))).size().max_element();
    let out = DVec3::Z.cross(axis).normalize_or(DVec3::X);
    let step = |pair: &[DVec2]| {
        let way = (pair[1] - pair[0]).normalize();
        (out * way.x + axis.cross(out) * way.y) * path / (stations.len() - 1) as f64
    };
    let path = if path >= SLENDER * width { stations.windows(2).map(step).collect() } else { Vec::new() };
    Ok(Swept { mesh, path }.moved(&frame(model, solid, extrusion::POSITION)?))
}

/// In radians. More than a turn can only be degrees in a model that declares radians.
fn angle(model: &Model<'_>, solid: Entity<'_>) -> Result<f64, Failure> {
    let stated = number(solid, revolution::ANGLE)?;
    match stated * model.units().factor(Dimension::PlaneAngle).ok_or(Failure::Unreadable)? {
        0.0 => Err(Failure::Empty),
        angle if angle.abs() > 1.01 * TAU => Ok(stated.to_radians()),
        angle => Ok(angle),
    }
}
