//! As much of a body as a plan needs: its underside, and how high it stands.

use glam::{DAffine3, DVec3, Vec3Swizzles};

use super::region::{self, Region, Ring};
use crate::geometry::Outline;
use crate::geometry::world::Placed;

/// A face whose normal points down by less than this share is upright.
const UPRIGHT: f64 = 0.02;
/// What a box that is one face is given as its thickness, so that it shows in a plan.
const LEAST_HALF_M: f64 = 0.005;
/// A body with more faces than this is a landscape or an ornament, for which its box will do.
const MOST_FACES: usize = 2_000;

#[derive(Clone)]
pub struct Bulk {
    /// The flat polygons that are seen from below.
    faces: Vec<Vec<DVec3>>,
    pub bottom: f64,
    pub top: f64,
}

impl Bulk {
    /// `None` if it is not known where the body stands.
    pub fn of_box(outline: &Outline) -> Option<Self> {
        let [middle, reach] = outline.place_m?.map(DVec3::from);
        let mut halves = outline.half_edges_m?.map(|edge| DVec3::from(edge.map(f64::from)));
        halves.sort_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
        if halves[0].length() < LEAST_HALF_M {
            halves[0] = halves[1].cross(halves[2]).try_normalize()? * LEAST_HALF_M;
        }
        let lower_face = |axis: usize| {
            let [out, a, b] = [0, 1, 2].map(|step| halves[(axis + step) % 3]);
            let centre = middle - out * out.z.signum();
            (out.z.abs() > UPRIGHT * out.length())
                .then(|| vec![centre - a - b, centre + a - b, centre + a + b, centre - a + b])
        };
        Some(Self {
            faces: (0..3).filter_map(lower_face).collect(),
            bottom: middle.z - reach.z,
            top: middle.z + reach.z,
        })
    }

    pub fn of_body(body: &Placed) -> Option<Self> {
        let (mut bottom, mut top, mut faces) = (f64::INFINITY, f64::NEG_INFINITY, Vec::new());
        let outwards = body.transform.matrix3.determinant().signum();
        for [a, b, c] in body.triangles() {
            (bottom, top) = (bottom.min(a.z).min(b.z).min(c.z), top.max(a.z).max(b.z).max(c.z));
            let up = (b - a).cross(c - a).normalize_or_zero().z * outwards;
            // An open body may be wound either way.
            if up < -UPRIGHT || (up > UPRIGHT && !body.shape.is_solid) {
                faces.push(vec![a, b, c]);
            }
        }
        (top - bottom).is_finite().then_some(Self { faces, bottom, top }).filter(|own| own.faces.len() <= MOST_FACES)
    }

    /// Models are only ever turned about the vertical.
    pub fn moved(&self, transform: &DAffine3) -> Self {
        let moved = |face: &Vec<DVec3>| face.iter().map(|point| transform.transform_point3(*point)).collect();
        let height = |z: f64| transform.transform_point3(DVec3::Z * z).z;
        Self { faces: self.faces.iter().map(moved).collect(), bottom: height(self.bottom), top: height(self.top) }
    }

    pub fn any_point(&self) -> Option<DVec3> {
        self.faces.first()?.first().copied()
    }

    pub fn shadow(&self) -> Region {
        Region::of(self.faces.iter().filter_map(|face| region::ring(face.iter().map(|point| point.xy()))).collect())
    }

    /// The shadow of the part of its underside that is between these heights.
    pub fn shadow_between(&self, lowest: f64, highest: f64) -> impl Iterator<Item = Ring> {
        self.faces.iter().filter_map(move |face| {
            let above = cut(face, |point| point.z - lowest);
            region::ring(cut(&above, |point| highest - point.z).iter().map(|point| point.xy()))
        })
    }

    /// The area of its underside over that of the underside's shadow: 1 if it is flat, and more if it slopes.
    pub fn slope_factor(&self) -> f64 {
        /// A face that is steeper than about 75° is an edge of the body.
        const EDGE: f64 = 0.25;
        let normal = |face: &Vec<DVec3>| (face[1] - face[0]).cross(face[2] - face[0]) * (face.len() - 2) as f64;
        let normals = self.faces.iter().map(normal).filter(|own| own.z.abs() > EDGE * own.length());
        let (area, shadow) =
            normals.fold((0.0, 0.0), |(area, shadow), own| (area + own.length(), shadow + own.z.abs()));
        if shadow > 0.0 { area / shadow } else { 1.0 }
    }
}

/// The part of a convex polygon where `side` is not negative.
fn cut(face: &[DVec3], side: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let mut kept = Vec::new();
    for (&from, &to) in face.iter().zip(face.iter().cycle().skip(1)) {
        let (a, b) = (side(from), side(to));
        if a >= 0.0 {
            kept.push(from);
        }
        if (a >= 0.0) != (b >= 0.0) {
            kept.push(from.lerp(to, a / (a - b)));
        }
    }
    kept
}
