//! Units: the one place where a model's numbers become SI.

use super::Model;
use super::attributes::{
    conversion_based_unit, derived_unit, derived_unit_element, measure_with_unit, named_unit, si_unit, unit_assignment,
};
use crate::step::Entity;

/// No map reaches this far. A length past it is a broken number, and would overflow the totals.
pub const FARTHEST_M: f64 = 1e9;

/// What a number measures. The SI units are m, m², m³, kg and radians.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Area,
    Volume,
    Mass,
    PlaneAngle,
}

impl Dimension {
    pub fn unit_type(self) -> &'static str {
        match self {
            Self::Length => "LENGTHUNIT",
            Self::Area => "AREAUNIT",
            Self::Volume => "VOLUMEUNIT",
            Self::Mass => "MASSUNIT",
            Self::PlaneAngle => "PLANEANGLEUNIT",
        }
    }
}

const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// A unit whose definition takes more steps than this is taken to be defined by itself.
const MOST_STEPS: usize = 64;

/// The project's units.
#[derive(Debug, Default)]
pub struct Units {
    /// By unit type in upper case: the factor to SI, or `None` if the definition leads nowhere.
    declared: Vec<(String, Option<f64>)>,
}

impl Units {
    pub(super) fn read(model: &Model<'_>, assignment: Option<Entity<'_>>) -> Self {
        let units = assignment.map(|assignment| assignment.follow_all(unit_assignment::UNITS)).unwrap_or_default();
        let typed = units.into_iter().filter(|unit| model.class(*unit).is_any(&["IfcNamedUnit", "IfcDerivedUnit"]));
        let declared = typed.filter_map(|unit| {
            Some((unit.enumeration(named_unit::UNIT_TYPE)?.to_ascii_uppercase(), model.unit_factor(unit)))
        });
        let mut units = Self { declared: declared.collect() };
        // If a unit is lost and it may be that of length, metres are too wild a guess.
        if !units.is_declared(Dimension::Length)
            && assignment.is_some_and(|own| own.follow_every(unit_assignment::UNITS).is_none())
        {
            units.declared.push((Dimension::Length.unit_type().to_owned(), None));
        }
        units
    }

    pub fn is_declared(&self, dimension: Dimension) -> bool {
        self.declared.iter().any(|(unit_type, _)| unit_type == dimension.unit_type())
    }

    /// The factor to SI for a unit type such as `LENGTHUNIT`: 1 if the project declares none, and
    /// `None` if its definition is broken or circular.
    pub fn factor_of_type(&self, unit_type: &str) -> Option<f64> {
        self.declared.iter().find(|(declared, _)| declared == unit_type).map_or(Some(1.0), |(_, factor)| *factor)
    }

    pub fn factor(&self, dimension: Dimension) -> Option<f64> {
        self.factor_of_type(dimension.unit_type())
    }
}

impl Model<'_> {
    /// The factor from a unit to SI, or `None` if its definition is broken or circular.
    pub fn unit_factor(&self, unit: Entity<'_>) -> Option<f64> {
        let mut steps_left = MOST_STEPS;
        self.factor_within(unit, &mut steps_left).filter(|factor| factor.is_finite() && *factor > 0.0)
    }

    fn factor_within(&self, unit: Entity<'_>, steps_left: &mut usize) -> Option<f64> {
        *steps_left = steps_left.checked_sub(1)?;
        let class = self.class(unit);
        if class.is_a("IfcSIUnit") {
            si_factor(unit)
        } else if class.is_a("IfcConversionBasedUnit") {
            let measure = unit.follow(conversion_based_unit::FACTOR)?;
            let base = self.factor_within(measure.follow(measure_with_unit::UNIT)?, steps_left)?;
            Some(measure.number(measure_with_unit::VALUE)? * base)
        } else if class.is_a("IfcDerivedUnit") {
            let powers = unit.follow_every(derived_unit::ELEMENTS)?.into_iter().map(|element| {
                let base = self.factor_within(element.follow(derived_unit_element::UNIT)?, steps_left)?;
                Some(base.powi(element.number(derived_unit_element::EXPONENT)? as i32))
            });
            powers.product()
        } else {
            None
        }
    }
}

fn si_factor(unit: Entity<'_>) -> Option<f64> {
    let exponent = match unit.enumeration(si_unit::PREFIX) {
        Some(prefix) => PREFIXES.iter().find(|(name, _)| name.eq_ignore_ascii_case(prefix))?.1,
        None => 0,
    };
    Some(10_f64.powi(match unit.enumeration(si_unit::NAME)?.to_ascii_uppercase().as_str() {
        "SQUARE_METRE" => exponent * 2,
        // A prefix belongs to the metre: a DECI CUBIC_METRE is a litre.
        "CUBIC_METRE" => exponent * 3,
        "GRAM" => exponent - 3,
        _ => exponent,
    }))
}
