//! What the reports for people say, so that the page, the workbook and the summary cannot disagree.
//!
//! A [`Telling`](telling::Telling) is a passport with its language and its unit of mass. It gives a
//! [`Cover`](cover::Cover), the client's [`sections`] and the modeller's [`appendix`], as [`content`] that each
//! format draws in its own way. What is exported here is the English that the formats for programs use.

mod alignment;
pub mod appendix;
pub mod basis;
pub mod building;
pub mod cards;
mod circularity;
pub mod content;
pub mod contributions;
pub mod cover;
pub mod doubts;
mod english;
pub mod inventory;
pub mod life_cycle;
mod names;
mod scope;
pub mod sum;
pub mod telling;
mod trust;

pub use english::{INDICATORS, UNKNOWN, building_numbers, group_title, in_english, notes, unit_of};

/// The chapters after the first page. One with nothing to say is left out.
pub fn sections(telling: &telling::Telling<'_>) -> Vec<content::Section> {
    let chapters = [
        inventory::section,
        life_cycle::section,
        inventory::bill,
        building::section,
        circularity::section,
        doubts::section,
    ];
    chapters.into_iter().map(|chapter| chapter(telling)).filter(|section| !section.blocks.is_empty()).collect()
}
