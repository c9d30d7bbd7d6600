//! The box round a body, along its own main directions.

use glam::{DMat3, DVec3};
use rustc_hash::FxHashMap;

use crate::geometry::mesh::{Bounds, Face, Mesh};

#[derive(Clone, Copy)]
pub struct OwnBox {
    /// Takes a point to the box's axes. The third is the normal of the largest faces.
    pub frame: DMat3,
    pub bounds: Bounds,
}

impl OwnBox {
    pub fn around<'m>(meshes: impl Iterator<Item = &'m Mesh> + Clone) -> Self {
        let directions = directions_by_area(meshes.clone());
        let z = directions.first().copied().unwrap_or(DVec3::Z);
        let across = directions.iter().map(|direction| direction.reject_from_normalized(z)).find(|x| x.length() > 0.2);
        let x = across.map_or_else(|| z.any_orthonormal_vector(), DVec3::normalize);
        Self::along(DMat3::from_cols(x, z.cross(x), z).transpose(), meshes)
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

/// The directions that the faces look in, either way, with the one of most area first.
fn directions_by_area<'m>(meshes: impl Iterator<Item = &'m Mesh>) -> Vec<DVec3> {
    let mut groups: FxHashMap<[i32; 3], DVec3> = FxHashMap::default();
    for Face { area, .. } in meshes.flat_map(Mesh::faces) {
        let Some(normal) = area.try_normalize() else { continue };
        // Rounding, without the call that `round` is on most processors.
        let key = (normal * 500.0).to_array().map(|part| (part + 0.5_f64.copysign(part)) as i32);
        let opposite = key.map(|part| -part);
        *groups.entry(key.max(opposite)).or_default() += if key > opposite { area } else { -area };
    }
    let mut groups: Vec<([i32; 3], DVec3)> = groups.into_iter().collect();
    groups.sort_unstable_by(|(key, area), (other_key, other)| {
        other.length_squared().total_cmp(&area.length_squared()).then(key.cmp(other_key))
    });
    groups.into_iter().map(|(_, area)| area.normalize()).collect()
}
