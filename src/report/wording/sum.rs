//! A figure as a reader gets it: its parts by certainty, and their sum.

use crate::estimate::Range;
use crate::inventory::{Certainty, Rated, Split};

/// A figure that may be partly estimated.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sum {
    /// The parts together. `None` if there is none.
    pub likely: Option<f64>,
    pub parts: Split<f64>,
    /// `None` if nothing is estimated.
    pub range: Option<Range>,
    /// Whether it lacks lines that have no figure at all.
    pub is_partial: bool,
}

impl Sum {
    pub fn exactly(amount: Option<f64>) -> Self {
        Self::of(Split::of(amount.map(|value| Rated { value, certainty: Certainty::Known })))
    }

    /// Beside a known part, another that comes to nothing is left out.
    pub fn of(split: Split<f64>) -> Self {
        let parts =
            split.filter(|part| part.certainty == Certainty::Known || part.value != 0.0 || split.known().is_none());
        Self { likely: split.expected(), parts, ..Self::default() }
    }

    /// How much of it is known, if some is not.
    pub fn known_share(self) -> Option<f64> {
        self.parts.uncertain().and(self.parts.known_share())
    }

    /// The same in another unit.
    pub fn map(self, convert: impl Fn(f64) -> f64) -> Self {
        Self {
            likely: self.likely.map(&convert),
            parts: self.parts.map(&convert),
            range: self.range.map(|range| range.map(&convert)),
            ..self
        }
    }
}
