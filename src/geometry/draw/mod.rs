//! From representation items to meshes, in the model's length unit.
//!
//! A [`curve`] is a list of points, and a [`profile`] a list of [`Region`](super::region::Region)s. [`prism`],
//! [`revolution`], [`sweep`] and [`sectioned`] make a closed [`Mesh`](super::mesh::Mesh) of a profile. [`faceted`] and
//! [`curved`] read the faces that a model lists, which need not close.

mod arc;
mod conic;
pub mod curve;
pub mod curved;
pub mod faceted;
pub mod prism;
pub mod profile;
pub mod revolution;
mod section;
pub mod sectioned;
mod spline;
pub mod sweep;
