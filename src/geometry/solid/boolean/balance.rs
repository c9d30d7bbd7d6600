//! Whether a surface is closed, told from its integrals alone.
//!
//! Over a closed surface the normals add up to nothing, and the volume is the same whichever axis it is
//! summed along. A missing or doubled piece upsets one of these.

use glam::{DMat3, DVec3};

use crate::geometry::mesh::{Bounds, Mesh};

pub struct Balance {
    pub volume: f64,
    /// About the most that gaps and doubled faces can add to the volume, or take from it.
    pub doubt: f64,
}

/// As seen from within `bounds`.
pub fn of(mesh: &Mesh, bounds: Bounds) -> Balance {
    let centre = bounds.min.midpoint(bounds.max);
    let (mut normals, mut moments) = (DVec3::ZERO, DMat3::ZERO);
    for [a, b, c] in mesh.signed_triangles() {
        let (area, middle) = ((b - a).cross(c - a) / 2.0, (a - centre + (b - centre) + (c - centre)) / 3.0);
        normals += area;
        moments += DMat3::from_cols(area * middle.x, area * middle.y, area * middle.z);
    }
    let volume = (moments.x_axis.x + moments.y_axis.y + moments.z_axis.z) / 3.0;
    let uneven = (moments - DMat3::IDENTITY * volume).to_cols_array().map(f64::abs).into_iter().fold(0.0, f64::max);
    Balance { volume, doubt: uneven + normals.length() * bounds.size().length() / 2.0 }
}
