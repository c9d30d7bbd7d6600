//! A way of assessing an inventory, read from its tables.

use super::defaults::FamilyDefaults;
use super::lives::Lives;
use super::stage::{ByStage, Stage};
use crate::database::Family;
use crate::tsv;

pub struct Method {
    pub study_period_years: f64,
    /// Whether defaults fill the gaps in products. They come with the built-in database.
    pub(super) has_defaults: bool,
    pub modules: ByStage<ModuleRule>,
    families: Vec<FamilyDefaults>,
    pub(super) lives: Lives,
}

/// How a method treats one module.
#[derive(Clone, Copy, Default)]
pub struct ModuleRule {
    pub is_in_total: bool,
    pub is_in_replacement: bool,
    pub is_end_of_life: bool,
    /// A default that is the same for every family.
    pub(super) kg_co2e_per_kg: Option<f64>,
}

impl Method {
    pub fn standard(study_period_years: f64, has_defaults: bool) -> Self {
        Self {
            study_period_years,
            has_defaults,
            modules: read_modules(include_str!("methods/standard/modules.tsv")),
            families: tsv::rows(include_str!("methods/standard/families.tsv")).map(FamilyDefaults::parse).collect(),
            lives: Lives::read(include_str!("methods/standard/lives.tsv")),
        }
    }

    /// The modules whose rule passes a test.
    pub fn stages(&self, test: fn(&ModuleRule) -> bool) -> impl Iterator<Item = Stage> {
        Stage::ALL.iter().copied().filter(move |stage| test(&self.modules[*stage]))
    }

    /// Air has none.
    pub(super) fn defaults(&self, family: Family) -> Option<&FamilyDefaults> {
        self.families.iter().find(|row| row.family == family)
    }

    pub fn waste_code(&self, family: Family) -> Option<&'static str> {
        self.defaults(family).map(|defaults| defaults.waste_code)
    }
}

fn read_modules(table: &'static str) -> ByStage<ModuleRule> {
    let mut modules = ByStage::default();
    for [module, in_total, in_replacement, end_of_life, kg_co2e, per_kg] in tsv::rows(table) {
        let [is_in_total, is_in_replacement, is_end_of_life] =
            [in_total, in_replacement, end_of_life].map(|cell| cell.parse().expect("true or false"));
        let number = |cell: &str| cell.parse::<f64>().expect("a number");
        let kg_co2e_per_kg = (!kg_co2e.is_empty()).then(|| number(kg_co2e) / number(per_kg));
        modules[module.parse().expect("a module")] =
            ModuleRule { is_in_total, is_in_replacement, is_end_of_life, kg_co2e_per_kg };
    }
    modules
}
