//! The geometry kernel, `ifc-lite-geometry`: the rarer items and curves, and the cuts that ours fail on.
//!
//! The kernel reads STEP text and works in `f32`. [`excerpt`] hands it just the records that it
//! needs, already indexed, and [`booleans`] moves meshes to the origin before they are rounded.

mod booleans;
mod budget;
mod excerpt;
mod items;
mod origin;

pub use booleans::{subtract, wind_outwards};
pub use budget::{guard, spend_steps, steps_left};
pub use items::{curve, mesh};
