//! An element's body with its openings cut, in metres and in the element's own coordinates.
//!
//! Call these inside [`kernel::guard`](crate::geometry::kernel::guard).

use super::dimensions::Dimensions;
use super::request::Request;
use crate::geometry::failure::Failure;
use crate::geometry::placement;
use crate::geometry::solid::body::{self, Shapes, Sheet};
use crate::geometry::solid::closed::Solid;
use crate::geometry::solid::overlap;
use crate::ifc::Model;
use crate::step::Entity;

pub struct CutBody {
    /// Empty if the openings leave nothing.
    pub solids: Vec<Solid>,
    /// How much the solids overlap where that could not be cut out.
    pub uncut_overlap_m3: Option<f64>,
}

/// The solids of a closed body. `shape` is the request's body, or one that it shows.
pub fn solids<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<CutBody, Failure> {
    let mut solids = body::solids(model, shape)?;
    if solids.is_empty() {
        return Err(Failure::Empty);
    }
    let may_overlap = solids.len() > 1 && (request.wanted.overlaps_cut || !fit_their_box(&solids));
    let uncut_overlap_m3 = if may_overlap { overlap::remove(&mut solids) } else { None };
    let cutters = cutters(model, request).map_err(|failure| Failure::Opening(Box::new(failure)))?;
    solids.iter_mut().try_for_each(|solid| solid.cut(&cutters))?;
    solids.retain(|solid| solid.volume > 0.0);
    Ok(CutBody { solids, uncut_overlap_m3 })
}

/// All that there is to show of a body, also of an open one.
pub struct Drawn {
    pub solids: Vec<Solid>,
    pub sheets: Vec<Sheet>,
    /// False if an opening could not be read or cut, and is left out.
    pub is_cut: bool,
}

pub fn drawn<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Drawn, Failure> {
    let Shapes { mut solids, sheets } = body::shapes(model, shape)?;
    let Ok(cutters) = cutters(model, request) else { return Ok(Drawn { solids, sheets, is_cut: false }) };
    let mut is_cut = true;
    for solid in &mut solids {
        is_cut &= solid.cut(&cutters).is_ok();
    }
    solids.retain(|solid| solid.volume > 0.0);
    Ok(Drawn { solids, sheets, is_cut })
}

fn fit_their_box(solids: &[Solid]) -> bool {
    let volume = solids.iter().map(|solid| solid.volume).sum();
    volume <= Dimensions::of(solids, volume).box_volume()
}

/// The solids of the openings, in the element's coordinates.
fn cutters<'m>(model: &'m Model<'m>, request: &Request<'m>) -> Result<Vec<Solid>, Failure> {
    let mut cutters = Vec::new();
    for &opening in &request.openings {
        // An opening with only a reference shape is already cut out of its host.
        let Some(shape) = model.body_of(opening) else { continue };
        let transform = placement::in_metres(model, placement::relative(model, opening, request.element)?);
        for mut solid in body::solids(model, shape)?.into_iter().filter(|solid| solid.volume > 0.0) {
            solid.transform(&transform);
            cutters.push(solid);
        }
    }
    Ok(cutters)
}
