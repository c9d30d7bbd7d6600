//! Classification codes and shearing layers.
//!
//! Each element offers [`Candidate`] texts, in order: `Pset_Madaster`, its references, its
//! presentation layers. A [`ClassificationSystem`] says which texts are codes, and its [`Table`] says
//! which codes exist and what they mean. [`assign`] chooses the system and classifies by it.

mod choice;
mod list;
mod shearing;
mod system;
mod table;

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub use list::ClassificationList;
pub use shearing::{Hints, ShearingLayer, assign_shearing_layers};
pub use system::ClassificationSystem;

use super::{Element, Rules, Source};
use crate::ifc::{ClassificationReference, Model};
use crate::step::Entity;
use crate::warning::{Notice, WarningCode};
use table::{Entry, Table};

#[derive(Debug, Clone)]
pub struct Classification {
    pub system: ClassificationSystem,
    pub code: Arc<str>,
    pub title: Arc<str>,
    /// `None` in a user's list that gives none.
    pub shearing_layer: Option<ShearingLayer>,
    pub source: Source,
}

impl Classification {
    pub fn with_source(self, source: Source) -> Self {
        Self { source, ..self }
    }
}

/// A reference into any system, as the model gives it.
#[derive(Debug, serde::Serialize)]
pub struct Reference {
    pub system: Option<String>,
    pub code: Option<String>,
    pub name: Option<String>,
}

/// A text that may hold a code.
#[derive(Clone)]
struct Candidate {
    text: Arc<str>,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    Declared(Source),
    Reference(Arc<Reference>),
    Layer,
}

/// Classifies the elements, and returns the system that was used.
pub fn assign<'m>(
    model: &'m Model<'m>,
    rules: &Rules,
    entities: &[Entity<'m>],
    elements: &mut [Element],
) -> Option<ClassificationSystem> {
    let references = model.instances_of("IfcExternalReference").into_iter().filter_map(|entity| {
        let ClassificationReference { system, code, name } = ClassificationReference::read(model, entity)?;
        let text: Arc<str> = code.as_deref().or(name.as_deref())?.into();
        let reference =
            Reference { system: system.map(Into::into), code: code.map(Into::into), name: name.map(Into::into) };
        Some((entity.position(), Candidate { text, origin: Origin::Reference(Arc::new(reference)) }))
    });
    let references: FxHashMap<u32, Candidate> = references.collect();
    // Every code has a digit. Finding each element's layers is costly, so it is spared where none can be one.
    let may_be_code = |name: &str| rules.classification_list.is_some() || name.contains(|c: char| c.is_ascii_digit());
    let has_coded_layers = model.presentation_layer_names().any(|name| may_be_code(&name));
    let candidates = entities.par_iter().zip(&mut *elements).map(|(entity, element)| {
        let declared = element
            .hints
            .declared_code
            .take()
            .map(|(text, source)| Candidate { text, origin: Origin::Declared(source) });
        let holders = std::iter::once(*entity).chain(model.type_of(*entity));
        let referenced = holders
            .flat_map(|holder| model.classifications_of(holder))
            .filter_map(|found| references.get(&found.position()));
        let layers = if has_coded_layers { model.presentation_layers_of(*entity) } else { Vec::new() };
        let layers = layers
            .into_iter()
            .filter(|name| may_be_code(name))
            .map(|name| Candidate { text: name.into(), origin: Origin::Layer });
        declared.into_iter().chain(referenced.cloned()).chain(layers).collect()
    });
    let candidates: Vec<Vec<Candidate>> = candidates.collect();

    let list = rules.classification_list.as_ref();
    let is_service = |place: usize| shearing::is_service(model.class(entities[place]));
    let system = rules.classification.or_else(|| choice::choose(&candidates, is_service, list));
    let mut table = system.map(|system| Table::new(system, list));
    for (element, candidates) in elements.iter_mut().zip(&candidates) {
        classify(element, candidates, table.as_mut());
    }
    system
}

fn classify(element: &mut Element, candidates: &[Candidate], mut table: Option<&mut Table>) {
    for candidate in candidates {
        let found = table.as_mut().and_then(|table| Some((table.system, table.find(&candidate.text)?)));
        let is_taken = match (found, &element.classification) {
            (Some((system, entry)), None) => take(element, system, entry, candidate),
            (Some((_, entry)), Some(chosen)) => {
                let (first, second) = (Arc::clone(&chosen.code), entry.code);
                let is_reference = matches!(candidate.origin, Origin::Reference(_));
                if first != second && is_reference && !matches!(chosen.source, Source::Declared(_)) {
                    let notice = Notice::new(
                        WarningCode::ConflictingClassification,
                        "the element has several codes; the first counts",
                    );
                    element.notes.warn(notice.with(format!("{first}, not {second}")));
                }
                element.notes.pass_over(|| {
                    format!("classification {second} from '{}': comes later in the order", candidate.text)
                });
                first == second
            }
            (None, _) => {
                if matches!(candidate.origin, Origin::Declared(_)) {
                    let cause = format!("Classification: '{}' is no code of the classification system", candidate.text);
                    element.notes.warn(Notice::new(WarningCode::InvalidMadasterValue, cause));
                }
                element
                    .notes
                    .pass_over(|| format!("classification from '{}': is no code of the system", candidate.text));
                false
            }
        };
        if let (false, Origin::Reference(reference)) = (is_taken, &candidate.origin) {
            element.other_references.push(Arc::clone(reference));
        }
    }
}

/// Returns whether the code is exactly the candidate's.
fn take(element: &mut Element, system: ClassificationSystem, entry: Entry, candidate: &Candidate) -> bool {
    let source = match &candidate.origin {
        Origin::Declared(source) => source.clone(),
        Origin::Reference(_) => Source::Stated("IfcClassificationReference".into()),
        Origin::Layer => Source::Guessed(format!("presentation layer {}", candidate.text).into()),
    };
    let Entry { code, title, shearing_layer, in_place_of } = entry;
    if let Some(unknown) = &in_place_of {
        let cause = format!(
            "the {system} code {unknown} is not in the table and counts as {code}; --classification-file adds codes"
        );
        element.notes.warn(Notice::new(WarningCode::UnknownClassificationCode, cause));
    }
    element.classification = Some(Classification { system, code, title, shearing_layer, source });
    in_place_of.is_none()
}
