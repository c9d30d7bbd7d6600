//! One face of a mesh.

use glam::DVec3;

/// A stretch of a mesh's corners.
#[derive(Debug, Clone, Copy)]
pub struct Ring {
    pub start: u32,
    pub end: u32,
    /// A hole belongs to the last outer ring before it, and runs against it.
    pub is_hole: bool,
}

/// Where a face is, and how large.
#[derive(Debug, Clone, Copy)]
pub struct Face {
    /// Some point on it.
    pub point: DVec3,
    /// Its normal, as long as its area without its holes.
    pub area: DVec3,
}

/// An outline of three corners or more, and its holes.
#[derive(Clone, Copy)]
pub struct Polygon<'m> {
    pub(super) points: &'m [DVec3],
    pub(super) corners: &'m [u32],
    pub(super) rings: &'m [Ring],
}

impl<'m> Polygon<'m> {
    /// The outline and then the holes, as places in the mesh's points.
    pub fn rings(self) -> impl Iterator<Item = &'m [u32]> {
        self.rings.iter().map(|ring| &self.corners[ring.start as usize..ring.end as usize])
    }

    pub fn outline(self) -> &'m [u32] {
        &self.corners[self.rings[0].start as usize..self.rings[0].end as usize]
    }

    /// The corners of all its rings.
    pub fn corners(self) -> &'m [u32] {
        &self.corners[self.rings[0].start as usize..self.rings[self.rings.len() - 1].end as usize]
    }

    pub fn point(self, corner: u32) -> DVec3 {
        self.points[corner as usize]
    }

    pub fn face(self) -> Face {
        Face { point: self.point(self.outline()[0]), area: self.rings().map(|ring| ring_area(self.points, ring)).sum() }
    }

    /// The way along the longest side of its outline.
    pub fn longest_side(self) -> DVec3 {
        let sides = sides(self.outline()).map(|[from, to]| self.point(to) - self.point(from));
        sides.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default()
    }

    /// Whether no corner lies further than `tolerance` off its plane.
    pub fn is_flat(self, tolerance: f64) -> bool {
        if self.corners().len() == 3 {
            return true;
        }
        let Face { point, area } = self.face();
        let normal = area.normalize_or_zero();
        self.corners().iter().all(|corner| (self.point(*corner) - point).dot(normal).abs() <= tolerance)
    }

    /// Adds the corners of triangles that cover it exactly, wound as it is.
    pub fn triangulate(self, triangles: &mut Vec<u32>) {
        let corners = self.corners();
        if corners.len() == 3 {
            triangles.extend(corners);
            return;
        }
        let Some(normal) = ring_area(self.points, self.outline()).try_normalize() else { return };
        let ((u, v), origin) = (normal.any_orthonormal_pair(), self.point(corners[0]));
        let flat = corners.iter().map(|corner| self.point(*corner) - origin).flat_map(|at| [at.dot(u), at.dot(v)]);
        let holes: Vec<usize> =
            self.rings[1..].iter().map(|ring| (ring.start - self.rings[0].start) as usize).collect();
        let first = triangles.len();
        let cover = earcutr::earcut(&flat.collect::<Vec<f64>>(), &holes, 2).unwrap_or_default();
        triangles.extend(cover.into_iter().map(|at| corners[at]));
        if triangles[first..].chunks(3).map(|triangle| ring_area(self.points, triangle).dot(normal)).sum::<f64>() < 0.0
        {
            triangles[first..].reverse();
        }
    }
}

/// The ring's normal, as long as its area is large.
pub fn ring_area(points: &[DVec3], ring: &[u32]) -> DVec3 {
    let triangles = fan(ring).map(|triangle| triangle.map(|corner| points[corner as usize]));
    triangles.map(|[a, b, c]| (b - a).cross(c - a)).sum::<DVec3>() / 2.0
}

pub fn fan(ring: &[u32]) -> impl Iterator<Item = [u32; 3]> {
    ring.get(1..).unwrap_or_default().windows(2).map(|pair| [ring[0], pair[0], pair[1]])
}

/// The two ends of each side of a ring.
pub fn sides(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[if at + 1 == ring.len() { 0 } else { at + 1 }]])
}
