//! How sure a figure is, and sums that keep the kinds apart.

use std::ops::{Add, Index};

named_enum! {
    /// How sure a figure is, from the most to the least.
    #[non_exhaustive]
    pub enum Certainty: "certainty" {
        /// It follows from the model's quantities and a matched product.
        Known = "known",
        /// It rests on a rule about what such a thing usually is.
        Estimated = "estimated",
    }
}

/// A figure with how sure it is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rated<T> {
    /// The figure.
    pub value: T,
    /// How sure it is.
    pub certainty: Certainty,
}

impl<T> Rated<T> {
    /// The figure, if it has this certainty.
    pub(crate) fn only(self, certainty: Certainty) -> Option<T> {
        (self.certainty == certainty).then_some(self.value)
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Rated<U> {
        Rated { value: convert(self.value), certainty: self.certainty }
    }
}

/// Which figures a total takes in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Known,
    /// Those of every certainty.
    Expected,
}

/// A sum with one part per certainty. A part is `None` until something is added to it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Split<T>([Option<T>; Certainty::ALL.len()]);

impl<T: Add<Output = T> + Copy + Default> Split<T> {
    pub fn of(figure: Option<Rated<T>>) -> Self {
        let mut split = Self::default();
        split.add(figure);
        split
    }

    pub fn add(&mut self, figure: Option<Rated<T>>) {
        if let Some(Rated { value, certainty }) = figure {
            let part = &mut self.0[certainty as usize];
            *part = Some(part.unwrap_or_default() + value);
        }
    }

    pub fn merge(&mut self, other: Self) {
        other.parts().for_each(|part| self.add(Some(part)));
    }

    /// A sum over nothing is known to be 0.
    pub fn or_zero_if(mut self, is_over_nothing: bool) -> Self {
        self.add(is_over_nothing.then(|| Rated { value: T::default(), certainty: Certainty::Known }));
        self
    }

    /// The parts that there are, the surest first.
    pub fn parts(self) -> impl Iterator<Item = Rated<T>> + Clone {
        let all = Certainty::ALL.iter().zip(self.0);
        all.filter_map(|(certainty, value)| Some(Rated { value: value?, certainty: *certainty }))
    }

    pub fn known(self) -> Option<T> {
        self[Certainty::Known]
    }

    /// The sum of the parts that are not known.
    pub fn uncertain(self) -> Option<T> {
        self.filter(|part| part.certainty != Certainty::Known).expected()
    }

    /// The sum of all parts.
    pub fn expected(self) -> Option<T> {
        self.0.into_iter().flatten().reduce(T::add)
    }

    pub fn within(self, scope: Scope) -> Option<T> {
        match scope {
            Scope::Known => self.known(),
            Scope::Expected => self.expected(),
        }
    }

    pub fn filter(self, keep: impl Fn(&Rated<T>) -> bool) -> Self {
        let mut kept = Self::default();
        self.parts().filter(keep).for_each(|part| kept.0[part.certainty as usize] = Some(part.value));
        kept
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Split<U> {
        Split(self.0.map(|part| part.map(&convert)))
    }
}

impl Split<f64> {
    /// How much of the sum is known. That is by size, since carbon with a biogenic credit may be negative.
    pub fn known_share(self) -> Option<f64> {
        let whole = self.map(f64::abs).expected().filter(|whole| *whole > 0.0)?;
        Some(self.known().unwrap_or(0.0).abs() / whole)
    }
}

impl<T> Index<Certainty> for Split<T> {
    type Output = Option<T>;

    fn index(&self, certainty: Certainty) -> &Option<T> {
        &self.0[certainty as usize]
    }
}
