//! The buildings that the phases make up.

use super::slice::Slice;
use super::tally::{Tally, Total};
use crate::takeoff::Phase;

/// The same sum over each state of the building.
#[derive(Debug, Clone, Default)]
pub struct States {
    pub current: Total,
    /// The final building.
    pub last: Total,
    pub all: Total,
    pub demolished: Total,
}

#[derive(Default)]
pub struct ByPhase {
    demolition: Tally,
    casco: Tally,
    new: Tally,
}

impl ByPhase {
    pub fn add(&mut self, slice: &Slice<'_>) {
        match slice.entry.element.situation.phase {
            Phase::Demolition => self.demolition.add(slice),
            Phase::Casco => self.casco.add(slice),
            Phase::New => self.new.add(slice),
        }
    }

    pub fn states(&self) -> States {
        let current = self.casco.merged(&self.demolition);
        States {
            last: self.casco.merged(&self.new).total(),
            all: current.merged(&self.new).total(),
            current: current.total(),
            demolished: self.demolition.total(),
        }
    }
}
