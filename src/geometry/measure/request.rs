//! What is to be measured.

use crate::step::Entity;

/// One body to measure.
pub struct Request<'m> {
    pub element: Entity<'m>,
    /// The element's body representation.
    pub body: Entity<'m>,
    /// The openings in the element and in its parents.
    pub openings: Vec<Entity<'m>>,
    pub wanted: Wanted,
}

/// How much work a body is worth. Bodies that share a shape and this are measured once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Wanted {
    pub form: Form,
    /// Whether to probe for the side area where it is not plain to see.
    pub side_area: bool,
    /// Whether overlaps between the solids are cut out, also where the sum fits the bounding box.
    pub overlaps_cut: bool,
}

/// What an element's class says of its shape, and so which dimension it has besides a volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Sheet,
    Linear,
    /// The proportions of the body decide.
    Either,
    Neither,
}
