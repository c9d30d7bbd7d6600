//! A set of a model's instances.

use crate::ifc::Model;
use crate::step::Entity;

/// One flag per instance, by position.
pub struct Marks(Vec<bool>);

impl Marks {
    pub fn none(model: &Model<'_>) -> Self {
        Self(vec![false; model.file().entities().len()])
    }

    pub fn all(model: &Model<'_>) -> Self {
        Self(vec![true; model.file().entities().len()])
    }

    #[inline]
    pub fn contains(&self, entity: Entity<'_>) -> bool {
        self.0[entity.position() as usize]
    }

    /// Whether it is new to the set.
    #[inline]
    pub fn insert(&mut self, entity: Entity<'_>) -> bool {
        !std::mem::replace(&mut self.0[entity.position() as usize], true)
    }

    /// In file order.
    pub fn positions(&self) -> impl Iterator<Item = u32> {
        self.0.iter().zip(0..).filter(|(is_marked, _)| **is_marked).map(|(_, position)| position)
    }
}

impl<'m> Extend<Entity<'m>> for Marks {
    fn extend<I: IntoIterator<Item = Entity<'m>>>(&mut self, entities: I) {
        for entity in entities {
            self.insert(entity);
        }
    }
}
