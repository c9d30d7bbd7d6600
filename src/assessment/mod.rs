//! What the inventory does to the climate, by one method.
//!
//! [`assess`] gives each row an [`Impact`]. A [`Method`] is data: which modules count, which products lend the figures
//! that another lacks, and how long things last. Its tables are in `methods/`.

mod impact;
pub mod indicators;
mod lives;
mod method;
mod pricing;
mod stage;

use rayon::prelude::*;

pub use impact::Impact;
pub use lives::LifeSource;
pub use method::Method;
pub use pricing::impact as impact_of;
pub use stage::{ByStage, Stage};

use crate::inventory::{Inventory, Row};

/// The impacts of an inventory's rows, entry by entry.
pub struct Assessment(Vec<Box<[Impact]>>);

/// A row with its impact.
#[derive(Clone, Copy)]
pub struct Assessed<'a> {
    pub row: Row<'a>,
    pub impact: &'a Impact,
}

pub fn assess(inventory: &Inventory, method: &Method) -> Assessment {
    let of_entry = |place| inventory.rows_of(place).map(|row| pricing::impact(row, method)).collect();
    Assessment((0..inventory.entries().len()).into_par_iter().map(of_entry).collect())
}

impl<'a> Assessed<'a> {
    /// Itself, or its studs and their insulation.
    pub fn materials(self) -> impl Iterator<Item = Assessed<'a>> {
        let halves = self.impact.halves.as_deref().and_then(|impacts| self.row.halves().zip(Some(impacts)));
        let whole = halves.is_none().then_some(self);
        let halves = halves.into_iter().flat_map(|(rows, impacts)| rows.into_iter().zip(impacts));
        halves.map(|(row, impact)| Self { row, impact }).chain(whole)
    }
}

impl Assessment {
    /// The rows of the entry at this place, in the inventory that was assessed.
    pub fn rows_of<'a>(&'a self, inventory: &'a Inventory, place: usize) -> impl Iterator<Item = Assessed<'a>> + Clone {
        inventory.rows_of(place).zip(&self.0[place]).map(|(row, impact)| Assessed { row, impact })
    }

    pub fn rows<'a>(&'a self, inventory: &'a Inventory) -> impl Iterator<Item = Assessed<'a>> + Clone {
        (0..self.0.len()).flat_map(|place| self.rows_of(inventory, place))
    }
}
