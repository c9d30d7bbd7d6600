//! The bounds of a curved face, laid flat in its surface's parameters.

use glam::{DVec2, DVec3};

use super::surface::{Found, Surface};
use crate::geometry::mesh::Bounds;
use crate::geometry::region::signed_area;

/// As shares of a face's size: a point this near to the surface is on it, and one this far off is not.
const ON_SURFACE: f64 = 1e-5;
const OFF_SURFACE: f64 = 1e-2;
const MOST_SIDES: usize = 128;

/// A point's parameters, and its place in the mesh. On a seam or a pole, one place has several.
#[derive(Clone, Copy)]
pub struct Corner {
    pub at: DVec2,
    pub place: u32,
}

impl Corner {
    fn shifted(self, shift: DVec2) -> Self {
        Self { at: self.at + shift, ..self }
    }
}

#[derive(Clone, Copy)]
struct Located {
    corner: Corner,
    /// The parameter that does not move the point, if it is a pole.
    pole: Option<usize>,
}

/// The rings of a face with the outer one first, or `None` if they do not bound a part of the surface.
/// `sense` is 1 if the face looks the way that the surface does, and else -1.
/// A seam that it lacks is added to `points`.
pub fn flatten(surface: &Surface, points: &mut Vec<DVec3>, rings: &[Vec<u32>], sense: f64) -> Option<Vec<Vec<Corner>>> {
    let size = Bounds::of(rings.iter().flatten().map(|corner| points[*corner as usize])).size().length();
    let chart = Chart { surface, sense, size };
    let mut flat: Vec<Vec<Corner>> = rings.iter().map(|ring| chart.ring(points, ring)).collect::<Option<_>>()?;
    let round: Vec<Vec<Corner>> = flat.extract_if(.., |ring| chart.turns(ring) != DVec2::ZERO).collect();
    if !round.is_empty() {
        flat.push(chart.band(points, round.try_into().ok()?)?);
    }
    flat.sort_by(|a, b| area(b).abs().total_cmp(&area(a).abs()));
    let middle = centre(flat.first()?);
    for hole in &mut flat[1..] {
        let shift = chart.periods(middle - centre(hole));
        hole.iter_mut().for_each(|corner| corner.at += shift);
    }
    Some(flat)
}

/// Positive if the ring runs anticlockwise.
pub fn area(ring: &[Corner]) -> f64 {
    signed_area(&ring.iter().map(|corner| corner.at).collect::<Vec<_>>())
}

pub fn extent(ring: &[Corner]) -> [DVec2; 2] {
    ring.iter()
        .fold([DVec2::INFINITY, DVec2::NEG_INFINITY], |[min, max], corner| [min.min(corner.at), max.max(corner.at)])
}

fn centre(ring: &[Corner]) -> DVec2 {
    extent(ring).into_iter().sum::<DVec2>() / 2.0
}

struct Chart<'c> {
    surface: &'c Surface,
    sense: f64,
    size: f64,
}

