//! Whole-life carbon: each line's [`LifeCycle`] over the study period.
//!
//! A [`Cycle`] holds kg CO₂e per [`Stage`]. The figures come from the product, [`Defaults`] fill its gaps
//! and are marked, and the service life gives the replacements. What rests on an estimate is kept apart.

mod assessment;
pub mod cycle;
mod defaults;
mod lives;

pub use assessment::Assessment;
pub use cycle::{ByStage, Cycle, LifeCycle, LifeSource, Stage};
pub use defaults::Defaults;
