//! Keeping a parent from being counted in place of the children that a part leaves out.
//!
//! A take-off counts an assembly through its children, unless none of them has a volume or all are
//! accessories. Take only the bolts of a truss, and the truss would seem to be such an assembly.
//! It then comes without its own body and measures, and still passes on its material, its
//! classification, its phase and its openings.

use rustc_hash::FxHashMap;

use super::edits::Edits;
use super::marks::Marks;
use crate::ifc::attributes::{product, rel_to_one};
use crate::ifc::{Dimension, Hierarchy, Model, Property, PropertySet, Tie};
use crate::step::Entity;

/// The words by which a property without a data type may still give a volume.
const VOLUME: &str = "VOLUM";
const AREA: &str = "AREA";

/// Edits the kept parents whose kept children lack something that another of their children has.
pub fn hollow<'m>(model: &'m Model<'m>, hierarchy: &Hierarchy<'m>, kept: &Marks, edits: &mut Edits) {
    let children = |parent| hierarchy.parts(Tie::Aggregates, parent);
    let mut parents = model.elements();
    parents.retain(|parent| kept.contains(*parent) && children(*parent).any(|child| !kept.contains(child)));
    if parents.is_empty() {
        return;
    }
    let family = super::traversal::with_parts(model, hierarchy, parents.clone());
    let mut hollowed = Marks::none(model);
    // With and without measuring: a body is a volume only to a take-off that measures it.
    for is_measured in [false, true] {
        let has_volume =
            |element: &Entity<'m>| (is_measured && model.body_of(*element).is_some()) || states_volume(model, *element);
        let holders: Vec<Entity<'m>> = family.iter().copied().filter(has_volume).collect();
        let kept_holders = holders.iter().copied().filter(|element| kept.contains(*element)).collect();
        let [in_whole, in_part] = [holders, kept_holders].map(|of| ancestors(model, hierarchy, of));
        hollowed
            .extend(parents.iter().copied().filter(|parent| in_whole.contains(*parent) && !in_part.contains(*parent)));
    }
    // A parent with a body would be counted beside children that are only accessories.
    hollowed.extend(parents.iter().copied().filter(|parent| {
        let mut substance = children(*parent).filter(|child| !model.class(*child).is_attachment()).peekable();
        model.body_of(*parent).is_some() && substance.peek().is_some() && !substance.any(|child| kept.contains(child))
    }));
    for parent in hollowed.positions().map(|position| model.file().at(position)) {
        if let Some(shape) = parent.follow(product::SHAPE) {
            edits.cut(parent, shape);
        }
    }
    withhold_measures(model, kept, &hollowed, edits);
}

fn ancestors<'m>(model: &Model<'_>, hierarchy: &Hierarchy<'m>, mut open: Vec<Entity<'m>>) -> Marks {
    let mut ancestors = Marks::none(model);
    while let Some(child) = open.pop() {
        open.extend(hierarchy.wholes(Tie::Aggregates, child).filter(|parent| ancestors.insert(*parent)));
    }
    ancestors
}

fn states_volume<'m>(model: &'m Model<'m>, element: Entity<'m>) -> bool {
    let holders = std::iter::once(element).chain(model.type_of(element));
    let sets =
        holders.flat_map(|holder| model.property_sets_of(holder)).filter_map(|set| PropertySet::read(model, set));
    sets.flat_map(|set| set.properties).any(|property| measures(property, Dimension::Volume, VOLUME))
}

fn measures(property: Property<'_>, dimension: Dimension, word: &str) -> bool {
    let value = property.value();
    let is_named = || property.name().is_some_and(|name| name.to_ascii_uppercase().contains(word));
    value.number().is_some() && (property.dimension(&value) == Some(dimension) || is_named())
}

/// Takes volumes and areas out of the hollowed parents' sets. Where that would empty a set, or rob
/// another object that shares it, the parent loses the set instead.
fn withhold_measures<'m>(model: &'m Model<'m>, kept: &Marks, hollowed: &Marks, edits: &mut Edits) {
    let mut relationships = model.instances_of("IfcRelDefinesByProperties");
    relationships.retain(|relationship| kept.contains(*relationship));
    let is_bystander = |object: &Entity<'_>| kept.contains(*object) && !hollowed.contains(*object);
    let mut is_shared: FxHashMap<u32, bool> = FxHashMap::default();
    for relationship in &relationships {
        let has_bystander = relationship.follow_all(rel_to_one::RELATED).iter().any(is_bystander);
        for set in relationship.follow_all(rel_to_one::RELATING) {
            *is_shared.entry(set.position()).or_default() |= has_bystander;
        }
    }
    for relationship in relationships {
        let mut parents = relationship.follow_all(rel_to_one::RELATED);
        parents.retain(|object| hollowed.contains(*object));
        for set in relationship.follow_all(rel_to_one::RELATING).into_iter().filter(|_| !parents.is_empty()) {
            let all = PropertySet::read(model, set).map(|set| set.properties).unwrap_or_default();
            let is_measure =
                |it: &&Property<'_>| measures(**it, Dimension::Volume, VOLUME) || measures(**it, Dimension::Area, AREA);
            match all.iter().filter(is_measure).collect::<Vec<_>>() {
                withheld if withheld.is_empty() => {}
                withheld if withheld.len() < all.len() && !is_shared[&set.position()] => {
                    withheld.iter().for_each(|property| edits.cut(set, property.entity));
                }
                _ => parents.iter().for_each(|parent| edits.cut(relationship, *parent)),
            }
        }
    }
}
