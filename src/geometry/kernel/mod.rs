//! The geometry kernel, `ifc-lite-geometry`: meshing curved and cut items, and subtracting solids.
//!
//! The kernel reads STEP text and works in `f32`. [`excerpt`] hands it just the records that it
//! needs, already indexed, and [`booleans`] moves meshes to the origin before they are rounded.

mod booleans;
mod budget;
mod excerpt;
mod items;
mod origin;

pub use booleans::{flat_difference, subtract, wind_outwards};
pub use budget::guard;
pub use items::{bar, curve, mesh, profile};
