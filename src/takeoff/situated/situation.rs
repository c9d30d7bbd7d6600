//! The record of an element among the others.

use std::sync::Arc;

use super::candidate::Reference;
use super::classification::Classification;
use super::part::{BuildingPart, ElementGroup, GroupGround};
use super::role::Role;
use super::selection::Selection;
use crate::takeoff::codes::ShearingLayer;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Source;
use crate::takeoff::rules::Phase;
use crate::takeoff::stated::{BuildingShare, Identity, StatedSizes, Substance};

/// An element with what it inherits. Its quantities are still the stated ones.
pub struct Situated {
    pub identity: Identity,
    pub situation: Situation,
    pub substance: Substance,
    pub stated: StatedSizes,
    pub notes: Notes,
}

/// Where an element stands: in the tree, in the building and in time.
#[derive(Debug, Clone)]
pub struct Situation {
    /// Places in the model's list of elements.
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// What it is to its parent.
    pub role: Role,
    pub storey: Option<Arc<str>>,
    pub building_shares: Vec<BuildingShare>,
    pub phase: Phase,
    /// `None` where the phase is the default one.
    pub phase_source: Option<Source>,
    pub classification: Option<Classification>,
    /// The references that did not give the classification.
    pub other_references: Vec<Arc<Reference>>,
    pub shearing_layer: ShearingLayer,
    /// From its class and its layer, until the building as a whole is read. That also gives it its group.
    pub part: BuildingPart,
    pub group: Option<ElementGroup>,
    pub group_ground: GroupGround,
    pub is_external: Option<bool>,
    pub is_load_bearing: Option<bool>,
    pub selection: Selection,
}

impl Situation {
    /// Whether its shearing layer is from its class and properties, for want of a code that has one.
    pub fn is_layer_inferred(&self) -> bool {
        self.classification.as_ref().is_none_or(|own| own.shearing_layer.is_none())
    }

    pub fn is_excluded(&self) -> bool {
        self.selection.excluded_by.is_some() || self.selection.omission.is_some()
    }
}
