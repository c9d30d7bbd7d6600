//! A file that was merged from several holds several projects, each with its own units.

use super::attributes::project;
use super::{Dimension, Model, Units};
use crate::step::Entity;

pub(super) struct Project {
    position: u32,
    /// The positions of its representation contexts.
    contexts: Vec<u32>,
    units: Units,
}

impl Project {
    /// The projects that declare units, unless there is just one.
    pub(super) fn read_several(model: &Model<'_>) -> Vec<Self> {
        let all = model.instances_of("IfcProject");
        if all.len() < 2 {
            return Vec::new();
        }
        let read = |found: Entity<'_>| {
            let units = Units::read(model, Some(found.follow(project::UNITS)?));
            let contexts = found.follow_all(project::CONTEXTS).into_iter().map(Entity::position).collect();
            Some(Self { position: found.position(), contexts, units })
        };
        all.into_iter().filter_map(read).collect()
    }
}

impl Model<'_> {
    /// The units of the project that an element is in. Its place in the building says which, else its body's context.
    pub fn units_of<'m>(&'m self, element: Entity<'m>) -> &'m Units {
        if self.projects.is_empty() {
            return self.units();
        }
        let project = self.project_above(element).or_else(|| self.project_of_body(element));
        project.map_or(self.units(), |project| &project.units)
    }

    /// What a length that was read in [`units`](Self::units) must be multiplied by for this element, if not by 1.
    pub fn scale_of<'m>(&'m self, element: Entity<'m>) -> Option<f64> {
        if self.projects.is_empty() {
            return None;
        }
        let scale = self.units_of(element).factor(Dimension::Length)? / self.units().factor(Dimension::Length)?;
        (scale != 1.0).then_some(scale)
    }

    fn project_above<'m>(&'m self, element: Entity<'m>) -> Option<&'m Project> {
        /// Ends the climb in a structure that contains itself.
        const MOST_LEVELS: usize = 64;
        let above = |below: &Entity<'m>| {
            self.containers_of(*below).chain(self.wholes_of(*below)).chain(self.hosts_of(*below)).next()
        };
        let top = std::iter::successors(Some(element), above).take(MOST_LEVELS).last()?;
        self.projects.iter().find(|project| project.position == top.position())
    }

    fn project_of_body<'m>(&'m self, element: Entity<'m>) -> Option<&'m Project> {
        let context = self.follow_named(self.body_of(element)?, "ContextOfItems").pop()?;
        let context = self.follow_named(context, "ParentContext").pop().unwrap_or(context);
        self.projects.iter().find(|project| project.contexts.contains(&context.position()))
    }
}
