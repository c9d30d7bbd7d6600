//! What a model shows of an element beyond its material's name.
//!
//! [`Clues`] are gathered while the file is open: the [`Kinds`] that an element's class, code and names show,
//! and the [`Lead`](leads::Lead)s to a product in its styles, properties and names. With an element's counted lines and its
//! shape, [`Things`] weighs all that to say which one [`Thing`] it is, and each of its lines is then a [`Subject`] for the rules.

mod clues;
mod form;
mod kinds;
mod layers;
mod leads;
mod materials;
mod names;
pub mod numbers;
mod properties;
mod rival;
mod subject;
mod things;
mod wholes;
pub mod words;

pub use clues::{Clues, names_of};
pub use form::Tube;
pub use kinds::{Kinds, Vocabulary, is_or_types};
pub use layers::core_of;
pub use leads::Lead;
pub use materials::MaterialTable;
pub use names::NameReader;
pub use subject::{CountedLine, Metric, Standing, Subject, Thing};
pub use things::Things;
