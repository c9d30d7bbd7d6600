//! Bodies placed in the world.
//!
//! [`place`] gives each request a [`Placed`] body: a [`Shape`] of triangles, which many bodies may share, and
//! where that stands. [`map_conversion`] says where the whole model stands. [`Probe`] finds the space that
//! bodies share, layer by layer where they have a [`Layering`].

mod grid;
mod layering;
mod map;
mod placed;
mod probe;
mod shape;
mod walk;

pub use crate::geometry::mesh::Bounds;
pub use layering::Layering;
pub use map::{Context, map_conversion};
pub use placed::{Placed, place};
pub use probe::{Obstacle, Occupant, Probe};
pub use shape::{Piece, Shape};
