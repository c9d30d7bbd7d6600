//! The spaces inside a building.

use rayon::prelude::*;

use super::stated_area;
use crate::ifc::PropertyIndex;
use crate::step::{Entity, Value};

/// In order. The last two are what Revit wrote before it had base quantities.
const NAMES: [&str; 4] = ["GrossFloorArea", "NetFloorArea", "GSA BIM Area", "Area"];
/// The whole names of spaces that are outdoors or have no floor to stand on.
const VOIDS: &[&str] = &[
    "roof",
    "roof void",
    "void",
    "plenum",
    "open to below",
    "crawl space",
    "dak",
    "vide",
    "kruipruimte",
    "dach",
    "luftraum",
    "toiture",
    "cubierta",
    "balcony",
    "terrace",
    "garden",
    "balkon",
    "terras",
    "terrasse",
    "tuin",
    "garten",
    "balcon",
    "terraza",
];

pub struct Space<'m> {
    pub entity: Entity<'m>,
    /// Whether it is the outline of a whole storey, which holds the rooms.
    pub is_gross: bool,
}

impl<'m> Space<'m> {
    pub fn indoors(properties: &PropertyIndex<'m>) -> Vec<Self> {
        let spaces = properties.model().instances_of("IfcSpace").into_par_iter();
        spaces.filter_map(|entity| Self::indoor(properties, entity)).collect()
    }

    fn indoor(properties: &PropertyIndex<'m>, entity: Entity<'m>) -> Option<Self> {
        let model = properties.model();
        let is_of_kind = |kind: &str| {
            let mut values =
                ["PredefinedType", "InteriorOrExteriorSpace"].map(|name| model.value_named(entity, name)).into_iter();
            values.any(|value| matches!(value, Value::Enumeration(own) if own.eq_ignore_ascii_case(kind)))
        };
        let mut is_external = properties.named(entity, "IsExternal");
        let is_outside = is_of_kind("EXTERNAL") || is_external.any(|property| property.value().boolean() == Some(true));
        let names = ["Name", "LongName"].into_iter().filter_map(|name| model.text_named(entity, name));
        let is_void = names.map(|name| name.trim().to_lowercase()).any(|name| VOIDS.contains(&name.as_str()));
        (!is_outside && !is_void).then(|| Self { entity, is_gross: is_of_kind("GFA") })
    }
}

/// The sum of what the spaces state, if each states an area. A space that is divided into others counts instead of those.
pub fn area_m2(properties: &PropertyIndex<'_>) -> Option<f64> {
    let (model, mut spaces) = (properties.model(), Space::indoors(properties));
    if spaces.iter().any(|space| space.is_gross) {
        spaces.retain(|space| space.is_gross);
    }
    spaces.retain(|space| !model.wholes_of(space.entity).any(|whole| model.class(whole).is_a("IfcSpace")));
    let stated = spaces.iter().map(|space| Some(stated_area::first(properties, space.entity, &NAMES)?.area_m2));
    stated.sum::<Option<f64>>().filter(|area| *area > 0.0)
}
