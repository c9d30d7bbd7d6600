//! The mass of a declared unit, from what the declaration states beyond doubt.

use super::declaration::{Property, Reference};
use crate::database::conventions::Unit;
use crate::database::product::Figure;
use crate::database::units::{self, UnitMultiple};
use crate::warning::brief;

/// How far two statements of one mass may differ, as a share of the first.
const DISAGREEMENT: f64 = 0.05;

/// How the names of the properties start that give the mass of each unit. An earlier one wins.
fn names_for(unit: Unit) -> &'static [&'static str] {
    match unit {
        Unit::Kg => &[],
        Unit::M3 => &["gross density", "rohdichte", "density", "bulk density", "schuettdichte", "schüttdichte"],
        Unit::M2 => &["grammage", "flaechengewicht", "flächengewicht"],
        Unit::M => &["linear density", "laengengewicht", "längengewicht"],
        Unit::Piece => &["weight per piece", "stueckgewicht", "stückgewicht"],
    }
}
const THICKNESS: &[&str] = &["layer thickness", "schichtdicke"];
/// In kg, for whatever unit is declared.
const PER_DECLARED_UNIT: &[&str] = &["weight per unit"];
/// It is defined as amount ÷ mass, and as often holds the mass, so it is never used.
const AMBIGUOUS: &[&str] = &["conversion factor", "umrechungsfaktor", "umrechnungsfaktor"];

pub struct Mass {
    pub figure: Figure,
    pub value: f64,
}

/// For a declaration per kg, the first property by which a model's quantities give a mass. For any other, the
/// stated mass, else the property that suits the unit, else density × thickness.
pub fn of(reference: &Reference, declared: UnitMultiple) -> Option<Mass> {
    let mass = |unit: Unit, value: Option<f64>| Some(Mass { figure: unit.mass_figure()?, value: value? });
    if declared.unit == Unit::Kg {
        return Unit::ALL.iter().find_map(|unit| mass(*unit, kg_per(reference, *unit)));
    }
    let of_layer =
        kg_per(reference, Unit::M3).zip(thickness_m(reference)).map(|(density, thickness)| density * thickness);
    let per_declared = || first(reference, PER_DECLARED_UNIT, |unit| size_in_kg_per(unit, declared.unit));
    let value = stated(reference, declared).or(kg_per(reference, declared.unit)).or_else(per_declared);
    mass(declared.unit, value.or(of_layer.filter(|_| declared.unit == Unit::M2)))
}

pub fn thickness_m(reference: &Reference) -> Option<f64> {
    first(reference, THICKNESS, |unit| size_in(unit, Unit::M))
}

/// Why there is no mass, and what to do about it.
pub fn describe_absence(reference: &Reference, declared: UnitMultiple) -> String {
    let Some(figure) = declared.unit.mass_figure() else {
        return "it is declared per kg and states no density; give it one, or a mass per m2, m or piece".to_owned();
    };
    let ambiguous = named(reference, AMBIGUOUS).next().map(|property| {
        format!(" (its conversion factor of {} may be the mass or its inverse, and is not used)", brief(property.value))
    });
    format!(
        "it states no mass{}; its carbon counts per {}, and {figure} would give it a mass",
        ambiguous.unwrap_or_default(),
        declared.unit
    )
}

/// Says so if the stated mass and the property that suits the unit differ.
pub fn disagreement(reference: &Reference, declared: UnitMultiple) -> Option<String> {
    let (stated, property) = (stated(reference, declared)?, kg_per(reference, declared.unit)?);
    let both =
        format!("it states both {} and {} kg per {}; the first is used", brief(stated), brief(property), declared.unit);
    ((stated - property).abs() > DISAGREEMENT * stated).then_some(both)
}

fn stated(reference: &Reference, declared: UnitMultiple) -> Option<f64> {
    reference.mass_kg.filter(|kg| *kg > 0.0).map(|kg| kg / declared.size)
}

fn kg_per(reference: &Reference, per: Unit) -> Option<f64> {
    first(reference, names_for(per), |unit| size_in_kg_per(unit, per))
}

fn named<'r>(reference: &'r Reference, names: &'r [&str]) -> impl Iterator<Item = &'r Property> {
    let of_name = |name: &'r &str| {
        reference.properties.iter().filter(move |own| own.name.trim().to_lowercase().starts_with(name))
    };
    names.iter().flat_map(of_name).filter(|property| property.value > 0.0)
}

/// The first property of these names whose unit `size_of` knows. One without a unit is in the format's own.
fn first(reference: &Reference, names: &[&str], size_of: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    named(reference, names).find_map(|property| {
        let unit = units::plain(&property.unit);
        Some(property.value * if unit.is_empty() { 1.0 } else { size_of(&unit)? })
    })
}

fn size_in(unit: &str, wanted: Unit) -> Option<f64> {
    units::named(unit).filter(|measure| measure.unit == wanted).map(|measure| measure.size)
}

/// 0.001 for `g/m2`. A mass alone is that of one unit.
fn size_in_kg_per(unit: &str, per: Unit) -> Option<f64> {
    match unit.split_once('/') {
        Some((mass, "unit")) => size_in(mass, Unit::Kg),
        Some((mass, amount)) => Some(size_in(mass, Unit::Kg)? / size_in(amount, per)?),
        None => size_in(unit, Unit::Kg),
    }
}
