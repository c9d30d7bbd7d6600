//! Whether an element goes, stays or is new.

use std::str::FromStr;

use super::facts::Facts;
use super::notes::Notes;
use super::vocabulary::Topic;
use super::{Rules, Source, madaster_pset};
use crate::warning::{Notice, WarningCode};

named_enum! {
    /// The current building is demolition and casco; the final one is casco and new.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Phase: "phase" {
        /// It is there now, and goes.
        Demolition = "demolition",
        /// It is there now, and stays.
        #[default]
        Casco = "casco",
        /// It is added.
        New = "new",
    }
}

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

/// A model's own word for a phase, parsed from `New Construction=new`.
#[derive(Debug, Clone)]
pub struct PhaseAlias {
    value: String,
    phase: Phase,
}

impl FromStr for PhaseAlias {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (value, phase) = text.rsplit_once('=').ok_or("expected VALUE=PHASE, such as 'New Construction=new'")?;
        Ok(Self { value: value.trim().to_lowercase(), phase: phase.parse()? })
    }
}

pub fn read(facts: &Facts<'_>, rules: &Rules, notes: &mut Notes) -> Option<(Phase, Source)> {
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
    Some((known.unwrap_or(rules.default_phase), fact.source()))
}
