//! The buildings that the phases make up.

use std::sync::Arc;

use super::slice::Slice;
use super::tally::{Tally, Total};
use crate::assessment::Method;
use crate::takeoff::Phase;

/// The same sum over each state of the building. A total is large and groups are many, so equal ones are shared.
#[derive(Debug, Clone, Default)]
pub struct States {
    pub current: Arc<Total>,
    /// The final building.
    pub last: Arc<Total>,
    pub all: Arc<Total>,
    pub demolished: Arc<Total>,
}

/// A phase without lines has no tally.
#[derive(Default)]
pub struct ByPhase {
    demolition: Option<Box<Tally>>,
    casco: Option<Box<Tally>>,
    new: Option<Box<Tally>>,
}

impl ByPhase {
    pub fn add(&mut self, slice: &Slice<'_>) {
        let tally = match slice.phase() {
            Phase::Demolition => &mut self.demolition,
            Phase::Casco => &mut self.casco,
            Phase::New => &mut self.new,
        };
        tally.get_or_insert_default().add(slice);
    }

    /// `nothing` is the total of no lines.
    pub fn states(&self, method: &Method, nothing: &Arc<Total>) -> States {
        let total = |phases: &[&Option<Box<Tally>>]| {
            let sum = phases.iter().filter_map(|tally| tally.as_deref()).cloned().reduce(|sum, more| sum.merged(&more));
            sum.map_or_else(|| Arc::clone(nothing), |sum| Arc::new(sum.total(method)))
        };
        let all = total(&[&self.casco, &self.demolition, &self.new]);
        States {
            current: if self.new.is_none() { Arc::clone(&all) } else { total(&[&self.casco, &self.demolition]) },
            last: if self.demolition.is_none() { Arc::clone(&all) } else { total(&[&self.casco, &self.new]) },
            demolished: total(&[&self.demolition]),
            all,
        }
    }
}
