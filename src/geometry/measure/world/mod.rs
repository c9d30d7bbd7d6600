//! Bodies placed in the world.
//!
//! [`place`] gives each request a [`Placed`] body: a [`Shape`] of triangles, which many bodies may share, and
//! where that stands. [`map_conversion`] says where the whole model stands. [`Probe`] finds the space that
//! bodies share, layer by layer where they have a [`Layering`], and a [`Face`] what flat things cover of each other.
//! Both count their work in [`Steps`].

mod face;
mod grid;
mod layering;
mod map;
mod placed;
mod probe;
mod shaft;
mod shape;
mod steps;
mod stretches;

pub use crate::geometry::mesh::Bounds;
pub use face::{Depths, Face};
pub use layering::Layering;
pub use map::{Context, map_conversion};
pub use placed::{Placed, place};
pub use probe::{Occupant, Probe, Rays};
pub use shape::{Piece, Shape, envelope};
pub use steps::{Obstacle, Steps};
