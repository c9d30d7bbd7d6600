//! Classification systems and their codes.
//!
//! A [`ClassificationSystem`] says which texts are codes, and its [`Table`] says which codes exist, with
//! their titles and [`ShearingLayer`]s. A user's [`ClassificationList`] adds to a table.

mod layer;
mod list;
mod system;
mod table;

pub use layer::ShearingLayer;
pub use list::{ClassificationList, table_with};
pub use system::{ClassificationSystem, from_number};
pub use table::{Entry, Table};
