//! What a child takes from its parent where it has none of its own.

use super::classification::{Classification, Classified};
use super::role::Role;
use crate::takeoff::quantity::Source;
use crate::takeoff::stated::{StatedPhase, Statement};

pub fn of_statement(child: &mut Statement, role: Role, parent: &Statement) {
    let lacks_material = child.substance.materials.is_none() && role.takes_material(&child.identity.class);
    if lacks_material && parent.substance.materials.is_some() {
        child.substance.materials.clone_from(&parent.substance.materials);
        child.substance.is_inherited = true;
    }
    if child.phase.is_none() {
        child.phase = parent.phase.as_ref().map(|above| StatedPhase { fate: above.fate, source: Source::Parent });
    }
    if child.building_shares.is_empty() {
        child.building_shares.clone_from(&parent.building_shares);
    }
    if child.storey.is_none() {
        child.storey.clone_from(&parent.storey);
    }
}

pub fn of_classification(child: &mut Classified, parent: &Classified) {
    if child.chosen.is_none() {
        child.chosen = parent.chosen.clone().map(|above| Classification { source: Source::Parent, ..above });
    }
}
