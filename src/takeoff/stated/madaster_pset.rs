//! The parts of `Pset_Madaster` that no other pass reads.

use super::detachability::{Aspect, Detachability};
use super::facts::Facts;
use super::identifiers;
use super::quantities::{self, plain_number};
use super::vocabulary::Topic;
use crate::takeoff::notes::Notes;
use crate::warning::{Notice, WarningCode};

pub const NAME: &str = "MaterialOrProductName";
pub const RATIO: &str = "MaterialOrProductRatio";
const DETAIL: &str = "DetachabilityConnectionTypeDetail";
const REUSE: &str = "Reuse";
const AVAILABLE_FOR_REUSE: &str = "AvailableForReuse";
pub const CLASSIFICATION: &str = "Classification";
pub const PHASE: &str = "Phase";
pub const BUILDING_NUMBERS: &str = "BuildingNumbers";
const ASPECTS: [(&str, Aspect); 4] = [
    ("DetachabilityConnectionType", Aspect::ConnectionType),
    ("DetachabilityAccessibility", Aspect::Accessibility),
    ("DetachabilityIntersection", Aspect::Intersection),
    ("DetachabilityProductEdge", Aspect::ProductEdge),
];

/// What `Pset_Madaster` says of an element or a material, beyond its identity and quantities.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Declared {
    pub detachability: Detachability,
    pub reused_input: Option<f64>,
    pub reused_output: Option<f64>,
    /// The properties that mean nothing to us, by name.
    pub others: Vec<(String, serde_json::Value)>,
}

pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Option<Box<Declared>> {
    facts.about(Topic::Madaster).next()?;
    let mut declared = Declared::default();
    let mut take = |name: &str, set: &mut dyn FnMut(&str) -> Result<(), String>| {
        if let Some(Err(cause)) = text(facts, name).map(|value| set(&value)) {
            notes.warn(Notice::new(WarningCode::InvalidMadasterValue, format!("{name}: {cause}")));
        }
    };
    for (name, aspect) in ASPECTS {
        take(name, &mut |value| declared.detachability.set(aspect, value));
    }
    take(DETAIL, &mut |value| declared.detachability.set_detail(value));
    take(REUSE, &mut |value| share(value).map(|share| declared.reused_input = Some(share)));
    take(AVAILABLE_FOR_REUSE, &mut |value| share(value).map(|share| declared.reused_output = Some(share)));
    declared.others = others(facts);
    (declared != Declared::default()).then(|| Box::new(declared))
}

/// The first filled property of this name.
pub fn text(facts: &Facts<'_>, name: &str) -> Option<String> {
    facts.filled(Topic::Madaster, &[name]).next().map(|(_, text)| text)
}

fn share(value: &str) -> Result<f64, String> {
    let number = value.parse::<bool>().ok().map(f64::from).or_else(|| plain_number(value));
    number.filter(|share| (0.0..=1.0).contains(share)).ok_or_else(|| format!("'{value}' is not a share from 0 to 1"))
}

fn others(facts: &Facts<'_>) -> Vec<(String, serde_json::Value)> {
    let known = [NAME, RATIO, DETAIL, REUSE, AVAILABLE_FOR_REUSE, CLASSIFICATION, PHASE, BUILDING_NUMBERS].into_iter();
    let known = known.chain(ASPECTS.map(|(name, _)| name)).chain(quantities::DECLARED_NAMES.map(|(name, _)| name));
    let known: Vec<&str> = known.chain(identifiers::DECLARED_NAMES.into_iter().flatten().copied()).collect();
    let mut others: Vec<(String, serde_json::Value)> = Vec::new();
    for fact in facts.about(Topic::Madaster).filter(|fact| !fact.is_named(&known)) {
        let (Some(name), Some(text), value) = (fact.property.name(), fact.text(), fact.property.value()) else {
            continue;
        };
        let is_number_or_truth = value.number().is_some() || value.boolean().is_some();
        if !others.iter().any(|(other, _)| *other == name) {
            let typed = is_number_or_truth.then(|| text.parse().ok()).flatten();
            others.push((name.into_owned(), typed.unwrap_or(serde_json::Value::String(text))));
        }
    }
    others
}
