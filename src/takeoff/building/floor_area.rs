//! The gross floor area, for figures per m².

use crate::ifc::{Dimension, Model, PropertySet};
use crate::step::Entity;
use crate::takeoff::quantity::{Quantity, Source};

/// In order. The second is the planned area of `Pset_BuildingCommon`.
const NAMES: [&str; 2] = ["GrossFloorArea", "GrossPlannedArea"];

/// The sum over the buildings, else over the storeys, provided that each of them states an area.
pub fn read<'m>(model: &'m Model<'m>) -> Option<Quantity> {
    ["IfcBuilding", "IfcBuildingStorey"].into_iter().find_map(|class| {
        let areas: Vec<(f64, &str)> =
            model.instances_of(class).into_iter().map(|found| stated(model, found)).collect::<Option<_>>()?;
        let source = Source::Stated(format!("{} of each {class}", areas.first()?.1).into());
        Some(Quantity { value: areas.iter().map(|(area, _)| area).sum(), source })
    })
}

fn stated<'m>(model: &'m Model<'m>, object: Entity<'m>) -> Option<(f64, &'static str)> {
    let sets = model.property_sets_of(object).into_iter().filter_map(|set| PropertySet::read(model, set));
    let properties: Vec<_> = sets.flat_map(|set| set.properties).collect();
    NAMES.into_iter().find_map(|name| {
        let named = properties.iter().filter(|property| property.name().is_some_and(|own| own == name));
        let mut areas =
            named.filter_map(|property| Some(property.value().number()? * property.factor(Dimension::Area)?));
        Some((areas.find(|area| *area > 0.0)?, name))
    })
}
