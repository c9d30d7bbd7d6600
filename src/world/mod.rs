//! The bodies of the models in the world, for overlaps and for the view.
//!
//! [`Bodies`] are read while a model is open, and outlive its file. An [`Alignment`] brings those of several
//! models into one frame. [`share_out`] takes a [`SpaceClaim`] per counted element, and gives the [`Loss`] of each.
//! A [`Sample`] holds the few bodies that tell how much overlaps within a model.

mod alignment;
mod bodies;
mod budget;
mod claim;
mod glazing;
mod likeness;
mod rank;
mod sample;
mod sharing;

pub use alignment::{Align, Alignment, Footing, Move, MoveStatus, Placing, Stand, check_moves};
pub use bodies::{Bodies, Body};
pub use claim::{Filling, Layer, SpaceClaim, Thing};
pub use rank::{Rank, VAGUE};
pub use sample::Sample;
pub use sharing::{Loss, share_out, share_out_to};

use crate::takeoff::ModelDetails;

/// The models of a run, where they stand.
#[derive(Clone, Copy)]
pub struct World<'w> {
    pub models: &'w [ModelDetails],
    /// One per model, or none if they were not placed.
    pub bodies: &'w [Bodies],
    pub alignment: &'w Alignment,
}

named_enum! {
    /// Which elements' shared space is counted once.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum OverlapMode: "overlap mode" {
        /// Those of different models.
        #[default]
        Models = "models",
        /// Also those within one model.
        All = "all",
        /// None.
        Off = "off",
    }
}
