//! Records that point at what they belong to, and so are never reached by following references.

use rayon::prelude::*;

use crate::ifc::{Class, Layout, Model};
use crate::step::{Attribute, Entity};

/// How a record depends on the instances in one of its attributes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Bond {
    /// It comes with any of them, and brings all of them.
    Whole,
    /// It comes with any of them, and lists only those that are in the part.
    Pruned,
}
use Bond::{Pruned, Whole};

/// Class, attribute and bond. A relationship that is not here is one between equals, such as a
/// connection or a space boundary: it stays if both its ends do, and brings neither.
const RULES: &[(&str, &str, Bond)] = &[
    // Properties, types, materials, classifications and documents.
    ("IfcRelDefines", "RelatedObjects", Pruned),
    ("IfcRelDefinesByTemplate", "RelatedPropertySets", Pruned),
    ("IfcRelAssociates", "RelatedObjects", Pruned),
    ("IfcRelDeclares", "RelatedDefinitions", Pruned),
    // What an object is part of.
    ("IfcRelAggregates", "RelatedObjects", Pruned),
    ("IfcRelNests", "RelatedObjects", Pruned),
    ("IfcRelContainedInSpatialStructure", "RelatedElements", Pruned),
    ("IfcRelReferencedInSpatialStructure", "RelatedElements", Pruned),
    ("IfcRelAssignsToGroup", "RelatedObjects", Pruned),
    ("IfcRelAssignsToActor", "RelatedObjects", Pruned),
    ("IfcRelServicesBuildings", "RelatingSystem", Whole),
    // An element's openings and ports, and what is invalid without its host.
    ("IfcRelVoidsElement", "RelatingBuildingElement", Whole),
    ("IfcRelVoidsElement", "RelatedOpeningElement", Whole),
    ("IfcRelConnectsPortToElement", "RelatedElement", Whole),
    ("IfcRelConnectsPortToElement", "RelatingPort", Whole),
    ("IfcRelProjectsElement", "RelatedFeatureElement", Whole),
    ("IfcRelAdheresToElement", "RelatedSurfaceFeatures", Pruned),
    ("IfcRelConnectsStructuralMember", "RelatedStructuralConnection", Whole),
    ("IfcRelConnectsStructuralActivity", "RelatedStructuralActivity", Whole),
    ("IfcGrid", "UAxes", Whole),
    ("IfcGrid", "VAxes", Whole),
    ("IfcGrid", "WAxes", Whole),
    // Shapes and their looks.
    ("IfcStyledItem", "Item", Whole),
    ("IfcPresentationLayerAssignment", "AssignedItems", Pruned),
    ("IfcShapeAspect", "PartOfProductDefinitionShape", Whole),
    ("IfcIndexedColourMap", "MappedTo", Whole),
    ("IfcTextureCoordinate", "MappedTo", Whole),
    // Contexts and the place on earth.
    ("IfcGeometricRepresentationSubContext", "ParentContext", Whole),
    ("IfcCoordinateOperation", "SourceCRS", Whole),
    ("IfcWellKnownText", "CoordinateReferenceSystem", Whole),
    // Materials, profiles and other resources.
    ("IfcMaterialDefinitionRepresentation", "RepresentedMaterial", Whole),
    ("IfcMaterialProperties", "Material", Whole),
    ("IfcMaterialRelationship", "RelatingMaterial", Whole),
    ("IfcMaterialClassificationRelationship", "ClassifiedMaterial", Whole),
    ("IfcProfileProperties", "ProfileDefinition", Whole),
    ("IfcExternalReferenceRelationship", "RelatedResourceObjects", Pruned),
    ("IfcResourceConstraintRelationship", "RelatedResourceObjects", Pruned),
    ("IfcResourceApprovalRelationship", "RelatedResourceObjects", Pruned),
    ("IfcDocumentInformation", "DocumentReferences", Pruned),
    ("IfcLibraryInformation", "LibraryReference", Pruned),
];

const END: u32 = u32::MAX;

/// One of the records that come with an instance.
struct Link {
    /// The record's position.
    record: u32,
    /// Where the chain goes on, or [`END`].
    next: u32,
}

/// A row of [`RULES`], for one class of a model.
struct Rule {
    attribute: Attribute,
    bond: Bond,
}

/// For each instance, the records that come with it.
pub struct Attachments {
    /// By class: the attribute whose instances a record does not bring.
    pruned: Vec<Option<Attribute>>,
    /// By position: where the instance's chain starts in `chains`.
    heads: Vec<u32>,
    chains: Vec<Link>,
}

impl Attachments {
    pub fn index(model: &Model<'_>) -> Self {
        let rules: Vec<Vec<Rule>> =
            model.classes().iter().zip(model.layouts()).map(|(class, layout)| rules_of(class, layout)).collect();
        let records: Vec<Entity<'_>> =
            model.file().entities().filter(|record| !rules[record.class()].is_empty()).collect();
        let pairs = records.par_iter().flat_map_iter(|record| {
            let subjects = rules[record.class()].iter().flat_map(|rule| record.follow_all(rule.attribute));
            subjects.map(|subject| (subject.position(), record.position()))
        });
        let (mut heads, mut chains) = (vec![END; model.file().entities().len()], Vec::new());
        for (subject, record) in pairs.collect::<Vec<_>>() {
            let next = std::mem::replace(&mut heads[subject as usize], chains.len() as u32);
            chains.push(Link { record, next });
        }
        let pruned = rules.iter().map(|rules| rules.iter().find(|rule| rule.bond == Pruned).map(|rule| rule.attribute));
        Self { pruned: pruned.collect(), heads, chains }
    }

    /// The positions of the records that come with an instance.
    pub fn of(&self, subject: Entity<'_>) -> impl Iterator<Item = u32> {
        let link = |place: u32| self.chains.get(place as usize);
        let first = link(self.heads[subject.position() as usize]);
        std::iter::successors(first, move |last| link(last.next)).map(|link| link.record)
    }

    /// The attribute of a record that lists only what is in the part for other reasons.
    pub fn pruned(&self, record: Entity<'_>) -> Option<Attribute> {
        self.pruned[record.class()]
    }
}

/// Whether a class is a relationship between equals. One that no schema knows goes by its name.
pub fn is_between_equals(class: &Class) -> bool {
    let is_relationship = class.is_a("IfcRelationship") || (!class.is_known() && class.name().starts_with("IFCREL"));
    is_relationship && !RULES.iter().any(|(name, _, bond)| *bond == Pruned && class.is_a(name))
}

fn rules_of(class: &Class, layout: &Layout) -> Vec<Rule> {
    let own = RULES.iter().filter(|(name, ..)| class.is_a(name));
    own.filter_map(|(_, attribute, bond)| Some(Rule { attribute: layout.attribute(attribute)?, bond: *bond })).collect()
}
