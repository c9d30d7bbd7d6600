//! Choosing the system that explains most elements.
//!
//! The codes decide, because authoring tools misname their systems. Several systems share the same
//! short numbers, so a code counts for less when it is unknown or does not suit the element, and the
//! name that the model gives a system only breaks ties.

use rustc_hash::FxHashMap;

use super::candidate::{Candidate, Origin};
use crate::takeoff::codes::{self, ClassificationList, ClassificationSystem, ShearingLayer, Table};

const KNOWN: usize = 100;
const DOUBTFUL: usize = 60;
const NAMED: usize = 1;
/// What a model may call each system, in lower case.
const NAMES: [(ClassificationSystem, &str); 6] = [
    (ClassificationSystem::Nlsfb, "sfb"),
    (ClassificationSystem::Ns3451, "3451"),
    (ClassificationSystem::Omniclass21, "omniclass"),
    (ClassificationSystem::Din276, "276"),
    (ClassificationSystem::Ebkp, "bkp"),
    (ClassificationSystem::Uniformat, "uniformat"),
];

/// `is_service` says for an element's place whether its class is surely a service, or surely none.
pub fn choose(
    candidates: &[Vec<Candidate>],
    is_service: impl Fn(usize) -> Option<bool>,
    list: Option<&ClassificationList>,
) -> Option<ClassificationSystem> {
    if candidates.iter().all(Vec::is_empty) {
        return None;
    }
    let listed = list.map(|list| list.system);
    let systems = ClassificationSystem::ALL
        .iter()
        .filter(|system| **system != ClassificationSystem::Custom || listed == Some(**system));
    let score_of = |system| score(codes::table_with(system, list), candidates, &is_service);
    let scored = systems.map(|&system| (system, score_of(system))).filter(|(_, score)| *score > 0);
    // Among equals, the user's list wins, and then the first.
    scored.rev().max_by_key(|(system, score)| (*score, listed == Some(*system))).map(|(system, _)| system)
}

fn score(mut table: Table, candidates: &[Vec<Candidate>], is_service: impl Fn(usize) -> Option<bool>) -> usize {
    let name = NAMES.iter().find(|(system, _)| *system == table.system).map(|(_, name)| *name);
    let (mut by_references, mut by_layers) = (0, 0);
    let mut layers: FxHashMap<&str, bool> = FxHashMap::default();
    for (place, candidates) in candidates.iter().enumerate() {
        for candidate in candidates {
            let entry = table.find(&candidate.text);
            let is_sound = entry.as_ref().is_some_and(|entry| {
                let says_service = entry.shearing_layer.map(|layer| layer == ShearingLayer::Services);
                entry.in_place_of.is_none()
                    && says_service.zip(is_service(place)).is_none_or(|(code, class)| code == class)
            });
            if !matches!(candidate.origin, Origin::Layer) && entry.is_some() {
                let is_named = name.is_some_and(|name| candidate.calls_its_system(name));
                by_references += if is_sound { KNOWN } else { DOUBTFUL } + NAMED * usize::from(is_named);
                break;
            } else if matches!(candidate.origin, Origin::Layer) {
                *layers.entry(&candidate.text).or_default() |= is_sound;
                if is_sound {
                    by_layers += KNOWN;
                    break;
                }
            }
        }
    }
    // Layers are numbered for many reasons. They count only if two in three of the numbered ones are codes.
    let is_numbered =
        |name: &str| codes::from_number(&name.to_ascii_uppercase()).is_some_and(|number| !number.starts_with('0'));
    let sound = layers.values().filter(|is_sound| **is_sound).count();
    let unsound = layers.iter().filter(|(name, is_sound)| !**is_sound && is_numbered(name)).count();
    let only_bare_numbers = layers.iter().all(|(name, is_sound)| !is_sound || name.len() <= 2);
    by_references + if sound >= 2 * unsound && !only_bare_numbers { by_layers } else { 0 }
}

impl Candidate {
    fn calls_its_system(&self, name: &str) -> bool {
        let Origin::Reference(reference) = &self.origin else { return false };
        reference.system.as_ref().is_some_and(|given| given.to_lowercase().contains(name))
    }
}
