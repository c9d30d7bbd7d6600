//! Leaving elements out, by a rule, for what they are, or by the material filter.

use super::omission::Omission;
use crate::ifc::Model;
use crate::ifc::attributes::object;
use crate::step::Entity;
use crate::takeoff::rules::{Names, Rules};
use crate::takeoff::stated::Statement;

#[derive(Debug, Clone, Copy, Default)]
pub struct Selection {
    /// The place in [`Rules::exclusions`] of the rule that excludes the element or one above it.
    pub excluded_by: Option<usize>,
    /// Why it, or one above it, is left out whatever the rules.
    pub omission: Option<Omission>,
    /// Whether the material filter leaves it out of the report.
    pub is_filtered_out: bool,
}

impl Selection {
    pub(super) fn of(
        model: &Model<'_>,
        rules: &Rules,
        entity: Entity<'_>,
        statement: &Statement,
        has_parts: bool,
        of_parent: Option<Self>,
    ) -> Self {
        let names = Names {
            class: model.class(entity),
            name: statement.identity.name.as_deref(),
            type_name: statement.identity.type_name.as_deref(),
            // The parts of a wall are not left out for the wall's material.
            materials: if has_parts { &[] } else { statement.substance.names() },
        };
        let own = || rules.exclusions.iter().position(|rule| rule.covers(&names));
        let is_filtered_out = match of_parent.filter(|_| statement.substance.is_inherited) {
            Some(parent) => parent.is_filtered_out,
            None => !rules.material_filter.is_empty() && !rules.material_filter.accepts(model, entity),
        };
        let own_omission = || Omission::of(statement, || entity.label(object::OBJECT_TYPE).map(Into::into));
        Self {
            excluded_by: of_parent.and_then(|parent| parent.excluded_by).or_else(own),
            omission: of_parent.and_then(|parent| parent.omission).or_else(own_omission),
            is_filtered_out,
        }
    }
}
