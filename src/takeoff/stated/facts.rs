//! The properties that matter, picked out of each property set once however many elements share it.

use std::borrow::Cow;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::vocabulary::{self, Meaning, Topic, Vocabulary};
use crate::ifc::{Dimension, Model, Property, PropertySet};
use crate::step::{Entity, Value};
use crate::takeoff::quantity::{Field, Source};
use crate::takeoff::rules::Rules;

/// The sets of a model that hold at least one property that matters.
pub struct Catalogue<'m> {
    model: &'m Model<'m>,
    sets: FxHashMap<u32, Set<'m>>,
    /// The positions of each type's sets among those.
    of_types: FxHashMap<u32, Vec<u32>>,
}

struct Set<'m> {
    name: Cow<'m, str>,
    holds_quantities: bool,
    /// Positions rather than handles, because a large model has a million of these.
    properties: Box<[(Meaning, u32)]>,
}

/// One property of one element.
#[derive(Clone, Copy)]
pub struct Fact<'c> {
    pub meaning: Meaning,
    pub property: Property<'c>,
    set_name: &'c str,
}

/// An element's facts in the order in which they are tried: by name, then its own before its type's
/// before its material's, then quantity sets before property sets, then as in the file.
pub struct Facts<'c>(Vec<Fact<'c>>);

impl<'m> Catalogue<'m> {
    pub fn read(model: &'m Model<'m>, rules: &Rules, elements: &[Entity<'m>]) -> Self {
        let vocabulary = Vocabulary::new(rules);
        let all = model
            .instances_where(|class| class.is_any(&["IfcPropertySet", "IfcElementQuantity", "IfcMaterialProperties"]));
        // The relationships are indexed meanwhile, on whichever core is free.
        let (sets, mut of_types) = rayon::join(
            || {
                let picked = all.par_iter().map_init(String::new, |scratch, set| {
                    Some((set.position(), Set::read(model, &vocabulary, *set, scratch)?))
                });
                picked.flatten().collect::<FxHashMap<u32, Set<'m>>>()
            },
            || {
                let mut of_types: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
                for found in elements.iter().filter_map(|element| model.type_of(*element)) {
                    let sets = || model.property_sets_of(found).into_iter().map(Entity::position).collect();
                    of_types.entry(found.position()).or_insert_with(sets);
                }
                of_types
            },
        );
        of_types.values_mut().for_each(|positions| positions.retain(|position| sets.contains_key(position)));
        Self { model, sets, of_types }
    }

    /// The facts of an element, and of its material if it has just one.
    pub fn of(&self, element: Entity<'m>, material: Option<u32>) -> Facts<'_> {
        let own: Vec<u32> = self.model.property_sets_of(element).into_iter().map(Entity::position).collect();
        let of_type = self.model.type_of(element).and_then(|found| self.of_types.get(&found.position()));
        let mut facts = Vec::new();
        for positions in [own.as_slice(), of_type.map_or(&[], Vec::as_slice)] {
            let sets = || positions.iter().filter_map(|position| self.sets.get(position));
            let ordered = sets().filter(|set| set.holds_quantities).chain(sets().filter(|set| !set.holds_quantities));
            facts.extend(ordered.flat_map(|set| self.facts_in(set)));
        }
        facts.extend(material.into_iter().flat_map(|material| self.of_material(material).0));
        facts.sort_by_key(|fact| fact.meaning.rank);
        Facts(facts)
    }

    /// The `Pset_Madaster` of the material at this position. Its other sets are not about an element.
    pub fn of_material(&self, material: u32) -> Facts<'_> {
        let sets = self.model.material_property_sets_of(self.model.file().at(material));
        let facts = sets.filter_map(|set| self.sets.get(&set.position())).flat_map(|set| self.facts_in(set));
        Facts(facts.filter(|fact| fact.meaning.topic == Topic::Madaster).collect())
    }

    fn facts_in<'c>(&'c self, set: &'c Set<'m>) -> impl Iterator<Item = Fact<'c>> {
        let property = |position: u32| Property::new(self.model, self.model.file().at(position));
        set.properties.iter().map(move |&(meaning, position)| Fact {
            meaning,
            property: property(position),
            set_name: &set.name,
        })
    }

    /// Whether any set in the model has a property on this topic.
    pub fn mentions(&self, topic: Topic) -> bool {
        self.sets.values().any(|set| set.properties.iter().any(|(meaning, _)| meaning.topic == topic))
    }
}

