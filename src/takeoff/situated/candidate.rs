//! The texts that may hold an element's classification code.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::ifc::{ClassificationReference, Model};
use crate::step::Entity;
use crate::takeoff::quantity::Source;
use crate::takeoff::rules::Rules;
use crate::takeoff::stated::{DeclaredCode, Statement};

/// A reference into any system, as the model gives it.
#[derive(Debug, serde::Serialize)]
pub struct Reference {
    pub system: Option<String>,
    pub code: Option<String>,
    pub name: Option<String>,
}

#[derive(Clone)]
pub struct Candidate {
    pub text: Arc<str>,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Origin {
    Declared(Source),
    Reference(Arc<Reference>),
    Layer,
}

/// Each element's candidates, in order: `Pset_Madaster`, its references, its presentation layers.
pub fn read<'m>(
    model: &'m Model<'m>,
    rules: &Rules,
    entities: &[Entity<'m>],
    statements: &[Statement],
) -> Vec<Vec<Candidate>> {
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
    let candidates = entities.par_iter().zip(statements).map(|(entity, statement)| {
        let declared = statement.hints.declared_code.clone();
        let declared =
            declared.map(|DeclaredCode { text, source }| Candidate { text, origin: Origin::Declared(source) });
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
    candidates.collect()
}
