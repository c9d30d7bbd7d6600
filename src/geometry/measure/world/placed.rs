//! Drawing and placing many bodies: on all cores, and each shared shape once.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use rayon::prelude::*;

use super::shape::Shape;
use crate::geometry::failure::Failure;
use crate::geometry::measure::element;
use crate::geometry::measure::request::Request;
use crate::geometry::measure::source::{Jobs, Source};
use crate::geometry::mesh::Bounds;
use crate::geometry::placement::Placer;
use crate::geometry::{frame, kernel};
use crate::ifc::{FARTHEST_M, Model};

/// A shape in its place.
#[derive(Debug, Clone)]
pub struct Placed {
    pub shape: Arc<Shape>,
    /// Takes the shape to the world. It may mirror it, and keeps its size.
    pub transform: DAffine3,
}

impl Placed {
    /// A box along the world's axes that holds it.
    pub fn bounds(&self) -> Bounds {
        self.shape.bounds_under(&self.transform)
    }

    /// The same along other axes, which `to_frame` takes the world to.
    pub fn bounds_under(&self, to_frame: &DAffine3) -> Bounds {
        self.shape.bounds_under(&(*to_frame * self.transform))
    }

    pub fn moved(&self, transform: &DAffine3) -> Self {
        Self { shape: Arc::clone(&self.shape), transform: *transform * self.transform }
    }

    /// Its triangles in the world. Under a mirror they are wound inwards.
    pub fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.shape.pieces.iter().flat_map(move |piece| {
            let in_world = move |corner: u32| self.transform.transform_point3(piece.points[corner as usize]);
            piece.triangles.iter().map(move |corners| corners.map(in_world))
        })
    }
}

/// Places every request in the model's coordinates. A failure, even a panic, costs only its own body.
pub fn place<'m>(model: &'m Model<'m>, requests: &[Request<'m>]) -> Vec<Result<Placed, Failure>> {
    let sources: Vec<Source<'m>> = requests.par_iter().map(|request| Source::unscaled(model, request)).collect();
    let jobs = Jobs::by_key(sources.iter().map(|source| source.is_shareable.then(|| source.shape.position())));
    let draw = |at: usize| Shape::of(&element::drawn(model, &requests[at], sources[at].shape)?).map(Arc::new);
    let shapes: Vec<Result<Arc<Shape>, Failure>> =
        jobs.first_requests.par_iter().with_max_len(16).map(|&at| kernel::guard(|| draw(at))).collect();
    let placer = Placer::new(model);
    let place_one = |at: usize| {
        let shape = shapes[jobs.of_request[at]].clone()?;
        let to_world = kernel::guard(|| placer.in_world(requests[at].element))? * sources[at].transform;
        let mut placed = Placed { transform: frame::in_metres(model, to_world) * shape.to_drawn, shape };
        if let Some(scale) = model.scale_of(requests[at].element) {
            placed.transform.translation *= scale;
            placed.shape = Arc::new(placed.shape.scaled(scale));
        }
        let Bounds { min, max } = placed.bounds();
        if min.length() < FARTHEST_M && max.length() < FARTHEST_M { Ok(placed) } else { Err(Failure::Unreadable) }
    };
    (0..requests.len()).into_par_iter().map(place_one).collect()
}
