//! Counting shared space once.

use std::sync::Arc;

use super::entry::Entry;
use super::warnings::ModelNotice;
use crate::takeoff::ModelDetails;
use crate::world::{Bodies, OverlapMode};

#[derive(Debug, Clone, Default)]
pub struct Overlaps {
    /// All that was taken off lines.
    pub volume_m3: f64,
    /// The largest, largest first.
    pub pairs: Vec<Pair>,
    /// For each model, the first model that stands on the same site. Empty if that was not looked at.
    pub sites: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Pair {
    pub winner: Party,
    pub loser: Party,
    pub volume_m3: f64,
}

#[derive(Debug, Clone)]
pub struct Party {
    pub model: usize,
    pub step_id: u64,
    pub global_id: Arc<str>,
    pub class: Arc<str>,
    pub name: Option<Box<str>>,
}

/// `bodies` and `models` have one member per model.
pub fn apply(
    _mode: OverlapMode,
    _models: &[ModelDetails],
    _bodies: &[Bodies],
    _entries: &mut [Entry],
    _notices: &mut Vec<ModelNotice>,
) -> Overlaps {
    Overlaps::default()
}
