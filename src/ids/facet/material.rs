//! The Material facet.

use std::borrow::Cow;
use std::fmt;

use super::{Facet, Judge, Scope, Verdict};
use crate::ids::constraint::Constraint;
use crate::ids::datum::{Quoted, listed};
use crate::ifc::{Class, Model};
use crate::step::Entity;

/// The attributes that name a material, a layer, a profile, a constituent or a set of them.
const NAMES: [&str; 3] = ["Name", "LayerSetName", "Category"];
/// The attributes that lead from a usage to its set, from there to the members, and on to the material.
const MEMBERS: [&str; 8] = [
    "ForLayerSet",
    "ForProfileSet",
    "ForProfileEndSet",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "Materials",
    "Material",
];
/// Usage, set, member and material.
const LEVELS: usize = 4;

#[derive(Debug, Clone)]
pub struct MaterialFacet {
    /// With none, any material will do.
    pub value: Option<Constraint>,
}

impl MaterialFacet {
    pub fn verdict(&self, model: &Model<'_>, object: Entity<'_>) -> Verdict {
        let definitions = definitions_of(model, object);
        if definitions.is_empty() {
            return Verdict::Absent;
        }
        let is_named = |value: &Constraint| names_in(model, definitions).iter().any(|name| value.accepts_text(name));
        Verdict::of(self.value.as_ref().is_none_or(is_named))
    }
}

impl Facet for MaterialFacet {
    fn concerns(&self, _: &Model<'_>, class: &Class) -> bool {
        class.is_a("IfcObjectDefinition")
    }

    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        Box::new(|object| self.verdict(scope.model, object))
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, object: Entity<'m>) -> String {
        let definitions = definitions_of(scope.model, object);
        let nothing = if definitions.is_empty() { "no material" } else { "a material without a name" };
        listed(names_in(scope.model, definitions).iter().map(Quoted), nothing)
    }
}

impl fmt::Display for MaterialFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "material {value}"),
            None => f.write_str("a material"),
        }
    }
}

/// The object's own material definitions, or else its type's.
pub fn definitions_of<'m>(model: &'m Model<'_>, object: Entity<'_>) -> Vec<Entity<'m>> {
    let own: Vec<Entity<'m>> = model.materials_of(object).collect();
    match model.type_of(object) {
        Some(of_type) if own.is_empty() => model.materials_of(of_type).collect(),
        _ => own,
    }
}

/// Every name and category in some material definitions, sorted and distinct.
pub fn names_in<'m>(model: &Model<'_>, mut level: Vec<Entity<'m>>) -> Vec<Cow<'m, str>> {
    let mut names = Vec::new();
    for _ in 0..LEVELS {
        level.sort_unstable_by_key(|holder| holder.position());
        level.dedup();
        let mut members = Vec::new();
        for holder in level {
            names.extend(NAMES.iter().filter_map(|name| model.text_named(holder, name)));
            members.extend(MEMBERS.iter().flat_map(|name| model.follow_named(holder, name)));
        }
        level = members;
    }
    names.sort_unstable();
    names.dedup();
    names
}
