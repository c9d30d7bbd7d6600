//! The Classification facet.

use std::borrow::Cow;
use std::fmt;

use super::{Facet, Judge, Scope, Verdict};
use crate::ids::constraint::Constraint;
use crate::ids::datum::{Quoted, listed};
use crate::ifc::attributes::{classification, external_reference};
use crate::ifc::{Class, Model};
use crate::step::Entity;

/// The classes that can be classified: objects and types, and the resources of IFC4 and IFC2X3.
const CLASSIFIABLE: [&str; 4] = ["IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef"];
/// How a resource is classified: the relationship, and its attributes for the resource and the reference.
const RESOURCE_RELATIONSHIPS: [(&str, &str, &str); 2] = [
    ("IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference"),
    ("IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications"),
];

#[derive(Debug)]
pub struct ClassificationFacet {
    pub system: Constraint,
    pub value: Option<Constraint>,
}

/// One reference, or a whole system that is associated without a code.
struct Classified<'m> {
    system: Option<Cow<'m, str>>,
    /// Its own code, then those of the references above it.
    codes: Vec<Cow<'m, str>>,
}

impl Facet for ClassificationFacet {
    fn concerns(&self, _: &Model<'_>, class: &Class) -> bool {
        class.is_any(&CLASSIFIABLE)
    }

    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        let is_right = |found: &Classified<'_>| {
            found.system.as_ref().is_some_and(|system| self.system.accepts_text(system))
                && self.value.as_ref().is_none_or(|value| found.codes.iter().any(|code| value.accepts_text(code)))
        };
        Box::new(move |instance| match classifications(scope, instance).as_slice() {
            [] => Verdict::Absent,
            all => Verdict::of(all.iter().any(is_right)),
        })
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String {
        let described = classifications(scope, instance).into_iter().map(|found| {
            let code = listed(found.codes.first().map(Quoted), "no code");
            format!("{code} in {}", listed(found.system.map(Quoted), "no system"))
        });
        listed(described, "no classification")
    }
}

impl fmt::Display for ClassificationFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "classification {value} in system {}", self.system),
            None => write!(f, "a classification in system {}", self.system),
        }
    }
}

/// The instance's own, then its type's in the systems that its own do not use.
fn classifications<'m>(scope: &'m Scope<'m>, instance: Entity<'m>) -> Vec<Classified<'m>> {
    let model = scope.model;
    let of_resources = (scope.resource_references)
        .get_or_init(|| RESOURCE_RELATIONSHIPS.map(|(class, from, to)| model.links_named(class, from, to)));
    let own =
        model.classifications_of(instance).chain(of_resources.iter().flat_map(|links| links.from(model, instance)));
    let mut all: Vec<Classified<'m>> = own.filter_map(|reference| Classified::read(model, reference)).collect();
    let of_type = model.type_of(instance).into_iter().flat_map(|of_type| model.classifications_of(of_type));
    let inherited: Vec<Classified<'m>> = (of_type.filter_map(|reference| Classified::read(model, reference)))
        .filter(|found| all.iter().all(|own| own.system != found.system))
        .collect();
    all.extend(inherited);
    all
}

impl<'m> Classified<'m> {
    fn read(model: &'m Model<'m>, reference: Entity<'m>) -> Option<Self> {
        let mut read = Self { system: None, codes: Vec::new() };
        for level in model.classification_path(reference) {
            match model.class(level).name() {
                "IfcClassification" => read.system = level.text(classification::NAME),
                "IfcClassificationReference" => {
                    read.codes.extend(level.text(external_reference::IDENTIFICATION).filter(|code| !code.is_empty()))
                }
                _ => return (level != reference).then_some(read),
            }
        }
        Some(read)
    }
}
