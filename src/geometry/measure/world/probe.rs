//! How much of one body lies in another, and in none of several more.
//!
//! Rays cross the box that the two share. Along each ray it is known exactly which bodies a stretch is in, so
//! faces that touch or coincide, on which solid cuts fail, need no care.

use glam::{DAffine3, DVec3};

use super::grid::Grid;
use super::layering::Layering;
use super::placed::Placed;
use super::walk::{Framed, Walk};
use crate::geometry::frame::with_third;
use crate::geometry::mesh::Bounds;

/// Bodies that reach less far into each other than this, in metres, only touch.
const TOUCHING: f64 = 1e-4;
/// The most triangles moved and rays tried for one pair: about a tenth of a second.
const MOST_STEPS_PER_PAIR: usize = 10_000_000;
/// The same for all pairs of one body.
const MOST_STEPS: usize = 20 * MOST_STEPS_PER_PAIR;

/// A body, and which of it holds material.
#[derive(Clone, Copy)]
pub struct Occupant<'b> {
    pub placed: &'b Placed,
    pub layering: Option<&'b Layering>,
    /// The layers that are mostly air. Those fill only other such layers.
    pub air_layers: &'b [usize],
}

/// Why two bodies could not be compared.
#[derive(Debug, Clone, Copy, thiserror::Error)]
pub enum Obstacle {
    #[error("one of the two is not closed, or has an opening that could not be cut")]
    Open,
    #[error("that is past the limits on the work for one element")]
    TooMuchWork,
}

/// Measures parts of one body. Volumes are in m³, one per layer, or just one if it has no layering.
pub struct Probe<'b> {
    subject: Occupant<'b>,
    steps_left: usize,
}

/// A box to cast rays through. They run along the frame's z, which is the box's longest side.
struct Window {
    to_frame: DAffine3,
    bounds: Bounds,
}

impl<'b> Probe<'b> {
    pub fn new(subject: Occupant<'b>) -> Self {
        Self { subject, steps_left: MOST_STEPS }
    }

    /// The whole body, by the same rays as its parts, so that a copy of it covers all of it.
    pub fn whole(&self) -> Result<Vec<f64>, Obstacle> {
        let Placed { shape, transform } = self.subject.placed;
        let window = Window::new(transform.inverse(), Bounds { min: DVec3::ZERO, max: shape.size });
        let mut steps_left = MOST_STEPS;
        window.measure(&[self.subject, self.subject], &mut steps_left)
    }

    /// The part that `other` fills and none of `before` does. It is empty if their boxes do not meet.
    pub fn filled_by(&mut self, other: Occupant<'b>, before: &[Occupant<'b>]) -> Result<Vec<f64>, Obstacle> {
        let Some(window) = Window::shared(self.subject.placed, other.placed) else { return Ok(Vec::new()) };
        if !(self.subject.placed.shape.is_solid && other.placed.shape.is_solid) {
            return Err(Obstacle::Open);
        }
        let near = before.iter().copied().filter(|own| window.common(own.placed).is_some());
        let occupants: Vec<Occupant<'b>> = [self.subject, other].into_iter().chain(near).collect();
        let allowed = self.steps_left.min(MOST_STEPS_PER_PAIR);
        let mut steps_left = allowed;
        let volumes = window.measure(&occupants, &mut steps_left);
        self.steps_left -= allowed - steps_left + before.len().min(steps_left);
        volumes
    }
}

fn spend(steps_left: &mut usize, steps: usize) -> Result<(), Obstacle> {
    *steps_left = steps_left.saturating_sub(steps);
    if *steps_left == 0 { Err(Obstacle::TooMuchWork) } else { Ok(()) }
}

impl Window {
    fn new(to_frame: DAffine3, bounds: Bounds) -> Self {
        let turn = with_third(bounds.size().max_position());
        let bounds = Bounds { min: turn * bounds.min, max: turn * bounds.max };
        Self { to_frame: DAffine3::from_mat3(turn) * to_frame, bounds }
    }

