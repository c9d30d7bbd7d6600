//! The record of what one element and its type say.

use std::sync::Arc;

use super::building_numbers::BuildingShare;
use super::facts::Facts;
use super::hints::Hints;
use super::madaster_names::Declaration;
use super::materials::Substance;
use super::phase::StatedPhase;
use super::quantities::StatedSizes;
use crate::ifc::attributes::root;
use crate::ifc::{Class, Model};
use crate::step::{Entity, InstanceId, Value};
use crate::takeoff::notes::Notes;

/// What an element and its type say, before anything is inherited or measured.
pub struct Statement {
    pub identity: Identity,
    pub storey: Option<Arc<str>>,
    pub phase: Option<StatedPhase>,
    pub building_shares: Vec<BuildingShare>,
    pub hints: Hints,
    pub substance: Substance,
    pub sizes: StatedSizes,
    pub notes: Notes,
}

/// Which element it is, and of what kind.
#[derive(Debug, Clone)]
pub struct Identity {
    pub step_id: InstanceId,
    pub global_id: Arc<str>,
    pub class: Class,
    /// In upper case, such as `ROOF`. Its own, else its type's.
    pub predefined_type: Option<Box<str>>,
    pub name: Option<Box<str>>,
    pub type_name: Option<Box<str>>,
    pub has_body: bool,
    /// Whether it is reinforcement, a fastener or an accessory.
    pub is_attachment: bool,
    /// Whether it is a parent that only `Pset_Madaster` speaks of, so that the file has no instance of its number.
    pub is_virtual: bool,
}

impl Identity {
    pub(super) fn read<'m>(model: &'m Model<'m>, entity: Entity<'m>) -> Self {
        let class = model.class(entity);
        Self {
            step_id: entity.id(),
            global_id: entity.label(root::GLOBAL_ID).unwrap_or_default().into(),
            class: class.clone(),
            predefined_type: predefined_type(model, entity).or_else(|| predefined_type(model, model.type_of(entity)?)),
            name: entity.label(root::NAME).map(Into::into),
            type_name: model.type_name_of(entity).map(Into::into),
            has_body: model.body_of(entity).is_some(),
            is_attachment: class.is_attachment(),
            is_virtual: false,
        }
    }

    /// Takes the names that `Pset_Madaster` puts in the place of its own.
    pub(super) fn rename(&mut self, facts: &Facts<'_>) {
        for (name, declaration) in
            [(&mut self.name, Declaration::ElementName), (&mut self.type_name, Declaration::ElementTypeName)]
        {
            if let Some(declared) = facts.declared_text(declaration) {
                *name = Some(declared.into());
            }
        }
    }

    /// Whether `wanted` is its GlobalId, its instance number as in `#12`, or its name in any letter case.
    pub(super) fn answers_to(&self, wanted: &str) -> bool {
        let is_named = self.name.as_deref().is_some_and(|name| name.to_lowercase() == wanted.to_lowercase());
        *wanted == *self.global_id || wanted == format!("#{}", self.step_id) || is_named
    }
}

fn predefined_type(model: &Model<'_>, entity: Entity<'_>) -> Option<Box<str>> {
    let Value::Enumeration(name) = model.value_named(entity, "PredefinedType") else { return None };
    (!name.eq_ignore_ascii_case("NOTDEFINED")).then(|| name.to_ascii_uppercase().into())
}
