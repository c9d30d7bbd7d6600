//! What stands in for the figures that a product lacks.

use std::sync::LazyLock;

use super::cycle::{Cycle, Stage};
use crate::database::Family;
use crate::tsv;

/// An assumption: co2data.fi's 7 kg CO₂e per m² for demolishing housing, over a median building of 1,249 kg/m².
const DEMOLITION_PER_KG: f64 = 7.0 / 1249.0;
/// An assumed 50 km, at co2data.fi's 0.079 kg CO₂e per tonne and km for a half-loaded semi-trailer.
const REMOVAL_PER_KG: f64 = 50.0 * 0.079 / 1000.0;

static FAMILIES: LazyLock<Vec<Defaults>> =
    LazyLock::new(|| tsv::rows(include_str!("families.tsv")).map(Defaults::parse).collect());

pub struct Defaults {
    family: Family,
    a4_per_kg: f64,
    site_waste: f64,
    c3_per_kg: f64,
    c4_per_kg: f64,
    pub waste_code: &'static str,
}

impl Defaults {
    /// Air has none.
    pub fn of(family: Family) -> Option<&'static Self> {
        FAMILIES.iter().find(|row| row.family == family)
    }

    fn parse([family, a4, site_waste, c3, c4, waste_code]: [&'static str; 6]) -> Self {
        let [a4_per_kg, site_waste, c3_per_kg, c4_per_kg] =
            [a4, site_waste, c3, c4].map(|cell| cell.parse().expect("a number"));
        Self { family: family.parse().expect("a family"), a4_per_kg, site_waste, c3_per_kg, c4_per_kg, waste_code }
    }

    /// Fills the gaps of a line of this mass. `has_credit` says that its A1-A3 holds a biogenic credit.
    pub(super) fn fill(&self, cycle: &mut Cycle, mass_kg: f64, has_credit: bool) {
        fill_gap(cycle, Stage::A4, mass_kg * self.a4_per_kg);
        fill_gap(cycle, Stage::C1, mass_kg * DEMOLITION_PER_KG);
        fill_gap(cycle, Stage::C2, mass_kg * REMOVAL_PER_KG);
        // A declaration with one of the two has chosen its way of disposal. And these defaults release no
        // biogenic CO₂, so they would leave a credit standing as if it were permanent.
        let has_disposal = cycle.kg_co2e[Stage::C3].or(cycle.kg_co2e[Stage::C4]).is_some();
        if !has_disposal && !has_credit {
            fill_gap(cycle, Stage::C3, mass_kg * self.c3_per_kg);
            fill_gap(cycle, Stage::C4, mass_kg * self.c4_per_kg);
        }
        let is_credit_unreleased = has_credit && !has_disposal;
        if cycle.kg_co2e[Stage::A1A3].is_some() && !is_credit_unreleased {
            fill_gap(cycle, Stage::A5, self.site_waste * cycle.sum_of(&Stage::ONCE));
        }
    }
}

fn fill_gap(cycle: &mut Cycle, stage: Stage, kg_co2e: f64) {
    if cycle.kg_co2e[stage].is_none() {
        (cycle.kg_co2e[stage], cycle.is_default[stage]) = (Some(kg_co2e), true);
    }
}