impl Chart<'_> {
    /// The whole periods that come nearest to a difference of parameters.
    fn periods(&self, difference: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|axis| match self.surface.spans[axis] {
            Some(span) if span.is_closed => (difference[axis] / span.length()).round() * span.length(),
            _ => 0.0,
        }))
    }

    /// How many straight sides follow the surface over a change of one parameter.
    fn sides(&self, axis: usize, change: f64) -> usize {
        let sides = self.surface.spans[axis].map_or(1.0, |span| (change.abs() / span.length()).min(2.0) * span.sides);
        (sides.ceil() as usize).clamp(1, MOST_SIDES)
    }

    /// How far a ring has come round the surface when it is back at its first point.
    fn turns(&self, ring: &[Corner]) -> DVec2 {
        self.periods(ring[ring.len() - 1].at - ring[0].at)
    }

    /// The parameter that does not move the point here, if this is a pole.
    fn pole(&self, at: DVec2) -> Option<usize> {
        (0..2).find(|&axis| {
            self.surface.spans[axis].is_some_and(|span| {
                let along = |share: f64| at + DVec2::AXES[axis] * (span.start + share * span.length() - at[axis]);
                self.surface.point(along(0.2)).distance(self.surface.point(along(0.7))) < 10.0 * ON_SURFACE * self.size
            })
        })
    }

    /// A ring without jumps at the seams, which ends with its first point.
    fn ring(&self, points: &[DVec3], ring: &[u32]) -> Option<Vec<Corner>> {
        let (mut located, mut hint) = (Vec::with_capacity(ring.len() + 1), None);
        for &place in ring {
            let Found { at, off } = self.surface.locate(points[place as usize], hint, ON_SURFACE * self.size);
            let is_on_surface = off <= OFF_SURFACE * self.size;
            if !is_on_surface {
                return None;
            }
            let pole = self.pole(at);
            hint = pole.is_none().then_some(at);
            located.push(Located { corner: Corner { at, place }, pole });
        }
        let first = located.iter().position(|point| point.pole.is_none())?;
        located.rotate_left(first);
        located.push(located[0]);
        let mut flat = vec![located[0].corner];
        for (index, &Located { corner: Corner { at, place }, pole }) in located.iter().enumerate().skip(1) {
            let last = flat[flat.len() - 1].at;
            let at = at + self.periods(last - at);
            let Some(axis) = pole else {
                flat.push(Corner { at, place });
                continue;
            };
            let (span, mut way) = (self.surface.spans[axis]?, located.get(index + 1)?.corner.at[axis] - last[axis]);
            if span.is_closed {
                // The face is on the left, which tells which way round the pole it lies.
                let side = (at - last)[1 - axis].signum() * self.sense * if axis == 0 { -1.0 } else { 1.0 };
                let ahead = (way * side).rem_euclid(span.length());
                way = side * if ahead < 1e-3 * span.length() { ahead + span.length() } else { ahead };
            }
            let sides = self.sides(axis, way);
            let along =
                |side: usize| at + DVec2::AXES[axis] * (last[axis] + way * side as f64 / sides as f64 - at[axis]);
            flat.extend((0..=sides).map(|side| Corner { at: along(side), place }));
        }
        let end = flat.len() - 1;
        flat[end].at = flat[0].at + self.turns(&flat);
        Some(flat)
    }

    /// One ring from two that run round the surface against each other, cut open where the first starts.
    fn band(&self, points: &mut Vec<DVec3>, [mut first, second]: [Vec<Corner>; 2]) -> Option<Vec<Corner>> {
        let turn = self.turns(&first);
        if self.turns(&second) != -turn {
            return None;
        }
        let end = first[first.len() - 1].at;
        let off = |at: DVec2| (end - at - self.periods(end - at)).dot(turn).abs();
        let nearest = (0..second.len()).min_by(|a, b| off(second[*a].at).total_cmp(&off(second[*b].at)))?;
        let mut shift = self.periods(end - second[nearest].at);
        // On a torus either side of the first ring leads to the second, and the face is on the left.
        let (left, gap) = (turn.perp() * self.sense, second[nearest].at + shift - end);
        if gap.dot(left) < 0.0 {
            let across = self.surface.spans[usize::from(left.y != 0.0)].filter(|span| span.is_closed);
            shift += left.normalize() * across.map_or(0.0, |span| span.length());
        }
        let round = second[..=nearest].iter().skip(1).map(|corner| corner.shifted(-turn));
        let (start, far) = (first[0], second[nearest].at + shift);
        let sides = (0..2).map(|axis| self.sides(axis, (far - end)[axis])).max()?;
        let seam = (1..sides).map(|side| end.lerp(far, side as f64 / sides as f64));
        let seam: Vec<Corner> = seam.zip(points.len() as u32..).map(|(at, place)| Corner { at, place }).collect();
        points.extend(seam.iter().map(|corner| self.surface.point(corner.at)));
        first.extend(&seam);
        first.extend(second[nearest..].iter().copied().chain(round).map(|corner| corner.shifted(shift)));
        first.extend(seam.iter().rev().map(|corner| corner.shifted(-turn)).chain([start]));
        Some(first)
    }
}
