//! A profile swept along a flat polyline, with mitred corners. The kernel leaves those corners open.

use glam::DVec3;

use super::faceted::every;
use super::mesh::Mesh;
use super::placement::{coordinates, frame, required};
use super::{Failure, prism};
use crate::ifc::Model;
use crate::ifc::attributes::{extrusion, plane, polyline, sweep};
use crate::step::Entity;

/// Whether a sweep covers all of a path of several pieces. By the standard, 0 to 1 covers only the
/// first piece. Exporters write that for the whole path, since nobody stores pieces that are not swept.
pub fn is_of_whole_path(solid: Entity<'_>) -> bool {
    let [start, end] = [sweep::START, sweep::END].map(|attribute| solid.value(attribute).number());
    matches!((start, end), (None, None) | (Some(0.0), Some(1.0)))
}

/// The mesh in the model's unit, closed and consistently wound, or `None` if the item is another kind of sweep.
pub fn along_polyline(model: &Model<'_>, solid: Entity<'_>) -> Result<Option<Mesh>, Failure> {
    let (path, reference) = (required(solid, sweep::AREA_PATH)?, required(solid, sweep::REFERENCE)?);
    let up = match model.class(reference).name() {
        _ if model.class(path).name() != "IfcPolyline" => return Ok(None),
        "IfcPlane" => frame(model, reference, plane::POSITION)?.matrix3.z_axis,
        "IfcDirection" => coordinates(reference)?.normalize_or_zero(),
        _ => return Ok(None),
    };
    let mut points: Vec<DVec3> =
        every(path, polyline::POINTS)?.into_iter().map(coordinates).collect::<Result<_, _>>()?;
    let is_whole = is_of_whole_path(solid)
        || [sweep::START, sweep::END].map(|at| solid.value(at).number())
            == [Some(0.0), Some(points.len() as f64 - 1.0)];
    points.dedup();
    let tangents: Vec<DVec3> = points.windows(2).map(|pair| (pair[1] - pair[0]).normalize()).collect();
    let (Some(&first), Some(&last)) = (tangents.first(), tangents.last()) else { return Ok(None) };
    let is_loop = points.len() > 3 && points.first() == points.last();
    let before = std::iter::once(if is_loop { last } else { first }).chain(tangents.iter().copied());
    let after = tangents.iter().copied().chain([if is_loop { first } else { last }]);
    // At a corner, the sideways axis is the bisector, stretched to keep the profile's width.
    let sideways: Vec<DVec3> = before.zip(after).map(|(a, b)| (a + b).cross(up) / (1.0 + a.dot(b))).collect();
    if !is_whole
        || tangents.iter().any(|tangent| tangent.dot(up).abs() > 1e-6)
        || sideways.iter().any(|axis| !axis.is_finite())
    {
        return Ok(None);
    }
    let mut mesh = Mesh::default();
    for region in prism::regions(model, required(solid, extrusion::PROFILE)?)? {
        for piece in 0..tangents.len() {
            let ends = [piece, piece + 1].map(|at| (points[at], sideways[at]));
            let caps = [piece == 0, piece + 1 == tangents.len()].map(|is_end| is_end && !is_loop);
            prism::add_prism(&mut mesh, region.clone(), caps, |point| {
                ends.map(|(on_path, side)| on_path + up * point.x + side * point.y)
            });
        }
    }
    mesh.weld();
    mesh.transform(&frame(model, solid, extrusion::POSITION)?);
    Ok(Some(mesh))
}
