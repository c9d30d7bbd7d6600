//! The properties that matter, picked out of an element's sets.

use super::facts::{Fact, Facts};
use super::meaning::Topic;
use super::sense::Sense;
use super::vocabulary::Vocabulary;
use crate::ifc::{IndexedSet, Model, PropertyIndex, Units};
use crate::step::Entity;
use crate::takeoff::rules::Rules;

/// Room for the facts of most elements.
const USUAL_FACTS: usize = 16;

/// The sets of a model, and what the names in them mean.
pub struct Catalogue<'m> {
    model: &'m Model<'m>,
    properties: &'m PropertyIndex<'m>,
    vocabulary: Vocabulary<'m>,
}

impl<'m> Catalogue<'m> {
    pub fn new(model: &'m Model<'m>, properties: &'m PropertyIndex<'m>, rules: &'m Rules) -> Self {
        Self { model, properties, vocabulary: Vocabulary::new(rules, properties) }
    }

    /// The facts of an element, and the `Pset_Madaster` of its material if it has just one.
    pub fn of(&self, element: Entity<'m>, material: Option<u32>) -> Facts<'_> {
        let units = self.model.units_of(element);
        let mut facts = Vec::with_capacity(USUAL_FACTS);
        for holder in std::iter::once(element).chain(self.model.type_of(element)) {
            let mut sets: Vec<IndexedSet<'_>> = self.properties.sets_of(holder).collect();
            sets.sort_by_key(|set| !set.holds_quantities);
            for set in sets {
                facts.extend(self.facts_in(set, units, holder == element));
            }
        }
        if let Some(material) = material {
            facts.extend(self.facts_of_material(material, units).filter(|fact| fact.meaning.is_declared()));
        }
        facts.iter().for_each(|fact| fact.property.entity.fetch());
        Facts::new(facts)
    }

    /// The `Pset_Madaster` and the density of the material at this position.
    pub fn of_material(&self, material: u32) -> Facts<'_> {
        let facts = self.facts_of_material(material, self.model.units());
        Facts::new(facts.filter(|fact| fact.meaning.is_declared() || fact.meaning.topic == Topic::Density).collect())
    }

    fn facts_of_material<'c>(&'c self, material: u32, units: &'c Units) -> impl Iterator<Item = Fact<'c>> {
        let sets = self.model.material_property_sets_of(self.model.file().at(material));
        sets.filter_map(|set| self.properties.set(set)).flat_map(move |set| self.facts_in(set, units, false))
    }

    fn facts_in<'c>(&'c self, set: IndexedSet<'c>, units: &'c Units, is_own: bool) -> impl Iterator<Item = Fact<'c>> {
        self.vocabulary.candidates(set).filter_map(move |member| {
            let property = self.properties.property(member);
            let meaning = self.vocabulary.meaning(set.name, member.name, property)?;
            let (set_name, name) = (self.properties.name(set.name), self.properties.name(member.name));
            Some(Fact { meaning, property, set_name, name, units, is_own })
        })
    }

    /// Whether any set in the model has a property on this topic under a name that the user gave.
    pub fn has_given(&self, topic: Topic) -> bool {
        let mut all = self.properties.sets().flat_map(|set| self.facts_in(set, self.model.units(), false));
        all.any(|fact| fact.meaning.topic == topic && fact.meaning.sense == Sense::Chosen)
    }
}
