//! What is added to a tally: a row, or the part of one that falls to a group.

use std::sync::Arc;

use super::measure::Measure;
use crate::assessment::{Assessed, Impact};
use crate::database::{Figure, Listed};
use crate::estimate::Range;
use crate::inventory::{Line, Rated, Row};
use crate::takeoff::Phase;

#[derive(Clone, Copy)]
pub struct Slice<'e> {
    /// The rows of one element must be added one after the other.
    pub row: Row<'e>,
    pub impact: &'e Impact,
    pub met: [bool; Measure::ALL.len()],
    pub is_air: bool,
    pub shares: Shares,
}

/// How much of a line's volume, mass and carbon a slice holds.
#[derive(Clone, Copy)]
pub struct Shares {
    pub volume: f64,
    pub mass: f64,
    pub gwp: f64,
}

impl Shares {
    pub fn even(share: f64) -> Self {
        Self { volume: share, mass: share, gwp: share }
    }
}

impl<'e> Slice<'e> {
    pub fn whole(assessed: Assessed<'e>) -> Self {
        let Assessed { row, impact } = assessed;
        let met = std::array::from_fn(|measure| Measure::ALL[measure].is_met(assessed));
        Self { row, impact, met, is_air: row.owner.line.is_air(), shares: Shares::even(1.0) }
    }

    pub fn place(&self) -> usize {
        self.row.owner.place
    }

    pub fn line(&self) -> &'e Line {
        self.row.owner.line
    }

    pub fn phase(&self) -> Phase {
        self.row.element().situation.phase
    }

    pub fn materials(&self) -> impl Iterator<Item = Assessed<'e>> + use<'e> {
        Assessed { row: self.row, impact: self.impact }.materials()
    }

    pub fn mass_kg(&self) -> Option<Rated<Range>> {
        self.row.mass_kg().map(|mass| mass.map(|range| range * self.shares.mass))
    }

    pub fn gwp_kg_co2e(&self) -> Option<Rated<Range>> {
        self.impact.gwp_kg_co2e().map(|gwp| gwp.map(|range| range * self.shares.gwp))
    }

    /// Hands a whole line on to the plain materials that it is taken to be made of. The first has all of its volume.
    pub fn by_likely_material(self, mut add: impl FnMut(Option<&'e Arc<Listed>>, Self)) {
        for (place, Assessed { row, impact }) in self.materials().enumerate() {
            let shares = Shares { volume: if place == 0 { self.shares.volume } else { 0.0 }, ..self.shares };
            let slice = Self { row, impact, shares, ..self };
            match row.product {
                Some(listed) => slice.by_material(listed, |material, part| add(Some(material), part)),
                None => add(None, slice),
            }
        }
    }

    /// Hands a whole line of `listed` on to the plain materials that this is made of.
    pub fn by_material(self, listed: &'e Arc<Listed>, mut add: impl FnMut(&'e Arc<Listed>, Self)) {
        if listed.materials.is_empty() {
            return add(listed, self);
        }
        let volumes = spread(listed, |material| Some(1.0 / material.product[Figure::Density]?));
        let carbon = spread(listed, |material| material.product[Figure::Gwp].filter(|gwp| *gwp >= 0.0));
        for (((material, mass), volume), gwp) in listed.materials.iter().zip(volumes).zip(carbon) {
            add(material, Self { shares: Shares { volume, mass: *mass, gwp }, ..self });
        }
    }
}

/// Each material's share of something that it has `per_kg` of. Where that is unknown, its share of the mass.
fn spread(listed: &Listed, per_kg: impl Fn(&Listed) -> Option<f64> + Copy) -> impl Iterator<Item = f64> {
    let amount = move |(material, share): &(Arc<Listed>, f64)| per_kg(material).map(|per_kg| per_kg * share);
    let sum = listed.materials.iter().map(amount).sum::<Option<f64>>().filter(|sum| sum.is_normal());
    listed.materials.iter().map(move |part| amount(part).zip(sum).map_or(part.1, |(amount, sum)| amount / sum))
}
