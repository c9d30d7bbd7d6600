//! Telling that two bodies are the same solid in the same place, however they are drawn.

use std::hash::{DefaultHasher, Hash, Hasher};

use glam::{DAffine3, DMat3, DVec3};

use crate::geometry::mesh::Mesh;

/// Lengths are compared in steps of this, in metres.
const STEP: f64 = 1e-4;
/// Keeps round figures, and their halves, away from the edge of a step.
const OFF_ROUND: f64 = 0.37;

/// Equal for bodies whose volume, centroid and spread in the world agree to about 0.1 mm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

/// How a body's volume is spread.
#[derive(Clone, Copy)]
pub struct Spread {
    volume: f64,
    centroid: DVec3,
    covariance: DMat3,
}

impl Spread {
    /// Of closed meshes, summed over the tetrahedra between their triangles and a point near them.
    pub fn of<'m>(meshes: impl Iterator<Item = &'m Mesh>, near: DVec3) -> Self {
        let (mut volume, mut first, mut second) = (0.0, DVec3::ZERO, DMat3::ZERO);
        for triangle in meshes.flat_map(Mesh::signed_triangles) {
            let [a, b, c] = triangle.map(|point| point - near);
            let (own, sum) = (a.dot(b.cross(c)) / 6.0, a + b + c);
            volume += own;
            first += sum * own;
            second += (square(a) + square(b) + square(c) + square(sum)) * own;
        }
        let centroid = first / (4.0 * volume);
        Self { volume, centroid: near + centroid, covariance: second / (20.0 * volume) - square(centroid) }
    }

    /// `to_world` is in metres.
    pub fn fingerprint(&self, to_world: &DAffine3) -> Option<Fingerprint> {
        let covariance = to_world.matrix3 * self.covariance * to_world.matrix3.transpose();
        // Six directions settle all six figures of the covariance.
        let directions = [DVec3::X, DVec3::Y, DVec3::Z, DVec3::X + DVec3::Y, DVec3::Y + DVec3::Z, DVec3::Z + DVec3::X];
        let widths = directions.map(|direction| direction.dot(covariance * direction).abs().sqrt());
        let size = (self.volume * to_world.matrix3.determinant().abs()).cbrt();
        let mut hasher = DefaultHasher::new();
        for length in to_world.transform_point3(self.centroid).to_array().into_iter().chain(widths).chain([size]) {
            if !length.is_finite() {
                return None;
            }
            ((length / STEP + OFF_ROUND).floor() as i64).hash(&mut hasher);
        }
        Some(Fingerprint(hasher.finish()))
    }
}

fn square(vector: DVec3) -> DMat3 {
    DMat3::from_cols(vector * vector.x, vector * vector.y, vector * vector.z)
}
