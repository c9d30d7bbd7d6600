//! One property that is to be written.

use crate::ifc::Dimension;
use crate::takeoff::Declaration;

/// What the description of each property that we write starts with.
pub const SIGNATURE: &str = "ifcpass: ";

#[derive(Debug, Clone, PartialEq)]
pub struct Statement {
    pub property: Declaration,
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
