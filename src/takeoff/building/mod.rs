//! What a model says of the building as a whole, as [`ModelDetails`].

mod floor_area;

use super::codes::ClassificationSystem;
use super::quantity::Quantity;
use crate::ifc::Model;
use crate::ifc::attributes::root;

#[derive(Debug, Clone)]
pub struct ModelDetails {
    pub name: String,
    pub schema: String,
    pub project: Option<String>,
    pub authoring_tool: String,
    pub exported: String,
    pub classification_system: Option<ClassificationSystem>,
    pub floor_area: Option<Quantity>,
}

impl ModelDetails {
    pub fn read<'m>(model: &'m Model<'m>, classification_system: Option<ClassificationSystem>) -> Self {
        let header = model.file().header();
        Self {
            name: model.name().to_owned(),
            schema: header.schemas.join(", "),
            project: model
                .instances_of("IfcProject")
                .first()
                .and_then(|project| project.label(root::NAME))
                .map(Into::into),
            authoring_tool: header.originating_system.clone(),
            exported: header.time_stamp.clone(),
            classification_system,
            floor_area: floor_area::read(model),
        }
    }
}
