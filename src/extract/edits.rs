//! The few ways in which a part differs from its model, beyond what it leaves out.

use rustc_hash::FxHashMap;

use crate::step::{Entity, InstanceId};

/// References that are cut or redirected, and records that the model did not have.
#[derive(Default)]
pub struct Edits {
    redirected: FxHashMap<Reference, Option<InstanceId>>,
    added: Vec<NewRecord>,
}

#[derive(PartialEq, Eq, Hash)]
struct Reference {
    /// The position of the record that holds it.
    from: u32,
    to: InstanceId,
}

pub struct NewRecord {
    pub id: InstanceId,
    /// From its keyword to its closing bracket.
    pub text: String,
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.redirected.is_empty()
    }

    pub fn cut(&mut self, record: Entity<'_>, target: Entity<'_>) {
        self.redirect(record, target, None);
    }

    pub fn redirect(&mut self, record: Entity<'_>, target: Entity<'_>, to: Option<InstanceId>) {
        self.redirected.insert(Reference { from: record.position(), to: target.id() }, to);
    }

    /// Where a reference in a record leads now. `None` if it is cut.
    #[inline]
    pub fn target(&self, record: Entity<'_>, id: InstanceId) -> Option<InstanceId> {
        self.redirected.get(&Reference { from: record.position(), to: id }).copied().unwrap_or(Some(id))
    }

    /// Adds a record. Numbers must rise from call to call.
    pub fn add(&mut self, id: InstanceId, text: String) {
        self.added.push(NewRecord { id, text });
    }

    pub fn added(&self) -> &[NewRecord] {
        &self.added
    }
}
