//! The buildings that the phases make up.

use super::slice::Slice;
use super::tally::{Tally, Total};
use crate::assessment::Method;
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
        match slice.phase() {
            Phase::Demolition => self.demolition.add(slice),
            Phase::Casco => self.casco.add(slice),
            Phase::New => self.new.add(slice),
        }
    }

    pub fn states(&self, method: &Method) -> States {
        let current = self.casco.merged(&self.demolition);
        States {
            last: self.casco.merged(&self.new).total(method),
            all: current.merged(&self.new).total(method),
            current: current.total(method),
            demolished: self.demolition.total(method),
        }
    }
}
