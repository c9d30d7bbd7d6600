//! What is doubtful about a product that can be read.

use std::ops::RangeInclusive;

use super::carbon::Module;
use super::conventions::Unit;
use super::date::Date;
use super::product::{Family, Figure, Product};
use crate::warning::brief;

type Bounds = RangeInclusive<f64>;

const MINERAL: &[Family] =
    &[Family::Concrete, Family::Block, Family::Brick, Family::Stone, Family::Mortar, Family::Ceramic];

/// Wide bounds of our own, which catch a wrong unit or a slipped decimal mark and no more.
const PLAUSIBLE: [(Figure, Bounds); 6] = [
    (Figure::Density, 5.0..=23_000.0),
    (Figure::KgPerM2, 0.005..=5_000.0),
    (Figure::KgPerM, 0.001..=20_000.0),
    (Figure::KgPerPiece, 0.0001..=500_000.0),
    (Figure::Gwp, A1_A3_PER_KG),
    (Figure::ServiceLife, 1.0..=1_000.0),
];
const DENSITY: [(&[Family], Bounds); 5] = [
    (&[Family::Steel, Family::Aluminium, Family::Metal], 50.0..=23_000.0),
    (MINERAL, 90.0..=6_500.0),
    (&[Family::Wood], 30.0..=1_600.0),
    (&[Family::Insulation], 5.0..=1_000.0),
    (&[Family::Air], 0.0..=5.0),
];
const A1_A3_PER_KG: Bounds = -4.0..=60.0;
const A1_A3_PER_KG_OF_FAMILY: [(&[Family], Bounds); 2] = [(MINERAL, -4.0..=8.0), (&[Family::Wood], -4.0..=8.0)];
const OTHER_MODULE_PER_KG: Bounds = -60.0..=60.0;
/// Pure carbon holds 44/12 of its mass as CO₂.
const STORED_PER_KG: Bounds = 0.0..=3.67;
/// Below this, a figure per kg has been entered as one per m³ or m².
const LEAST_A1_A3_PER_KG: f64 = 0.0002;
/// How far A1-A3 per kg and per declared unit may differ, as a share of the larger.
const DISAGREEMENT: f64 = 0.05;

impl Product {
    /// Each figure that suggests a wrong unit or a slipped decimal mark, as a clause that starts with "its".
    pub fn implausibilities(&self) -> Vec<String> {
        // In a library, A1-A3 per kg is derived from the declared figure, which is the one to name.
        let is_stated = |figure: Figure| figure != Figure::Gwp || self.per_kg(Figure::GwpA1A3).is_none();
        let plain = PLAUSIBLE.iter().filter(|(figure, _)| is_stated(*figure)).filter_map(|(figure, bounds)| {
            let bounds = self.bounds_of_family(*figure).unwrap_or(bounds);
            let value = self[*figure].filter(|value| !bounds.contains(value))?;
            Some(format!("its {figure} of {value} is implausible; expected {} to {}", bounds.start(), bounds.end()))
        });
        let per_unit = Figure::PER_UNIT.into_iter().filter_map(|figure| self.implausible_per_unit(figure));
        plain.chain(per_unit).chain(self.disagreement()).collect()
    }

    /// A clause that says so, if the product's declaration is no longer valid on that day.
    pub fn expiry(&self, on: Date) -> Option<String> {
        self.valid_until.filter(|last| *last < on).map(|last| format!("its declaration expired on {last}"))
    }

    fn bounds_of_family(&self, figure: Figure) -> Option<&'static Bounds> {
        let table: &'static [(&[Family], Bounds)] = match figure {
            Figure::Density => &DENSITY,
            Figure::Gwp | Figure::GwpA1A3 => &A1_A3_PER_KG_OF_FAMILY,
            _ => &[],
        };
        table.iter().find(|(families, _)| families.contains(&self.family())).map(|(_, bounds)| bounds)
    }

    fn implausible_per_unit(&self, figure: Figure) -> Option<String> {
        let (value, unit, per_kg) = (self[figure]?, self.gwp_unit?, self.per_kg(figure)?);
        let bounds = self.bounds_of_family(figure).unwrap_or(match figure {
            Figure::GwpA1A3 => &A1_A3_PER_KG,
            Figure::StoredCo2 => &STORED_PER_KG,
            _ => &OTHER_MODULE_PER_KG,
        });
        let is_tiny = figure == Figure::GwpA1A3 && unit != Unit::Kg && (1e-12..LEAST_A1_A3_PER_KG).contains(&per_kg);
        let expected = match (is_tiny, bounds.contains(&per_kg)) {
            (true, _) => format!("at least {LEAST_A1_A3_PER_KG}"),
            (false, false) => format!("{} to {}", bounds.start(), bounds.end()),
            (false, true) => return None,
        };
        let converted = if unit == Unit::Kg { String::new() } else { format!(", which is {} per kg,", brief(per_kg)) };
        Some(format!(
            "its {figure} of {} per {unit}{converted} is implausible; expected {expected} per kg",
            brief(value)
        ))
    }

    fn disagreement(&self) -> Option<String> {
        let (stated, derived) = (self[Figure::Gwp]?, self.gwp_per_kg(Module::A1A3)?);
        ((stated - derived).abs() > DISAGREEMENT * stated.abs().max(derived.abs())).then(|| {
            format!(
                "its {} of {stated} is implausible beside its {}, which comes to {} per kg and is used",
                Figure::Gwp,
                Figure::GwpA1A3,
                brief(derived)
            )
        })
    }
}
