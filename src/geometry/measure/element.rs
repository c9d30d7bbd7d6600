//! An element's body with its openings cut, in metres and in the element's own coordinates.
//!
//! Call these inside [`kernel::guard`](crate::geometry::kernel::guard). A `shape` is the request's body, or one
//! that it shows.

use super::request::Request;
use crate::geometry::failure::Failure;
use crate::geometry::solid::body::{self, Shapes};
use crate::geometry::solid::closed::Solid;
use crate::geometry::solid::{overlap, several};
use crate::geometry::{frame, placement};
use crate::ifc::Model;
use crate::step::Entity;

/// All that there is to show of a body, also of an open one.
pub struct Drawn {
    pub shapes: Shapes,
    /// False if an opening could not be read or cut, and is left out.
    pub is_cut: bool,
}

pub fn drawn<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Drawn, Failure> {
    let mut shapes = shapes(model, request, shape)?;
    let Ok(cutters) = cutters(model, request) else { return Ok(Drawn { shapes, is_cut: false }) };
    let mut is_cut = true;
    for solid in &mut shapes.solids {
        is_cut &= solid.cut(&cutters).is_ok();
    }
    shapes.solids.retain(|solid| solid.volume > 0.0);
    Ok(Drawn { shapes, is_cut })
}

/// What the element's body representations draw together.
pub fn shapes<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Shapes, Failure> {
    match model.bodies_of(request.element).as_slice() {
        bodies @ [_, _, ..] => several::shapes(model, bodies),
        _ => body::shapes(model, shape),
    }
}

/// What cutting did to a body.
pub struct Cuts {
    pub is_changed: bool,
    pub volume_before_openings: f64,
    /// How much the solids overlap where that could not be cut out.
    pub uncut_overlap: Option<f64>,
}

/// Cuts the solids out of each other, and then the openings out of them. None may be left.
pub fn cut<'m>(
    model: &'m Model<'m>,
    request: &Request<'m>,
    solids: &mut Vec<Solid>,
    box_volume: f64,
) -> Result<Cuts, Failure> {
    let volume = |solids: &[Solid]| solids.iter().fold(0.0, |sum, solid| sum + solid.volume);
    let drawn = volume(solids);
    let may_overlap = solids.len() > 1 && (request.wanted.overlaps_cut || drawn > box_volume);
    let uncut_overlap = if may_overlap { overlap::remove(solids) } else { None };
    let volume_before_openings = volume(solids);
    let cutters = cutters(model, request).map_err(|failure| Failure::Opening(Box::new(failure)))?;
    solids.iter_mut().try_for_each(|solid| solid.cut(&cutters))?;
    solids.retain(|solid| solid.volume > 0.0);
    Ok(Cuts { is_changed: volume(solids) != drawn, volume_before_openings, uncut_overlap })
}

/// The solids of the openings. One that has only a reference shape is already cut out of its host.
fn cutters<'m>(model: &'m Model<'m>, request: &Request<'m>) -> Result<Vec<Solid>, Failure> {
    let mut cutters = Vec::new();
    for &opening in &request.openings {
        for shape in model.bodies_of(opening) {
            let transform = frame::in_metres(model, placement::relative(model, opening, request.element)?);
            for mut solid in body::solids(model, shape)?.into_iter().filter(|solid| solid.volume > 0.0) {
                solid.transform(&transform);
                cutters.push(solid);
            }
        }
    }
    Ok(cutters)
}
