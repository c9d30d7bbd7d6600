//! Giving an element the first of its candidates that is a code.

use std::sync::Arc;

use super::candidate::{Candidate, Origin, Reference};
use crate::finding::{Cause, Detail, UnknownCode};
use crate::takeoff::codes::{ClassificationSystem, Entry, ShearingLayer, Table};
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Source;

#[derive(Debug, Clone)]
pub struct Classification {
    pub system: ClassificationSystem,
    pub code: Arc<str>,
    pub title: Arc<str>,
    /// `None` in a user's list that gives none.
    pub shearing_layer: Option<ShearingLayer>,
    pub source: Source,
}

/// What became of an element's candidates.
#[derive(Default)]
pub struct Classified {
    pub chosen: Option<Classification>,
    /// The references that did not give the classification.
    pub others: Vec<Arc<Reference>>,
}

pub fn classify(candidates: &[Candidate], mut table: Option<&mut Table>, notes: &mut Notes) -> Classified {
    let mut classified = Classified::default();
    for candidate in candidates {
        let found = table.as_mut().and_then(|table| Some((table.system, table.find(&candidate.text)?)));
        let is_taken = match (found, &classified.chosen) {
            (Some((system, entry)), None) => {
                let is_exact = entry.in_place_of.is_none();
                classified.chosen = Some(take(system, entry, candidate, notes));
                is_exact
            }
            (Some((_, entry)), Some(chosen)) => {
                note_later_code(chosen, &entry, candidate, notes);
                chosen.code == entry.code
            }
            (None, _) => {
                note_no_code(candidate, notes);
                false
            }
        };
        if let (false, Origin::Reference(reference)) = (is_taken, &candidate.origin) {
            classified.others.push(Arc::clone(reference));
        }
    }
    classified
}

fn take(system: ClassificationSystem, entry: Entry, candidate: &Candidate, notes: &mut Notes) -> Classification {
    let source = match &candidate.origin {
        Origin::Declared(source) => source.clone(),
        Origin::Reference(_) => Source::Stated("IfcClassificationReference".into()),
        Origin::Layer => Source::Guessed(format!("presentation layer {}", candidate.text).into()),
    };
    let Entry { code, title, shearing_layer, in_place_of } = entry;
    if let Some(stated) = in_place_of {
        let codes = Box::new(UnknownCode { system: system.name(), stated, counted: Arc::clone(&code) });
        notes.warn(Cause::UnknownCode { codes });
    }
    Classification { system, code, title, shearing_layer, source }
}

fn note_later_code(chosen: &Classification, later: &Entry, candidate: &Candidate, notes: &mut Notes) {
    let (first, second) = (&chosen.code, &later.code);
    let is_reference = matches!(candidate.origin, Origin::Reference(_));
    if first != second && is_reference && !matches!(chosen.source, Source::Declared(_)) {
        notes.warn(Cause::SeveralCodes.with(Detail::Codes(Box::new([first, second].map(Arc::clone)))));
    }
    notes.pass_over(|| format!("classification {second} from '{}': comes later in the order", candidate.text));
}

fn note_no_code(candidate: &Candidate, notes: &mut Notes) {
    if matches!(candidate.origin, Origin::Declared(_)) {
        notes.warn(Cause::InvalidDeclaredCode { text: Arc::clone(&candidate.text) });
    }
    notes.pass_over(|| format!("classification from '{}': is no code of the system", candidate.text));
}
