//! Working out the life cycle of each line.

use rayon::prelude::*;

use super::cycle::{ByStage, Cycle, LifeCycle, Stage};
use super::defaults::Defaults;
use super::lives;
use crate::database::{Biogenic, Family, Product};
use crate::estimate::Estimate;
use crate::passport::entry::Entry;
use crate::passport::line::Line;
use crate::takeoff::{Element, Phase};

#[derive(Debug, Clone, Copy)]
pub struct Assessment {
    pub study_period_years: f64,
    /// Whether defaults fill the gaps in products. They come with the built-in database.
    pub has_defaults: bool,
}

impl Assessment {
    pub fn apply(self, entries: &mut [Entry]) {
        entries.par_iter_mut().for_each(|Entry { element, lines, .. }| {
            for line in lines {
                line.life_cycle = self.of_line(element, line);
            }
        });
    }

    fn of_line(self, element: &Element, line: &Line) -> LifeCycle {
        if line.is_air() {
            let known = Cycle { kg_co2e: ByStage::from_fn(|_| Some(0.0)), ..Cycle::default() };
            return LifeCycle { known, ..LifeCycle::default() };
        }
        let life = lives::of(element, line);
        // What is demolished is gone before the study period starts.
        let is_gone = element.situation.phase == Phase::Demolition;
        let replacements = if is_gone { 0 } else { lives::replacements(life, self.study_period_years) };
        let product = line.listed().map(|listed| &listed.product);
        let declared = declared(line);
        let known = self.complete(declared.clone(), product, line.mass_kg, replacements);
        let estimated = line.estimate.as_deref().map(|estimate| {
            let product = line.likely_product().map(|listed| &listed.product);
            let mass_kg = line.expected_mass_kg().map(|mass| mass.likely);
            let whole = self.complete(with_estimate(declared, line, estimate, product), product, mass_kg, replacements);
            Box::new(lacking(whole, &known))
        });
        let has_carbon = line.expected_gwp_kg_co2e().is_some();
        let biogenic = line.likely_product().filter(|_| has_carbon).and_then(|listed| biogenic(&listed.product));
        LifeCycle { known, estimated, life, replacements, biogenic }
    }

    /// Adds the defaults and the replacements.
    fn complete(self, mut cycle: Cycle, product: Option<&Product>, mass_kg: Option<f64>, replacements: u32) -> Cycle {
        let defaults = Defaults::of(product.map_or(Family::Other, Product::family));
        if let (true, Some(defaults), Some(mass_kg)) = (self.has_defaults, defaults, mass_kg) {
            let has_credit = product.and_then(biogenic).is_some_and(|way| way != Biogenic::Excluded);
            defaults.fill(&mut cycle, mass_kg, has_credit);
        }
        if cycle.kg_co2e[Stage::A1A3].is_some() {
            cycle.kg_co2e[Stage::B4] = Some(f64::from(replacements) * cycle.sum_of(&Stage::ONCE));
        }
        cycle
    }
}

fn biogenic(product: &Product) -> Option<Biogenic> {
    product.biogenic().filter(|_| product.holds_biogenic_carbon())
}

/// What the product declares, for the line's known quantities.
fn declared(line: &Line) -> Cycle {
    // Its volume and area are those of the drawing, which is why it lost its mass.
    let is_withdrawn = line.gwp_kg_co2e.is_none() && line.estimate.as_ref().is_some_and(|own| own.mass_kg.is_some());
    let Some(listed) = line.listed().filter(|_| !is_withdrawn) else { return Cycle::default() };
    let kg_co2e = ByStage::from_fn(|stage| match stage {
        Stage::A1A3 => line.gwp_kg_co2e,
        _ => stage.module().and_then(|module| line.carbon(module)),
    });
    let stored_co2_kg = line.times(listed.product.stored_co2(), listed.product.stored_co2_per_kg());
    Cycle { kg_co2e, stored_co2_kg, ..Cycle::default() }
}

/// Fills the gaps in what is declared from the expected mass of `product`.
fn with_estimate(mut cycle: Cycle, line: &Line, estimate: &Estimate, product: Option<&Product>) -> Cycle {
    cycle.kg_co2e[Stage::A1A3] = line.gwp_kg_co2e.or(estimate.gwp_kg_co2e.map(|gwp| gwp.likely));
    let (Some(product), Some(mass)) = (product, line.expected_mass_kg()) else { return cycle };
    let times_mass = |per_kg: Option<f64>| per_kg.map(|per_kg| per_kg * mass.likely);
    for &stage in Stage::ALL.iter().filter(|stage| **stage != Stage::A1A3) {
        let per_kg = stage.module().and_then(|module| product.gwp_per_kg(module));
        cycle.kg_co2e[stage] = cycle.kg_co2e[stage].or(times_mass(per_kg));
    }
    cycle.stored_co2_kg = cycle.stored_co2_kg.or(times_mass(product.stored_co2_per_kg()));
    cycle
}

/// The part of `whole` that `known` lacks.
fn lacking(whole: Cycle, known: &Cycle) -> Cycle {
    let is_lacking = |stage: Stage| known.kg_co2e[stage].is_none();
    Cycle {
        kg_co2e: ByStage::from_fn(|stage| whole.kg_co2e[stage].filter(|_| is_lacking(stage))),
        is_default: ByStage::from_fn(|stage| whole.is_default[stage] && is_lacking(stage)),
        stored_co2_kg: whole.stored_co2_kg.filter(|_| known.stored_co2_kg.is_none()),
    }
}
