//! Summing life cycles.

use std::ops::Index;

use super::slice::Slice;
use super::sums::{Distinct, ratio};
use crate::assessment::{ByStage, Method, Stage};
use crate::database::Biogenic;
use crate::inventory::{Certainty, Rated, Scope, Split};

/// One module of a total.
#[derive(Debug, Clone, Copy, Default)]
pub struct StageTotal {
    /// It has no part if there are lines and none of them has the module.
    pub kg_co2e: Split<f64>,
    /// How much of it is from defaults.
    pub from_defaults: Split<f64>,
    known: Coverage,
    expected: Coverage,
}

/// How much of a total has a module.
#[derive(Debug, Clone, Copy, Default)]
pub struct Coverage {
    /// Of the counted elements, those that have it on all their lines.
    pub by_count: Option<f64>,
    /// Of the expected mass.
    pub by_mass: Option<f64>,
}

impl StageTotal {
    pub fn coverage(&self, scope: Scope) -> Coverage {
        if scope == Scope::Known { self.known } else { self.expected }
    }

    pub fn has_defaults(&self) -> bool {
        self.from_defaults.expected().is_some_and(|kg_co2e| kg_co2e != 0.0)
    }
}

#[derive(Debug, Clone, Default)]
pub struct CycleTotal {
    stages: ByStage<StageTotal>,
    is_in_total: ByStage<bool>,
    /// The biogenic CO₂ that is held, where products say so.
    pub stored_co2_kg: Split<f64>,
    /// How the bio-based products among the lines count it. `None` if there are none, or they do not say.
    pub biogenic: Option<Biogenic>,
}

impl CycleTotal {
    fn counted(&self) -> impl Iterator<Item = &StageTotal> {
        Stage::ALL.iter().filter(|stage| self.is_in_total[**stage]).map(|stage| &self.stages[*stage])
    }

    /// The sum of the modules that the method counts.
    pub fn kg_co2e(&self, scope: Scope) -> Option<f64> {
        self.counted().filter_map(|own| own.kg_co2e.within(scope)).reduce(|a, b| a + b)
    }

    /// Those modules as one. It covers no more than the one that covers least.
    pub fn whole(&self) -> StageTotal {
        let least = |scope: Scope| Coverage {
            by_count: self.counted().filter_map(|own| own.coverage(scope).by_count).reduce(f64::min),
            by_mass: self.counted().filter_map(|own| own.coverage(scope).by_mass).reduce(f64::min),
        };
        let mut whole =
            StageTotal { known: least(Scope::Known), expected: least(Scope::Expected), ..StageTotal::default() };
        for own in self.counted() {
            whole.kg_co2e.merge(own.kg_co2e);
            whole.from_defaults.merge(own.from_defaults);
        }
        whole
    }
}

impl Index<Stage> for CycleTotal {
    type Output = StageTotal;

    fn index(&self, stage: Stage) -> &StageTotal {
        &self.stages[stage]
    }
}

#[derive(Clone, Copy, Default)]
struct StageTally {
    kg_co2e: Split<f64>,
    from_defaults: Split<f64>,
    /// The expected mass of the lines that have the module, by the module's certainty.
    covered_kg: Split<f64>,
    /// The expected mass of the lines that the module applies to.
    mass_kg: f64,
    not_known: Distinct,
    not_expected: Distinct,
}

#[derive(Clone, Default)]
pub struct CycleTally {
    stages: ByStage<StageTally>,
    stored: Split<f64>,
    biogenic: Option<Biogenic>,
}

impl CycleTally {
    pub fn add(&mut self, slice: &Slice<'_>) {
        self.add_stages(slice, Stage::ALL.iter().copied());
        self.stored.add(slice.impact.stored_co2_kg.map(|stored| stored.map(|kg| kg * slice.shares.mass)));
    }

    pub fn add_stages(&mut self, slice: &Slice<'_>, stages: impl Iterator<Item = Stage>) {
        let mass_kg = slice.mass_kg().map_or(0.0, |mass| mass.value.likely);
        self.biogenic = together(self.biogenic, slice.impact.biogenic);
        for stage in stages {
            let (tally, carbon) = (&mut self.stages[stage], slice.impact.modules[stage]);
            tally.mass_kg += mass_kg;
            if carbon.is_none_or(|carbon| carbon.certainty != Certainty::Known) {
                tally.not_known.add(slice.place());
            }
            let Some(carbon) = carbon else {
                if slice.line().not_material().is_none() {
                    tally.not_expected.add(slice.place());
                }
                continue;
            };
            // The parts of a composed product share its manufacture by their own figures, and the rest by mass.
            let share = if matches!(stage, Stage::A1A3 | Stage::B4) { slice.shares.gwp } else { slice.shares.mass };
            let rated = |value: f64| Some(Rated { value, certainty: carbon.certainty });
            tally.kg_co2e.add(rated(carbon.kg_co2e * share));
            tally.from_defaults.add(rated(carbon.kg_co2e * share).filter(|_| carbon.is_default));
            tally.covered_kg.add(rated(mass_kg));
        }
    }

    pub fn merge(&mut self, other: &Self) {
        for &stage in Stage::ALL {
            let (own, more) = (&mut self.stages[stage], other.stages[stage]);
            own.kg_co2e.merge(more.kg_co2e);
            own.from_defaults.merge(more.from_defaults);
            own.covered_kg.merge(more.covered_kg);
            own.mass_kg += more.mass_kg;
            own.not_known.merge(more.not_known);
            own.not_expected.merge(more.not_expected);
        }
        self.stored.merge(other.stored);
        self.biogenic = together(self.biogenic, other.biogenic);
    }

    pub fn total(&self, elements: usize, method: &Method) -> CycleTotal {
        CycleTotal {
            stages: ByStage::from_fn(|stage| self.stages[stage].total(elements)),
            is_in_total: ByStage::from_fn(|stage| method.modules[stage].is_in_total),
            stored_co2_kg: self.stored,
            biogenic: self.biogenic,
        }
    }
}

impl StageTally {
    fn total(&self, elements: usize) -> StageTotal {
        let coverage = |scope: Scope, lacking: Distinct| Coverage {
            by_count: ratio((elements - lacking.count) as f64, elements as f64),
            by_mass: ratio(self.covered_kg.within(scope).unwrap_or(0.0), self.mass_kg).map(|share| share.min(1.0)),
        };
        StageTotal {
            kg_co2e: self.kg_co2e.or_zero_if(self.not_known.count == 0),
            from_defaults: self.from_defaults,
            known: coverage(Scope::Known, self.not_known),
            expected: coverage(Scope::Expected, self.not_expected),
        }
    }
}

fn together(a: Option<Biogenic>, b: Option<Biogenic>) -> Option<Biogenic> {
    match (a, b) {
        (Some(a), Some(b)) if a != b => Some(Biogenic::Mixed),
        _ => a.or(b),
    }
}
