//! Whether an element goes, stays or is new.

use super::facts::Facts;
use super::madaster_pset;
use super::vocabulary::Topic;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Source;
use crate::takeoff::rules::{Phase, Rules};
use crate::warning::{Notice, WarningCode};

/// In lower case.
const VALUES: [(Phase, &[&str]); 3] = [
    (Phase::Demolition, &["demolition", "to be demolished", "sloop", "demolish", "rückbau", "riving"]),
    (
        Phase::New,
        &[
            "new",
            "nieuw",
            "nieuwe materialen",
            "neue materialien",
            "virgin materials",
            "jomfruelige materialer",
            "nye",
            "ny",
            "einbau",
            "neu",
        ],
    ),
    (
        Phase::Casco,
        &["casco", "existing", "bestaand", "leeg", "rohbau", "råbygg", "zwischenstand", "mellomstatus", "verbleibend"],
    ),
];

#[derive(Debug, Clone)]
pub struct StatedPhase {
    pub phase: Phase,
    pub source: Source,
}

pub fn read(facts: &Facts<'_>, rules: &Rules, notes: &mut Notes) -> Option<StatedPhase> {
    let mut values =
        facts.declared_then(madaster_pset::PHASE, Topic::Phase).filter_map(|fact| Some((fact, fact.text()?)));
    let (fact, value) = values.next()?;
    if notes.is_explained() {
        values.for_each(|(fact, value)| {
            notes.pass_over(|| format!("phase '{value}' from {}: comes later in the order", fact.path()))
        });
    }
    let lower = value.to_lowercase();
    let given = rules.phases.iter().rev().find(|alias| alias.value == lower).map(|alias| alias.phase);
    let known =
        given.or_else(|| VALUES.iter().find(|(_, values)| values.contains(&lower.as_str())).map(|(phase, _)| *phase));
    if known.is_none() {
        let (default, quoted) = (rules.default_phase, value.replace('\'', r"'\''"));
        let cause = format!(
            "the phase '{value}' is unknown and counts as {default}; to change that, pass --phase '{quoted}=new'"
        );
        notes.warn(Notice::new(WarningCode::UnknownPhase, cause));
    }
    Some(StatedPhase { phase: known.unwrap_or(rules.default_phase), source: fact.source() })
}
