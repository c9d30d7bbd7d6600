//! The rules, built-in and the user's, which are written in one format.
//!
//! A [`Rule`] has [`Criteria`](criteria::Criteria) and an [`Outcome`]. The [`RuleBook`] holds them in the order
//! in which they are tried.

mod book;
mod criteria;
mod products;
mod read;
mod rule;

pub use book::RuleBook;
pub use products::Products;
pub use rule::{Outcome, Per, Rule, Weighing};
