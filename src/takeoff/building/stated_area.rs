//! The areas that a building, a storey or a space states.

use crate::ifc::{Dimension, Property, PropertyIndex};
use crate::step::Entity;

/// In order. The second is the planned area of `Pset_BuildingCommon`.
const GROSS_NAMES: [&str; 2] = ["GrossFloorArea", "GrossPlannedArea"];

pub struct StatedArea {
    pub name: &'static str,
    pub area_m2: f64,
}

/// The sum over the instances of a class, provided that each of them states a gross area.
pub fn of_each(properties: &PropertyIndex<'_>, class: &str) -> Option<StatedArea> {
    let gross = |object| first(properties, object, &GROSS_NAMES);
    let areas: Vec<StatedArea> =
        properties.model().instances_of(class).into_iter().map(gross).collect::<Option<_>>()?;
    areas.into_iter().reduce(|sum, next| StatedArea { area_m2: sum.area_m2 + next.area_m2, ..sum })
}

/// The object's first area above 0, under the first of `names` that has one.
pub fn first<'m>(properties: &PropertyIndex<'m>, object: Entity<'m>, names: &[&'static str]) -> Option<StatedArea> {
    let of_project = properties.model().units_of(object).factor(Dimension::Area);
    let in_m2 = |property: Property<'_>| Some(property.value().number()? * property.factor_or(of_project)?);
    names.iter().find_map(|&name| {
        let area_m2 = properties.named(object, name).filter_map(in_m2).find(|area| area.is_normal() && *area > 0.0)?;
        Some(StatedArea { name, area_m2 })
    })
}
