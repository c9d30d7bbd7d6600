//! From meshes to closed solids, in metres.
//!
//! A [`Solid`](closed::Solid) is a mesh that has passed the test of [`closure`], and that others can be cut out
//! of. [`item`] makes one of a representation item, and [`body`] gathers those of a representation.
//! [`overlap`] cuts them out of each other.

pub mod body;
pub mod closed;
mod closure;
mod half_space;
mod item;
pub mod overlap;
pub mod rays;
mod stepped;
