//! Every property set of a model, with the names in it.
//!
//! A model repeats a few hundred names a million times. Here each is decoded once and gets a number, so that a
//! reader works out once what a name means, and opens only the properties that matter to it.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::attributes::{property, rel_to_one};
use super::links::{LinkReader, Links};
use super::properties::SetLayout;
use super::{Model, Property};
use crate::step::{Attribute, Entity};

/// The records that are read on one core. Each batch decodes the names that it meets anew.
const BATCH: usize = 8192;
/// The records that are fetched together.
const RUN: usize = 64;

/// A set is searched for among those in so many positions. Unlike a hash table, that keeps neighbours together.
const STRETCH: u32 = 64;

/// A place in [`PropertyIndex::names`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NameId(u32);

impl NameId {
    /// The name of what has none.
    pub const EMPTY: Self = Self(0);

    pub fn place(self) -> usize {
        self.0 as usize
    }
}

/// A property or a quantity in a set.
#[derive(Clone, Copy)]
pub struct Member {
    pub name: NameId,
    position: u32,
}

#[derive(Clone, Copy)]
pub struct IndexedSet<'i> {
    pub name: NameId,
    /// Whether it is an `IfcElementQuantity`.
    pub holds_quantities: bool,
    /// Whether any member is a quantity. Some exporters put those in a set of properties too.
    pub has_quantities: bool,
    pub members: &'i [Member],
}

#[derive(Clone, Copy)]
struct Set {
    position: u32,
    name: NameId,
    holds_quantities: bool,
    has_quantities: bool,
    first_member: u32,
    member_count: u32,
}

pub struct PropertyIndex<'m> {
    model: &'m Model<'m>,
    names: Vec<Box<str>>,
    /// In file order.
    sets: Vec<Set>,
    /// For each [`STRETCH`] of positions, the place of the first set that is in it or after it.
    first_sets: Vec<u32>,
    members: Vec<Member>,
}

impl<'m> PropertyIndex<'m> {
    /// Also indexes which objects have which sets, since those records stand between the others.
    pub fn read(model: &'m Model<'m>) -> Self {
        let layouts: Vec<Option<SetLayout>> = model.classes().iter().map(SetLayout::of).collect();
        let records =
            model.instances_where(|class| SetLayout::of(class).is_some() || class.is_a("IfcRelDefinesByProperties"));
        let batches: Vec<Batch<'m>> = records.par_chunks(BATCH).map(|own| Batch::read(model, own, &layouts)).collect();
        let link = || Links::new(batches.iter().flat_map(|batch| &batch.relations.links).copied().collect());
        let (index, links) = rayon::join(|| Self::joined(model, &batches), link);
        model.relations.property_sets.get_or_init(|| links);
        index
    }

