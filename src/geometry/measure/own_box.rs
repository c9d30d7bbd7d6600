//! The box round a body, along its own main directions.

use glam::{DMat3, DVec3};

use super::directions;
use crate::geometry::mesh::{Bounds, Mesh};

#[derive(Clone, Copy)]
pub struct OwnBox {
    /// Takes a point to the box's axes. The third is the normal of the largest faces.
    pub frame: DMat3,
    pub bounds: Bounds,
}

impl OwnBox {
    pub fn around<'m>(meshes: impl Iterator<Item = &'m Mesh> + Clone) -> Self {
        Self::along(directions::frame(meshes.clone()), meshes)
    }

    pub fn along<'m>(frame: DMat3, meshes: impl Iterator<Item = &'m Mesh>) -> Self {
        Self { frame, bounds: Bounds::of(meshes.flat_map(Mesh::corner_points).map(|point| frame * point)) }
    }

    /// Shortest first.
    pub fn sides(&self) -> [f64; 3] {
        let mut sides = self.bounds.size().to_array();
        sides.sort_by(f64::total_cmp);
        sides
    }

    /// In the body's coordinates.
    pub fn middle(&self) -> DVec3 {
        self.frame.transpose() * (self.bounds.min + self.bounds.size() / 2.0)
    }

    /// Its three edges from one corner, in the body's coordinates.
    pub fn edges(&self) -> DMat3 {
        self.frame.transpose() * DMat3::from_diagonal(self.bounds.size())
    }
}
