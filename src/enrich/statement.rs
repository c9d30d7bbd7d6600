//! One property that is to be written.

use crate::ifc::Dimension;

named_enum! {
    /// The properties of `Pset_Madaster` that we write.
    pub enum Property: "property" {
        Volume = "Volume",
        EnvelopeVolume = "EnvelopeVolume",
        Area = "Area",
        Length = "Length",
        Names = "MaterialOrProductName",
        Ratios = "MaterialOrProductRatio",
        ProductIds = "MaterialOrProductId",
        Phase = "Phase",
    }
}

/// What the description of each property that we write starts with.
pub const SIGNATURE: &str = "ifcpass: ";

#[derive(Debug, Clone, PartialEq)]
pub struct Statement {
    pub property: Property,
    pub content: Content,
    /// Where it came from, for the property's description.
    pub source: String,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    /// In SI.
    Measure(Dimension, f64),
    Text(String),
}

/// Nine significant digits: finer than any model is drawn, and without the noise of arithmetic.
pub fn rounded(number: f64) -> f64 {
    format!("{number:.8e}").parse().unwrap_or(number)
}
