//! Where a model says that it stands on the map.

use glam::{DAffine3, DQuat, DVec2, DVec3};

use crate::ifc::{Dimension, FARTHEST_M, Model, PropertySet};
use crate::step::Attribute;

const TARGET: Attribute = Attribute(1);
const FIRST_VALUE: usize = 2;
const MAP_UNIT: Attribute = Attribute(6);
/// The values of an `IfcMapConversion` in order, by the names that they have as properties.
const VALUES: [&str; 6] = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"];
/// IFC2X3 has no class for it, and uses a property set.
const SETS: [&str; 2] = ["ePSet_MapConversion", "Pset_MapConversion"];
/// A projection stretches by less than this. A scale further from 1 is a change of unit.
const STRETCH: f64 = 0.01;

struct Conversion {
    values: [Option<f64>; VALUES.len()],
    /// The map's unit in metres, if it names one.
    map_unit: Option<f64>,
}

/// Takes the model's coordinates to the map's, both in metres. `None` if the model does not say.
pub fn map_conversion<'m>(model: &'m Model<'m>) -> Option<DAffine3> {
    let Conversion { values, map_unit } = from_record(model).or_else(|| from_properties(model))?;
    let [east, north, height, abscissa, ordinate, scale] = values;
    let own_unit = model.units().factor(Dimension::Length)?;
    let scale = scale.filter(|scale| *scale > 0.0).unwrap_or(1.0);
    let implied_unit = if (scale - 1.0).abs() < STRETCH { own_unit } else { own_unit / scale };
    let map_unit = map_unit.unwrap_or(implied_unit);
    // Exporters disagree on whether the scale includes the change of unit. None means to resize the building.
    let stretch = [scale * map_unit / own_unit, scale].into_iter().find(|own| (own - 1.0).abs() < STRETCH);
    let origin = DVec3::from([east, north, height].map(Option::unwrap_or_default)) * map_unit;
    let turn = DQuat::from_rotation_z(DVec2::new(abscissa.unwrap_or(0.0), ordinate.unwrap_or(0.0)).to_angle());
    let conversion = DAffine3::from_scale_rotation_translation(DVec3::splat(stretch.unwrap_or(1.0)), turn, origin);
    (conversion.is_finite() && origin.length() < FARTHEST_M).then_some(conversion)
}

fn from_record(model: &Model<'_>) -> Option<Conversion> {
    let record = *model.instances_of("IfcMapConversion").first()?;
    let unit = record.follow(TARGET).and_then(|system| system.follow(MAP_UNIT));
    Some(Conversion {
        values: std::array::from_fn(|at| record.number(Attribute(FIRST_VALUE + at))),
        map_unit: unit.and_then(|unit| model.unit_factor(unit)),
    })
}

fn from_properties<'m>(model: &'m Model<'m>) -> Option<Conversion> {
    let holders = model.instances_where(|class| class.is_any(&["IfcProject", "IfcSite"]));
    let sets = holders.into_iter().flat_map(|holder| model.property_sets_of(holder));
    let set = sets
        .filter_map(|set| PropertySet::read(model, set))
        .find(|set| SETS.iter().any(|name| name.eq_ignore_ascii_case(&set.name)))?;
    let value = |name: &str| {
        let named = set.properties.iter().find(|own| own.name().is_some_and(|own| own.eq_ignore_ascii_case(name)));
        named?.value().number()
    };
    Some(Conversion { values: VALUES.map(value), map_unit: None })
}
