//! Measuring bodies.
//!
//! [`survey`] takes a [`Request`] per element and gives a [`Survey`] of each, which holds a [`Measurement`] or a
//! [`Failure`]. The work flows through three folders, in `f64`:
//!
//! - [`draw`] turns representation items into a [`Mesh`](mesh::Mesh) each, in the model's length unit.
//! - [`solid`] scales those to metres, proves them closed, and cuts them.
//! - [`measure`] takes volumes, areas and lengths from the solids, and places them in the world.
//!
//! All three may call on [`kernel`], the only door to the geometry kernel. [`mesh`], [`placement`] and the
//! files beside this one hold what they share.

mod draw;
mod failure;
mod frame;
mod kernel;
mod measure;
mod mesh;
mod placement;
mod read;
mod region;
mod solid;

pub use draw::profile::profile_area;
pub use failure::Failure;
pub use measure::figures::{ItemShare, Measurement, Outline, Survey};
pub use measure::fingerprint::Fingerprint;
pub use measure::request::{Form, Request, Wanted};
pub use measure::schedule::survey;
pub use measure::world;
pub use placement::{Placer, has_circular_placement, in_world, local_frame, relative_to};
