//! Reading a name word by word, for the criteria `term`, `combination` and `yields_to`.
//!
//! A [`TermIndex`] holds those criteria of one database, beside the common words of twenty languages in
//! `words.tsv`. A [`Reading`] finds the terms in a name, sets aside those that are not its subject, joins
//! those that make another material together, and chooses the product.

mod choice;
mod grammar;
mod index;
mod lexicon;
mod spelling;

pub use choice::Reading;
pub use index::TermIndex;
