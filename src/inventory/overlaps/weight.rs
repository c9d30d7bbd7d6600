//! What lines weigh, in mass and in carbon, and what they lose of that.

use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use crate::inventory::entry::Entry;
use crate::inventory::row::{Owner, Row};
use crate::takeoff::Phase;

/// Known plus estimated, in the final building.
#[derive(Debug, Clone, Copy, Default)]
pub struct Weight {
    pub mass_kg: f64,
    pub gwp_kg_co2e: f64,
}

/// Gives the likely carbon of a row. The inventory knows none itself.
pub type Pricing<'p> = &'p (dyn Fn(Row<'_>) -> Option<f64> + Sync);

/// Weighs entries as they stand.
#[derive(Clone, Copy)]
pub struct Scales<'s> {
    pub entries: &'s [Entry],
    pub pricing: Pricing<'s>,
}

impl Scales<'_> {
    /// Some share of each line of the entry at a place.
    pub fn weigh(self, place: usize, shares: impl IntoIterator<Item = f64>) -> Weight {
        let (entry, situation) = (&self.entries[place], &self.entries[place].element.situation);
        if situation.phase == Phase::Demolition || situation.selection.is_filtered_out {
            return Weight::default();
        }
        let weights = entry.lines.iter().zip(shares).map(|(line, share)| {
            let row = Row::of(Owner { place, entry, line });
            let mass_kg = row.mass_kg().map_or(0.0, |mass| mass.value.likely);
            Weight { mass_kg, gwp_kg_co2e: (self.pricing)(row).unwrap_or(0.0) } * share
        });
        weights.sum()
    }
}

impl Add for Weight {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { mass_kg: self.mass_kg + other.mass_kg, gwp_kg_co2e: self.gwp_kg_co2e + other.gwp_kg_co2e }
    }
}

impl Sub for Weight {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Weight {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { mass_kg: self.mass_kg * factor, gwp_kg_co2e: self.gwp_kg_co2e * factor }
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Self>>(weights: I) -> Self {
        weights.fold(Self::default(), Add::add)
    }
}
