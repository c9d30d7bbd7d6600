//! A surface of flat polygons.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::bounds::Bounds;
use super::polygon::{self, Face, Polygon, Ring, fan};

/// Polygons that may have holes. It need not be closed, nor wound consistently.
#[derive(Debug, Clone, Default)]
pub struct Mesh {
    pub points: Vec<DVec3>,
    /// The rings one after the other, as places in `points`.
    corners: Vec<u32>,
    rings: Vec<Ring>,
}

impl Mesh {
    pub fn new(points: Vec<DVec3>) -> Self {
        Self { points, ..Self::default() }
    }

    pub fn from_triangles(points: Vec<DVec3>, corners: Vec<u32>) -> Self {
        let rings = (0..corners.len() as u32 / 3).map(|at| Ring { start: at * 3, end: at * 3 + 3, is_hole: false });
        Self { points, rings: rings.collect(), corners }
    }

    pub fn add_face(&mut self, corners: impl IntoIterator<Item = u32>) {
        let start = self.corners.len() as u32;
        self.corners.extend(corners);
        self.rings.push(Ring { start, end: self.corners.len() as u32, is_hole: false });
    }

    /// Adds a hole to the last face, turning it if it runs the same way.
    pub fn add_hole(&mut self, corners: impl IntoIterator<Item = u32>) {
        let outer =
            self.rings.iter().rev().find(|ring| !ring.is_hole).map(|ring| self.ring_area(self.corners_of(*ring)));
        let mut corners: Vec<u32> = corners.into_iter().collect();
        if outer.is_some_and(|outer| outer.dot(self.ring_area(&corners)) > 0.0) {
            corners.reverse();
        }
        self.add_face(corners);
        if let Some(ring) = self.rings.last_mut() {
            ring.is_hole = outer.is_some();
        }
    }

    /// Adds a face of another mesh. `places` keeps where each point of that mesh has been put in this one.
    pub fn add_polygon(&mut self, polygon: Polygon<'_>, places: &mut [Option<u32>]) {
        for (index, ring) in polygon.rings().enumerate() {
            let start = self.corners.len() as u32;
            for &corner in ring {
                self.corners.push(*places[corner as usize].get_or_insert_with(|| {
                    self.points.push(polygon.point(corner));
                    self.points.len() as u32 - 1
                }));
            }
            self.rings.push(Ring { start, end: self.corners.len() as u32, is_hole: index > 0 });
        }
    }

    /// Adds a band of faces round the points from `first` on, which are pairs of a near point and its far twin.
    pub fn add_band(&mut self, first: u32) {
        let end = self.points.len() as u32;
        for from in (first..end).step_by(2) {
            let to = if from + 2 == end { first } else { from + 2 };
            self.add_face([from, to, to + 1, from + 1]);
        }
    }

    pub fn append(&mut self, other: &Self) {
        let (points, corners) = (self.points.len() as u32, self.corners.len() as u32);
        self.points.extend(&other.points);
        self.corners.extend(other.corners.iter().map(|corner| corner + points));
        self.rings.extend(other.rings.iter().map(|ring| Ring {
            start: ring.start + corners,
            end: ring.end + corners,
            ..*ring
        }));
    }

    /// How much work the mesh is: its number of corners.
    pub fn size(&self) -> usize {
        self.corners.len()
    }

    fn corners_of(&self, ring: Ring) -> &[u32] {
        &self.corners[ring.start as usize..ring.end as usize]
    }

    pub fn point(&self, corner: u32) -> DVec3 {
        self.points[corner as usize]
    }

    /// Every ring, outer or hole.
    pub fn rings(&self) -> impl Iterator<Item = &[u32]> {
        self.rings.iter().map(|ring| self.corners_of(*ring)).filter(|corners| corners.len() >= 3)
    }

    /// The ring's normal, as long as its area is large.
    pub fn ring_area(&self, ring: &[u32]) -> DVec3 {
        polygon::ring_area(&self.points, ring)
    }

    pub fn polygons(&self) -> impl Iterator<Item = Polygon<'_>> {
        let faces = self.rings.chunk_by(|_, next| next.is_hole).filter(|rings| rings[0].end - rings[0].start >= 3);
        faces.map(|rings| Polygon { points: &self.points, corners: &self.corners, rings })
    }

    pub fn faces(&self) -> impl Iterator<Item = Face> {
        self.polygons().map(Polygon::face)
    }

    pub fn area(&self) -> f64 {
        self.faces().map(|face| face.area.length()).sum()
    }

    /// The point of each corner. A mesh may hold others, which no face uses.
    pub fn corner_points(&self) -> impl Iterator<Item = DVec3> {
        self.corners.iter().map(|corner| self.point(*corner))
    }

    /// Triangles that add up to the surface when their signs are heeded. They may reach outside it.
    pub fn signed_triangles(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.rings().flat_map(fan).map(|corners| corners.map(|corner| self.point(corner)))
    }

    /// What a ring adds to the signed volume, as seen from `origin`.
    pub fn ring_volume(&self, ring: &[u32], origin: DVec3) -> f64 {
        (self.point(ring[0]) - origin).dot(self.ring_area(ring)) / 3.0
    }

    /// Positive for a closed mesh that is wound outwards. It is taken from one of its own points, so
    /// that the distance to the origin costs no accuracy.
    pub fn signed_volume(&self) -> f64 {
        let Some(&origin) = self.corners.first() else { return 0.0 };
        self.rings().map(|ring| self.ring_volume(ring, self.point(origin))).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.corner_points())
    }

    pub fn reverse(&mut self) {
        for ring in &self.rings {
            self.corners[ring.start as usize..ring.end as usize].reverse();
        }
    }

    pub fn reverse_last_face(&mut self) {
        let outline = self.rings.iter().rposition(|ring| !ring.is_hole).unwrap_or(0);
        for ring in &self.rings[outline..] {
            self.corners[ring.start as usize..ring.end as usize].reverse();
        }
    }

    /// Moves the mesh, and keeps its outside outside under a mirror.
    pub fn transform(&mut self, transform: &DAffine3) {
        self.points.iter_mut().for_each(|point| *point = transform.transform_point3(*point));
        if transform.matrix3.determinant() < 0.0 {
            self.reverse();
        }
    }

    /// Makes corners at the same place share one point.
    pub fn weld(&mut self) {
        let mut first_at = FxHashMap::with_capacity_and_hasher(self.points.len(), rustc_hash::FxBuildHasher);
        // Adding zero turns -0 into 0.
        let twins = (0_u32..)
            .zip(&self.points)
            .map(|(at, point)| *first_at.entry((*point + 0.0).to_array().map(f64::to_bits)).or_insert(at));
        let twins: Vec<u32> = twins.collect();
        self.corners.iter_mut().for_each(|corner| *corner = twins[*corner as usize]);
    }

    /// The corners of triangles that cover each face exactly, wound as the face is.
    pub fn triangulate(&self) -> Vec<u32> {
        let mut triangles = Vec::with_capacity(self.corners.len() * 2);
        self.polygons().for_each(|polygon| polygon.triangulate(&mut triangles));
        triangles
    }
}
