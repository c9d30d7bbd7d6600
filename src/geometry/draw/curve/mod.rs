//! The points along a curve, in the model's unit.
//!
//! [`reader`] makes a [`Chain`](chain::Chain) of lines and arcs of any ordinary curve, and [`trimming`] takes a part
//! of one. A road's or a railway's alignment is a [`Route`] of [`segment`]s instead, which is followed by distance.

mod chain;
mod points;
mod reader;
mod route;
mod segment;
mod trimming;

pub use points::{path, points};
pub use route::{Offset, Route};
