//! Life cycles in the JSON report.

use serde::{Serialize, Serializer};

use super::number::Number;
use crate::assessment::{ByStage, Impact, LifeSource, Stage};
use crate::database::Biogenic;
use crate::inventory::{Certainty, Scope};
use crate::passport::CycleTotal;

/// An object with a field per module.
pub struct Modules<T>(ByStage<T>);

impl<T> Modules<T> {
    fn of(value: impl FnMut(Stage) -> T) -> Self {
        Self(ByStage::from_fn(value))
    }
}

impl<T: Serialize> Serialize for Modules<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Stage::ALL.iter().map(|stage| (stage.name(), &self.0[*stage])))
    }
}

/// Spelt out rather than flattened, since there is one on every line.
#[derive(Serialize)]
pub struct Cycle {
    a1_a3: Option<Number>,
    a4: Option<Number>,
    a5: Option<Number>,
    b4: Option<Number>,
    c1: Option<Number>,
    c2: Option<Number>,
    c3: Option<Number>,
    c4: Option<Number>,
    d: Option<Number>,
    stored_biogenic_kg_co2: Option<Number>,
    defaults: Vec<Stage>,
    replacements: u32,
    service_life_years: Option<Number>,
    service_life_source: LifeSource,
}

impl Cycle {
    /// The modules that have this certainty.
    pub fn of(impact: &Impact, certainty: Certainty) -> Self {
        let module = |stage: Stage| impact.kg_co2e(stage, certainty).map(Number);
        Self {
            a1_a3: module(Stage::A1A3),
            a4: module(Stage::A4),
            a5: module(Stage::A5),
            b4: module(Stage::B4),
            c1: module(Stage::C1),
            c2: module(Stage::C2),
            c3: module(Stage::C3),
            c4: module(Stage::C4),
            d: module(Stage::D),
            stored_biogenic_kg_co2: impact.stored_co2_kg.and_then(|stored| stored.only(certainty)).map(Number),
            defaults: impact.defaults(certainty).collect(),
            replacements: impact.replacements,
            service_life_years: impact.life.years.map(Number),
            service_life_source: impact.life.source,
        }
    }
}

#[derive(Serialize)]
pub struct Total {
    #[serde(flatten)]
    modules: Modules<Option<Number>>,
    total: Option<Number>,
    stored_biogenic_kg_co2: Option<Number>,
    biogenic: Option<Biogenic>,
    from_defaults: Modules<Number>,
    coverage: Modules<Coverage>,
}

#[derive(Serialize)]
struct Coverage {
    by_count: Option<Number>,
    by_mass: Option<Number>,
}

impl Total {
    pub fn of(total: &CycleTotal, scope: Scope) -> Self {
        Self {
            modules: Modules::of(|stage| total[stage].kg_co2e.within(scope).map(Number)),
            total: total.kg_co2e(scope).map(Number),
            stored_biogenic_kg_co2: total.stored_co2_kg.within(scope).map(Number),
            biogenic: total.biogenic,
            from_defaults: Modules::of(|stage| Number(total[stage].from_defaults.within(scope).unwrap_or(0.0))),
            coverage: Modules::of(|stage| Coverage {
                by_count: total[stage].coverage(scope).by_count.map(Number),
                by_mass: total[stage].coverage(scope).by_mass.map(Number),
            }),
        }
    }
}

/// The modules and their sum, each converted.
#[derive(Serialize)]
pub struct Amounts {
    #[serde(flatten)]
    modules: Modules<Option<Number>>,
    total: Option<Number>,
}

impl Amounts {
    pub fn of(total: &CycleTotal, scope: Scope, convert: impl Fn(f64) -> Option<f64>) -> Self {
        let number = |amount: Option<f64>| amount.and_then(&convert).map(Number);
        Self {
            modules: Modules::of(|stage| number(total[stage].kg_co2e.within(scope))),
            total: number(total.kg_co2e(scope)),
        }
    }
}
