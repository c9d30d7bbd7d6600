//! What the passes have to say about one element.

use crate::finding::Finding;
use crate::step::InstanceId;

#[derive(Debug, Clone, Default)]
pub struct Notes {
    instance: InstanceId,
    pub findings: Vec<Finding>,
    /// The values that lost to another. They are only recorded for the element being explained.
    pub passed_over: Option<Vec<String>>,
}

impl Notes {
    pub fn new(instance: InstanceId, is_explained: bool) -> Self {
        Self { instance, findings: Vec::new(), passed_over: is_explained.then(Vec::new) }
    }

    pub fn warn(&mut self, finding: impl Into<Finding>) {
        // A large model may have one warning on every element, and seldom has more.
        self.findings.reserve_exact(1);
        self.findings.push(finding.into().about(self.instance));
    }

    pub fn is_explained(&self) -> bool {
        self.passed_over.is_some()
    }

    pub fn pass_over(&mut self, describe: impl FnOnce() -> String) {
        if let Some(passed_over) = &mut self.passed_over {
            passed_over.push(describe());
        }
    }
}
