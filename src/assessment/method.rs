//! A way of assessing an inventory, read from its tables.

use std::sync::Arc;

use super::lives::Lives;
use super::stage::{ByStage, Stage};
use crate::database::{Family, Library, Listed};
use crate::tsv;

pub struct Method {
    pub study_period_years: f64,
    pub modules: ByStage<ModuleRule>,
    families: Vec<FamilyRule>,
    pub(super) lives: Lives,
}

/// How a method treats one module.
#[derive(Clone, Copy, Default)]
pub struct ModuleRule {
    pub is_in_total: bool,
    pub is_in_replacement: bool,
    pub is_end_of_life: bool,
}

struct FamilyRule {
    family: Family,
    /// `None` without the built-in database, where gaps stay gaps.
    defaults_of: Option<Arc<Listed>>,
    waste_code: &'static str,
}

impl Method {
    pub fn standard(study_period_years: f64, library: &Library) -> Self {
        let families =
            tsv::rows(include_str!("methods/standard/families.tsv")).map(|[family, defaults_of, waste_code]| {
                FamilyRule {
                    family: family.parse().expect("a family"),
                    defaults_of: library.builtin().iter().find(|listed| listed.product.id == defaults_of).cloned(),
                    waste_code,
                }
            });
        Self {
            study_period_years,
            modules: read_modules(include_str!("methods/standard/modules.tsv")),
            families: families.collect(),
            lives: Lives::read(include_str!("methods/standard/lives.tsv")),
        }
    }

    /// The modules whose rule passes a test.
    pub fn stages(&self, test: fn(&ModuleRule) -> bool) -> impl Iterator<Item = Stage> {
        Stage::ALL.iter().copied().filter(move |stage| test(&self.modules[*stage]))
    }

    /// Air has none.
    fn rule(&self, family: Family) -> Option<&FamilyRule> {
        self.families.iter().find(|rule| rule.family == family)
    }

    pub(super) fn defaults_of(&self, family: Family) -> Option<&Arc<Listed>> {
        self.rule(family)?.defaults_of.as_ref()
    }

    pub fn waste_code(&self, family: Family) -> Option<&'static str> {
        self.rule(family).map(|rule| rule.waste_code)
    }
}

fn read_modules(table: &'static str) -> ByStage<ModuleRule> {
    let mut modules = ByStage::default();
    for [module, in_total, in_replacement, end_of_life] in tsv::rows(table) {
        let [is_in_total, is_in_replacement, is_end_of_life] =
            [in_total, in_replacement, end_of_life].map(|cell| cell.parse().expect("true or false"));
        modules[module.parse().expect("a module")] = ModuleRule { is_in_total, is_in_replacement, is_end_of_life };
    }
    modules
}
