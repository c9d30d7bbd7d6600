//! A map from an instance to others.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Model;
use crate::step::{Attribute, Entity};

/// One instance leads to another. Both are given by their position.
#[derive(Clone, Copy)]
pub struct Link {
    source: u32,
    target: u32,
}

impl Link {
    pub fn new(source: Entity<'_>, target: Entity<'_>) -> Self {
        Self { source: source.position(), target: target.position() }
    }
}

/// The targets of each source, in the order in which the file relates them.
pub struct Links {
    targets: Vec<u32>,
    /// By the source's position, its stretch of `targets`.
    stretches: FxHashMap<u32, Range<u32>>,
}

impl Links {
    /// Links every instance under `from` to every instance under `to`, for each of `records`.
    pub fn read(records: &[Entity<'_>], from: Attribute, to: Attribute) -> Self {
        let mut reader = LinkReader::default();
        records.iter().for_each(|record| reader.add(*record, from, to));
        Self::new(reader.links)
    }

    pub fn new(mut links: Vec<Link>) -> Self {
        links.sort_by_key(|link| link.source);
        let mut end = 0;
        let stretches = links.chunk_by(|a, b| a.source == b.source).map(|alike| {
            end += alike.len() as u32;
            (alike[0].source, end - alike.len() as u32..end)
        });
        Self { stretches: stretches.collect(), targets: links.iter().map(|link| link.target).collect() }
    }

    pub fn from<'m>(&'m self, model: &'m Model<'_>, source: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'m> {
        let stretch = self.stretches.get(&source.position()).map_or(0..0, |own| own.start as usize..own.end as usize);
        let file = model.file();
        self.targets[stretch].iter().map(move |target| file.at(*target))
    }
}

/// Gathers the links in one record after another.
#[derive(Default)]
pub struct LinkReader<'m> {
    pub links: Vec<Link>,
    sources: Vec<Entity<'m>>,
    targets: Vec<Entity<'m>>,
}

impl<'m> LinkReader<'m> {
    pub fn add(&mut self, record: Entity<'m>, from: Attribute, to: Attribute) {
        record.follow_into(from, &mut self.sources);
        record.follow_into(to, &mut self.targets);
        for source in &self.sources {
            self.links.extend(self.targets.iter().map(|target| Link::new(*source, *target)));
        }
    }
}
