//! Grouping the occurrences of warnings by cause.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::finding::{Cause, Detail, Finding, ModelFinding};
use crate::takeoff::ModelDetails;
use crate::warning::WarningCode;

/// One cause for concern, with every place where it occurs. It displays as its message.
#[derive(Debug, Clone)]
pub struct Warning {
    pub(crate) code: WarningCode,
    /// Its place among the passport's models.
    pub(crate) model: Option<usize>,
    /// Its model's name, where the passport has several.
    model_name: Option<String>,
    pub(crate) step_ids: Vec<u64>,
    pub(crate) count: usize,
    cause: Cause,
    first_detail: Option<Detail>,
}

impl Warning {
    /// The kind of warning.
    pub fn code(&self) -> WarningCode {
        self.code
    }

    /// The instance numbers of the elements or records concerned.
    pub fn step_ids(&self) -> &[u64] {
        &self.step_ids
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = &self.model_name {
            write!(f, "{name}: ")?;
        }
        let detail = self.first_detail.as_ref().map(Detail::to_string);
        let first: Vec<String> = self.step_ids.first().map(|id| format!("#{id}")).into_iter().chain(detail).collect();
        match (self.count, first.join(": ")) {
            (_, first) if first.is_empty() => self.cause.fmt(f),
            (1, first) => write!(f, "{} ({first})", self.cause),
            (count, first) => write!(f, "{} ({count} times, first {first})", self.cause),
        }
    }
}

/// By code, and within a code in order of first occurrence.
pub fn group<'n>(findings: impl Iterator<Item = &'n ModelFinding>, models: &[ModelDetails]) -> Vec<Warning> {
    let (mut warnings, mut seen) = (Vec::<Warning>::new(), FxHashSet::default());
    let (mut by_cause, mut by_words) = (FxHashMap::default(), FxHashMap::default());
    for ModelFinding { model, finding: Finding { cause, instance, detail } } in findings {
        // Causes that read the same are one group, also if their figures differ before they are rounded.
        // Only a cause that has not been met yet is put into words to find that out.
        let place = *by_cause
            .entry((*model, cause))
            .or_insert_with(|| *by_words.entry((*model, cause.code(), cause.to_string())).or_insert(warnings.len()));
        if place == warnings.len() {
            let (cause, first_detail) = (cause.clone(), detail.clone());
            let model_name = model.filter(|_| models.len() > 1).map(|model| models[model].name.clone());
            warnings.push(Warning {
                code: cause.code(),
                model: *model,
                model_name,
                step_ids: Vec::new(),
                count: 0,
                cause,
                first_detail,
            });
        }
        if instance.is_none_or(|instance| seen.insert((place, instance))) {
            warnings[place].step_ids.extend(instance);
            warnings[place].count += 1;
        }
    }
    warnings.sort_by_key(|warning| warning.code);
    warnings
}
