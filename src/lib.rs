//! Turns IFC building models into material passports.

mod error;
pub mod extract;
pub mod ids;
mod ifc;
mod input;
mod limits;
mod step;

pub use error::Error;
pub use input::{ModelFile, TextFile, printable};
