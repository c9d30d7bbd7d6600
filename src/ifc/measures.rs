//! Measures of every kind in SI units: [`Units`](super::Units) widened to all of IFC's measure types.

use ifc_lite_core::{MeasureUnit, measure_unit};

use super::Model;
use super::attributes::{named_unit, project, si_unit, unit_assignment};
use crate::step::Entity;

const TEMPERATURE: &str = "THERMODYNAMICTEMPERATUREUNIT";
const CELSIUS_ZERO_K: f64 = 273.15;

/// Converts a model's measures.
pub struct Measures<'m> {
    model: &'m Model<'m>,
    temperature_unit: Option<Entity<'m>>,
}

impl<'m> Measures<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        let assignments = model.instances_of("IfcProject").into_iter().filter_map(|found| found.follow(project::UNITS));
        let mut units = assignments.flat_map(|assignment| assignment.follow_all(unit_assignment::UNITS));
        let temperature_unit = units.find(|unit| {
            model.class(*unit).is_a("IfcNamedUnit")
                && unit.enumeration(named_unit::UNIT_TYPE).is_some_and(|found| found.eq_ignore_ascii_case(TEMPERATURE))
        });
        Self { model, temperature_unit }
    }

    /// An amount of a type such as `IfcLengthMeasure` in SI, by its own unit or else the project's.
    /// `None` if that unit is broken.
    pub fn to_si(&self, amount: f64, measure: &str, own_unit: Option<Entity<'m>>) -> Option<f64> {
        let Some(MeasureUnit::Typed { unit_type, .. }) = measure_unit(measure) else { return Some(amount) };
        let factor = match own_unit {
            Some(unit) => self.model.unit_factor(unit)?,
            None => self.model.units().factor_of_type(unit_type)?,
        };
        let converted = match own_unit.or(self.temperature_unit).filter(|_| unit_type == TEMPERATURE) {
            Some(unit) if self.is_celsius(unit) => amount * factor + CELSIUS_ZERO_K,
            Some(unit) => (amount - self.model.value_named(unit, "ConversionOffset").number().unwrap_or(0.0)) * factor,
            None => amount * factor,
        };
        // 700 × 0.001 is a hair over 0.7, which a bound of 0.7 would refuse.
        if converted == amount { Some(amount) } else { format!("{converted:.14e}").parse().ok() }
    }

    fn is_celsius(&self, unit: Entity<'_>) -> bool {
        self.model.class(unit).is_a("IfcSIUnit")
            && unit.enumeration(si_unit::NAME).is_some_and(|name| name.eq_ignore_ascii_case("DEGREE_CELSIUS"))
    }
}
