//! The materials that a model associates with its elements.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::Catalogue;
use super::madaster_names::Declaration;
use super::materials::{Makeup, Materials, Part, distinct};
use super::{density, identifiers, madaster_pset};
use crate::finding::{Cause, Finding};
use crate::geometry;
use crate::ifc::{MaterialDefinition, MaterialForm, MaterialPart, Model};
use crate::step::Entity;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Source;

/// The material definitions of a model, each read once however many elements share it.
pub struct MaterialLibrary<'m> {
    model: &'m Model<'m>,
    /// By the position of what an association names.
    definitions: FxHashMap<u32, Option<Arc<Materials>>>,
}

impl<'m> MaterialLibrary<'m> {
    pub fn read(
        model: &'m Model<'m>,
        catalogue: &Catalogue<'m>,
        elements: &[Entity<'m>],
        findings: &mut Vec<Finding>,
    ) -> Self {
        let holders = elements.iter().flat_map(|element| std::iter::once(*element).chain(model.type_of(*element)));
        let associated = each_once(holders.flat_map(|holder| model.materials_of(holder)));
        // Each element has a usage of its own, but those share their set.
        let set_of = |definition: &Entity<'m>| MaterialDefinition::set_of(model, *definition).unwrap_or(*definition);
        let sets: Vec<Entity<'m>> = associated.par_iter().map(set_of).collect();
        let readings = each_once(sets.iter().copied()).into_par_iter().map(|set| {
            let mut findings = Vec::new();
            (set.position(), read(model, catalogue, set, &mut findings), findings)
        });
        let mut definitions = FxHashMap::default();
        for (position, materials, own_findings) in readings.collect::<Vec<_>>() {
            definitions.insert(position, materials);
            findings.extend(own_findings);
        }
        for (definition, set) in associated.into_iter().zip(sets) {
            definitions.insert(definition.position(), definitions[&set.position()].clone());
        }
        Self { model, definitions }
    }

    /// The element's own materials, else its type's, in the units of its project.
    pub fn of(&self, element: Entity<'m>, notes: &mut Notes) -> Option<Arc<Materials>> {
        let materials = self.associated(element, notes)?;
        Some(self.model.scale_of(element).map(|scale| Arc::new(materials.scaled(scale))).unwrap_or(materials))
    }

    fn associated(&self, element: Entity<'m>, notes: &mut Notes) -> Option<Arc<Materials>> {
        let associated = |holder: Entity<'m>| -> Vec<&Arc<Materials>> {
            self.model
                .materials_of(holder)
                .filter_map(|found| self.definitions.get(&found.position())?.as_ref())
                .collect()
        };
        let own = associated(element);
        let all = if own.is_empty() { associated(self.model.type_of(element)?) } else { own };
        let has_proportions = |materials: &&&Arc<Materials>| !matches!(materials.makeup, Makeup::Single | Makeup::List);
        let main = *all.iter().find(has_proportions).or(all.first())?;
        if all.iter().all(|other| other.names.iter().all(|name| main.names.contains(name))) {
            return Some(Arc::clone(main));
        }
        notes.warn(Cause::SeveralMaterials);
        let merged = if has_proportions(&&main) {
            Materials { names: distinct(all.iter().flat_map(|materials| &materials.names)), ..Materials::clone(main) }
        } else {
            let parts = all
                .iter()
                .flat_map(|materials| &materials.parts)
                .map(|part| Part { thickness_m: None, ..part.clone() });
            Materials::new(Makeup::List, parts.collect(), main.source.clone())?
        };
        Some(Arc::new(merged))
    }
}

/// In the order in which they come first.
fn each_once<'m>(entities: impl Iterator<Item = Entity<'m>>) -> Vec<Entity<'m>> {
    let mut seen = FxHashSet::default();
    entities.filter(|entity| seen.insert(entity.position())).collect()
}

fn read<'m>(
    model: &'m Model<'m>,
    catalogue: &Catalogue<'m>,
    set: Entity<'m>,
    findings: &mut Vec<Finding>,
) -> Option<Arc<Materials>> {
    let MaterialDefinition { form, parts: given } = MaterialDefinition::read(model, set)?;
    let mut parts: Vec<Part> = given.iter().map(|part| read_part(model, catalogue, part)).collect();
    let has = |value: fn(&Part) -> Option<f64>| parts.iter().any(|part| value(part).is_some_and(|value| value > 0.0));
    let profile_areas =
        || given.iter().map(|part| geometry::profile_area(model, part.profile?).filter(|area| *area > 0.0));
    let makeup = match form {
        MaterialForm::Layers if has(|part| part.thickness_m) => Makeup::Layers,
        MaterialForm::Constituents if has(|part| part.share) => Makeup::Shares,
        MaterialForm::Profiles if parts.len() > 1 => {
            profile_areas().collect::<Option<Vec<f64>>>().map_or(Makeup::List, |areas| {
                let sum: f64 = areas.iter().sum();
                parts.iter_mut().zip(areas).for_each(|(part, area)| part.share = Some(area / sum));
                Makeup::Profiles
            })
        }
        _ => Makeup::List,
    };
    let mut materials = Materials::new(makeup, parts, Source::Stated(model.class(set).shared_name()))?;
    // The properties of an element's only material are read with the element's own.
    if materials.makeup != Makeup::Single {
        for part in &mut materials.parts {
            let Some(material) = part.position.map(|position| model.file().at(position)) else { continue };
            let (facts, mut notes) = (catalogue.of_material(material.position()), Notes::new(material.id(), false));
            part.identifiers = identifiers::read(&facts, &mut notes).map(Arc::from);
            part.declared = madaster_pset::read(&facts, &mut notes).map(Arc::from);
            findings.append(&mut notes.findings);
        }
    }
    Some(Arc::new(materials))
}

fn read_part(model: &Model<'_>, catalogue: &Catalogue<'_>, part: &MaterialPart<'_>) -> Part {
    let position = part.material.map(Entity::position);
    let facts = position.map(|material| catalogue.of_material(material));
    let declared_name = facts.as_ref().and_then(|facts| facts.declared_text(Declaration::Name));
    Part {
        material: declared_name.map(Into::into).or_else(|| part.material_name().map(Into::into)),
        position,
        label: part.label.as_deref().map(Into::into),
        thickness_m: part.thickness_m,
        share: part.fraction.filter(|fraction| *fraction >= 0.0),
        is_ventilated: part.is_ventilated,
        density_kg_m3: part
            .material
            .zip(facts)
            .and_then(|(material, facts)| density::of_material(model, material, &facts)),
        offsets: part.offsets,
        ..Part::default()
    }
}
