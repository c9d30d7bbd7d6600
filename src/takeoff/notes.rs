//! What the passes have to say about one element.

use crate::step::InstanceId;
use crate::warning::Notice;

#[derive(Debug, Clone, Default)]
pub struct Notes {
    instance: InstanceId,
    pub notices: Vec<Notice>,
    /// The values that lost to another. They are only recorded for the element being explained.
    pub passed_over: Option<Vec<String>>,
}

impl Notes {
    pub fn new(instance: InstanceId, is_explained: bool) -> Self {
        Self { instance, notices: Vec::new(), passed_over: is_explained.then(Vec::new) }
    }

    pub fn warn(&mut self, notice: Notice) {
        // A large model may have one warning on every element, and seldom has more.
        self.notices.reserve_exact(1);
        self.notices.push(notice.about(self.instance));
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
