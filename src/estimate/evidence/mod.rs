//! What a model shows of an element beyond its material's name.
//!
//! [`Clues`] are gathered while the file is open: the [`Kinds`] that an element's class, code and names show,
//! and the [`Lead`]s to a product in its styles, properties and names. With an element's counted lines they
//! make a [`Thing`], and each of its lines is then a [`Subject`] for the rules.

mod clues;
mod form;
mod kinds;
mod leads;
mod materials;
pub mod numbers;
mod properties;
mod subject;
pub mod words;

pub use clues::{Clues, names_of};
pub use form::Tube;
pub use kinds::{Kinds, Vocabulary, is_or_types};
pub use leads::Lead;
pub use materials::MaterialTable;
pub use subject::{CountedLine, Metric, Standing, Subject, Thing};
