//! A layer without thickness has no part of its own, so a whole that is counted through its parts keeps it.

use std::sync::Arc;

use super::hosts::Household;
use crate::takeoff::{Element, Portion, Role};

pub struct Kept {
    /// Among the parent's portions.
    pub place: usize,
    pub membrane: Portion,
}

/// The membranes that a parent keeps, each with its area.
pub fn kept(household: &Household<'_>) -> Vec<Kept> {
    let parent = household.parent;
    let membranes = parent.portions.iter().enumerate().filter(|(_, own)| own.is_membrane() && own.material.is_some());
    let mut membranes = membranes.peekable();
    if membranes.peek().is_none() {
        return Vec::new();
    }
    let of_parts = || {
        Some(
            household.volume_m3(|role| matches!(role, Role::Part | Role::Doubtful))?
                / parent.substance.thickness_m()?,
        )
    };
    let face_m2 = parent.sizes.face_m2.or_else(of_parts);
    let is_in_a_part = |membrane: &Portion| {
        let mut children = household.children.iter().map(|child| child.element);
        children.any(|child| {
            // Parts that only repeat their whole's layers may lie behind each other, and would each count it.
            let is_counted_there = !repeats_layers(child, parent) || face_m2.is_none();
            is_counted_there && child.substance.names().iter().any(|name| Some(name) == membrane.material.as_ref())
        })
    };
    let lacking = membranes.filter(|(_, membrane)| !is_in_a_part(membrane));
    lacking
        .map(|(place, membrane)| Kept { place, membrane: Portion { area_m2: face_m2, ..membrane.clone() } })
        .collect()
}

/// Whether a child has the very layers of its parent, inherited or associated with both.
pub fn repeats_layers(child: &Element, parent: &Element) -> bool {
    let both = child.substance.materials.as_ref().zip(parent.substance.materials.as_ref());
    both.is_some_and(|(own, above)| Arc::ptr_eq(own, above))
}
