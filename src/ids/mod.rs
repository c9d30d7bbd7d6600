//! Checking models against buildingSMART's Information Delivery Specification 1.0.

mod constraint;
mod datum;
mod facet;
mod filter;
mod pattern;

pub use filter::MaterialFilter;
pub(crate) use filter::material_names;
