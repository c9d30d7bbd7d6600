//! One rule: which lines it is for, and what it makes of them.

use std::sync::{Arc, OnceLock};

use super::criteria::Criteria;
use crate::database::Listed;
use crate::estimate::figure::{Approach, NotMaterial, Range};

pub struct Rule {
    pub id: Arc<str>,
    pub criteria: Criteria,
    /// Whether it is also for lines whose mass is known.
    pub replaces_known: bool,
    /// Whether it weighs only what lies beyond its lower limit, and leaves the rest to the next rule that fits.
    pub is_for_excess: bool,
    /// Whether the user wrote or changed it.
    pub is_own: bool,
    pub outcome: Outcome,
}

pub enum Outcome {
    Weigh(Weighing),
    NotMaterial(NotMaterial),
}

pub struct Weighing {
    pub approach: Approach,
    pub per: Per,
    pub figure: Range,
    /// The figure as [`Range::in_words`] gives it, once a line has needed that.
    pub figure_in_words: OnceLock<String>,
    /// What the line is taken to be made of, if not of its own material.
    pub product: Option<Arc<Listed>>,
    /// The insulation between studs or around a pipe, for a material whose name says that it has some.
    pub filled_with: Option<Arc<Listed>>,
    pub source: Box<str>,
}

named_enum! {
    /// What a rule's figure is for.
    pub enum Per: "'per' value" {
        CubicMetre = "m3",
        SquareMetre = "m2",
        Surface = "surface",
        Metre = "m",
        Piece = "piece",
        Size = "size",
        Box = "box",
        Tube = "tube",
        Framing = "framing",
        Product = "product",
        Known = "known",
    }
}

impl Per {
    /// Whether it gives the mass of the whole element, which its lines then share.
    pub fn is_of_element(self) -> bool {
        matches!(self, Self::Metre | Self::Piece | Self::Size | Self::Box | Self::Tube)
    }

    /// What follows the figure in a sentence.
    pub fn unit(self) -> &'static str {
        match self {
            Self::CubicMetre => "kg/m³",
            Self::SquareMetre => "kg/m²",
            Self::Surface => "kg per m² of its faces",
            Self::Metre => "kg/m",
            Self::Piece => "kg a piece",
            Self::Size => "kg per m² of its overall size",
            Self::Box => "kg per m³ of its box",
            Self::Tube => "mm of wall",
            Self::Framing => "of the layer is timber",
            Self::Product | Self::Known => "× the product's figure",
        }
    }
}
