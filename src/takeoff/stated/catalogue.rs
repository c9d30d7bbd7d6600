//! The properties that matter, picked out of each property set once however many elements share it.

use std::borrow::Cow;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::facts::{Fact, Facts};
use super::madaster_names::Declaration;
use super::sense::Sense;
use super::vocabulary::{self, Meaning, MetNames, Topic, Vocabulary};
use crate::ifc::{Dimension, Model, Property, PropertySet, Units};
use crate::step::Entity;
use crate::takeoff::quantity::Field;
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
    properties: Box<[Picked]>,
}

/// A position rather than a handle, because a large model has a million of these.
struct Picked {
    meaning: Meaning,
    position: u32,
}

impl<'m> Catalogue<'m> {
    pub fn read(model: &'m Model<'m>, rules: &Rules, elements: &[Entity<'m>]) -> Self {
        let vocabulary = Vocabulary::new(rules);
        let all = model
            .instances_where(|class| class.is_any(&["IfcPropertySet", "IfcElementQuantity", "IfcMaterialProperties"]));
        // The relationships are indexed meanwhile, on whichever core is free.
        let (sets, mut of_types) = rayon::join(
            || {
                let picked = all.par_iter().map_init(MetNames::default, |met, set| {
                    Some((set.position(), Set::read(model, &vocabulary, *set, met)?))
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

    /// The facts of an element, and the `Pset_Madaster` of its material if it has just one.
    pub fn of(&self, element: Entity<'m>, material: Option<u32>) -> Facts<'_> {
        let units = self.model.units_of(element);
        let own: Vec<u32> = self.model.property_sets_of(element).into_iter().map(Entity::position).collect();
        let of_type = self.model.type_of(element).and_then(|found| self.of_types.get(&found.position()));
        let mut facts = Vec::new();
        for (positions, is_own) in [(own.as_slice(), true), (of_type.map_or(&[], Vec::as_slice), false)] {
            let sets = || positions.iter().filter_map(|position| self.sets.get(position));
            let ordered = sets().filter(|set| set.holds_quantities).chain(sets().filter(|set| !set.holds_quantities));
            facts.extend(ordered.flat_map(|set| self.facts_in(set, units, is_own)));
        }
        if let Some(material) = material {
            facts.extend(self.facts_of_material(material, units).filter(|fact| fact.meaning.is_declared()));
        }
        Facts::new(facts)
    }

    /// The `Pset_Madaster` and the density of the material at this position.
    pub fn of_material(&self, material: u32) -> Facts<'_> {
        let facts = self.facts_of_material(material, self.model.units());
        Facts::new(facts.filter(|fact| fact.meaning.is_declared() || fact.meaning.topic == Topic::Density).collect())
    }

    fn facts_of_material<'c>(&'c self, material: u32, units: &'c Units) -> impl Iterator<Item = Fact<'c>> {
        let sets = self.model.material_property_sets_of(self.model.file().at(material));
        sets.filter_map(|set| self.sets.get(&set.position())).flat_map(move |set| self.facts_in(set, units, false))
    }

    fn facts_in<'c>(&'c self, set: &'c Set<'m>, units: &'c Units, is_own: bool) -> impl Iterator<Item = Fact<'c>> {
        set.properties.iter().map(move |picked| Fact {
            meaning: picked.meaning,
            property: Property::new(self.model, self.model.file().at(picked.position)),
            set_name: &set.name,
            units,
            is_own,
        })
    }

    /// Whether any set in the model has a property on this topic under a name that the user gave.
    pub fn has_given(&self, topic: Topic) -> bool {
        let mut all = self.sets.values().flat_map(|set| &set.properties);
        all.any(|picked| picked.meaning.topic == topic && picked.meaning.sense == Sense::Chosen)
    }
}

impl<'m> Set<'m> {
    fn read(model: &'m Model<'m>, vocabulary: &Vocabulary<'_>, set: Entity<'m>, met: &mut MetNames) -> Option<Self> {
        let PropertySet { name, holds_quantities, properties } = PropertySet::read(model, set)?;
        let of_set = vocabulary::topic_of_set(&name);
        let picked = properties.into_iter().filter_map(|property| {
            let own_name = property.name();
            let meaning = if of_set == Some(Topic::Madaster(None)) {
                Meaning::unranked(Topic::Madaster(Declaration::named(&own_name?)), Sense::Chosen)
            } else if property.quantity_dimension() == Some(Dimension::Mass) {
                let sense = vocabulary::sense_of_weight(&own_name.unwrap_or_default());
                Meaning::unranked(Topic::Quantity(Field::Weight), sense)
            } else if property.is_complex_quantity() {
                Meaning::unranked(Topic::Part, Sense::Plain)
            } else {
                let by_set = of_set.map(|topic| Meaning::unranked(topic, Sense::Plain));
                vocabulary.meaning(&name, &own_name?, met).or(by_set)?
            };
            Some(Picked { meaning, position: property.entity.position() })
        });
        let properties: Box<[Picked]> = picked.collect();
        (!properties.is_empty()).then_some(Self { name, holds_quantities, properties })
    }
}
