//! The import rules, one file per subject.

mod areas;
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
mod omissions;
mod phase;
mod quantities;
mod templates;
mod weights;
