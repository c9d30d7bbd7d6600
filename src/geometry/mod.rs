//! Measuring bodies. Only [`kernel`] names the geometry kernel.
//!
//! [`measure`] takes a [`Request`] per element and gives a [`Measure`] or a [`Failure`] for each.
//! On the way, every item of a body becomes a [`Mesh`](mesh::Mesh) in metres and in `f64`: swept solids
//! and shells directly, and the rest through the kernel. A mesh that proves closed becomes a
//! [`Solid`](solid::Solid), and the kernel cuts openings and overlaps out of those.

mod arc;
mod body;
mod closure;
mod curve;
mod curved;
mod dimensions;
mod faceted;
mod half_space;
mod item;
mod kernel;
mod mesh;
mod overlap;
mod placement;
mod prism;
mod profile;
mod rays;
mod revolution;
mod schedule;
mod section;
mod solid;
mod spline;
mod stepped;
mod sweep;

pub use placement::has_circular_placement;
pub use profile::profile_area;
pub use schedule::measure;

use crate::ifc::Model;
use crate::step::Entity;

/// One body to measure.
pub struct Request<'m> {
    pub element: Entity<'m>,
    /// The element's body representation.
    pub body: Entity<'m>,
    /// The openings in the element and in its parents.
    pub openings: Vec<Entity<'m>>,
    pub wanted: Wanted,
}

/// How much work a body is worth. Bodies that share a shape and this are measured once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Wanted {
    pub form: Form,
    /// Whether to probe for the side area where it is not plain to see.
    pub side_area: bool,
    /// Whether overlaps between the solids are cut out, also where the sum fits the bounding box.
    pub overlaps_cut: bool,
}

/// What an element's class says of its shape, and so which dimension it has besides a volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Sheet,
    Linear,
    /// The proportions of the body decide.
    Either,
    Neither,
}

/// What a closed body measures, with its openings cut.
#[derive(Debug, Clone, Default)]
pub struct Measure {
    pub volume_m3: f64,
    pub side_area_m2: Option<f64>,
    pub length_m: Option<f64>,
    /// The area of all its faces.
    pub surface_m2: Option<f64>,
    /// The share of its bounding box that the body fills.
    pub fill: f64,
    /// The position of each of the body's items, with its share of the volume.
    pub items: Vec<(u32, f64)>,
    /// How much the body's solids overlap where that could not be cut out, and so is counted twice.
    pub uncut_overlap_m3: Option<f64>,
}

/// Why a body has no volume.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("its surface is not closed")]
    Open,
    #[error("its volume would be larger than its bounding box")]
    BeyondBox,
    #[error("it has no solid")]
    Empty,
    #[error("a value in it is missing, or not a finite number")]
    Unreadable,
    #[error("it is defined in terms of itself")]
    Circular,
    #[error("it is past the limits on the size of one body")]
    TooLarge,
    #[error("its {0} cannot be meshed")]
    Unsupported(String),
    #[error("a cut in it failed")]
    Cut,
    #[error("one of its openings cannot be used: {0}")]
    Opening(Box<Failure>),
    #[error("it is not placed in the same frame as its host")]
    Unplaced,
    #[error("the geometry kernel stopped on it")]
    Stopped,
}

impl Failure {
    fn unsupported(model: &Model<'_>, entity: Entity<'_>) -> Self {
        Self::Unsupported(model.class(entity).name().to_owned())
    }
}
