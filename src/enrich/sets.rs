//! The `Pset_Madaster` that an element has already, and where more properties can go.

use rustc_hash::FxHashMap;

use super::statement::SIGNATURE;
use crate::ifc::attributes::root;
use crate::ifc::{Model, Property, PropertySet};
use crate::step::{Attribute, Entity, Value};
use crate::takeoff::Declaration;

/// The names under which the set is read, the usual one first.
const NAMES: [&str; 2] = ["Pset_Madaster", "CPset_Madaster"];
/// For when both are taken by shared sets. Importers ignore letter case in these names, and IFC does not.
const SPARE_NAME: &str = "PSet_Madaster";
const PROPERTY_DESCRIPTION: Attribute = Attribute(1);

/// The sets of a model that have one of the [`NAMES`], by position.
pub struct Sets<'m> {
    model: &'m Model<'m>,
    found: FxHashMap<u32, Set<'m>>,
}

struct Set<'m> {
    entity: Entity<'m>,
    name: String,
    members: Vec<Property<'m>>,
    /// How many objects and types have it.
    holders: usize,
}

/// What one element's sets hold.
#[derive(Default)]
pub struct Existing<'m> {
    /// Those that are filled, on the element or on its type.
    filled: Vec<Declaration>,
    /// Whether an earlier run has written quantities or materials for it.
    pub is_enriched: bool,
    /// `None` if every name is taken by a set that other elements have too.
    pub place: Option<Place<'m>>,
}

#[derive(Clone, Copy)]
pub enum Place<'m> {
    /// IFC allows an element only one set of a name, so a set that is its alone is extended.
    Extended(Entity<'m>),
    New {
        element: Entity<'m>,
        name: &'static str,
    },
}

impl<'m> Sets<'m> {
    pub fn read(model: &'m Model<'m>) -> Self {
        let named = model.instances_of("IfcPropertySet").into_iter().filter_map(|entity| {
            let label = entity.label(root::NAME);
            let name = label.filter(|label| NAMES.iter().any(|name| name.eq_ignore_ascii_case(label)))?.into_owned();
            let members = PropertySet::read(model, entity)?.properties;
            Some((entity.position(), Set { entity, name, members, holders: 0 }))
        });
        let mut found: FxHashMap<u32, Set<'m>> = named.collect();
        for holder in model.instances_of("IfcObjectDefinition") {
            for set in model.property_sets_of(holder) {
                found.entry(set.position()).and_modify(|set| set.holders += 1);
            }
        }
        Self { model, found }
    }

    pub fn of(&self, element: Entity<'m>) -> Existing<'m> {
        let own = self.held_by(element);
        let of_type = self.model.type_of(element).map(|of_type| self.held_by(of_type)).unwrap_or_default();
        let members = own.iter().chain(&of_type).flat_map(|set| &set.members).copied();
        let filled = members.clone().filter(|member| !is_blank(*member)).filter_map(property_of).collect();
        let is_enriched = members.clone().any(|member| {
            let is_ours = member.entity.text(PROPERTY_DESCRIPTION).is_some_and(|text| text.starts_with(SIGNATURE));
            is_ours && !matches!(property_of(member), Some(Declaration::Phase | Declaration::ProductId))
        });
        let place = NAMES.into_iter().find_map(|name| {
            let mut named = own.iter().filter(|set| set.name.eq_ignore_ascii_case(name)).peekable();
            match named.peek() {
                None => Some(Place::New { element, name }),
                Some(_) => named.find(|set| set.holders == 1).map(|set| Place::Extended(set.entity)),
            }
        });
        let is_spare_free = own.iter().all(|set| set.name != SPARE_NAME);
        let place = place.or(is_spare_free.then_some(Place::New { element, name: SPARE_NAME }));
        Existing { filled, is_enriched, place }
    }

    fn held_by(&self, holder: Entity<'m>) -> Vec<&Set<'m>> {
        self.model.property_sets_of(holder).iter().filter_map(|set| self.found.get(&set.position())).collect()
    }
}

impl Existing<'_> {
    pub fn has(&self, property: Declaration) -> bool {
        self.filled.contains(&property)
    }
}

pub fn property_of(member: Property<'_>) -> Option<Declaration> {
    Declaration::named(&member.name()?)
}

/// Revit writes empty text or 0 for a parameter that nobody has filled in.
fn is_blank(member: Property<'_>) -> bool {
    member.value().members().iter().all(|value| match value.untyped() {
        Value::Text(raw) => member.entity.decode(raw).trim().is_empty(),
        other => other.is_absent() || other.number() == Some(0.0),
    })
}
