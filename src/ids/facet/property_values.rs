//! The values of properties, quantities and attributes, with their data types and in SI units.

use super::Scope;
use super::attribute_measures::measure_of_attribute;
use crate::ids::datum::Datum;
use crate::step::{Attribute, Entity, Value};

/// The attributes of a property that hold values, each with the one that holds their unit. Complex
/// properties and references have none of these: IDS does not look into them.
const PROPERTY_VALUES: [(&str, &str); 8] = [
    ("NominalValue", "Unit"),
    ("EnumerationValues", "Unit"),
    ("ListValues", "Unit"),
    ("LowerBoundValue", "Unit"),
    ("UpperBoundValue", "Unit"),
    ("SetPointValue", "Unit"),
    ("DefiningValues", "DefiningUnit"),
    ("DefinedValues", "DefinedUnit"),
];
/// The attributes that hold a quantity's value, with its data type.
const QUANTITY_VALUES: [(&str, &str); 7] = [
    ("LengthValue", "IfcLengthMeasure"),
    ("AreaValue", "IfcAreaMeasure"),
    ("VolumeValue", "IfcVolumeMeasure"),
    ("WeightValue", "IfcMassMeasure"),
    ("TimeValue", "IfcTimeMeasure"),
    ("CountValue", "IfcCountMeasure"),
    ("NumberValue", "IfcNumericMeasure"),
];
/// The bounds of a bounded value, and how far it reaches without each.
const BOUNDS: [(&str, f64); 2] = [("LowerBoundValue", f64::NEG_INFINITY), ("UpperBoundValue", f64::INFINITY)];

/// One value that says something.
pub struct Reading<'m> {
    pub datum: Datum<'m>,
    /// Such as `IFCLABEL`, in any letter case. A bare attribute does not state one.
    pub data_type: Option<&'m str>,
}

/// All values of a property or a quantity.
pub fn read_property<'m>(scope: &Scope<'m>, property: Entity<'m>) -> Vec<Reading<'m>> {
    let model = scope.model;
    let of_properties = PROPERTY_VALUES.map(|(values, unit)| (values, unit, None));
    let of_quantities = QUANTITY_VALUES.map(|(value, data_type)| (value, "Unit", Some(data_type)));
    let mut readings = Vec::new();
    for (values, unit, data_type) in of_properties.into_iter().chain(of_quantities) {
        let Some(values) = model.layout(property).attribute(values) else { continue };
        // An enumerated value keeps its unit with the enumeration.
        let unit_holder = model.follow_named(property, "EnumerationReference").pop().unwrap_or(property);
        let unit = model.follow_named(unit_holder, unit).pop();
        let values = property.value(values);
        let members = if matches!(values, Value::List(_)) { values.members() } else { std::slice::from_ref(&values) };
        readings.extend(members.iter().filter_map(|value| read(scope, property, value, data_type, unit)));
    }
    readings
}

/// The infinities that a bounded value reaches to, on each side that it leaves open.
pub fn open_ends(scope: &Scope<'_>, property: Entity<'_>) -> Vec<Datum<'static>> {
    let is_open = |name| scope.model.layout(property).attribute(name).is_some_and(|at| property.value(at).is_absent());
    BOUNDS.into_iter().filter(|(name, _)| is_open(name)).map(|(_, end)| Datum::Real(end)).collect()
}

pub fn read_attribute<'m>(scope: &Scope<'m>, holder: Entity<'m>, at: Attribute, name: &str) -> Option<Reading<'m>> {
    let value = holder.value(at);
    let measure = if matches!(value, Value::Real(_)) { measure_of_attribute(name) } else { None };
    let mut reading = read(scope, holder, &value, measure, None)?;
    // The measure serves for its unit; the schema may declare a narrower type.
    reading.data_type.take_if(|_| measure.is_some());
    Some(reading)
}

fn read<'m>(
    scope: &Scope<'m>,
    holder: Entity<'m>,
    value: &Value<'m>,
    declared_type: Option<&'m str>,
    unit: Option<Entity<'m>>,
) -> Option<Reading<'m>> {
    let data_type = if let Value::Typed(keyword, _) = *value { Some(keyword) } else { declared_type };
    let datum = match (value.number(), data_type.filter(|name| holds_reals(name))) {
        (Some(amount), Some(measure)) => {
            scope.measures.to_si(amount, measure, unit).map_or(Datum::Opaque("a value in a broken unit"), Datum::Real)
        }
        _ => Datum::read(holder, value)?,
    };
    Some(Reading { datum, data_type })
}

/// Exporters write whole reals without the full stop, so the data type decides what a number is.
fn holds_reals(data_type: &str) -> bool {
    let name = data_type.to_ascii_uppercase();
    name == "IFCREAL" || name.ends_with("MEASURE")
}
