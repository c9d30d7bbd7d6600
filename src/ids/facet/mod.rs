//! The six facets.
//!
//! A [`Facet`] gives a [`Verdict`] on an instance, whether it serves as applicability or as a
//! requirement. A [`Scope`] holds what the facets share about one model.

mod attribute;
mod attribute_measures;
mod classification;
mod entity;
pub mod material;
mod part_of;
mod property;
mod property_values;

use std::fmt;
use std::sync::OnceLock;

pub use attribute::AttributeFacet;
pub use classification::ClassificationFacet;
pub use entity::EntityFacet;
pub use material::MaterialFacet;
pub use part_of::{PartOfFacet, Relation};
pub use property::PropertyFacet;

use crate::ifc::{Class, Hierarchy, Links, Measures, Model};
use crate::step::Entity;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Met,
    /// The instance has such information, but not as the facet asks.
    Unmet,
    /// The instance has no such information, which an optional requirement allows.
    Absent,
}

impl Verdict {
    fn of(is_met: bool) -> Self {
        if is_met { Self::Met } else { Self::Unmet }
    }
}

/// A facet made ready for one model.
pub type Judge<'m> = Box<dyn Fn(Entity<'m>) -> Verdict + Sync + 'm>;

/// It displays as what it asks for, such as `material "Brick"`.
pub trait Facet: fmt::Display + fmt::Debug + Send + Sync {
    /// Whether an instance of this class could meet it. This spares judging a model's geometry.
    fn concerns(&self, model: &Model<'_>, class: &Class) -> bool;

    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m>;

    /// Like [`judge`](Self::judge), for picking out instances and for prohibiting something of them. Where a
    /// pattern names several properties or attributes, one that fits is then enough.
    fn detector<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        self.judge(scope)
    }

    /// What the instance has of what the facet asks about, for a report.
    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String;
}

/// One model, with the indexes that only facets need.
pub struct Scope<'m> {
    pub model: &'m Model<'m>,
    hierarchy: Hierarchy<'m>,
    measures: Measures<'m>,
    /// From resources, such as materials, to their classification references.
    resource_references: OnceLock<[Links; 2]>,
    profile_properties: OnceLock<Links>,
}

impl<'m> Scope<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self {
            model,
            hierarchy: Hierarchy::new(model),
            measures: Measures::new(model),
            resource_references: OnceLock::new(),
            profile_properties: OnceLock::new(),
        }
    }
}
