//! A row: how much there is of one product, whose it is, and how sure that is.

use std::sync::Arc;

use super::certainty::{Certainty, Rated};
use super::entry::Entry;
use super::line::Line;
use crate::database::{Factor, Listed, Unit};
use crate::estimate::{Range, StandIn};
use crate::takeoff::Element;

#[derive(Clone, Copy)]
pub struct Row<'i> {
    pub owner: Owner<'i>,
    /// What an estimate takes it to be made of, else the matched product.
    pub product: Option<&'i Arc<Listed>>,
    /// That of its amounts.
    pub certainty: Certainty,
}

/// The line that a row comes from.
#[derive(Clone, Copy)]
pub struct Owner<'i> {
    /// The entry's place in the inventory.
    pub place: usize,
    pub entry: &'i Entry,
    pub line: &'i Line,
}

/// How much there is of a thing, in each unit that a product's figures can be for.
#[derive(Clone, Copy, Default)]
pub struct Amounts {
    pub mass_kg: Option<f64>,
    pub volume_m3: Option<f64>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub pieces: Option<f64>,
}

impl Amounts {
    pub fn in_unit(&self, unit: Unit) -> Option<f64> {
        match unit {
            Unit::Kg => self.mass_kg,
            Unit::M3 => self.volume_m3,
            Unit::M2 => self.area_m2,
            Unit::M => self.length_m,
            Unit::Piece => self.pieces,
        }
    }

    /// A product's figure times the amount in its declared unit, else times the mass.
    pub fn times(&self, declared: Option<Factor>, per_kg: Option<f64>) -> Option<f64> {
        let as_declared = declared.and_then(|factor| Some(factor.kg_co2e * self.in_unit(factor.unit)?));
        as_declared.or_else(|| Some(per_kg? * self.mass_kg?))
    }
}

impl<'i> Row<'i> {
    pub(super) fn of(owner: Owner<'i>) -> Self {
        let certainty = if owner.line.estimated_mass_kg().is_some() { Certainty::Estimated } else { Certainty::Known };
        Self { owner, product: owner.line.likely_product(), certainty }
    }

    pub fn element(&self) -> &'i Element {
        &self.owner.entry.element
    }

    /// The amounts of the whole line, of which the row holds a [`share`](Self::share).
    pub fn whole_amounts(&self) -> Amounts {
        let line = self.owner.line;
        match line.estimate().and_then(|estimate| estimate.mass_kg) {
            // What was drawn gave no true mass, so it is no amount of the product either.
            Some(mass) => Amounts { mass_kg: Some(mass.likely), ..Amounts::default() },
            None if line.is_withdrawn() || line.not_material().is_some() => Amounts::default(),
            None => line.drawn_amounts(),
        }
    }

    /// The products by which an estimate prices the whole line. Empty if its own product does, or nothing can.
    pub fn stand_ins(&self) -> &'i [StandIn] {
        self.owner.line.estimate().map_or(&[], |estimate| &estimate.stand_ins)
    }

    /// How much of the line is counted here. The rest is space that others fill, or is in another building.
    pub fn share(&self) -> f64 {
        self.owner.line.share
    }

    pub fn mass_kg(&self) -> Option<Rated<Range>> {
        self.owner.line.expected_mass_kg().map(|value| Rated { value, certainty: self.certainty })
    }
}
