//! A figure as a reader gets it: known and estimated apart.

/// A figure that may be partly estimated.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sum {
    /// Known and estimated together. `None` if there is neither.
    pub likely: Option<f64>,
    pub known: Option<f64>,
    pub estimated: Option<f64>,
    /// `None` if nothing is estimated.
    pub range: Option<Bounds>,
    /// Whether it lacks lines that have no figure at all.
    pub is_partial: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub low: f64,
    pub high: f64,
}

impl Sum {
    pub fn exactly(amount: Option<f64>) -> Self {
        Self { likely: amount, known: amount, ..Self::default() }
    }

    /// For a figure that is totalled only without and with the estimates. What it holds beyond the known is estimated.
    pub fn with_estimates(known: Option<f64>, likely: Option<f64>) -> Self {
        let estimated = likely.filter(|_| likely != known).map(|likely| likely - known.unwrap_or(0.0));
        Self { likely, known, estimated, ..Self::default() }
    }

    /// How much of it is known, if some is estimated. By size, as a part may be negative.
    pub fn known_share(self) -> Option<f64> {
        let (known, estimated) = (self.known.unwrap_or(0.0).abs(), self.estimated?.abs());
        (known + estimated > 0.0).then(|| known / (known + estimated))
    }

    /// The same in another unit.
    pub fn map(self, convert: impl Fn(f64) -> f64) -> Self {
        Self {
            likely: self.likely.map(&convert),
            known: self.known.map(&convert),
            estimated: self.estimated.map(&convert),
            range: self.range.map(|range| Bounds { low: convert(range.low), high: convert(range.high) }),
            ..self
        }
    }
}
