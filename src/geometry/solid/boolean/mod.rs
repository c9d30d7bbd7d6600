//! Differences, intersections and unions of closed meshes, in `f64`.
//!
//! The surface of the result is made of parts of the operands' faces, so [`combine`] looks at one face at a
//! time. Each other [`Operand`](operand::Operand) is sliced a hair behind and a hair in front of the face, which
//! also settles faces that lie flush. [`overlay`] then covers what is left with trapezoids. No step depends on
//! which edges meet, so rounding costs a sliver and not the solid. The result is closed in space but not edge
//! to edge, and [`balance`] tests that by its integrals.

mod balance;
mod combine;
mod operand;
mod overlay;
mod trapezoid;

pub use combine::{Operation, combine};
