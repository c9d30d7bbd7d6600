//! Reading the six facets.

use super::Reader;
use super::xml::Element;
use crate::error::Error;
use crate::ids::facet::{
    AttributeFacet, ClassificationFacet, EntityFacet, Facet, MaterialFacet, PartOfFacet, PropertyFacet, Relation,
};
use crate::ids::specification::{Cardinality, Requirement};
use crate::ifc::{Layout, Schema};

pub const FACETS: [&str; 6] = ["entity", "partOf", "classification", "attribute", "property", "material"];

const CARDINALITIES: [(&str, Cardinality); 3] =
    [("required", Cardinality::Required), ("prohibited", Cardinality::Prohibited), ("optional", Cardinality::Optional)];
const RELATIONS: [(&str, Relation); 5] = [
    ("IFCRELAGGREGATES", Relation::Aggregated),
    ("IFCRELASSIGNSTOGROUP", Relation::Grouped),
    ("IFCRELCONTAINEDINSPATIALSTRUCTURE", Relation::Contained),
    ("IFCRELNESTS", Relation::Nested),
    ("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", Relation::InOpening),
];

impl Reader {
    pub(super) fn requirement(&mut self, element: Element<'_>) -> Result<Requirement, Error> {
        let cardinalities = match element.name() {
            "entity" => &CARDINALITIES[..1],
            "partOf" => &CARDINALITIES[..2],
            _ => &CARDINALITIES,
        };
        Ok(Requirement {
            kind: element.name().to_owned(),
            facet: self.facet(element, &["cardinality", "instructions", "uri"])?,
            cardinality: element.choice("cardinality", cardinalities)?.unwrap_or(Cardinality::Required),
            instructions: element.attribute("instructions").map(str::to_owned),
        })
    }

    /// Reads one of [`FACETS`], which may have `attributes` beside its own.
    pub(super) fn facet(&mut self, element: Element<'_>, attributes: &[&str]) -> Result<Box<dyn Facet>, Error> {
        let allow = |children: &[&str], own: &[&str]| element.allow(children, &[own, attributes].concat());
        Ok(match element.name() {
            "entity" => Box::new(self.entity(element, attributes)?),
            "partOf" => {
                allow(&["entity"], &["relation"])?;
                let relation = element.choice("relation", &RELATIONS)?.unwrap_or(Relation::Any);
                Box::new(PartOfFacet { whole: self.entity(element.required("entity")?, &[])?, relation })
            }
            "classification" => {
                allow(&["value", "system"], &[])?;
                let system = self.parameter(element, "system")?;
                Box::new(ClassificationFacet { system, value: self.optional_parameter(element, "value")? })
            }
            "attribute" => {
                allow(&["name", "value"], &[])?;
                let name = self.parameter(element, "name")?;
                Box::new(AttributeFacet { name, value: self.optional_parameter(element, "value")? })
            }
            "property" => {
                allow(&["propertySet", "baseName", "value"], &["dataType"])?;
                Box::new(PropertyFacet {
                    set: self.parameter(element, "propertySet")?,
                    name: self.parameter(element, "baseName")?,
                    data_type: element.attribute("dataType").map(|name| upper_case(element, name)).transpose()?,
                    value: self.optional_parameter(element, "value")?,
                })
            }
            _ => {
                allow(&["value"], &[])?;
                Box::new(MaterialFacet { value: self.optional_parameter(element, "value")? })
            }
        })
    }

    fn entity(&mut self, element: Element<'_>, attributes: &[&str]) -> Result<EntityFacet, Error> {
        element.allow(&["name", "predefinedType"], attributes)?;
        let name = self.parameter(element, "name")?;
        // A class that nothing can be would let an optional specification pass unnoticed.
        for class in name.choices() {
            upper_case(element, class)?;
            let layouts = [Schema::Ifc2x3, Schema::Ifc4, Schema::Ifc4x3].map(|schema| Layout::of(class, schema));
            if layouts.iter().all(Option::is_none) {
                self.warn(element, &format!("no IFC schema has a class \"{class}\""));
            } else if layouts.iter().flatten().all(Layout::is_abstract) {
                self.warn(element, &format!("{class} is abstract, and its subclasses do not count; name those"));
            }
        }
        Ok(EntityFacet { name, predefined_type: self.optional_parameter(element, "predefinedType")? })
    }
}

fn upper_case(element: Element<'_>, name: &str) -> Result<String, Error> {
    match name.to_uppercase() {
        upper if upper == name => Ok(upper),
        upper => Err(element.error(format!("IDS writes {name} in upper case: {upper}"))),
    }
}
