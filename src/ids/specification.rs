//! One specification of an IDS, and holding a model against it.

use rayon::prelude::*;
use serde::Serialize;

use super::facet::{Facet, Scope, Verdict};
use crate::step::Entity;

/// Fewer instances than this are not worth handing to another thread.
const LEAST_PER_THREAD: usize = 256;

#[derive(Debug)]
pub struct Specification {
    pub name: String,
    pub identifier: Option<String>,
    pub description: Option<String>,
    pub instructions: Option<String>,
    /// Whether the model must, may or must not hold something that it applies to.
    pub cardinality: Cardinality,
    pub applicability: Vec<Box<dyn Facet>>,
    pub requirements: Vec<Requirement>,
}

#[derive(Debug)]
pub struct Requirement {
    /// The facet's element name in an IDS, such as `partOf`.
    pub kind: String,
    pub facet: Box<dyn Facet>,
    pub cardinality: Cardinality,
    pub instructions: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Cardinality {
    Required,
    Optional,
    Prohibited,
}

/// What came of one specification in one model.
#[derive(Debug)]
pub struct Outcome {
    pub applicable: usize,
    /// The applicable instances with at least one failure.
    pub failed: usize,
    /// Whether it is required, and applies to nothing.
    pub is_missing: bool,
    /// The applicable instances of a prohibited specification.
    pub prohibited: Vec<Failure>,
    /// By requirement, in file order.
    pub failures: Vec<Vec<Failure>>,
}

#[derive(Debug)]
pub struct Failure {
    pub step_id: u64,
    pub global_id: Option<String>,
    pub class: std::sync::Arc<str>,
    pub name: Option<String>,
    pub type_name: Option<String>,
    pub storey: Option<String>,
    pub found: String,
}

impl Outcome {
    pub fn passed(&self) -> bool {
        self.failed == 0 && !self.is_missing
    }
}

impl Specification {
    pub fn check<'m>(&'m self, scope: &'m Scope<'m>) -> Outcome {
        let applicable = self.applicable(scope);
        let prohibited: Vec<Failure> = match self.cardinality {
            Cardinality::Prohibited => applicable.iter().map(|instance| self.prohibited(scope, *instance)).collect(),
            Cardinality::Required | Cardinality::Optional => Vec::new(),
        };
        let failures: Vec<Vec<Failure>> =
            self.requirements.iter().map(|requirement| requirement.failures(scope, &applicable)).collect();
        let mut failed: Vec<u64> =
            failures.iter().flatten().chain(&prohibited).map(|failure| failure.step_id).collect();
        failed.sort_unstable();
        failed.dedup();
        let is_missing = applicable.is_empty() && self.cardinality == Cardinality::Required;
        Outcome { applicable: applicable.len(), failed: failed.len(), is_missing, prohibited, failures }
    }

    fn applicable<'m>(&'m self, scope: &'m Scope<'m>) -> Vec<Entity<'m>> {
        let model = scope.model;
        let mut instances =
            model.instances_where(|class| self.applicability.iter().all(|facet| facet.concerns(model, class)));
        for facet in &self.applicability {
            let judge = facet.detector(scope);
            let all = instances.into_par_iter().with_min_len(LEAST_PER_THREAD);
            instances = all.filter(|instance| judge(*instance) == Verdict::Met).collect();
        }
        instances
    }

    fn prohibited<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> Failure {
        let found: Vec<String> = self.applicability.iter().map(|facet| facet.found(scope, instance)).collect();
        Failure::new(scope, instance, found.join("; "))
    }

    /// Whether it passes only because the model holds nothing to test. A prohibited one is meant to.
    pub fn is_idle(&self, outcome: &Outcome) -> bool {
        self.cardinality == Cardinality::Optional && outcome.applicable == 0
    }

    /// What it applies to, in words.
    pub fn subject(&self) -> String {
        self.applicability.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and ")
    }
}

impl Requirement {
    fn failures<'m>(&'m self, scope: &'m Scope<'m>, applicable: &[Entity<'m>]) -> Vec<Failure> {
        let is_prohibited = self.cardinality == Cardinality::Prohibited;
        let judge = if is_prohibited { self.facet.detector(scope) } else { self.facet.judge(scope) };
        let fails = |instance: &&Entity<'m>| match self.cardinality {
            Cardinality::Required => judge(**instance) != Verdict::Met,
            Cardinality::Optional => judge(**instance) == Verdict::Unmet,
            Cardinality::Prohibited => judge(**instance) == Verdict::Met,
        };
        let failing = applicable.par_iter().with_min_len(LEAST_PER_THREAD).filter(fails);
        failing.map(|instance| Failure::new(scope, *instance, self.facet.found(scope, *instance))).collect()
    }

    /// What it asks, in words.
    pub fn wording(&self) -> String {
        let lead = match self.cardinality {
            Cardinality::Required => "required",
            Cardinality::Optional => "if present",
            Cardinality::Prohibited => "prohibited",
        };
        format!("{lead}: {}", self.facet)
    }
}

impl Failure {
    fn new<'m>(scope: &Scope<'m>, instance: Entity<'m>, found: String) -> Self {
        let model = scope.model;
        let text = |holder, name| model.text_named(holder, name).map(String::from);
        let is_object = model.class(instance).is_a("IfcObject");
        Self {
            step_id: instance.id(),
            global_id: text(instance, "GlobalId"),
            class: model.class(instance).shared_name(),
            name: text(instance, "Name"),
            type_name: if is_object { model.type_name_of(instance).map(String::from) } else { None },
            storey: model.storey_of(instance).and_then(|storey| text(storey, "Name")),
            found,
        }
    }
}
