//! A box to cast rays through, and bodies as those rays see them.

use glam::{DAffine3, DVec3};

use super::grid::{Grid, Marks};
use super::layering::Layering;
use super::placed::Placed;
use super::steps::{Obstacle, Steps};
use crate::geometry::frame::with_third;
use crate::geometry::mesh::Bounds;

/// Bodies that reach less far into each other than this, in metres, only touch.
pub const TOUCHING: f64 = 1e-4;

/// The rays run along the frame's z.
#[derive(Clone, Copy)]
pub struct Shaft {
    pub to_frame: DAffine3,
    pub bounds: Bounds,
}

/// A body in the frame of the rays, with the triangles that the rays may meet.
pub struct Framed {
    pub triangles: Vec<[DVec3; 3]>,
    pub layering: Option<Layering>,
}

impl Framed {
    pub fn layer_count(&self) -> usize {
        self.layering.as_ref().map_or(1, Layering::count)
    }
}

impl Shaft {
    /// A body's own box.
    pub fn around(body: &Placed) -> Self {
        Self { to_frame: body.transform.inverse(), bounds: Bounds { min: DVec3::ZERO, max: body.shape.size } }
    }

    /// The same box, with the rays along another of its axes.
    pub fn along(self, axis: usize) -> Self {
        let turn = with_third(axis);
        let bounds = Bounds { min: turn * self.bounds.min, max: turn * self.bounds.max };
        Self { to_frame: DAffine3::from_mat3(turn) * self.to_frame, bounds }
    }

    pub fn lengthwise(self) -> Self {
        self.along(self.bounds.size().max_position())
    }

    /// The same box, with the rays along the axis on which they cross least of a body.
    pub fn across(self, body: &Placed) -> Self {
        self.along((body.bounds_under(&self.to_frame).size() / self.bounds.size()).min_position())
    }

    /// The part of it that the triangles of a body reach into.
    pub fn narrowed_to_framed(&self, body: &Framed) -> Option<Self> {
        self.within(Bounds::of(body.triangles.iter().flatten().copied()))
    }

    /// The part of it that a body's box reaches into.
    pub fn narrowed_to(&self, body: &Placed) -> Option<Self> {
        self.within(body.bounds_under(&self.to_frame))
    }

    fn within(&self, bounds: Bounds) -> Option<Self> {
        self.bounds.overlaps(bounds, TOUCHING).then(|| Self { bounds: self.bounds.common(bounds), ..*self })
    }

    pub fn framed(&self, body: &Placed, layering: Option<&Layering>, steps: &mut Steps) -> Result<Framed, Obstacle> {
        let transform = self.to_frame * body.transform;
        // Whether a ray is inside a body depends on all that it has passed, so the reach is the body's whole depth.
        let Bounds { min, max } = body.shape.bounds_under(&transform);
        let reach =
            Bounds { min: self.bounds.min.with_z(min.z) - TOUCHING, max: self.bounds.max.with_z(max.z) + TOUCHING };
        let (mut triangles, mut tried) = (Vec::new(), 0);
        body.shape.for_triangles_near(reach, &transform, |triangle| {
            tried += 1;
            triangles.extend(reach.overlaps(Bounds::of(triangle), -TOUCHING).then_some(triangle));
        });
        steps.spend(tried)?;
        Ok(Framed { triangles, layering: layering.map(|layering| layering.under(&transform)) })
    }

    /// Rays that follow the corners of `bodies`, and roughly those of a `crowd`.
    pub fn grid<'f>(
        &self,
        bodies: impl IntoIterator<Item = &'f Framed>,
        crowd: impl IntoIterator<Item = &'f Framed>,
    ) -> Grid {
        Grid::new(self.bounds, &self.marks(bodies), &self.marks(crowd))
    }

    fn marks<'f>(&self, bodies: impl IntoIterator<Item = &'f Framed>) -> Marks {
        let mut marks = Marks::default();
        for body in bodies {
            for triangle in &body.triangles {
                let bounds = Bounds::of(*triangle);
                if self.bounds.overlaps(bounds, -TOUCHING) {
                    marks.is_slanted |= bounds.size().min_element() > TOUCHING / 10.0;
                    for (axis, places) in marks.places.iter_mut().enumerate() {
                        let is_within = |place: &f64| *place > self.bounds.min[axis] && *place < self.bounds.max[axis];
                        places.extend(triangle.iter().map(|corner| corner[axis]).filter(is_within));
                    }
                }
            }
            let Some(layering) = &body.layering else { continue };
            for (axis, places) in marks.places.iter_mut().enumerate() {
                places.extend(layering.crossings(self.bounds.min.midpoint(self.bounds.max), axis));
            }
        }
        marks
    }
}
