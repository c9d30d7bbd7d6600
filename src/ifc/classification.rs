//! References into classification systems.

use std::borrow::Cow;

use super::Model;
use super::attributes::{classification, classification_reference, external_reference};
use crate::step::Entity;

/// An `IfcClassificationReference`, or any other `IfcExternalReference`.
pub struct ClassificationReference<'m> {
    /// The name that the model gives the system.
    pub system: Option<Cow<'m, str>>,
    pub code: Option<Cow<'m, str>>,
    pub name: Option<Cow<'m, str>>,
}

impl<'m> ClassificationReference<'m> {
    pub fn read(model: &'m Model<'m>, reference: Entity<'m>) -> Option<Self> {
        model.class(reference).is_a("IfcExternalReference").then(|| Self {
            system: model
                .classification_path(reference)
                .find(|source| model.class(*source).is_a("IfcClassification"))
                .and_then(|system| system.label(classification::NAME)),
            code: reference.label(external_reference::IDENTIFICATION),
            name: reference.label(external_reference::NAME),
        })
    }
}

impl Model<'_> {
    /// A reference, the references above it, and last the `IfcClassification` that they belong to.
    pub fn classification_path<'m>(&'m self, reference: Entity<'m>) -> impl Iterator<Item = Entity<'m>> {
        /// Ends the climb from a reference that is its own source.
        const MOST_LEVELS: usize = 32;
        let source = |below: &Entity<'m>| {
            let has_source = self.class(*below).is_a("IfcClassificationReference");
            has_source.then(|| below.follow(classification_reference::SOURCE))?
        };
        std::iter::successors(Some(reference), source).take(MOST_LEVELS)
    }
}
