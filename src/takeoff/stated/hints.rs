//! What an element's properties say of its place in the building.

use std::sync::Arc;

use super::facts::{Facts, Filled};
use super::madaster_names::Declaration;
use super::meaning::Topic;
use crate::takeoff::quantity::Source;

#[derive(Debug, Clone)]
pub struct Hints {
    pub declared_code: Option<DeclaredCode>,
    pub is_external: Option<bool>,
    pub is_load_bearing: Option<bool>,
    /// Whether it has the property set of a provision for a void.
    pub is_provision: bool,
}

/// The classification in `Pset_Madaster`.
#[derive(Debug, Clone)]
pub struct DeclaredCode {
    pub text: Arc<str>,
    pub source: Source,
}

impl Hints {
    pub fn read(facts: &Facts<'_>) -> Self {
        let truth = |topic| facts.about(topic).find_map(|fact| fact.property.value().boolean());
        let declared = facts.declared(Declaration::Classification);
        Self {
            declared_code: declared
                .map(|Filled { fact, text }| DeclaredCode { text: text.into(), source: fact.source() }),
            is_external: truth(Topic::IsExternal),
            is_load_bearing: truth(Topic::LoadBearing),
            is_provision: facts.about(Topic::Provision).next().is_some(),
        }
    }
}
