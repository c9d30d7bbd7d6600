//! Where a product stands, in the model's length unit.
//!
//! [`chain`] climbs from a product's placement through those that it is relative to. Most are local, and some
//! lie along a route ([`linear`]) or on a [`grid`].

mod chain;
mod grid;
mod linear;

pub use chain::{Placer, has_circular_placement, in_world, local_frame, relative, relative_to};
