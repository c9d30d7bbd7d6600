//! Whether a pipe, a duct or a section is drawn hollow.

use glam::DVec3;

use crate::geometry::mesh::Mesh;
use crate::geometry::solid::rays::{self, Stretch};

/// Looks through the largest face. Behind its wall there must be a space that is walled on all four sides.
pub fn is_hollow<'m>(meshes: impl Iterator<Item = &'m Mesh> + Clone) -> bool {
    let polygons =
        meshes.clone().flat_map(Mesh::polygons).map(|polygon| (polygon.face().area.length_squared(), polygon));
    let Some((_, largest)) = polygons.max_by(|(a, _), (b, _)| a.total_cmp(b)) else { return false };
    let (Some(normal), Some(along)) = (largest.face().area.try_normalize(), largest.longest_side().try_normalize())
    else {
        return false;
    };
    let corners = largest.outline();
    let middle = corners.iter().map(|corner| largest.point(*corner)).sum::<DVec3>() / corners.len() as f64;
    // A little off the middle, where two triangles of a face may meet.
    let start = middle.lerp(largest.point(corners[0]), 0.013).lerp(largest.point(corners[1]), 0.029);
    let through = rays::along(start, normal, meshes.clone());
    let gaps = through.windows(2).filter(|pair| pair[1].from - pair[0].to > 1e-4);
    let is_walled = |stretches: Vec<Stretch>| {
        stretches.iter().any(|stretch| stretch.to < 0.0) && stretches.iter().any(|stretch| stretch.from > 0.0)
    };
    gaps.map(|pair| start + normal * pair[0].to.midpoint(pair[1].from)).take(4).any(|centre| {
        // The face's longest side runs along the bore, or round it in a short piece.
        [normal.cross(along).normalize(), along]
            .into_iter()
            .any(|way| is_walled(rays::along(centre, way, meshes.clone())))
    })
}
