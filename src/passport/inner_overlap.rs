//! Saying how much overlaps within a model, where that moves the totals.

use super::totals::Figures;
use crate::estimate::Range;
use crate::finding::{Cause, Finding, ModelFinding, Number};
use crate::inventory::overlaps::Overlaps;

/// The share of the mass or of the carbon that is worth a warning.
const NOTABLE: f64 = 0.03;

pub fn findings(overlaps: &Overlaps, figures: &Figures) -> Vec<ModelFinding> {
    let last = &figures.whole.last;
    let share =
        |part: f64, whole: Option<Range>| whole.filter(|own| own.likely > 0.0).map_or(0.0, |own| part / own.likely);
    let findings = overlaps.within.iter().filter_map(|&(model, weight)| {
        let of_mass = share(weight.mass_kg, last.mass_kg.expected());
        let of_carbon = share(weight.gwp_kg_co2e, last.gwp_kg_co2e.expected());
        let cause = Cause::OverlapWithinModel {
            kg: Number(weight.mass_kg),
            of_mass: Number(of_mass),
            of_carbon: Number(of_carbon),
        };
        (of_mass.max(of_carbon) >= NOTABLE).then(|| Finding::from(cause).in_model(Some(model)))
    });
    findings.collect()
}