    /// The box that two bodies share, in the axes of the first unless those of the second make it far smaller.
    fn shared(first: &Placed, second: &Placed) -> Option<Self> {
        let in_axes_of = |own: &Placed, other: &Placed| {
            let whole =
                Self { to_frame: own.transform.inverse(), bounds: Bounds { min: DVec3::ZERO, max: own.shape.size } };
            Some(Self::new(whole.to_frame, whole.common(other)?))
        };
        let (own, others) = (in_axes_of(first, second)?, in_axes_of(second, first)?);
        Some(if others.bounds.volume() < 0.7 * own.bounds.volume() { others } else { own })
    }

    fn common(&self, body: &Placed) -> Option<Bounds> {
        let bounds = body.bounds_under(&self.to_frame);
        self.bounds.overlaps(bounds, TOUCHING).then(|| self.bounds.common(bounds))
    }

    /// What is in the first two occupants and in no other, by the layers of the first.
    fn measure(&self, occupants: &[Occupant<'_>], steps_left: &mut usize) -> Result<Vec<f64>, Obstacle> {
        let mut bodies = Vec::with_capacity(occupants.len());
        for occupant in occupants {
            spend(steps_left, occupant.placed.shape.pieces.iter().map(|piece| piece.triangles.len()).sum())?;
            bodies.push(self.framed(occupant));
        }
        let (grid, mut crossings) = (self.grid(&bodies), Vec::new());
        for (place, body) in bodies.iter().enumerate() {
            let place = u16::try_from(place).map_err(|_| Obstacle::TooMuchWork)?;
            for triangle in &body.triangles {
                spend(steps_left, grid.cross(triangle, place, &mut crossings))?;
            }
        }
        crossings.sort_unstable_by(|a, b| a.ray.cmp(&b.ray).then(a.depth.total_cmp(&b.depth)));
        let mut walk = Walk::new(&bodies);
        for along in crossings.chunk_by(|a, b| a.ray == b.ray) {
            walk.follow(along, grid.place_of(along[0].ray), grid.area_of(along[0].ray));
        }
        Ok(walk.volumes)
    }

    fn framed<'b>(&self, occupant: &Occupant<'b>) -> Framed<'b> {
        let transform = self.to_frame * occupant.placed.transform;
        let shaft = Bounds { min: self.bounds.min.with_z(f64::MIN), max: self.bounds.max.with_z(f64::MAX) };
        let mut triangles = Vec::new();
        for piece in &occupant.placed.shape.pieces {
            let points: Vec<DVec3> = piece.points.iter().map(|point| transform.transform_point3(*point)).collect();
            let all = piece.triangles.iter().map(|corners| corners.map(|corner| points[corner as usize]));
            triangles.extend(all.filter(|triangle| shaft.overlaps(Bounds::of(*triangle), -TOUCHING)));
        }
        let layering = occupant.layering.map(|layering| layering.under(&transform));
        Framed { triangles, layering, air_layers: occupant.air_layers }
    }

    fn grid(&self, bodies: &[Framed<'_>]) -> Grid {
        let (mut marks, mut is_slanted) = ([Vec::new(), Vec::new()], false);
        let triangles = bodies.iter().flat_map(|body| &body.triangles);
        for &[a, b, c] in triangles.filter(|triangle| self.bounds.overlaps(Bounds::of(**triangle), -TOUCHING)) {
            let size = Bounds::of([a, b, c]).size();
            is_slanted |= size.min_element() > TOUCHING / 10.0;
            marks[0].extend([a.x, b.x, c.x]);
            marks[1].extend([a.y, b.y, c.y]);
        }
        for layering in bodies.iter().filter_map(|body| body.layering.as_ref()) {
            for (axis, marks) in marks.iter_mut().enumerate() {
                marks.extend(layering.crossings(self.bounds.min.midpoint(self.bounds.max), axis));
            }
        }
        Grid::new(self.bounds, marks, is_slanted)
    }
}
