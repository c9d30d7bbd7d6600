//! Bounds on the work of cutting one body, ours and the kernel's.

use std::cell::Cell;

use crate::geometry::failure::Failure;

/// The most triangles that the solid cuts of one body may pass through the kernel, about ten seconds' worth.
const MOST_TRIANGLES: usize = 50_000;
/// The most steps that our own cuts of one body may take, about a second's worth.
const MOST_STEPS: usize = 200_000_000;

thread_local! {
    static TRIANGLES_LEFT: Cell<usize> = const { Cell::new(MOST_TRIANGLES) };
    static STEPS_LEFT: Cell<usize> = const { Cell::new(MOST_STEPS) };
}

/// Runs one body's work. Our budget and the kernel's start anew, so that a runaway cut ends at the
/// same point on every machine, and a panic becomes a failure.
pub fn guard<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    let _budget = ifc_lite_geometry::kernel::budget::enter_element();
    // A thread that waits inside one body may take on another.
    let (triangles, steps) = (TRIANGLES_LEFT.replace(MOST_TRIANGLES), STEPS_LEFT.replace(MOST_STEPS));
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    TRIANGLES_LEFT.set(triangles);
    STEPS_LEFT.set(steps);
    outcome.unwrap_or(Err(Failure::Stopped))
}

pub fn spend_triangles(triangles: usize) -> Result<(), Failure> {
    TRIANGLES_LEFT.set(TRIANGLES_LEFT.get().checked_sub(triangles).ok_or(Failure::TooLarge)?);
    Ok(())
}

pub fn steps_left() -> usize {
    STEPS_LEFT.get()
}

pub fn spend_steps(steps: usize) -> Result<(), Failure> {
    let left = STEPS_LEFT.get().checked_sub(steps);
    STEPS_LEFT.set(left.unwrap_or(0));
    if left.is_some() { Ok(()) } else { Err(Failure::TooLarge) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_failure() {
        assert_eq!(guard::<()>(|| panic!("in the kernel")), Err(Failure::Stopped));
    }
}
