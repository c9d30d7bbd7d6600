//! The areas that a building, a storey or a space states.

use crate::ifc::{Dimension, Model, Property, PropertySet, Units};
use crate::step::Entity;

/// In order. The second is the planned area of `Pset_BuildingCommon`.
const GROSS_NAMES: [&str; 2] = ["GrossFloorArea", "GrossPlannedArea"];

pub struct StatedArea {
    pub name: &'static str,
    pub area_m2: f64,
}

/// The sum over the instances of a class, provided that each of them states a gross area.
pub fn of_each<'m>(model: &'m Model<'m>, class: &str) -> Option<StatedArea> {
    let gross = |object| first(&properties(model, object), &GROSS_NAMES, model.units_of(object));
    let areas: Vec<StatedArea> = model.instances_of(class).into_iter().map(gross).collect::<Option<_>>()?;
    areas.into_iter().reduce(|sum, next| StatedArea { area_m2: sum.area_m2 + next.area_m2, ..sum })
}

pub fn properties<'m>(model: &'m Model<'m>, object: Entity<'m>) -> Vec<Property<'m>> {
    let sets = model.property_sets_of(object).into_iter().filter_map(|set| PropertySet::read(model, set));
    sets.flat_map(|set| set.properties).collect()
}

/// The first area above 0 under the first of `names` that has one. `units` are those of the object's project.
pub fn first(properties: &[Property<'_>], names: &[&'static str], units: &Units) -> Option<StatedArea> {
    let of_project = units.factor(Dimension::Area);
    let in_m2 = |property: &Property<'_>| Some(property.value().number()? * property.factor_or(of_project)?);
    names.iter().find_map(|&name| {
        let named = properties.iter().filter(|property| property.name().is_some_and(|own| own == name));
        let area_m2 = named.filter_map(in_m2).find(|area| area.is_normal() && *area > 0.0)?;
        Some(StatedArea { name, area_m2 })
    })
}
