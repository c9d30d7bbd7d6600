//! Shells, whose faces may be bounded by edges and curved, as in an `IfcAdvancedBrep`.
//!
//! The kernel draws curved faces one by one and mostly without their bounds, which leaves a body open or
//! gives it another volume. [`shells`] draws each edge once along its [`Track`](track::Track), so the faces close. The
//! bounds of a curved face are laid flat by [`chart`], and [`patch`] covers them with triangles.

mod chart;
mod patch;
pub mod shells;
mod surface;
mod track;
