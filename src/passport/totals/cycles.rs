//! Summing life cycles.

use std::ops::Index;

use super::slice::Slice;
use super::sums::{Distinct, Sum, ratio};
use crate::database::Biogenic;
use crate::passport::life_cycle::{ByStage, Cycle, Stage};

/// One module of a total.
#[derive(Debug, Clone, Copy, Default)]
pub struct StageTotal {
    /// `None` if there are lines and it is known for none of them.
    pub kg_co2e: Option<f64>,
    /// How much of it is from defaults.
    pub from_defaults: f64,
    /// How much of it rests on estimates.
    pub from_estimates: f64,
    /// Of the counted elements, those that have it on all their lines.
    pub by_count: Option<f64>,
    /// Of the expected mass, that which has it.
    pub by_mass: Option<f64>,
}

#[derive(Debug, Clone, Default)]
pub struct CycleTotal {
    stages: ByStage<StageTotal>,
    /// The biogenic CO₂ that is held, where products say so.
    pub stored_co2_kg: Option<f64>,
    /// How the bio-based products among the lines count it. `None` if there are none, or they do not say.
    pub biogenic: Option<Biogenic>,
}

impl CycleTotal {
    /// The sum of the known modules from A to C. D stays outside.
    pub fn kg_co2e(&self) -> Option<f64> {
        let inside = Stage::ALL.iter().filter(|stage| **stage != Stage::D);
        inside.filter_map(|stage| self[*stage].kg_co2e).reduce(|a, b| a + b)
    }

    /// The modules from A to C as one. It covers no more than the one that covers least.
    pub fn whole(&self) -> StageTotal {
        let inside = || Stage::ALL.iter().filter(|stage| **stage != Stage::D).map(|stage| self[*stage]);
        StageTotal {
            kg_co2e: self.kg_co2e(),
            from_defaults: inside().map(|own| own.from_defaults).sum(),
            from_estimates: inside().map(|own| own.from_estimates).sum(),
            by_count: inside().filter_map(|own| own.by_count).reduce(f64::min),
            by_mass: inside().filter_map(|own| own.by_mass).reduce(f64::min),
        }
    }
}

impl Index<Stage> for CycleTotal {
    type Output = StageTotal;

    fn index(&self, stage: Stage) -> &StageTotal {
        &self.stages[stage]
    }
}

/// One module over either the known or the estimated figures.
#[derive(Clone, Copy, Default)]
struct StageSum {
    kg_co2e: Sum,
    from_defaults: f64,
    mass: f64,
}

impl StageSum {
    fn merge(&mut self, other: Self) {
        self.kg_co2e.add(other.kg_co2e.0);
        self.from_defaults += other.from_defaults;
        self.mass += other.mass;
    }
}

#[derive(Clone, Copy, Default)]
struct StageTally {
    known: StageSum,
    estimated: StageSum,
    not_known: Distinct,
    not_expected: Distinct,
    /// The expected mass of the lines that the module applies to.
    mass: f64,
}

#[derive(Clone, Default)]
pub struct CycleTally {
    stages: ByStage<StageTally>,
    known_stored: Sum,
    estimated_stored: Sum,
    biogenic: Option<Biogenic>,
}

impl CycleTally {
    pub fn add(&mut self, slice: &Slice<'_>) {
        self.add_stages(slice, Stage::ALL.iter().copied());
        let (line, share) = (slice.line, slice.shares.mass);
        self.known_stored.add(line.life_cycle.known.stored_co2_kg.map(|stored| stored * share));
        let estimated = line.life_cycle.estimated.as_ref().and_then(|cycle| cycle.stored_co2_kg);
        self.estimated_stored.add(estimated.map(|stored| stored * share));
        self.biogenic = together(self.biogenic, line.life_cycle.biogenic);
    }

    /// For what is demolished: its other modules lie in the past.
    pub fn add_end_of_life(&mut self, slice: &Slice<'_>) {
        self.add_stages(slice, Stage::ALL.iter().copied().filter(|stage| stage.is_end_of_life()));
        self.biogenic = together(self.biogenic, slice.line.life_cycle.biogenic);
    }

    fn add_stages(&mut self, slice: &Slice<'_>, stages: impl Iterator<Item = Stage>) {
        let (life_cycle, mass) = (&slice.line.life_cycle, slice.expected_mass_kg().map_or(0.0, |mass| mass.likely));
        for stage in stages {
            // The parts of a composed product share its manufacture by their own figures, and the rest by mass.
            let share = if matches!(stage, Stage::A1A3 | Stage::B4) { slice.shares.gwp } else { slice.shares.mass };
            let sum_of = |cycle: &Cycle| {
                let kg_co2e = cycle.kg_co2e[stage]? * share;
                let from_defaults = if cycle.is_default[stage] { kg_co2e } else { 0.0 };
                Some(StageSum { kg_co2e: Sum(Some(kg_co2e)), from_defaults, mass })
            };
            let tally = &mut self.stages[stage];
            tally.mass += mass;
            if let Some(known) = sum_of(&life_cycle.known) {
                tally.known.merge(known);
                continue;
            }
            tally.not_known.add(slice.place);
            if let Some(estimated) = life_cycle.estimated.as_deref().and_then(sum_of) {
                tally.estimated.merge(estimated);
            } else if slice.line.not_material.is_none() {
                tally.not_expected.add(slice.place);
            }
        }
    }

    pub fn merge(&mut self, other: &Self) {
        for &stage in Stage::ALL {
            let (own, more) = (&mut self.stages[stage], other.stages[stage]);
            own.known.merge(more.known);
            own.estimated.merge(more.estimated);
            own.not_known.merge(more.not_known);
            own.not_expected.merge(more.not_expected);
            own.mass += more.mass;
        }
        self.known_stored.add(other.known_stored.0);
        self.estimated_stored.add(other.estimated_stored.0);
        self.biogenic = together(self.biogenic, other.biogenic);
    }

    pub fn known(&self, elements: usize) -> CycleTotal {
        let stages = ByStage::from_fn(|stage| {
            let tally = &self.stages[stage];
            tally.total(tally.known, tally.not_known, elements)
        });
        CycleTotal { stages, stored_co2_kg: self.known_stored.0, biogenic: self.biogenic }
    }

    pub fn expected(&self, elements: usize) -> CycleTotal {
        let stages = ByStage::from_fn(|stage| {
            let (tally, mut sum) = (&self.stages[stage], self.stages[stage].known);
            sum.merge(tally.estimated);
            let from_estimates = tally.estimated.kg_co2e.0.unwrap_or(0.0);
            StageTotal { from_estimates, ..tally.total(sum, tally.not_expected, elements) }
        });
        let mut stored = self.known_stored;
        stored.add(self.estimated_stored.0);
        CycleTotal { stages, stored_co2_kg: stored.0, biogenic: self.biogenic }
    }
}

impl StageTally {
    fn total(&self, sum: StageSum, lacking: Distinct, elements: usize) -> StageTotal {
        StageTotal {
            kg_co2e: sum.kg_co2e.or_zero_if(self.not_known.count == 0),
            from_defaults: sum.from_defaults,
            from_estimates: 0.0,
            by_count: ratio((elements - lacking.count) as f64, elements as f64),
            by_mass: ratio(sum.mass, self.mass).map(|share| share.min(1.0)),
        }
    }
}

fn together(a: Option<Biogenic>, b: Option<Biogenic>) -> Option<Biogenic> {
    match (a, b) {
        (Some(a), Some(b)) if a != b => Some(Biogenic::Mixed),
        _ => a.or(b),
    }
}
