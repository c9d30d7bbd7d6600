//! The import rules, one file per subject.

mod buildings;
mod classification;
mod counting;
mod figures;
mod madaster;
mod matching;
mod materials;
mod phase;
mod quantities;
