//! The floor area of a model's spaces.

use rayon::prelude::*;

use super::stated_area;
use super::surfaces::{self, Triangle};
use crate::ifc::{Model, PropertyIndex};
use crate::step::{Entity, Value};
use crate::takeoff::rules::GeometryMode;

/// In order. The last two are what Revit wrote before it had base quantities.
const NAMES: [&str; 4] = ["GrossFloorArea", "NetFloorArea", "GSA BIM Area", "Area"];

struct Space<'m> {
    entity: Entity<'m>,
    stated_m2: Option<f64>,
    /// Whether it is the outline of a whole storey, which holds the rooms.
    is_gross: bool,
}

/// The sum over the spaces inside the building. One that states no area is measured, so without geometry
/// it leaves the sum unknown.
pub fn area_m2<'m>(properties: &PropertyIndex<'m>, mode: GeometryMode) -> Option<f64> {
    let model = properties.model();
    let mut spaces: Vec<Space<'m>> =
        model.instances_of("IfcSpace").into_par_iter().filter_map(|entity| indoor(properties, entity)).collect();
    if spaces.iter().any(|space| space.is_gross) {
        spaces.retain(|space| space.is_gross);
    }
    let unstated: Vec<Entity<'m>> =
        spaces.iter().filter(|space| space.stated_m2.is_none()).map(|space| space.entity).collect();
    if mode == GeometryMode::Off && !unstated.is_empty() {
        return None;
    }
    let stated: f64 = spaces.iter().filter_map(|space| space.stated_m2).sum();
    Some(stated + plan_area_m2(model, unstated)).filter(|area| *area > 0.0)
}

/// The sum of the closed bodies' shadows, each of which is seen once from above and once from below.
fn plan_area_m2<'m>(model: &'m Model<'m>, spaces: Vec<Entity<'m>>) -> f64 {
    let shadow = |[a, b, c]: &Triangle| (*b - *a).cross(*c - *a).z.abs() / 2.0;
    surfaces::of(model, spaces.into_iter()).iter().flatten().map(shadow).sum::<f64>() / 2.0
}

fn indoor<'m>(properties: &PropertyIndex<'m>, entity: Entity<'m>) -> Option<Space<'m>> {
    let model = properties.model();
    let is_of_kind = |kind: &str| {
        let mut values =
            ["PredefinedType", "InteriorOrExteriorSpace"].map(|name| model.value_named(entity, name)).into_iter();
        values.any(|value| matches!(value, Value::Enumeration(own) if own.eq_ignore_ascii_case(kind)))
    };
    let mut is_external = properties.named(entity, "IsExternal");
    let is_outside = is_of_kind("EXTERNAL") || is_external.any(|property| property.value().boolean() == Some(true));
    let stated_m2 = stated_area::first(properties, entity, &NAMES).map(|stated| stated.area_m2);
    (!is_outside).then(|| Space { entity, stated_m2, is_gross: is_of_kind("GFA") })
}
