//! The parts of `Pset_Madaster` that no other pass reads.

use super::detachability::{Aspect, Detachability};
use super::facts::Facts;
use super::madaster_names::Declaration;
use super::meaning::Topic;
use super::quantities::plain_number;
use crate::finding::Cause;
use crate::takeoff::notes::Notes;

const ASPECTS: [(Declaration, Aspect); 4] = [
    (Declaration::ConnectionType, Aspect::ConnectionType),
    (Declaration::Accessibility, Aspect::Accessibility),
    (Declaration::Intersection, Aspect::Intersection),
    (Declaration::ProductEdge, Aspect::ProductEdge),
];

/// What `Pset_Madaster` says of an element or a material, beyond its identity and quantities.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Declared {
    pub detachability: Detachability,
    pub reused_input: Option<f64>,
    pub reused_output: Option<f64>,
    pub service_life_years: Option<f64>,
    /// Of several, the one for the largest share.
    pub waste_code: Option<String>,
    pub combination: Option<Combination>,
    /// The properties that the report lists as written, by name.
    pub others: Vec<(String, serde_json::Value)>,
}

/// A thing that several elements make up, such as a window that is exported as its frame and its panes.
#[derive(Debug, Clone, PartialEq)]
pub struct Combination {
    pub id: String,
    pub type_name: Option<String>,
}

pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Option<Box<Declared>> {
    if facts.all_declared().count() == 0 {
        return None;
    }
    let mut declared = Declared::default();
    let mut take = |name: Declaration, set: &mut dyn FnMut(&str) -> Result<(), String>| {
        if let Some(Err(message)) = facts.declared_text(name).map(|value| set(&value)) {
            notes.warn(Cause::InvalidDeclaration { property: name.name(), message: message.into() });
        }
    };
    for (name, aspect) in ASPECTS {
        take(name, &mut |value| declared.detachability.set(aspect, value));
    }
    take(Declaration::ConnectionDetail, &mut |value| declared.detachability.set_detail(value));
    take(Declaration::Reuse, &mut |value| share(value).map(|share| declared.reused_input = Some(share)));
    take(Declaration::AvailableForReuse, &mut |value| share(value).map(|share| declared.reused_output = Some(share)));
    take(Declaration::LifeSpan, &mut |value| years(value).map(|years| declared.service_life_years = Some(years)));
    declared.detachability.infer_connection();
    declared.waste_code = facts.declared_text(Declaration::WasteCodes).and_then(|codes| main_waste_code(&codes));
    let type_name = facts.declared_text(Declaration::CombinationType);
    declared.combination = facts.declared_text(Declaration::CombinationId).map(|id| Combination { id, type_name });
    declared.others = others(facts);
    (declared != Declared::default()).then(|| Box::new(declared))
}

/// A number, which a word for years may follow.
fn years(value: &str) -> Result<f64, String> {
    let number = plain_number(value.trim_end_matches(char::is_alphabetic));
    number.filter(|years| *years >= 1.0).ok_or_else(|| format!("'{value}' is not a number of years, of at least 1"))
}

/// Madaster writes `17 01 01:0.9:Inert;17 04 05:0.1`, where all after a code may be left out.
fn main_waste_code(codes: &str) -> Option<String> {
    let share = |entry: &str| entry.split(':').nth(1).and_then(plain_number).unwrap_or(1.0);
    let entries = codes.split(';').filter(|entry| !entry.trim().is_empty());
    let main = entries.rev().max_by(|a, b| share(a).total_cmp(&share(b)))?;
    main.split(':').next().map(|code| code.trim().to_owned()).filter(|code| !code.is_empty())
}

fn share(value: &str) -> Result<f64, String> {
    let number = value.parse::<bool>().ok().map(f64::from).or_else(|| plain_number(value));
    number.filter(|share| (0.0..=1.0).contains(share)).ok_or_else(|| format!("'{value}' is not a share from 0 to 1"))
}

fn others(facts: &Facts<'_>) -> Vec<(String, serde_json::Value)> {
    let is_read = |topic| matches!(topic, Topic::Madaster(Some(declaration)) if !declaration.is_carried());
    let mut others: Vec<(String, serde_json::Value)> = Vec::new();
    for fact in facts.all_declared().filter(|fact| !is_read(fact.meaning.topic)) {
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
