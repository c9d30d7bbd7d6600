//! Moving an item that lies at site coordinates to the origin, before the kernel rounds it to `f32`.

use glam::DVec3;

use crate::ifc::attributes::{bounded_half_space, extrusion, vector};
use crate::ifc::{Class, Dimension, Model};
use crate::step::Value;

/// Nearer than this, in metres, `f32` is good to a few micrometres and a coordinate is left alone.
const FAR: f64 = 50.0;
/// Classes that define all else about them in the frame of their position.
const POSITIONED: &[&str] = &["IfcSweptAreaSolid", "IfcSweptSurface"];

/// Whether what an attribute refers to is given in the same frame as its record.
pub fn is_in_same_frame(class: &Class, position: usize) -> bool {
    match class.name() {
        "IfcPolygonalBoundedHalfSpace" => position != bounded_half_space::BOUNDARY.0,
        _ if class.is_any(POSITIONED) => position == extrusion::POSITION.0,
        _ => !class.is_any(&["IfcProfileDef", "IfcPcurve"]),
    }
}

/// The shift of one item, which its first point decides.
pub struct Origin {
    far: f64,
    shift: Option<DVec3>,
    /// Whether some part of the item has no point by which it could be moved.
    is_pinned: bool,
}

impl Origin {
    pub fn new(model: &Model<'_>) -> Self {
        Self { far: FAR / model.units().factor(Dimension::Length).unwrap_or(1.0), shift: None, is_pinned: false }
    }

    /// What was taken off every point.
    pub fn shift(&self) -> DVec3 {
        self.shift.unwrap_or_default()
    }

    /// Whether some parts of the item were moved and others could not be.
    pub fn is_torn(&self) -> bool {
        self.is_pinned && self.shift() != DVec3::ZERO
    }

    /// Moves the points of a record that is given in the item's own frame.
    pub fn move_record(&mut self, class: &Class, values: &mut [Value<'_>]) {
        self.is_pinned |= class.is_any(POSITIONED) && values.get(extrusion::POSITION.0).is_none_or(Value::is_absent);
        match values.get_mut(vector::COORDINATES.0) {
            Some(point) if class.name() == "IfcCartesianPoint" => self.move_point(point),
            Some(Value::List(points)) if class.is_a("IfcCartesianPointList") => {
                points.iter_mut().for_each(|point| self.move_point(point))
            }
            _ => {}
        }
    }

    fn move_point(&mut self, point: &mut Value<'_>) {
        let Value::List(coordinates) = point else { return };
        let along = |axis: usize| {
            coordinates.get(axis).and_then(Value::number).filter(|own| own.abs() > self.far).map_or(0.0, f64::round)
        };
        let shift = *self.shift.get_or_insert(DVec3::from(std::array::from_fn(along)));
        self.is_pinned |= coordinates.len() < 3 && shift.z != 0.0;
        for (coordinate, shift) in coordinates.iter_mut().zip(shift.to_array()) {
            if let Some(number) = coordinate.number() {
                *coordinate = Value::Real(number - shift);
            }
        }
    }
}
