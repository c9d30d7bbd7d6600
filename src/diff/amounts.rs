//! Mass and carbon before and after, and what the difference is due to.

use std::ops::Index;

/// Values that differ by less than this share are the same: exporters round differently from run to run.
const NOISE: f64 = 1e-6;

named_enum! {
    /// What is compared. Expected is known plus estimated.
    pub enum Figure: "figure" {
        Mass = "mass_kg",
        Gwp = "gwp_kg_co2e",
        ExpectedMass = "expected_mass_kg",
        ExpectedGwp = "expected_gwp_kg_co2e",
    }
}

named_enum! {
    /// What a difference is due to. The first two are changes in the model.
    pub enum Cause: "cause" {
        /// Elements or layers were added, removed, resized or marked for demolition.
        Quantity = "model_quantity",
        /// The model names another material.
        Material = "model_material",
        /// The same material has another product, or its product has other figures.
        Product = "product",
    }
}

pub fn differ(a: Option<f64>, b: Option<f64>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => (a - b).abs() > NOISE * a.abs().max(b.abs()),
        _ => a.is_some() != b.is_some(),
    }
}

/// A value for each figure, where it is known.
#[derive(Debug, Clone, Copy, Default)]
pub struct Amounts([Option<f64>; Figure::ALL.len()]);

impl Amounts {
    pub fn from_fn(value_of: impl Fn(Figure) -> Option<f64>) -> Self {
        Self(std::array::from_fn(|place| value_of(Figure::ALL[place])))
    }

    pub fn times(self, factor: f64) -> Self {
        Self::from_fn(|figure| self[figure].map(|value| value * factor))
    }

    /// Like every total, a sum covers what is known. It is unknown only if both parts are.
    pub fn plus(self, other: Self) -> Self {
        Self::from_fn(|figure| [self[figure], other[figure]].into_iter().flatten().reduce(|a, b| a + b))
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.times(-1.0))
    }

    pub fn differs_from(self, other: Self) -> bool {
        Figure::ALL.iter().any(|figure| differ(self[*figure], other[*figure]))
    }
}

impl Index<Figure> for Amounts {
    type Output = Option<f64>;

    fn index(&self, figure: Figure) -> &Option<f64> {
        &self.0[figure as usize]
    }
}

/// A sum over the lines of one version.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sum {
    amounts: Amounts,
    lines: usize,
}

impl Sum {
    pub fn add(&mut self, line: Amounts) {
        *self = Self { amounts: self.amounts.plus(line), lines: self.lines + 1 };
    }

    pub fn is_empty(self) -> bool {
        self.lines == 0
    }

    /// No lines weigh 0, and lines without a figure weigh something unknown.
    pub fn amounts(self) -> Amounts {
        if self.is_empty() { Amounts::from_fn(|_| Some(0.0)) } else { self.amounts }
    }
}

/// An element, a material or the building, in both versions.
#[derive(Debug, Clone, Default)]
pub struct Balance {
    pub old: Sum,
    pub new: Sum,
    effects: [Amounts; Cause::ALL.len()],
}

impl Balance {
    pub fn attribute(&mut self, cause: Cause, effect: Amounts) {
        self.effects[cause as usize] = self.effects[cause as usize].plus(effect);
    }

    /// What it does to the building's totals.
    pub fn change(&self) -> Amounts {
        if self.old.is_empty() && self.new.is_empty() {
            return self.new.amounts();
        }
        self.new.amounts.minus(self.old.amounts)
    }

    /// The part of the change that is due to one cause. The parts add up to the change.
    pub fn effect(&self, cause: Cause) -> Amounts {
        let (change, effect) = (self.change(), self.effects[cause as usize]);
        Amounts::from_fn(|figure| change[figure].map(|_| effect[figure].unwrap_or(0.0)))
    }

    /// For sorting with the largest change in carbon first, and then in mass.
    pub fn larger_first(&self, other: &Self) -> std::cmp::Ordering {
        let size = |balance: &Self, figure| balance.change()[figure].map_or(0.0, f64::abs);
        let by = |figure| size(other, figure).total_cmp(&size(self, figure));
        by(Figure::ExpectedGwp).then_with(|| by(Figure::ExpectedMass))
    }
}
