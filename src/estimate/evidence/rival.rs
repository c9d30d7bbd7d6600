//! Where an element's name or kind contradicts its material.

use super::clues::names_of;
use super::leads::{Lead, LeadReader};
use super::words;
use crate::database::{Family, Listed};
use crate::estimate::figure::Ground;
use crate::takeoff::Element;

/// Names use the families within one of these loosely, so only a difference between them is a contradiction.
#[derive(Clone, Copy, PartialEq)]
enum Substance {
    Mineral,
    Wood,
    Gypsum,
    Metal,
}

fn substance(listed: &Listed) -> Option<Substance> {
    match listed.product.family() {
        Family::Concrete | Family::Block | Family::Brick | Family::Stone => Some(Substance::Mineral),
        Family::Wood => Some(Substance::Wood),
        Family::Gypsum => Some(Substance::Gypsum),
        family => family.is_metal().then_some(Substance::Metal),
    }
}

/// What an element of one material is named after, if that is quite another, and no word of its names is for its own.
pub fn of(element: &Element, material: &Listed, reader: &LeadReader<'_>) -> Option<Lead> {
    let own = substance(material)?;
    let is_other = |lead: &Lead| match substance(&lead.product) {
        None | Some(Substance::Metal) => false,
        Some(Substance::Mineral) => own != Substance::Mineral,
        // A metal wall that is named after its boards is one of studs.
        Some(other) => own != other && own != Substance::Metal,
    };
    let rival = names_of(element).filter_map(|name| reader.lead(Ground::Name, name)).find(is_other)?;
    let is_own = |word: &str| reader.lead(Ground::Name, word).is_some_and(|lead| substance(&lead.product) == Some(own));
    let names_own = names_of(element).any(|name| words::spaced(name).split_whitespace().any(is_own));
    (!names_own).then_some(rival)
}
