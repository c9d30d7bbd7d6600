//! Probing solids with a grid of parallel rays, for figures that need only be close.

use glam::{DMat3, DVec2, DVec3};

use crate::geometry::mesh::{Bounds, Mesh, fan};

/// Rays along the third axis of a frame, one through each cell of a square grid.
pub struct Rays {
    /// Takes a point to the frame.
    frame: DMat3,
    corner: DVec2,
    cell: DVec2,
    side: usize,
}

/// Where a ray meets a surface.
#[derive(Clone, Copy)]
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
        let (mut crossings, mut points) = (Vec::new(), Vec::new());
        for mesh in meshes {
            points.clear();
            points.extend(mesh.points.iter().map(|point| self.in_cells(*point)));
            for triangle in mesh.rings().flat_map(fan) {
                self.cross(triangle.map(|corner| points[corner as usize]), &mut crossings);
            }
        }
        self.sorted(&crossings)
    }

    /// In the frame, with a ray at each whole x and y.
    fn in_cells(&self, point: DVec3) -> DVec3 {
        let point = self.frame * point;
        ((point.truncate() - self.corner) / self.cell).extend(point.z)
    }

    /// A ray has few crossings, so they are dealt out by ray first.
    fn sorted(&self, crossings: &[Crossing]) -> Vec<Crossing> {
        let mut starts = vec![0; self.side * self.side + 1];
        crossings.iter().for_each(|crossing| starts[crossing.ray + 1] += 1);
        for ray in 1..starts.len() {
            starts[ray] += starts[ray - 1];
        }
        let mut sorted = crossings.to_vec();
        for crossing in crossings {
            sorted[starts[crossing.ray]] = *crossing;
            starts[crossing.ray] += 1;
        }
        for ray in sorted.chunk_by_mut(|a, b| a.ray == b.ray) {
            ray.sort_unstable_by(|a, b| a.distance.total_cmp(&b.distance).then(a.step.cmp(&b.step)));
        }
        sorted
    }

    fn cross(&self, triangle: [DVec3; 3], crossings: &mut Vec<Crossing>) {
        let [a, b, c] = triangle.map(DVec3::truncate);
        let area = (b - a).perp_dot(c - a);
        if area.abs() < 1e-12 {
            return;
        }
        // The rays past the triangle's lowest corner, up to its highest.
        let [low, high] =
            [a.min(b).min(c), a.max(b).max(c)].map(|at| (at + 1.0).to_array().map(|at| (at as usize).min(self.side)));
        for row in low[1]..high[1] {
            for column in low[0]..high[0] {
                let ray = DVec2::new(column as f64, row as f64);
                let weights =
                    DVec3::new((b - ray).perp_dot(c - ray), (c - ray).perp_dot(a - ray), (a - ray).perp_dot(b - ray));
                if (weights * area).min_element() > 0.0 {
                    let distance = weights.dot(DVec3::from(triangle.map(|point| point.z))) / area;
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
