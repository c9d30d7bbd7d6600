//! Probing solids with a grid of parallel rays, for figures that need only be close.

use glam::{DMat3, DVec2, DVec3};

use crate::geometry::mesh::{Bounds, Mesh};

/// Rays along the third axis of a frame, one through each cell of a square grid.
pub struct Rays {
    /// Takes a point to the frame.
    frame: DMat3,
    corner: DVec2,
    cell: DVec2,
    side: usize,
}

/// Where a ray meets a surface.
pub struct Crossing {
    ray: usize,
    distance: f64,
    /// 1 on the way in, and -1 on the way out.
    step: i32,
}

/// A part of a ray, between two distances along it.
pub struct Stretch {
    pub ray: usize,
    pub from: f64,
    pub to: f64,
}

impl Rays {
    /// `side` × `side` rays across `bounds`, which are given in the frame.
    pub fn new(frame: DMat3, bounds: Bounds, side: usize) -> Self {
        let cell = bounds.size().truncate() / side as f64;
        // Rays through the very middle of the cells would run along the diagonals of boxes.
        Self { frame, corner: bounds.min.truncate() + cell * DVec2::new(0.4871, 0.5193), cell, side }
    }

    pub fn cell_area(&self) -> f64 {
        self.cell.element_product()
    }

    /// Where the rays meet the meshes, by ray and then by distance.
    pub fn crossings<'m>(&self, meshes: impl IntoIterator<Item = &'m Mesh>) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for triangle in meshes.into_iter().flat_map(Mesh::signed_triangles) {
            self.cross(triangle.map(|point| self.frame * point), &mut crossings);
        }
        crossings.sort_unstable_by(|a, b| {
            a.ray.cmp(&b.ray).then(a.distance.total_cmp(&b.distance)).then(a.step.cmp(&b.step))
        });
        crossings
    }

    fn cross(&self, triangle: [DVec3; 3], crossings: &mut Vec<Crossing>) {
        let [a, b, c] = triangle.map(|point| (point.truncate() - self.corner) / self.cell);
        let (low, high) = (
            a.min(b).min(c).ceil().max(DVec2::ZERO),
            a.max(b).max(c).floor().min(DVec2::splat(self.side as f64 - 1.0)),
        );
        let area = (b - a).perp_dot(c - a);
        if !low.cmple(high).all() || area.abs() < 1e-12 {
            return;
        }
        for row in low.y as usize..=high.y as usize {
            for column in low.x as usize..=high.x as usize {
                let ray = DVec2::new(column as f64, row as f64);
                let weights =
                    DVec3::new((b - ray).perp_dot(c - ray), (c - ray).perp_dot(a - ray), (a - ray).perp_dot(b - ray))
                        / area;
                if weights.min_element() > 0.0 {
                    let distance = weights.dot(DVec3::from(triangle.map(|point| point.z)));
                    crossings.push(Crossing {
                        ray: row * self.side + column,
                        distance,
                        step: if area < 0.0 { 1 } else { -1 },
                    });
                }
            }
        }
    }
}

/// The stretches of the rays that lie inside at least `solids` solids.
pub fn stretches(crossings: &[Crossing], solids: i32) -> impl Iterator<Item = Stretch> {
    crossings.chunk_by(|a, b| a.ray == b.ray).flat_map(move |ray| {
        let mut inside = 0;
        ray.windows(2).filter_map(move |pair| {
            inside += pair[0].step;
            let stretch = Stretch { ray: pair[0].ray, from: pair[0].distance, to: pair[1].distance };
            (inside >= solids && stretch.to - stretch.from > 1e-7).then_some(stretch)
        })
    })
}

/// The stretches of one line that lie inside the meshes, by their distances from `start`.
pub fn along<'m>(start: DVec3, direction: DVec3, meshes: impl IntoIterator<Item = &'m Mesh>) -> Vec<Stretch> {
    let (x, y) = direction.any_orthonormal_pair();
    let frame = DMat3::from_cols(x, y, direction).transpose();
    let start = frame * start;
    let crossings = Rays::new(frame, Bounds { min: start - 5e-5, max: start + 5e-5 }, 1).crossings(meshes);
    let from_start = |stretch: Stretch| Stretch { from: stretch.from - start.z, to: stretch.to - start.z, ..stretch };
    stretches(&crossings, 1).map(from_start).collect()
}
