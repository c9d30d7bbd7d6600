//! The model's own description of its project and building.

use super::floor_area::FloorArea;
use crate::ifc::Model;
use crate::ifc::attributes::root;
use crate::step::{Entity, Value};
use crate::takeoff::codes::ClassificationSystem;

/// Names are as the model gives them, placeholders included.
#[derive(Debug, Clone)]
pub struct ModelDetails {
    pub name: String,
    pub schema: String,
    pub project: Option<String>,
    pub project_long_name: Option<String>,
    /// The name and the long name of its building. Empty if it has several.
    pub building_names: Vec<String>,
    /// The building's, else the site's.
    pub address: Option<Address>,
    pub authoring_tool: String,
    pub exported: String,
    pub classification_system: Option<ClassificationSystem>,
    pub floor_area: Option<FloorArea>,
}

#[derive(Debug, Clone)]
pub struct Address {
    pub lines: Vec<String>,
    pub postal_code: Option<String>,
    pub town: Option<String>,
    pub country: Option<String>,
}

impl ModelDetails {
    pub fn read<'m>(model: &'m Model<'m>, classification_system: Option<ClassificationSystem>) -> Self {
        let header = model.file().header();
        let project = model.instances_of("IfcProject").first().copied();
        let buildings = model.instances_of("IfcBuilding");
        let building_names = match buildings.as_slice() {
            [only] => ["Name", "LongName"].into_iter().filter_map(|name| text(model, *only, name)).collect(),
            _ => Vec::new(),
        };
        let of_buildings = buildings.into_iter().map(|building| (building, "BuildingAddress"));
        let of_sites = model.instances_of("IfcSite").into_iter().map(|site| (site, "SiteAddress"));
        let mut addresses = of_buildings.chain(of_sites).flat_map(|(place, name)| model.follow_named(place, name));
        Self {
            name: model.name().to_owned(),
            schema: header.schemas.join(", "),
            project: project.and_then(|project| project.label(root::NAME)).map(Into::into),
            project_long_name: project.and_then(|project| text(model, project, "LongName")),
            building_names,
            address: addresses.next().map(|address| Address::read(model, address)),
            authoring_tool: header.originating_system.clone(),
            exported: header.time_stamp.clone(),
            classification_system,
            floor_area: None,
        }
    }
}

impl Address {
    fn read(model: &Model<'_>, address: Entity<'_>) -> Self {
        let lines = model.value_named(address, "AddressLines");
        let lines = lines.members().iter().filter_map(|line| match line {
            Value::Text(raw) => Some(address.decode(raw).trim().to_owned()),
            _ => None,
        });
        Self {
            lines: lines.filter(|line| !line.is_empty()).collect(),
            postal_code: text(model, address, "PostalCode"),
            town: text(model, address, "Town"),
            country: text(model, address, "Country"),
        }
    }
}

fn text(model: &Model<'_>, entity: Entity<'_>, attribute: &str) -> Option<String> {
    model.text_named(entity, attribute).map(|text| text.trim().to_owned()).filter(|text| !text.is_empty())
}
