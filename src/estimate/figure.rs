//! An estimate: a figure with its range, and how it was arrived at.

use std::ops::{Add, Mul};
use std::sync::Arc;

use crate::database::Listed;
use crate::warning::brief;

/// The likeliest value, and the least and the most that it may well be.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Range {
    /// The least that it may well be.
    pub low: f64,
    /// The likeliest value.
    pub likely: f64,
    /// The most that it may well be.
    pub high: f64,
}

impl Range {
    pub(crate) fn exact(value: f64) -> Self {
        Self { low: value, likely: value, high: value }
    }

    /// Applies a function that never falls to each of the three.
    pub(crate) fn map(self, rising: impl Fn(f64) -> f64) -> Self {
        Self { low: rising(self.low), likely: rising(self.likely), high: rising(self.high) }
    }

    /// Such as `2.5 (1.3 to 5.5)`.
    pub(crate) fn in_words(self) -> String {
        let Self { low, likely, high } = self.map(brief);
        format!("{likely} ({low} to {high})")
    }

    /// The same likeliest value, in a range that also holds the other.
    pub(crate) fn holding(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high), ..self }
    }

    /// The product of two ranges, neither of which is negative.
    pub(crate) fn times(self, other: Self) -> Self {
        Self { low: self.low * other.low, likely: self.likely * other.likely, high: self.high * other.high }
    }
}

impl Add for Range {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { low: self.low + other.low, likely: self.likely + other.likely, high: self.high + other.high }
    }
}

impl Mul<f64> for Range {
    type Output = Self;

    /// A negative factor, such as timber's carbon with its credit, turns the range round.
    fn mul(self, factor: f64) -> Self {
        let (a, b) = (self.low * factor, self.high * factor);
        Self { low: a.min(b), likely: self.likely * factor, high: a.max(b) }
    }
}

/// What a line lacks: its mass, or only a product with a carbon figure.
#[derive(Debug, Clone)]
pub struct Estimate {
    /// Without the filling. `None` if the line's mass is known.
    pub mass_kg: Option<Range>,
    pub filling: Option<Box<Filling>>,
    /// The built-in product that lends `product` the figures that it lacks.
    pub stand_in: Option<Arc<Listed>>,
    /// The doubt about the carbon per kg, as factors.
    pub carbon_doubt: Range,
    pub approach: Approach,
    pub ground: Ground,
    /// The id of the rule.
    pub rule: Arc<str>,
    /// What in the model the rule went by.
    pub evidence: Arc<str>,
    /// What the line is taken to be made of.
    pub product: Option<Arc<Listed>>,
}

/// The insulation between studs or joists, or around a pipe.
#[derive(Debug, Clone)]
pub struct Filling {
    pub mass_kg: Range,
    pub product: Arc<Listed>,
}

impl Estimate {
    pub fn whole_mass_kg(&self) -> Option<Range> {
        self.mass_kg.map(|mass| self.filling.as_ref().map_or(mass, |filling| mass + filling.mass_kg))
    }
}

named_enum! {
    /// The kind of reasoning behind an estimate.
    pub enum Approach: "approach" {
        DrawnSolid = "drawn_solid",
        MostlyAir = "mostly_air",
        InferredMaterial = "inferred_material",
        BySize = "by_size",
        Services = "services",
        Furniture = "furniture",
        CarbonOnly = "carbon_only",
        Contradicted = "contradicted",
        OwnRule = "own_rule",
    }
}

named_enum! {
    /// The kind of evidence, from the strongest to the weakest.
    pub enum Ground: "ground" {
        Material = "material",
        Category = "category",
        Style = "style",
        Property = "property",
        Name = "name",
        Classification = "classification",
        Class = "class",
    }
}

named_enum! {
    /// Why a thing is no building material.
    pub enum NotMaterial: "reason" {
        Planting = "planting",
        Terrain = "terrain",
        Massing = "massing",
        Zone = "zone",
        Marker = "marker",
        Void = "void",
        Entourage = "entourage",
        Other = "other",
    }
}
