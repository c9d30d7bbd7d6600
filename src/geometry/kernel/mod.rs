//! The geometry kernel, `ifc-lite-geometry`: meshing curved and cut items, and subtracting solids.
//!
//! The kernel reads STEP text and works in `f32`. [`excerpt`] hands it just the records that it
//! needs, already indexed, and [`booleans`] moves meshes to the origin before they are rounded.

mod booleans;
mod excerpt;
mod items;
mod origin;

pub use booleans::{flat_difference, subtract, wind_outwards};
pub use items::{bar, curve, mesh, profile};

use super::Failure;

/// Runs one body's work. The kernel's budget for exact arithmetic starts anew, so that a runaway
/// cut ends at the same point on every machine, and a panic becomes a failure.
pub fn guard<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    let _budget = ifc_lite_geometry::kernel::budget::enter_element();
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or(Err(Failure::Stopped))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_failure() {
        assert_eq!(guard::<()>(|| panic!("in the kernel")), Err(Failure::Stopped));
    }
}
