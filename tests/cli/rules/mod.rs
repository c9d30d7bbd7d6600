//! The import rules, one file per subject.

mod areas;
mod bars;
mod buildings;
mod classification;
mod counting;
mod exports;
mod faults;
mod figures;
mod hosts;
mod madaster;
mod matching;
mod materials;
mod named_weights;
mod omissions;
mod phase;
mod quantities;
mod skins;
mod templates;
mod weights;
