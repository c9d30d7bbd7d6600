//! A product's carbon over its life: modules, the unit that they are declared for, and biogenic carbon.

use super::conventions::{Biogenic, Unit};
use super::product::{Family, Figure, Product};

named_enum! {
    /// A module of EN 15804 that a product can declare.
    pub enum Module: "module" {
        A1A3 = "a1_a3",
        A4 = "a4",
        A5 = "a5",
        C1 = "c1",
        C2 = "c2",
        C3 = "c3",
        C4 = "c4",
        D = "d",
    }
}

impl Module {
    /// The figure that holds it, per `gwp_unit`.
    pub fn figure(self) -> Figure {
        match self {
            Self::A1A3 => Figure::GwpA1A3,
            Self::A4 => Figure::GwpA4,
            Self::A5 => Figure::GwpA5,
            Self::C1 => Figure::GwpC1,
            Self::C2 => Figure::GwpC2,
            Self::C3 => Figure::GwpC3,
            Self::C4 => Figure::GwpC4,
            Self::D => Figure::GwpD,
        }
    }
}

impl Unit {
    /// The figure that gives the mass of one such unit.
    pub fn mass_figure(self) -> Option<Figure> {
        match self {
            Self::Kg => None,
            Self::M3 => Some(Figure::Density),
            Self::M2 => Some(Figure::KgPerM2),
            Self::M => Some(Figure::KgPerM),
            Self::Piece => Some(Figure::KgPerPiece),
        }
    }
}

/// kg CO₂e for one unit of a product.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Factor {
    pub kg_co2e: f64,
    pub unit: Unit,
}

impl Product {
    /// A module in the unit that it is declared for. A1-A3 may be per kg where the others are not.
    pub fn gwp(&self, module: Module) -> Option<Factor> {
        let per_kg = self[Figure::Gwp].filter(|_| module == Module::A1A3);
        self.factor(module.figure()).or(per_kg.map(|kg_co2e| Factor { kg_co2e, unit: Unit::Kg }))
    }

    /// A module per kg, through the product's own mass per declared unit.
    pub fn gwp_per_kg(&self, module: Module) -> Option<f64> {
        self.per_kg(module.figure()).or(self[Figure::Gwp].filter(|_| module == Module::A1A3))
    }

    /// The biogenic CO₂ that the product holds, as a positive number.
    pub fn stored_co2(&self) -> Option<Factor> {
        self.factor(Figure::StoredCo2)
    }

    pub fn stored_co2_per_kg(&self) -> Option<f64> {
        self.per_kg(Figure::StoredCo2)
    }

    /// As stated. Failing that, only the credit can make A1-A3 negative.
    pub fn biogenic(&self) -> Option<Biogenic> {
        self.stated_biogenic.or(self.has_negative_a1_a3().then_some(Biogenic::Included))
    }

    /// Whether it matters how biogenic carbon is counted.
    pub fn holds_biogenic_carbon(&self) -> bool {
        let is_positive = |figure: Figure| self[figure].is_some_and(|value| value > 0.0);
        self.family() == Family::Wood
            || is_positive(Figure::StoredCo2)
            || is_positive(Figure::RenewableInput)
            || self.has_negative_a1_a3()
    }

    fn has_negative_a1_a3(&self) -> bool {
        self.gwp(Module::A1A3).is_some_and(|factor| factor.kg_co2e < 0.0)
    }

    /// Whether it has any of the figures that are per `gwp_unit`.
    pub(super) fn has_figures_per_unit(&self) -> bool {
        Figure::PER_UNIT.iter().any(|figure| self[*figure].is_some())
    }

    /// The mass of one unit.
    pub(super) fn kg_per(&self, unit: Unit) -> Option<f64> {
        unit.mass_figure().map_or(Some(1.0), |figure| self[figure].filter(|kg| *kg > 0.0))
    }

    /// One of [`Figure::PER_UNIT`].
    fn factor(&self, figure: Figure) -> Option<Factor> {
        Some(Factor { kg_co2e: self[figure]?, unit: self.gwp_unit? })
    }

    pub(super) fn per_kg(&self, figure: Figure) -> Option<f64> {
        let factor = self.factor(figure)?;
        Some(factor.kg_co2e / self.kg_per(factor.unit)?)
    }
}
