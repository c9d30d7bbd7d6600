//! How much there is of an element.

use std::sync::Arc;

use crate::takeoff::quantity::{Field, Quantities, Quantity};
use crate::takeoff::stated::{Declared, Identifiers};

/// The quantities to count, after the stated ones were tested against the body.
#[derive(Debug, Clone)]
pub struct Sizes {
    pub quantities: Quantities,
    pub measured_volume_m3: Option<f64>,
    pub corrections: Vec<Correction>,
    /// Whether the volume is the space that a thing takes up rather than its material.
    pub is_envelope: bool,
}

/// A stated value that cannot be true, and what is counted instead.
#[derive(Debug, Clone)]
pub struct Correction {
    pub field: Field,
    pub stated: Quantity,
    pub counted: f64,
}

impl Correction {
    /// How much it changes the value.
    pub fn size(&self) -> f64 {
        (self.stated.value - self.counted).abs()
    }
}

/// One material of an element that is split: a layer, a constituent or a measured part.
#[derive(Debug, Clone, Default)]
pub struct Portion {
    pub material: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    /// Whether it runs the element's whole length, as a profile does.
    pub is_full_length: bool,
    pub is_ventilated: bool,
    /// What the material's own `Pset_Madaster` says.
    pub identifiers: Option<Arc<Identifiers>>,
    pub declared: Option<Arc<Declared>>,
}
