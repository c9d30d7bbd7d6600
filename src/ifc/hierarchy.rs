//! The ways in which one object is part of another, to be followed up or down.

use std::sync::OnceLock;

use super::Model;
use super::links::Links;
use crate::step::Entity;

/// A relationship that makes one object part of another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    Aggregates,
    Nests,
    Contains,
    Groups,
    /// An opening is part of the element that it cuts.
    Voids,
    /// A door or a window is part of the opening that it fills.
    Fills,
}

impl Tie {
    pub const ALL: [Self; 6] = [Self::Aggregates, Self::Nests, Self::Contains, Self::Groups, Self::Voids, Self::Fills];

    /// The relationship's class, and its attributes for the whole and for the parts.
    fn record(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Aggregates => ("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
            Self::Nests => ("IfcRelNests", "RelatingObject", "RelatedObjects"),
            Self::Contains => ("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"),
            Self::Groups => ("IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"),
            Self::Voids => ("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"),
            Self::Fills => ("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement"),
        }
    }
}

/// A model's ties, each indexed when it is first followed. They may form cycles.
pub struct Hierarchy<'m> {
    model: &'m Model<'m>,
    up: [OnceLock<Links>; Tie::ALL.len()],
    down: [OnceLock<Links>; Tie::ALL.len()],
}

impl<'m> Hierarchy<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self { model, up: Default::default(), down: Default::default() }
    }

    pub fn wholes<'h>(&'h self, tie: Tie, part: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'h, 'm> {
        let (class, whole, parts) = tie.record();
        self.follow(self.up[tie as usize].get_or_init(|| self.model.links_named(class, parts, whole)), part)
    }

    pub fn parts<'h>(&'h self, tie: Tie, of: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'h, 'm> {
        let (class, whole, parts) = tie.record();
        self.follow(self.down[tie as usize].get_or_init(|| self.model.links_named(class, whole, parts)), of)
    }

    /// What it finds lives as long as the model, not only as long as the links.
    fn follow<'h>(&'h self, links: &'h Links, from: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'h, 'm> {
        let file = self.model.file();
        links.from(self.model, from).map(move |target| file.at(target.position()))
    }
}
