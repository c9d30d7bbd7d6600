//! Circles and ellipses.

use glam::DVec3;

use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::geometry::read::number;
use crate::ifc::Model;
use crate::ifc::attributes::conic;
use crate::step::Entity;

/// A circle or an ellipse.
#[derive(Clone, Copy)]
pub struct Conic {
    pub centre: DVec3,
    /// From the centre to the points at no angle and at a right angle.
    pub axes: [DVec3; 2],
}

impl Conic {
    /// An `IfcCircle` or an `IfcEllipse`.
    pub fn read(model: &Model<'_>, curve: Entity<'_>) -> Result<Self, Failure> {
        let position = frame(model, curve, conic::POSITION)?;
        let second = if model.class(curve).name() == "IfcCircle" { conic::RADIUS } else { conic::SECOND_RADIUS };
        let (x, y) = (position.matrix3.x_axis, position.matrix3.y_axis);
        Ok(Self { centre: position.translation, axes: [x * number(curve, conic::RADIUS)?, y * number(curve, second)?] })
    }

    #[inline]
    pub fn point(self, angle: f64) -> DVec3 {
        self.centre + self.axes[0] * angle.cos() + self.axes[1] * angle.sin()
    }

    #[inline]
    pub fn angle(self, point: DVec3) -> f64 {
        let [cos, sin] = self.axes.map(|axis| (point - self.centre).dot(axis) / axis.length_squared());
        sin.atan2(cos)
    }
}
