//! The tree of elements, and what children take from their parents.

use rustc_hash::FxHashMap;

use super::{Element, Source};
use crate::ifc::Model;
use crate::step::Entity;
use crate::warning::{Notice, WarningCode};
use crate::{Error, limits};

/// Elements are known by their place in the model's list of them.
pub struct Tree {
    pub parents: Vec<Option<usize>>,
    /// Every parent comes before its children.
    pub top_down: Vec<usize>,
}

impl Tree {
    pub fn read(model: &Model<'_>, entities: &[Entity<'_>], notices: &mut Vec<Notice>) -> Result<Self, Error> {
        let places: FxHashMap<u32, usize> = entities.iter().map(|entity| entity.position()).zip(0..).collect();
        let parents = entities.iter().map(|entity| {
            let mut wholes = model.wholes_of(*entity).filter_map(|whole| places.get(&whole.position()).copied());
            let first = wholes.next();
            if wholes.any(|other| Some(other) != first) {
                let cause = "the element is part of several others, and is counted under the first";
                notices.push(Notice::new(WarningCode::SeveralParents, cause).about(entity.id()));
            }
            first
        });
        let mut tree = Self { parents: parents.collect(), top_down: Vec::with_capacity(entities.len()) };
        let mut depths: Vec<Option<usize>> = vec![None; entities.len()];
        let mut is_visited = vec![false; entities.len()];
        for start in 0..entities.len() {
            let mut path = Vec::new();
            let mut next = Some(start);
            while let Some(place) = next.filter(|place| !is_visited[*place]) {
                is_visited[place] = true;
                path.push(place);
                next = tree.parents[place];
            }
            if let Some(again) = next.filter(|place| depths[*place].is_none()) {
                // The climb has come round. Every element of the cycle is taken out of it, since none
                // can be said to hold the others.
                for &place in path.iter().skip_while(|place| **place != again) {
                    tree.parents[place] = None;
                    let cause = "the element is part of itself, and is counted as standing alone";
                    notices.push(Notice::new(WarningCode::AggregationCycle, cause).about(entities[place].id()));
                }
            }
            for place in path.into_iter().rev() {
                let depth = tree.parents[place].and_then(|parent| depths[parent]).map_or(0, |depth| depth + 1);
                if depth > limits::ASSEMBLY_DEPTH {
                    let cause =
                        format!("assemblies are nested deeper than the limit of {} levels", limits::ASSEMBLY_DEPTH);
                    return Err(Error::at(model.name(), entities[place].line(), cause));
                }
                depths[place] = Some(depth);
                tree.top_down.push(place);
            }
        }
        Ok(tree)
    }

    /// Links the records, and fills what a child lacks from its parent.
    pub fn hand_down(&self, elements: &mut [Element]) {
        for &place in &self.top_down {
            let Some(above) = self.parents[place] else { continue };
            let Ok([child, parent]) = elements.get_disjoint_mut([place, above]) else { continue };
            child.parent = Some(above);
            parent.children.push(place);
            if child.materials.is_none() && parent.materials.is_some() {
                (child.materials, child.inherits_materials) = (parent.materials.clone(), true);
            }
            if child.classification.is_none() {
                child.classification = parent.classification.clone().map(|found| found.with_source(Source::Parent));
            }
            if child.phase_source.is_none() && parent.phase_source.is_some() {
                (child.phase, child.phase_source) = (parent.phase, Some(Source::Parent));
            }
            if child.building_shares.is_empty() {
                child.building_shares.clone_from(&parent.building_shares);
            }
            if child.storey.is_none() {
                child.storey.clone_from(&parent.storey);
            }
        }
    }
}
