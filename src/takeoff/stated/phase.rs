//! Whether an element goes, stays or is new.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::catalogue::Catalogue;
use super::facts::{Fact, Facts, Paths};
use super::madaster_names::Declaration;
use super::meaning::Topic;
use super::sense::Sense;
use crate::finding::{Cause, Finding};
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Source;
use crate::takeoff::rules::{Fate, Phase, Rules};
use crate::takeoff::words;

/// By the folded value. `None` is a value that says nothing, such as `UNSET`.
static FATES: LazyLock<FxHashMap<String, Option<Fate>>> = LazyLock::new(|| {
    let rows = words::rows(include_str!("tables/phases.tsv"));
    rows.flat_map(|[means, values]| values.split('|').map(|value| (words::fold(value), means.parse().ok()))).collect()
});

#[derive(Debug, Clone)]
pub struct StatedPhase {
    pub fate: Fate,
    pub source: Source,
}

/// A property's value, and what that means if it is known.
struct Word<'c> {
    fact: Fact<'c>,
    text: String,
    fate: Option<Fate>,
}

impl<'c> Word<'c> {
    /// `None` if the value says nothing.
    fn read(fact: Fact<'c>, rules: &Rules) -> Option<Self> {
        let text = fact.text()?;
        let given = rules.phases.iter().rev().find(|alias| alias.value == text.to_lowercase());
        let folded = words::fold(&text);
        let fate = match (given, FATES.get(&folded)) {
            (Some(alias), _) => Some(alias.fate),
            (None, Some(Some(fate))) => Some(*fate),
            (None, None) if !folded.is_empty() => None,
            (None, _) => return None,
        };
        Some(Self { fact, text, fate })
    }

    fn is_chosen(&self) -> bool {
        self.fact.meaning.sense == Sense::Chosen
    }
}

pub fn read(facts: &Facts<'_>, rules: &Rules, paths: &mut Paths, notes: &mut Notes) -> Option<StatedPhase> {
    let all = facts.declared_then(Declaration::Phase, Topic::Phase).chain(facts.about(Topic::Status));
    let all: Vec<Word<'_>> = all.filter_map(|fact| Word::read(fact, rules)).collect();
    let created = deciding(&all);
    for word in all.iter().filter(|word| created.is_some_and(|created| !std::ptr::eq(created, *word))) {
        let why = if word.fate.is_some() { "another property goes before it" } else { "is unknown" };
        notes.pass_over(|| format!("phase '{}' from {}: {why}", word.text, word.fact.path()));
    }
    let is_settled = created.is_some_and(|word| word.is_chosen() && word.fate.is_some());
    if let Some(demolished) = demolished_in(facts, rules).filter(|_| !is_settled) {
        return Some(StatedPhase {
            fate: fate_of_demolished(created, &demolished),
            source: paths.source(demolished.fact),
        });
    }
    let created = created?;
    if created.fate.is_none() {
        notes.warn(Cause::UnknownPhase { phase: created.text.as_str().into(), counted: rules.default_phase.name() });
    }
    let fate = created.fate.unwrap_or(Fate::Phase(rules.default_phase));
    Some(StatedPhase { fate, source: paths.source(created.fact) })
}

/// The first value that is known, or that someone chose for the purpose. Else the first.
fn deciding<'w, 'c>(all: &'w [Word<'c>]) -> Option<&'w Word<'c>> {
    let first = all.iter().find(|word| word.fate.is_some() || word.is_chosen()).or(all.first())?;
    // When a thing was built does not say whether it stays, and its status does.
    let overrules = |status: &&Word<'_>| match (first.fate, status.fate) {
        _ if first.is_chosen() || status.fact.meaning.topic != Topic::Status => false,
        (Some(Fate::Phase(Phase::Casco)), Some(Fate::Phase(Phase::Demolition))) => true,
        (Some(Fate::Phase(Phase::Casco | Phase::New)), Some(Fate::Temporary)) => true,
        _ => false,
    };
    all.iter().find(overrules).or(Some(first))
}

fn demolished_in<'c>(facts: &Facts<'c>, rules: &Rules) -> Option<Word<'c>> {
    // Revit's id for "no phase" is -1, and its blank number is 0.
    let mut filled = facts.about(Topic::DemolishedIn).filter_map(|fact| Word::read(fact, rules));
    filled.find(|word| !matches!(word.text.as_str(), "-1" | "0"))
}

fn fate_of_demolished(created: Option<&Word<'_>>, demolished: &Word<'_>) -> Fate {
    match created {
        Some(created) if created.text == demolished.text => Fate::Temporary,
        Some(Word { fate: Some(Fate::Phase(Phase::New) | Fate::Temporary), .. }) => Fate::Temporary,
        _ => Fate::Phase(Phase::Demolition),
    }
}

pub fn check_used(rules: &Rules, catalogue: &Catalogue<'_>) -> Option<Finding> {
    (!rules.phase_properties.is_empty() && !catalogue.has_given(Topic::Phase))
        .then(|| Cause::UnusedPhaseProperty { properties: rules.phase_properties.clone() }.into())
}