    fn joined(model: &'m Model<'m>, batches: &[Batch<'_>]) -> Self {
        let (mut names, mut sets, mut members) = (Names::new(), Vec::new(), Vec::new());
        sets.reserve_exact(batches.iter().map(|batch| batch.sets.len()).sum());
        members.reserve_exact(batches.iter().map(|batch| batch.members.len()).sum());
        for batch in batches {
            let renamed: Vec<NameId> = batch.names.all.iter().map(|name| names.id(name)).collect();
            for set in &batch.sets {
                let first_member = members.len() as u32 + set.first_member;
                sets.push(Set { name: renamed[set.name.place()], first_member, ..*set });
            }
            members.extend(batch.members.iter().map(|own| Member { name: renamed[own.name.place()], ..*own }));
        }
        let mut first_sets = Vec::new();
        for (place, set) in sets.iter().enumerate() {
            first_sets.resize((set.position / STRETCH) as usize + 1, place as u32);
        }
        Self { model, names: names.all, sets, first_sets, members }
    }

    pub fn model(&self) -> &'m Model<'m> {
        self.model
    }

    /// The distinct names of sets and of properties, trimmed.
    pub fn names(&self) -> &[Box<str>] {
        &self.names
    }

    pub fn name(&self, name: NameId) -> &str {
        &self.names[name.place()]
    }

    /// `None` for a set without properties, such as a door lining.
    pub fn set(&self, set: Entity<'_>) -> Option<IndexedSet<'_>> {
        let first = *self.first_sets.get((set.position() / STRETCH) as usize)?;
        let found = self.sets[first as usize..].iter().find(|own| own.position >= set.position())?;
        (found.position == set.position()).then(|| self.opened(found))
    }

    pub fn sets(&self) -> impl Iterator<Item = IndexedSet<'_>> {
        self.sets.iter().map(|set| self.opened(set))
    }

    /// The sets of an object or a type, without those of an object's type.
    pub fn sets_of(&self, object: Entity<'m>) -> impl Iterator<Item = IndexedSet<'_>> {
        self.model.property_sets_of(object).into_iter().filter_map(|set| self.set(set))
    }

    /// The properties of this name in an object's own sets.
    pub fn named(&self, object: Entity<'m>, name: &str) -> impl Iterator<Item = Property<'m>> {
        let members = self.sets_of(object).flat_map(|set| set.members);
        members.filter(move |own| self.name(own.name) == name).map(|own| self.property(*own))
    }

    pub fn property(&self, member: Member) -> Property<'m> {
        Property::new(self.model, self.model.file().at(member.position))
    }

    fn opened(&self, set: &Set) -> IndexedSet<'_> {
        let members = &self.members[set.first_member as usize..][..set.member_count as usize];
        IndexedSet {
            name: set.name,
            holds_quantities: set.holds_quantities,
            has_quantities: set.has_quantities,
            members,
        }
    }
}

/// A stretch of the index, with names and members that are numbered from its own start.
struct Batch<'m> {
    names: Names,
    sets: Vec<Set>,
    members: Vec<Member>,
    relations: LinkReader<'m>,
}

impl<'m> Batch<'m> {
    /// `layouts` is by class. A record without one is a relationship.
    fn read(model: &Model<'_>, records: &[Entity<'m>], layouts: &[Option<SetLayout>]) -> Self {
        let (mut names, mut relations) = (Names::new(), LinkReader::default());
        let (mut sets, mut members, mut found, mut unnamed) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for run in records.chunks(RUN) {
            run.iter().for_each(|record| record.fetch());
            for &record in run {
                let Some(SetLayout { name, members: list, holds_quantities }) = layouts[record.class()] else {
                    relations.add(record, rel_to_one::RELATED, rel_to_one::RELATING);
                    continue;
                };
                record.follow_into(list, &mut found);
                sets.push(Set {
                    position: record.position(),
                    name: names.read(record, name),
                    holds_quantities,
                    has_quantities: found.iter().any(|own| model.class(*own).is_a("IfcPhysicalQuantity")),
                    first_member: (members.len() + unnamed.len()) as u32,
                    member_count: found.len() as u32,
                });
                unnamed.append(&mut found);
            }
            unnamed.iter().for_each(|member| member.fetch());
            let named = |own: Entity<'m>| Member { name: names.read(own, property::NAME), position: own.position() };
            members.extend(unnamed.drain(..).map(named));
        }
        Self { names, sets, members, relations }
    }
}

struct Names {
    all: Vec<Box<str>>,
    by_text: FxHashMap<Box<str>, NameId>,
    /// By the bytes in the file. They are copies, since the file's own pages may be released.
    by_spelling: FxHashMap<Box<[u8]>, NameId>,
}

impl Names {
    fn new() -> Self {
        let by_text = [("".into(), NameId::EMPTY)].into_iter().collect();
        Self { all: vec!["".into()], by_text, by_spelling: FxHashMap::default() }
    }

    fn id(&mut self, name: &str) -> NameId {
        self.by_text.get(name).copied().unwrap_or_else(|| {
            let id = NameId(self.all.len() as u32);
            self.all.push(name.into());
            self.by_text.insert(name.into(), id);
            id
        })
    }

    #[inline]
    fn read(&mut self, record: Entity<'_>, attribute: Attribute) -> NameId {
        let spelling = record.raw_text(attribute);
        if let Some(known) = spelling.and_then(|spelling| self.by_spelling.get(spelling)) {
            return *known;
        }
        let name = record.label(attribute).unwrap_or_default();
        // Each record with a doubtful name has its flaw noted, which decoding does.
        let spelling = spelling.filter(|_| !crate::step::looks_misread(&name));
        let id = self.id(&name);
        self.by_spelling.extend(spelling.map(|spelling| (spelling.into(), id)));
        id
    }
}
