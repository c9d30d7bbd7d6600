//! The relationships between objects, each kind indexed when it is first asked for.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::Model;
use super::attributes::{object, rel_from_one, rel_to_one, root, type_object};
use super::links::Links;
use crate::step::Entity;

#[derive(Default)]
pub struct Relations {
    types: OnceLock<Links>,
    pub property_sets: OnceLock<Links>,
    materials: OnceLock<Links>,
    classifications: OnceLock<Links>,
    containers: OnceLock<Links>,
    wholes: OnceLock<Links>,
    nests: OnceLock<Links>,
    projections: OnceLock<Links>,
    surface_features: OnceLock<Links>,
    openings: OnceLock<Links>,
    pub material_properties: OnceLock<Links>,
    pub material_representations: OnceLock<Links>,
    pub presentation_layers: OnceLock<Links>,
    pub styled_items: OnceLock<Links>,
    pub shape_aspects: OnceLock<Links>,
}

/// Defines a method that follows one kind of relationship.
macro_rules! relation {
    ($(#[$doc:meta])* $method:ident, $links:ident, $class:literal, $from:expr => $to:expr) => {
        $(#[$doc])*
        pub fn $method<'m>(&'m self, object: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'m> {
            let links = self.relations.$links.get_or_init(|| Links::read(&self.instances_of($class), $from, $to));
            links.from(self, object)
        }
    };
}

impl Model<'_> {
    relation!(types_of, types, "IfcRelDefinesByType", rel_to_one::RELATED => rel_to_one::RELATING);
    relation!(
        related_sets_of, property_sets, "IfcRelDefinesByProperties", rel_to_one::RELATED => rel_to_one::RELATING
    );
    relation!(
        /// The object's own material definitions, without its type's.
        materials_of, materials, "IfcRelAssociatesMaterial", rel_to_one::RELATED => rel_to_one::RELATING
    );
    relation!(
        /// The object's own classification references, without its type's.
        classifications_of, classifications, "IfcRelAssociatesClassification",
        rel_to_one::RELATED => rel_to_one::RELATING
    );
    relation!(
        /// The spatial elements that contain the object directly.
        containers_of, containers, "IfcRelContainedInSpatialStructure", rel_to_one::RELATED => rel_to_one::RELATING
    );
    relation!(
        /// The objects that it is aggregated under. A valid model has at most one.
        wholes_of, wholes, "IfcRelAggregates", rel_from_one::RELATED => rel_from_one::RELATING
    );
    relation!(
        /// The objects that it is nested in.
        nests_of, nests, "IfcRelNests", rel_from_one::RELATED => rel_from_one::RELATING
    );
    relation!(projected_from, projections, "IfcRelProjectsElement", rel_from_one::RELATED => rel_from_one::RELATING);
    relation!(adhered_to, surface_features, "IfcRelAdheresToElement", rel_from_one::RELATED => rel_from_one::RELATING);
    relation!(
        /// The openings in the element itself, without those in its parents.
        openings_of, openings, "IfcRelVoidsElement", rel_from_one::RELATING => rel_from_one::RELATED
    );

    /// Indexes the relationships that a take-off follows from every element, ahead of their first use.
    pub fn prepare_relations(&self) {
        let Some(any) = self.file().entities().next() else { return };
        let _ = (self.types_of(any), self.materials_of(any), self.containers_of(any), self.wholes_of(any));
    }

    /// The objects that hold it in another way than by aggregation: as a nested element, a projection or a
    /// surface feature.
    pub fn hosts_of<'m>(&'m self, object: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'m> {
        self.nests_of(object).chain(self.projected_from(object)).chain(self.adhered_to(object))
    }

    pub fn type_of<'m>(&'m self, object: Entity<'_>) -> Option<Entity<'m>> {
        self.types_of(object).next()
    }

    /// The property and quantity sets of an object or a type, without those of an object's type.
    pub fn property_sets_of<'m>(&'m self, object: Entity<'m>) -> Vec<Entity<'m>> {
        let is_type = self.class(object).is_a("IfcTypeObject");
        let mut sets = if is_type { object.follow_all(type_object::PROPERTY_SETS) } else { Vec::new() };
        sets.extend(self.related_sets_of(object));
        sets
    }

    /// The storey that contains an object, directly or through a space.
    pub fn storey_of<'m>(&'m self, object: Entity<'_>) -> Option<Entity<'m>> {
        /// Ends the climb in a spatial structure that contains itself.
        const MOST_LEVELS: usize = 32;
        let above = |below: Entity<'_>| {
            let is_spatial = |whole: &Entity<'_>| !self.class(*whole).is_a("IfcElement");
            self.containers_of(below).next().or_else(|| self.wholes_of(below).find(is_spatial))
        };
        let mut ancestors = std::iter::successors(above(object), |below| above(*below)).take(MOST_LEVELS);
        ancestors.find(|ancestor| self.class(*ancestor).is_a("IfcBuildingStorey"))
    }

    /// A storey's name, else its instance number.
    pub fn name_of_storey<'m>(&self, storey: Entity<'m>) -> Cow<'m, str> {
        storey.label(root::NAME).unwrap_or_else(|| format!("#{}", storey.id()).into())
    }

    /// The name of the element's type object, else its `ObjectType`.
    pub fn type_name_of<'m>(&'m self, element: Entity<'m>) -> Option<Cow<'m, str>> {
        let of_type = self.type_of(element).and_then(|found| found.label(root::NAME));
        of_type.or_else(|| element.label(object::OBJECT_TYPE))
    }
}
