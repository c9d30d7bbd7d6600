//! What one row comes to.

use super::lives::ServiceLife;
use super::stage::{ByStage, Stage};
use crate::database::Biogenic;
use crate::estimate::Range;
use crate::inventory::{Certainty, Rated};

#[derive(Debug, Clone, Default)]
pub struct Impact {
    /// A module that is `None` is unknown.
    pub modules: ByStage<Option<Carbon>>,
    /// A1-A3 with its range.
    pub(super) embodied: Range,
    /// The biogenic CO₂ that is held, as a positive number. It is in no sum.
    pub stored_co2_kg: Option<Rated<f64>>,
    pub life: ServiceLife,
    pub replacements: u32,
    /// How its product counts biogenic carbon, if it holds any and says so.
    pub biogenic: Option<Biogenic>,
    pub circularity: Option<f64>,
    pub detachability: Option<f64>,
    /// Whether A1-A3 is by a figure of the user's.
    pub has_own_carbon: bool,
    /// Of the studs and of their insulation, if it is the sum of those.
    pub(super) halves: Option<Box<[Impact; 2]>>,
}

/// The figure of one module. It has a certainty of its own, since a known mass may have an estimated carbon.
#[derive(Debug, Clone, Copy)]
pub struct Carbon {
    pub kg_co2e: f64,
    pub certainty: Certainty,
    /// Whether a default stands in for a figure that the product lacks.
    pub is_default: bool,
}

impl Impact {
    /// A module is known for the two together only if it is for each.
    pub(super) fn of_both(frame: Self, filling: Self) -> Self {
        let sum = |a: Carbon, b: Carbon| Carbon {
            kg_co2e: a.kg_co2e + b.kg_co2e,
            certainty: a.certainty.max(b.certainty),
            is_default: a.is_default || b.is_default,
        };
        let stored = [frame.stored_co2_kg, filling.stored_co2_kg].into_iter().flatten();
        Self {
            modules: ByStage::from_fn(|stage| Some(sum(frame.modules[stage]?, filling.modules[stage]?))),
            embodied: frame.embodied + filling.embodied,
            stored_co2_kg: stored.reduce(|a, b| a.map(|kg| kg + b.value)),
            biogenic: frame.biogenic.or(filling.biogenic),
            halves: Some(Box::new([frame.clone(), filling])),
            ..frame
        }
    }

    /// The embodied carbon, which is A1-A3.
    pub fn gwp_kg_co2e(&self) -> Option<Rated<Range>> {
        self.modules[Stage::A1A3].map(|carbon| Rated { value: self.embodied, certainty: carbon.certainty })
    }

    pub fn known_gwp_kg_co2e(&self) -> Option<f64> {
        self.kg_co2e(Stage::A1A3, Certainty::Known)
    }

    pub fn estimated_gwp_kg_co2e(&self) -> Option<Range> {
        self.gwp_kg_co2e()?.only(Certainty::Estimated)
    }

    pub fn expected_gwp_kg_co2e(&self) -> Option<Range> {
        self.gwp_kg_co2e().map(|gwp| gwp.value)
    }

    /// A module, if it has this certainty.
    pub fn kg_co2e(&self, stage: Stage, certainty: Certainty) -> Option<f64> {
        self.modules[stage].filter(|carbon| carbon.certainty == certainty).map(|carbon| carbon.kg_co2e)
    }

    /// The modules of this certainty for which a default stands in.
    pub fn defaults(&self, certainty: Certainty) -> impl Iterator<Item = Stage> {
        let is_default = move |carbon: Carbon| carbon.is_default && carbon.certainty == certainty;
        Stage::ALL.iter().copied().filter(move |stage| self.modules[*stage].is_some_and(is_default))
    }
}
