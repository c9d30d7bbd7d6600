//! A surface of flat polygons, and the box around it.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

/// Polygons that may have holes. It need not be closed, nor wound consistently.
#[derive(Debug, Clone, Default)]
pub struct Mesh {
    pub points: Vec<DVec3>,
    /// The rings one after the other, as places in `points`.
    corners: Vec<u32>,
    rings: Vec<Ring>,
}

#[derive(Debug, Clone, Copy)]
struct Ring {
    start: u32,
    end: u32,
    /// A hole belongs to the last outer ring before it, and runs against it.
    is_hole: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Face {
    /// Some point on it.
    pub point: DVec3,
    /// Its normal, as long as its area without its holes.
    pub area: DVec3,
}

/// A box along the axes.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let empty = Self { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };
        points.into_iter().fold(empty, |bounds, point| Self { min: bounds.min.min(point), max: bounds.max.max(point) })
    }

    pub fn size(self) -> DVec3 {
        (self.max - self.min).max(DVec3::ZERO)
    }

    pub fn volume(self) -> f64 {
        self.size().element_product()
    }

    pub fn common(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    /// Whether the boxes share more than `depth` in every direction. A negative depth admits a gap.
    pub fn overlaps(self, other: Self, depth: f64) -> bool {
        let common = self.common(other);
        (common.max - common.min).min_element() > depth
    }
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
        fan(ring).map(|[a, b, c]| (self.point(b) - self.point(a)).cross(self.point(c) - self.point(a))).sum::<DVec3>()
            / 2.0
    }

    pub fn faces(&self) -> impl Iterator<Item = Face> {
        self.rings.chunk_by(|_, next| next.is_hole).filter_map(|face| {
            let area = face.iter().map(|ring| self.ring_area(self.corners_of(*ring))).sum();
            Some(Face { point: self.point(*self.corners_of(face[0]).first()?), area })
        })
    }

    /// The directions that the faces look in, either way, with the one of most area first.
    pub fn directions_by_area<'m>(meshes: impl IntoIterator<Item = &'m Self>) -> Vec<DVec3> {
        let mut groups: FxHashMap<[i32; 3], DVec3> = FxHashMap::default();
        for Face { area, .. } in meshes.into_iter().flat_map(Self::faces) {
            let Some(normal) = area.try_normalize() else { continue };
            let key = (normal * 500.0).round().to_array().map(|part| part as i32);
            let opposite = key.map(|part| -part);
            *groups.entry(key.max(opposite)).or_default() += if key > opposite { area } else { -area };
        }
        let mut groups: Vec<([i32; 3], DVec3)> = groups.into_iter().collect();
        groups.sort_unstable_by(|(key, area), (other_key, other)| {
            other.length_squared().total_cmp(&area.length_squared()).then(key.cmp(other_key))
        });
        groups.into_iter().map(|(_, area)| area.normalize()).collect()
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
        Bounds::of(self.corners.iter().map(|corner| self.point(*corner)))
    }

    pub fn reverse(&mut self) {
        for ring in &self.rings {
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
        for face in self.rings.chunk_by(|_, next| next.is_hole) {
            let (start, end) = (face[0].start as usize, face[face.len() - 1].end as usize);
            let corners = &self.corners[start..end];
            if corners.len() == 3 {
                triangles.extend(corners);
            } else if let Some(normal) = self.ring_area(self.corners_of(face[0])).try_normalize() {
                let ((u, v), origin) = (normal.any_orthonormal_pair(), self.point(corners[0]));
                let flat = corners
                    .iter()
                    .map(|corner| self.point(*corner) - origin)
                    .flat_map(|point| [point.dot(u), point.dot(v)]);
                let holes: Vec<usize> = face[1..].iter().map(|ring| ring.start as usize - start).collect();
                let first = triangles.len();
                let cover = earcutr::earcut(&flat.collect::<Vec<f64>>(), &holes, 2).unwrap_or_default();
                triangles.extend(cover.into_iter().map(|at| corners[at]));
                if triangles[first..].chunks(3).map(|triangle| self.ring_area(triangle).dot(normal)).sum::<f64>() < 0.0
                {
                    triangles[first..].reverse();
                }
            }
        }
        triangles
    }
}

fn fan(ring: &[u32]) -> impl Iterator<Item = [u32; 3]> {
    ring.get(1..).unwrap_or_default().windows(2).map(|pair| [ring[0], pair[0], pair[1]])
}
