//! A part of the plan, in metres. Only this file names the polygon library.

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use i_overlay::mesh::outline::offset::OutlineOffset;
use i_overlay::mesh::style::{LineJoin, OutlineStyle};

/// A closed line that runs anticlockwise round what it holds.
pub type Ring = Vec<[f64; 2]>;

/// A corner that is sharper than this, in radians, is cut off when a region grows.
const SHARPEST: f64 = 1.0;
/// Detail of less than this share of the reach is dropped first, since the work goes with the square of the corners.
const ROUGHNESS: f64 = 0.04;

/// Separate shapes, each an outer ring and then the rings of its holes.
#[derive(Clone, Default)]
pub struct Region(Vec<Vec<Ring>>);

impl Region {
    /// What is inside any of the rings.
    pub fn of(rings: Vec<Ring>) -> Self {
        Self(if rings.len() > 1 {
            rings.simplify_shape(FillRule::NonZero)
        } else {
            Vec::from_iter(rings.into_iter().map(|ring| vec![ring]))
        })
    }

    pub fn union<'r>(regions: impl IntoIterator<Item = &'r Self>) -> Self {
        Self::of(regions.into_iter().flat_map(Self::rings).cloned().collect())
    }

    pub fn within(&self, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::default();
        }
        Self(self.0.overlay(&other.0, OverlayRule::Intersect, FillRule::NonZero))
    }

    pub fn minus(&self, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return self.clone();
        }
        Self(self.0.overlay(&other.0, OverlayRule::Difference, FillRule::NonZero))
    }

    /// With its edges moved outwards by this much, or for a negative reach inwards.
    pub fn grown(&self, reach_m: f64) -> Self {
        if self.is_empty() {
            return Self::default();
        }
        let smoothed = |shape: &Vec<Ring>| shape.iter().map(|ring| smoothed(ring, ROUGHNESS * reach_m.abs())).collect();
        let shapes: Vec<Vec<Ring>> = self.0.iter().map(smoothed).collect();
        Self(shapes.outline(&OutlineStyle::new(reach_m).line_join(LineJoin::Miter(SHARPEST))))
    }

    /// Without its holes of less than this area.
    pub fn filled(mut self, below_m2: f64) -> Self {
        let count = self.rings().count();
        for shape in &mut self.0 {
            shape.retain(|ring| !(-below_m2..0.0).contains(&signed_area(ring)));
        }
        // A shape may have stood in a hole of another.
        if self.0.len() > 1 && self.rings().count() < count { Self::union([&self]) } else { self }
    }

    /// With the gaps bridged that are less than twice `reach_m` wide, and then without holes of less than `below_m2`.
    pub fn closed(&self, reach_m: f64, below_m2: f64) -> Self {
        self.clone().filled(below_m2).grown(reach_m).filled(below_m2).grown(-reach_m)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn area_m2(&self) -> f64 {
        self.rings().fold(0.0, |sum, ring| sum + signed_area(ring))
    }

    pub fn perimeter_m(&self) -> f64 {
        self.edges().fold(0.0, |sum, [from, to]| sum + from.distance(to))
    }

    /// The region lies to the left of each.
    pub fn edges(&self) -> impl Iterator<Item = [DVec2; 2]> {
        self.rings().flat_map(edges)
    }

    pub fn contains(&self, point: DVec2) -> bool {
        let is_crossed = |[from, to]: &[DVec2; 2]| {
            (from.y > point.y) != (to.y > point.y)
                && point.x < from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x)
        };
        self.edges().filter(is_crossed).count() % 2 == 1
    }

    /// The share of it that is in the other.
    pub fn share_in(&self, other: &Self) -> f64 {
        let area = self.area_m2();
        if area > 0.0 { self.within(other).area_m2() / area } else { 0.0 }
    }

    fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.0.iter().flatten()
    }
}

/// The ring through these points, in whichever order they come. `None` if it holds nothing.
pub fn ring(points: impl Iterator<Item = DVec2>) -> Option<Ring> {
    const LEAST_M2: f64 = 1e-7;
    let mut ring: Ring = points.map(Into::into).collect();
    let area = signed_area(&ring);
    if area < 0.0 {
        ring.reverse();
    }
    (area.abs() > LEAST_M2).then_some(ring)
}

/// Without the corners that are within `tolerance_m` of the line between those that are kept, by Douglas and Peucker.
fn smoothed(ring: &Ring, tolerance_m: f64) -> Ring {
    let point = |place: usize| DVec2::from(ring[place % ring.len()]);
    let (mut kept, mut spans) = (Vec::new(), vec![(0, ring.len())]);
    while let Some((first, last)) = spans.pop() {
        let (from, chord) = (point(first), point(last) - point(first));
        let off = |place: &usize| {
            let along = (point(*place) - from).dot(chord) / chord.length_squared().max(f64::MIN_POSITIVE);
            point(*place).distance(from + chord * along.clamp(0.0, 1.0))
        };
        match (first + 1..last).max_by(|a, b| off(a).total_cmp(&off(b))).filter(|place| off(place) > tolerance_m) {
            Some(farthest) => spans.extend([(farthest, last), (first, farthest)]),
            None => kept.push(ring[first]),
        }
    }
    // What is thinner than the tolerance, such as a pane, stays as it is.
    if signed_area(&kept) / signed_area(ring) > 0.5 { kept } else { ring.clone() }
}

fn edges(ring: &Ring) -> impl Iterator<Item = [DVec2; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| [DVec2::from(*from), DVec2::from(*to)])
}

fn signed_area(ring: &Ring) -> f64 {
    let Some(&first) = ring.first() else { return 0.0 };
    edges(ring).map(|[from, to]| (from - DVec2::from(first)).perp_dot(to - DVec2::from(first))).sum::<f64>() / 2.0
}
