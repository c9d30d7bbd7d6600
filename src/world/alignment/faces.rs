//! The upright faces of bodies, by which two drawings of one building are recognised.

use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use rayon::prelude::*;

use crate::geometry::world::Placed;

/// Of a model, only the largest bodies are read: this many, with this many triangles together and each.
const MOST_BODIES: usize = 4_000;
const MOST_TRIANGLES: usize = 200_000;
const MOST_TRIANGLES_OF_ONE: usize = 5_000;
/// How many planes of one body are told apart, and how many of those are kept.
const MOST_PLANES: usize = 48;
const MOST_FACES: usize = 12;
/// A smaller face, in m², is a detail that disciplines do not share.
const SMALLEST: f64 = 0.05;
/// The triangles of one face differ by less than this, in metres and radians.
const FLAT: f64 = 1e-3;

/// The rectangle around what one body has in one upright plane.
#[derive(Debug, Clone, Copy)]
pub struct Face {
    /// Outwards.
    pub normal: DVec2,
    /// In plan, anticlockwise around the body.
    pub ends: [DVec2; 2],
    /// Its bottom and its top.
    pub levels: [f64; 2],
    /// The root of its area, so that a few large faces do not outweigh all others.
    pub weight: f64,
    /// Tells the bodies of one model apart.
    pub body: usize,
}

impl Face {
    pub fn middle(&self) -> DVec3 {
        self.ends[0].midpoint(self.ends[1]).extend(self.levels[0].midpoint(self.levels[1]))
    }

    /// `pose` keeps the vertical.
    pub fn moved(&self, pose: &DAffine3) -> Self {
        Self {
            normal: pose.transform_vector3(self.normal.extend(0.0)).truncate(),
            ends: self.ends.map(|end| pose.transform_point3(end.extend(0.0)).truncate()),
            levels: self.levels.map(|level| level + pose.translation.z),
            ..*self
        }
    }
}

fn triangle_count(body: &Placed) -> usize {
    body.shape.pieces.iter().map(|piece| piece.triangles.len()).sum()
}

/// As many of the largest bodies as can be read quickly, in the common frame.
pub fn largest<'b>(bodies: impl Iterator<Item = &'b Placed>, to_common: &DAffine3) -> Vec<Placed> {
    let side = |body: &Placed| body.shape.size.dot(body.shape.size.yzx());
    let mut bodies: Vec<(f64, &Placed)> = bodies.map(|body| (side(body), body)).collect();
    bodies.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut left = MOST_TRIANGLES;
    let affordable = bodies.into_iter().map(|(_, body)| body).filter(|body| {
        let count = triangle_count(body);
        let fits = count <= left.min(MOST_TRIANGLES_OF_ONE);
        left -= if fits { count } else { 0 };
        fits
    });
    affordable.take(MOST_BODIES).map(|body| body.moved(to_common)).collect()
}

pub fn of(bodies: &[Placed]) -> Vec<Face> {
    bodies.par_iter().enumerate().flat_map_iter(|(place, body)| of_body(body, place)).collect()
}

/// Triangles in one plane, measured from the first corner of the first.
struct Plane {
    normal: DVec2,
    origin: DVec2,
    /// The least and the most of the distance along it, and of the height.
    least: DVec2,
    most: DVec2,
    area: f64,
}

fn of_body(placed: &Placed, body: usize) -> impl Iterator<Item = Face> + use<> {
    let (mut planes, outwards) = (Vec::<Plane>::new(), placed.transform.matrix3.determinant().signum());
    for [a, b, c] in placed.triangles() {
        let area = (b - a).cross(c - a) * outwards / 2.0;
        let size = area.length();
        if size < FLAT * FLAT || area.z.abs() > FLAT * size {
            continue;
        }
        let (normal, origin) = (area.truncate() / size, a.truncate());
        let holds =
            |own: &Plane| own.normal.distance(normal) < FLAT && own.normal.dot(origin - own.origin).abs() < FLAT;
        let place = planes.iter().position(holds).unwrap_or(planes.len());
        if place == planes.len() && place < MOST_PLANES {
            planes.push(Plane { normal, origin, least: DVec2::INFINITY, most: DVec2::NEG_INFINITY, area: 0.0 });
        }
        let Some(plane) = planes.get_mut(place) else { continue };
        for corner in [a, b, c] {
            let at = DVec2::new(plane.normal.perp_dot(corner.truncate() - plane.origin), corner.z);
            (plane.least, plane.most) = (plane.least.min(at), plane.most.max(at));
        }
        plane.area += size;
    }
    planes.retain(|plane| plane.area >= SMALLEST);
    planes.sort_by(|a, b| b.area.total_cmp(&a.area));
    planes.into_iter().take(MOST_FACES).map(move |Plane { normal, origin, least, most, area }| Face {
        normal,
        ends: [least.x, most.x].map(|along| origin + normal.perp() * along),
        levels: [least.y, most.y],
        weight: area.sqrt(),
        body,
    })
}
