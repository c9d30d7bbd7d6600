//! The few ways in which a part differs from its model, beyond what it leaves out.

use rustc_hash::FxHashMap;

use crate::step::{Entity, InstanceId};

/// References that are cut or redirected, and records that the model did not have.
#[derive(Default)]
pub struct Edits {
    /// By the position of the record and the number that it refers to.
    redirected: FxHashMap<(u32, InstanceId), Option<InstanceId>>,
    /// Each from its keyword to its closing bracket.
    added: Vec<(InstanceId, String)>,
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.redirected.is_empty()
    }

    pub fn cut(&mut self, record: Entity<'_>, target: Entity<'_>) {
        self.redirect(record, target, None);
    }

    pub fn redirect(&mut self, record: Entity<'_>, target: Entity<'_>, to: Option<InstanceId>) {
        self.redirected.insert((record.position(), target.id()), to);
    }

    /// Where a reference in a record leads now. `None` if it is cut.
    #[inline]
    pub fn target(&self, record: Entity<'_>, id: InstanceId) -> Option<InstanceId> {
        self.redirected.get(&(record.position(), id)).copied().unwrap_or(Some(id))
    }

    /// Adds a record. Numbers must rise from call to call.
    pub fn add(&mut self, id: InstanceId, record: String) {
        self.added.push((id, record));
    }

    pub fn added(&self) -> &[(InstanceId, String)] {
        &self.added
    }
}
