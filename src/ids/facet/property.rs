//! The Property facet, which covers quantities too.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use super::property_values::{Reading, open_ends, read_attribute, read_property};
use super::{Facet, Judge, Scope, Verdict};
use crate::ids::constraint::Constraint;
use crate::ids::datum::{Datum, Quoted, listed};
use crate::ifc::attributes::property;
use crate::ifc::{Class, Layout, Model};
use crate::step::{Attribute, Entity};

/// The classes that can have properties.
const HOLDERS: [&str; 4] = ["IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef"];
/// The attributes in which the kinds of set list their properties.
const MEMBERS: [&str; 4] = ["HasProperties", "Quantities", "Properties", "ExtendedProperties"];
/// The attributes of a predefined set, such as a door lining's, that are not its properties.
const ROOT_ATTRIBUTES: [&str; 4] = ["GlobalId", "OwnerHistory", "Name", "Description"];

#[derive(Debug)]
pub struct PropertyFacet {
    pub set: Constraint,
    pub name: Constraint,
    /// In upper case.
    pub data_type: Option<String>,
    pub value: Option<Constraint>,
}

/// A property that the facet names.
struct Named<'m> {
    name: Cow<'m, str>,
    readings: Vec<Reading<'m>>,
    open_ends: Vec<Datum<'m>>,
}

/// The named properties by the name of their set. Sets of one name count as one.
type Sets<'m> = BTreeMap<Cow<'m, str>, Vec<Named<'m>>>;

impl PropertyFacet {
    /// The named properties that have a value. The instance's own hide its type's.
    fn gather<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> Sets<'m> {
        let mut sets = self.gather_own(scope, instance);
        for (set, inherited) in scope.model.type_of(instance).into_iter().flat_map(|of| self.gather_own(scope, of)) {
            let all = sets.entry(set).or_default();
            all.sort_by(|a, b| a.name.cmp(&b.name));
            let own = all.len();
            for named in inherited {
                if all[..own].binary_search_by(|other| other.name.cmp(&named.name)).is_err() {
                    all.push(named);
                }
            }
        }
        sets.values_mut().for_each(|all| all.retain(|named| !named.readings.is_empty()));
        sets
    }

    fn gather_own<'m>(&self, scope: &'m Scope<'m>, holder: Entity<'m>) -> Sets<'m> {
        let model = scope.model;
        let of_profiles =
            (scope.profile_properties).get_or_init(|| model.links_owning("IfcProfileProperties", "ProfileDefinition"));
        let of_resource = model.material_property_sets_of(holder).chain(of_profiles.from(model, holder));
        let mut sets = Sets::new();
        for set in model.property_sets_of(holder).into_iter().chain(of_resource) {
            if let Some(name) = model.text_named(set, "Name").filter(|name| self.set.accepts_text(name)) {
                sets.entry(name).or_default().extend(self.named_in(scope, set, model.layout(set)));
            }
        }
        sets
    }

    fn named_in<'m>(&self, scope: &'m Scope<'m>, set: Entity<'m>, layout: &Layout) -> Vec<Named<'m>> {
        if let Some(members) = MEMBERS.iter().find_map(|name| layout.attribute(name)) {
            let named = set.follow_all(members).into_iter().filter_map(|member| {
                let name = member.text(property::NAME).filter(|name| self.name.accepts_text(name))?;
                Some(Named { name, readings: read_property(scope, member), open_ends: open_ends(scope, member) })
            });
            return named.collect();
        }
        let attributes = layout.names().iter().enumerate();
        let named = attributes.filter(|(_, name)| !ROOT_ATTRIBUTES.contains(name) && self.name.accepts_text(name));
        let read = named.map(|(position, name)| Named {
            name: Cow::Borrowed(name),
            readings: Vec::from_iter(read_attribute(scope, set, Attribute(position), name)),
            open_ends: Vec::new(),
        });
        read.collect()
    }

    /// Of several values one must be the wanted one, but all must lie within a range.
    fn accepts(&self, named: &Named<'_>) -> bool {
        let is_of_type = |reading: &&Reading<'_>| {
            self.data_type
                .as_ref()
                .zip(reading.data_type)
                .is_none_or(|(wanted, found)| wanted.eq_ignore_ascii_case(found))
        };
        let mut data = named.readings.iter().filter(is_of_type).map(|reading| &reading.datum).peekable();
        data.peek().is_some()
            && self.value.as_ref().is_none_or(|value| match value.is_range() {
                true => data.chain(&named.open_ends).all(|datum| value.accepts(datum)),
                false => data.any(|datum| value.accepts(datum)),
            })
    }
}

impl Facet for PropertyFacet {
    fn concerns(&self, _: &Model<'_>, class: &Class) -> bool {
        class.is_any(&HOLDERS)
    }

    /// Every set that is named must have a named property, and all of those must be right.
    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        Box::new(|instance| {
            let sets = self.gather(scope, instance);
            if !sets.values().flatten().all(|named| self.accepts(named)) {
                Verdict::Unmet
            } else if sets.is_empty() || sets.values().any(Vec::is_empty) {
                Verdict::Absent
            } else {
                Verdict::Met
            }
        })
    }

    fn detector<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        Box::new(|instance| {
            Verdict::of(self.gather(scope, instance).values().flatten().any(|named| self.accepts(named)))
        })
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String {
        let describe = |reading: &Reading<'_>| match reading.data_type.filter(|_| self.data_type.is_some()) {
            Some(data_type) => format!("{} ({})", reading.datum, data_type.to_ascii_uppercase()),
            None => reading.datum.to_string(),
        };
        let mut described = Vec::new();
        let mut sets = Vec::from_iter(self.gather(scope, instance));
        // A pattern may name dozens of sets, and the list is cut short.
        sets.sort_by_key(|(_, all)| all.is_empty());
        for (set, all) in sets {
            if all.is_empty() {
                described.push(format!("no value for it in {}", Quoted(&set)));
            }
            for named in all {
                described.push(format!("{set}.{} = {}", named.name, listed(named.readings.iter().map(describe), "")));
            }
        }
        listed(described, "no such set")
    }
}

impl fmt::Display for PropertyFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "property {} in set {}", self.name, self.set)?;
        self.data_type.iter().try_for_each(|data_type| write!(f, " of type {data_type}"))?;
        self.value.iter().try_for_each(|value| write!(f, " with value {value}"))
    }
}
