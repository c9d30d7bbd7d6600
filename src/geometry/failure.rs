//! Why a body has no volume.

use crate::ifc::Model;
use crate::step::Entity;

/// Why a body has no volume.
#[derive(Debug, Clone, PartialEq, Eq, Hash, thiserror::Error)]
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
    pub(super) fn unsupported(model: &Model<'_>, entity: Entity<'_>) -> Self {
        Self::Unsupported(model.class(entity).name().to_owned())
    }
}