impl<'m> Set<'m> {
    fn read(model: &'m Model<'m>, vocabulary: &Vocabulary<'_>, set: Entity<'m>, scratch: &mut String) -> Option<Self> {
        let PropertySet { name, holds_quantities, properties } = PropertySet::read(model, set)?;
        let of_set = vocabulary::topic_of_set(&name);
        let unranked = |topic| Meaning { topic, rank: 0, is_guess: false };
        let meant = properties.into_iter().filter_map(|property| {
            let meaning = if of_set == Some(Topic::Madaster) {
                unranked(Topic::Madaster)
            } else if property.quantity_dimension() == Some(Dimension::Mass) {
                unranked(Topic::Quantity(Field::Weight))
            } else if property.is_complex_quantity() {
                unranked(Topic::Part)
            } else {
                vocabulary.meaning(&name, &property.name()?, scratch).or(of_set.map(unranked))?
            };
            Some((meaning, property.entity.position()))
        });
        let properties: Box<[(Meaning, u32)]> = meant.collect();
        (!properties.is_empty()).then_some(Self { name, holds_quantities, properties })
    }
}

impl<'c> Facts<'c> {
    pub fn about(&self, topic: Topic) -> impl Iterator<Item = Fact<'c>> {
        self.0.iter().copied().filter(move |fact| fact.meaning.topic == topic)
    }

    /// The filled properties of a set that is known by name, under any of `names` in any letter case.
    pub fn filled(&self, set: Topic, names: &[&str]) -> impl Iterator<Item = (Fact<'c>, String)> {
        let named = self.about(set).filter(|fact| fact.is_named(names));
        named.filter_map(|fact| Some((fact, fact.filled_text()?)))
    }

    /// The filled `Pset_Madaster` property of this name, and then the facts on a topic that it overrides.
    pub fn declared_then(&self, name: &'static str, topic: Topic) -> impl Iterator<Item = Fact<'c>> {
        let declared =
            self.about(Topic::Madaster).filter(move |fact| fact.is_named(&[name]) && fact.filled_text().is_some());
        declared.chain(self.about(topic))
    }
}

impl Fact<'_> {
    pub fn is_named(self, names: &[&str]) -> bool {
        self.property.name().is_some_and(|own| names.iter().any(|name| name.eq_ignore_ascii_case(&own)))
    }

    /// `SET.NAME`
    pub fn path(self) -> Arc<str> {
        [self.set_name, ".", &self.property.name().unwrap_or_default()].concat().into()
    }

    pub fn source(self) -> Source {
        match self.meaning {
            Meaning { topic: Topic::Madaster, .. } => Source::Declared(self.path()),
            Meaning { is_guess: true, .. } => Source::Guessed(self.path()),
            Meaning { is_guess: false, .. } => Source::Stated(self.path()),
        }
    }

    /// The value as text, with the members of a list joined by commas. Blank text is none.
    pub fn text(self) -> Option<String> {
        let value = self.property.value();
        let texts = value.members().iter().filter_map(|member| match member.untyped() {
            Value::Text(raw) => Some(self.property.entity.decode(raw).trim().to_owned()),
            Value::Integer(integer) => Some(integer.to_string()),
            Value::Real(real) => Some(real.to_string()),
            Value::Enumeration(name) => {
                Some(member.boolean().map_or_else(|| (*name).to_owned(), |truth| truth.to_string()))
            }
            Value::Null | Value::Derived => None,
            _ => {
                self.property.note_unreadable();
                None
            }
        });
        Some(texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
    }

    /// Like [`text`](Self::text), but a numeric 0 is none too: Revit writes that for a blank parameter.
    pub fn filled_text(self) -> Option<String> {
        self.text().filter(|_| self.property.value().number() != Some(0.0))
    }
}
