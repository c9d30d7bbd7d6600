//! Measures of every kind in SI units: [`Units`](super::Units) widened to all of IFC's measure types.

use ifc_lite_core::{MeasureUnit, measure_unit};

use super::Model;
use super::attributes::{named_unit, project, si_unit, unit_assignment};
use crate::step::Entity;

const TEMPERATURE: &str = "THERMODYNAMICTEMPERATUREUNIT";
const CELSIUS_ZERO_K: f64 = 273.15;

/// The measure type of a real attribute, by a word in its name. The first row that fits counts.
/// The schema tables do not hold attribute types, and IFC names its dimensions consistently.
const ATTRIBUTE_MEASURES: [(Option<&str>, &str); 6] = [
    // Ratios, a height in the map's unit, and other look-alikes.
    (None, "PanelWidth MullionOffset FirstTransom SecondTransom OrthogonalHeight Stiffness Conversion Exponent"),
    (Some("IfcAreaMeasure"), "Area"),
    (Some("IfcVolumeMeasure"), "VolumeValue"),
    (Some("IfcMassMeasure"), "WeightValue ByWeight"),
    (Some("IfcPlaneAngleMeasure"), "Slope Angle"),
    (
        Some("IfcLengthMeasure"),
        "Length Width Height Depth Thickness Radius Diameter Elevation Offset Spacing XDim YDim Girth SemiAxis Extent",
    ),
];

/// The measure type of an attribute that holds a bare real, such as a door's `OverallWidth`.
pub fn measure_of_attribute(name: &str) -> Option<&'static str> {
    ATTRIBUTE_MEASURES.iter().find(|(_, words)| words.split(' ').any(|word| name.contains(word)))?.0
}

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
