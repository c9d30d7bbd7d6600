//! The densities that a model states. Whether one suits its material is judged when the product is known.

use super::facts::{Fact, Facts};
use super::meaning::Topic;
use crate::ifc::Model;
use crate::ifc::attributes::general_material_properties;
use crate::step::{Entity, Value};

const UNIT_TYPE: &str = "MASSDENSITYUNIT";

/// In kg/m³. An element has densities of other things too, such as loads, so its value must say that it is of mass.
pub fn of_element(facts: &Facts<'_>) -> Option<f64> {
    let is_of_mass = |fact: &Fact<'_>| match fact.property.value() {
        Value::Typed(kind, _) => kind.eq_ignore_ascii_case("IfcMassDensityMeasure"),
        _ => false,
    };
    facts.about(Topic::Density).filter(is_of_mass).find_map(in_si)
}

/// In kg/m³. IFC2X3 has an attribute for it, where later schemas have a property.
pub fn of_material(model: &Model<'_>, material: Entity<'_>, facts: &Facts<'_>) -> Option<f64> {
    let of_attribute = || {
        let mut sets = model.material_property_sets_of(material);
        let general = sets.find(|set| model.class(*set).is_a("IfcGeneralMaterialProperties"))?;
        filled(general.number(general_material_properties::DENSITY)? * model.units().factor_of_type(UNIT_TYPE)?)
    };
    facts.about(Topic::Density).find_map(in_si).or_else(of_attribute)
}

fn in_si(fact: Fact<'_>) -> Option<f64> {
    filled(fact.property.value().number()? * fact.property.factor_or(fact.units.factor_of_type(UNIT_TYPE))?)
}

/// Exporters write 0 where they know no density.
fn filled(density: f64) -> Option<f64> {
    (density > 0.0 && density.is_finite()).then_some(density)
}
