//! From meshes to closed solids, in metres.
//!
//! A [`Solid`](closed::Solid) is a mesh that has passed the test of [`closure`], and that [`boolean`] can cut
//! others out of. [`item`] makes one of a representation item, and [`body`] gathers those of a representation,
//! with the open [`sheets`] that cannot be closed. [`overlap`] cuts them out of each other.

pub mod body;
mod boolean;
pub mod closed;
mod closure;
mod csg;
mod half_space;
mod holes;
mod item;
pub mod overlap;
pub mod rays;
pub mod several;
pub mod sheets;
mod shells;
mod subtract;
mod winding;
