//! The walk from the selected instances to all that they need.
//!
//! Following references needs no schema, and reads each record once. The schema enters only through
//! [`Attachments`], for the records that point the other way.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::attachments::{Attachments, is_between_equals};
use super::edits::Edits;
use super::marks::Marks;
use crate::ifc::{Hierarchy, Model, Tie};
use crate::step::{Entity, InstanceId, Value};

/// No model is valid without these.
const ALWAYS: [&str; 2] = ["IfcProject", "IfcUnitAssignment"];
/// What a selected object consists of. What it contains, or what fills its openings, is not among that.
const PARTS: [Tie; 3] = [Tie::Aggregates, Tie::Nests, Tie::Groups];
/// The features that add to an element: relationship, element and feature.
const FEATURES: [(&str, &str, &str); 2] = [
    ("IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"),
    ("IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures"),
];

/// Every instance. The references are looked at only so that the dangling ones get their warning.
pub fn everything(model: &Model<'_>) -> Marks {
    (0..model.file().entities().len() as u32).into_par_iter().for_each(|position| {
        let record = model.file().at(position);
        for id in record.referenced_ids() {
            record.reach(id);
        }
    });
    Marks::all(model)
}

/// Some objects, and their parts at any depth.
pub fn with_parts<'m>(model: &'m Model<'m>, hierarchy: &Hierarchy<'m>, mut wanted: Vec<Entity<'m>>) -> Vec<Entity<'m>> {
    let features = FEATURES.map(|(class, element, feature)| model.links_named(class, element, feature));
    let mut seen = Marks::none(model);
    seen.extend(wanted.iter().copied());
    let mut next = 0;
    while let Some(&whole) = wanted.get(next) {
        let parts = PARTS.iter().flat_map(|tie| hierarchy.parts(*tie, whole));
        let added = features.iter().flat_map(|links| links.from(model, whole));
        let added = added.map(|feature| model.file().at(feature.position()));
        wanted.extend(parts.chain(added).filter(|part| seen.insert(*part)));
        next += 1;
    }
    wanted
}

/// All that `wanted` needs.
pub fn reach<'m>(model: &'m Model<'m>, attachments: &Attachments, wanted: &[Entity<'m>], edits: &Edits) -> Marks {
    let mut walk = Walk { model, attachments, edits, kept: Marks::none(model), queue: VecDeque::new() };
    for &instance in wanted {
        // A relationship that is asked for by name is not pruned.
        walk.keep(instance);
        walk.follow(instance, instance.referenced_ids());
    }
    model.instances_where(|class| class.is_any(&ALWAYS)).into_iter().for_each(|instance| walk.keep(instance));
    walk.run();
    walk.connect();
    walk.run();
    walk.kept
}

struct Walk<'w, 'm> {
    model: &'m Model<'m>,
    attachments: &'w Attachments,
    edits: &'w Edits,
    kept: Marks,
    queue: VecDeque<Entity<'m>>,
}

impl<'m> Walk<'_, 'm> {
    fn keep(&mut self, instance: Entity<'m>) {
        if self.kept.insert(instance) {
            self.queue.push_back(instance);
        }
    }

    fn follow(&mut self, record: Entity<'m>, ids: impl IntoIterator<Item = InstanceId>) {
        for id in ids {
            let target = match self.edits.target(record, id) {
                Some(same) if same == id => record.reach(id),
                other => other.and_then(|id| self.model.file().get(id)),
            };
            if let Some(target) = target {
                self.keep(target);
            }
        }
    }

    fn run(&mut self) {
        while let Some(instance) = self.queue.pop_front() {
            match self.attachments.pruned(instance) {
                None => self.follow(instance, instance.referenced_ids()),
                Some(pruned) => {
                    let values = instance.values().unwrap_or_default();
                    let others = values.iter().enumerate().filter(|(position, _)| *position != pruned.0);
                    self.follow(instance, others.flat_map(|(_, value)| references(value)));
                }
            }
            for record in self.attachments.of(instance).map(|position| self.model.file().at(position)) {
                if self.edits.target(record, instance.id()).is_some() {
                    self.keep(record);
                }
            }
        }
    }

    /// Keeps the relationships between equals that have a kept object at each of their ends.
    fn connect(&mut self) {
        let model = self.model;
        let by_class = |wanted| model.classes().iter().map(|class| !class.is_known() || class.is_a(wanted)).collect();
        let (is_object, is_rooted): (Vec<bool>, Vec<bool>) = (by_class("IfcObjectDefinition"), by_class("IfcRoot"));
        let kept = &self.kept;
        let holds = |record: &Entity<'m>| {
            let ends = record.values().unwrap_or_default().into_iter().filter_map(|value| {
                let targets = references(&value).into_iter().filter_map(|id| model.file().get(id));
                targets.filter(|target| is_object[target.class()]).map(|end| kept.contains(end)).reduce(|a, b| a || b)
            });
            !kept.contains(*record) && ends.reduce(|a, b| a && b).unwrap_or(false)
        };
        let holding: Vec<Entity<'m>> = model.instances_where(is_between_equals).into_par_iter().filter(holds).collect();
        for record in holding {
            self.kept.insert(record);
            let is_resource = |id: &InstanceId| record.reach(*id).is_some_and(|target| !is_rooted[target.class()]);
            self.follow(record, record.referenced_ids().filter(is_resource));
        }
    }
}

/// The references in a value, at any depth.
fn references(value: &Value<'_>) -> Vec<InstanceId> {
    match value.untyped() {
        Value::Reference(id) => vec![*id],
        Value::List(members) => members.iter().flat_map(references).collect(),
        _ => Vec::new(),
    }
}
