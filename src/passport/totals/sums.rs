//! The small accumulators that tallies are made of.

use std::ops::Add;

/// Counts elements whose lines come one after the other.
#[derive(Clone, Copy, Default)]
pub struct Distinct {
    pub count: usize,
    last: Option<usize>,
}

impl Distinct {
    pub fn add(&mut self, element: usize) {
        self.count += usize::from(self.last.replace(element) != Some(element));
    }

    /// Adds a count of other elements.
    pub fn merge(&mut self, other: Self) {
        self.count += other.count;
    }
}

/// A sum that remembers whether anything was known.
#[derive(Clone, Copy, Default)]
pub struct Sum<T = f64>(pub Option<T>);

impl<T: Add<Output = T> + Copy + Default> Sum<T> {
    pub fn add(&mut self, amount: Option<T>) {
        if let Some(amount) = amount {
            self.0 = Some(self.0.unwrap_or_default() + amount);
        }
    }

    /// A sum over nothing is 0, not unknown.
    pub fn or_zero_if(self, is_over_nothing: bool) -> Option<T> {
        self.0.or(is_over_nothing.then(T::default))
    }
}

/// A mean weighted by mass.
#[derive(Clone, Copy, Default)]
pub struct Mean {
    weighted: f64,
    mass: f64,
}

impl Mean {
    pub fn add(&mut self, value: Option<f64>, mass: Option<f64>) {
        if let Some((value, mass)) = value.zip(mass) {
            self.weighted += value * mass;
            self.mass += mass;
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.weighted += other.weighted;
        self.mass += other.mass;
    }

    pub fn value(self) -> Option<f64> {
        ratio(self.weighted, self.mass)
    }
}

/// `None` where there is no whole.
pub fn ratio(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole)
}
