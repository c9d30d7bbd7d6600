//! The tree of elements: what is aggregated under each, is nested in it, projects from it or adheres to it.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::error::Error;
use crate::finding::{Cause, Finding};
use crate::ifc::Model;
use crate::limits;
use crate::step::Entity;

/// Elements are known by their place in the model's list of them.
pub struct Tree {
    pub parents: Vec<Option<usize>>,
    /// In the order of `top_down`.
    pub children: Vec<Vec<usize>>,
    /// Every parent comes before its children.
    pub top_down: Vec<usize>,
}

impl Tree {
    pub fn read(model: &Model<'_>, entities: &[Entity<'_>], findings: &mut Vec<Finding>) -> Result<Self, Error> {
        let places: FxHashMap<u32, usize> = entities.iter().map(|entity| entity.position()).zip(0..).collect();
        let parents = entities.iter().map(|entity| {
            let place_of = |above: Entity<'_>| places.get(&above.position()).copied();
            let mut wholes = model.wholes_of(*entity).filter_map(place_of);
            let first = wholes.next();
            if wholes.any(|other| Some(other) != first) {
                findings.push(Finding::from(Cause::SeveralParents).about(entity.id()));
            }
            first.or_else(|| model.hosts_of(*entity).find_map(place_of))
        });
        let mut tree = Self {
            parents: parents.collect(),
            children: vec![Vec::new(); entities.len()],
            top_down: Vec::with_capacity(entities.len()),
        };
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
                    findings.push(Finding::from(Cause::AggregationCycle).about(entities[place].id()));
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
                if let Some(parent) = tree.parents[place] {
                    tree.children[parent].push(place);
                }
            }
        }
        Ok(tree)
    }

    /// Changes each child's record with its place and its parent's record in view, from the top down.
    pub fn hand_down<T>(&self, records: &mut [T], mut inherit: impl FnMut(usize, &mut T, &T)) {
        for &place in &self.top_down {
            let Some(above) = self.parents[place] else { continue };
            let Ok([child, parent]) = records.get_disjoint_mut([place, above]) else { continue };
            inherit(place, child, parent);
        }
    }

    /// One value per element, each made from its place and its parent's value.
    pub fn derive<T: Copy + Default + Send>(&self, value_of: impl Fn(usize, Option<T>) -> T + Sync) -> Vec<T> {
        /// Fewer elements than this are not worth another core.
        const LEAST_BATCH: usize = 1024;
        let all = self.parents.par_iter().enumerate().with_min_len(LEAST_BATCH);
        let of_top =
            |(place, parent): (usize, &Option<usize>)| parent.map_or_else(|| value_of(place, None), |_| T::default());
        let mut values: Vec<T> = all.map(of_top).collect();
        for &place in &self.top_down {
            if let Some(parent) = self.parents[place] {
                values[place] = value_of(place, Some(values[parent]));
            }
        }
        values
    }
}
