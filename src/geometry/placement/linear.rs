//! Placements at a distance along a curve.

use std::sync::{Arc, Mutex, PoisonError};

use glam::DAffine3;
use rustc_hash::FxHashMap;

use crate::geometry::draw::curve::{Offset, Route};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{axes, frame};
use crate::geometry::read::{direction, required};
use crate::ifc::Model;
use crate::ifc::attributes::{axis_placement, local_placement};
use crate::step::{Attribute, Entity, Value};

/// Where the result may stand ready. It is the last attribute, and the drafts of IFC4X3 had more before it.
const CARTESIAN_POSITIONS: [Attribute; 3] = [Attribute(2), Attribute(3), Attribute(4)];
const BASIS_CURVE: Attribute = Attribute(4);

/// The routes that have been read, by their curve's position. Thousands of sleepers may lie along one.
#[derive(Default)]
pub struct Routes<'m>(Mutex<FxHashMap<u32, Arc<Route<'m>>>>);

impl<'m> Routes<'m> {
    fn get(&self, model: &'m Model<'m>, curve: Entity<'m>) -> Result<Arc<Route<'m>>, Failure> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(route) = known().get(&curve.position()) {
            return Ok(Arc::clone(route));
        }
        let route = Arc::new(Route::read(model, curve)?);
        known().insert(curve.position(), Arc::clone(&route));
        Ok(route)
    }
}

/// The frame of an `IfcLinearPlacement`, in that of the placement which it is relative to.
pub fn read<'m>(model: &'m Model<'m>, placement: Entity<'m>, routes: &Routes<'m>) -> Result<DAffine3, Failure> {
    let is_frame = |attribute: &Attribute| match placement.value(*attribute) {
        Value::Reference(id) => {
            placement.reach(id).is_some_and(|found| model.class(found).name() == "IfcAxis2Placement3D")
        }
        _ => false,
    };
    if let Some(ready) = CARTESIAN_POSITIONS.into_iter().find(is_frame) {
        return frame(model, placement, ready);
    }
    let relative = required(placement, local_placement::PLACEMENT)?;
    if model.class(relative).name() != "IfcAxis2PlacementLinear" {
        return Err(Failure::Unplaced);
    }
    let location = required(relative, axis_placement::LOCATION)?;
    let offset = Offset::read(location)?;
    let station = routes.get(model, required(location, BASIS_CURVE)?)?.at(offset.distance)?.moved(offset.by);
    // The directions are given in the route's own axes.
    let turn = axes(direction(relative, axis_placement::REF_DIRECTION)?, direction(relative, axis_placement::AXIS)?);
    Ok(DAffine3::from_mat3_translation(station.axes() * turn, station.point))
}
