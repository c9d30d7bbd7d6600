//! Half spaces as solids to cut with.

use glam::{DAffine3, DVec2, DVec3};

use super::closed::Solid;
use crate::geometry::draw::{curve, prism};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{frame, in_metres};
use crate::geometry::mesh::{Bounds, Mesh};
use crate::geometry::read::required;
use crate::ifc::attributes::{bounded_half_space, half_space, plane};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// How far a cutter reaches past its host, in metres.
const MARGIN: f64 = 0.1;

/// As much of a half space as can touch `host`, in metres. It has no volume if it misses.
pub fn near(model: &Model<'_>, space: Entity<'_>, host: &Solid) -> Result<Solid, Failure> {
    let surface = required(space, half_space::SURFACE)?;
    if model.class(surface).name() != "IfcPlane" {
        return Err(Failure::unsupported(model, surface));
    }
    let plane = in_metres(model, frame(model, surface, plane::POSITION)?);
    // The flag says that the plane's normal points away from the half space.
    let side = if space.value(half_space::AGREEMENT).boolean().ok_or(Failure::Unreadable)? { -1.0 } else { 1.0 };
    if model.class(space).name() != "IfcPolygonalBoundedHalfSpace" {
        return Ok(beside(&plane, side, host));
    }
    let metres = model.units().factor(Dimension::Length).ok_or(Failure::Unreadable)?;
    let position = in_metres(model, frame(model, space, bounded_half_space::POSITION)?);
    let boundary = curve::points(model, required(space, bounded_half_space::BOUNDARY)?)?;
    let boundary = boundary.into_iter().map(|point| point.truncate() * metres).collect();
    let Bounds { min, max } = reach(&position, host);
    let mut column = upright(&position, boundary, [min.z, max.z], host.item);
    let outside = beside(&plane, -side, &column);
    if outside.volume > 0.0 {
        column.cut([&outside])?;
    }
    Ok(column)
}

/// A box on one side of a plane, which covers all of `host` that is there.
fn beside(plane: &DAffine3, side: f64, host: &Solid) -> Solid {
    let Bounds { min, max } = reach(plane, host);
    let corners = [min, min.with_x(max.x), max, max.with_x(min.x)].map(DVec3::truncate);
    let levels = [min.z, max.z].map(|level| side * (side * level).max(0.0));
    upright(plane, corners.to_vec(), levels, host.item)
}

/// The box round `host` in another frame, with a margin.
fn reach(frame: &DAffine3, host: &Solid) -> Bounds {
    let into_frame = frame.inverse();
    let Bounds { min, max } = Bounds::of(host.mesh.points.iter().map(|point| into_frame.transform_point3(*point)));
    Bounds { min: min - MARGIN, max: max + MARGIN }
}

fn upright(frame: &DAffine3, outline: Vec<DVec2>, levels: [f64; 2], item: u32) -> Solid {
    let mut mesh = Mesh::default();
    if levels[0] != levels[1] {
        prism::add_prism(&mut mesh, vec![outline], [true; 2], |point| levels.map(|level| point.extend(level)));
    }
    mesh.transform(frame);
    Solid::from_closed(mesh, item)
}
