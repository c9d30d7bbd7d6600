//! Attributes by name, for work that spans classes which no table of positions could list.

use std::borrow::Cow;

use super::links::{Link, Links};
use super::{Model, Schema};
use crate::step::{Attribute, Entity, Value};

/// The attributes of one class, as the tables of `ifc-lite-core` declare them.
#[derive(Debug, Default)]
pub struct Layout {
    names: &'static [&'static str],
    is_abstract: bool,
    is_borrowed: bool,
}

impl Layout {
    /// `None` for a class that no schema knows.
    pub fn of(class: &str, schema: Schema) -> Option<Self> {
        schema.tables().into_iter().enumerate().find_map(|(rank, table)| {
            let is_abstract = table.entity_info(class)?.is_abstract;
            Some(Self { names: table.attribute_names(class)?, is_abstract, is_borrowed: rank > 0 })
        })
    }

    /// In the order of the record. Derived and inverse attributes are not among them.
    pub fn names(&self) -> &'static [&'static str] {
        self.names
    }

    pub fn attribute(&self, name: &str) -> Option<Attribute> {
        self.names.iter().position(|known| *known == name).map(Attribute)
    }

    pub fn is_abstract(&self) -> bool {
        self.is_abstract
    }

    /// Whether only another schema than the one asked for has the class.
    pub fn is_borrowed(&self) -> bool {
        self.is_borrowed
    }
}

impl Model<'_> {
    /// The layouts of the classes that occur, by [`Entity::class`]. An unknown class has no attributes.
    pub fn layouts(&self) -> &[Layout] {
        let of_class = |name| Layout::of(name, self.schema()).unwrap_or_default();
        self.layouts.get_or_init(|| self.classes().iter().map(|class| of_class(class.name())).collect())
    }

    pub fn layout(&self, entity: Entity<'_>) -> &Layout {
        &self.layouts()[entity.class()]
    }

    /// The attribute of this name. It is null if the class has none.
    pub fn value_named<'m>(&self, entity: Entity<'m>, name: &str) -> Value<'m> {
        self.layout(entity).attribute(name).map_or(Value::Null, |attribute| entity.value(attribute))
    }

    /// The text in the attribute of this name, untrimmed. Empty text is none.
    pub fn text_named<'m>(&self, entity: Entity<'m>, name: &str) -> Option<Cow<'m, str>> {
        entity.text(self.layout(entity).attribute(name)?).filter(|text| !text.is_empty())
    }

    /// The instances that the attribute of this name lists or refers to.
    pub fn follow_named<'m>(&self, entity: Entity<'m>, name: &str) -> Vec<Entity<'m>> {
        self.layout(entity).attribute(name).map(|attribute| entity.follow_all(attribute)).unwrap_or_default()
    }

    /// Links the instances under one attribute to those under another, in every record of a class.
    pub fn links_named(&self, class: &str, from: &str, to: &str) -> Links {
        let mut pairs = Vec::new();
        for record in self.instances_of(class) {
            let targets = self.follow_named(record, to);
            for source in self.follow_named(record, from) {
                pairs.extend(targets.iter().map(|target| Link::new(source, *target)));
            }
        }
        Links::new(pairs)
    }

    /// Links the instances under one attribute back to the record that holds them, in every record of a class.
    pub fn links_owning(&self, class: &str, from: &str) -> Links {
        let mut pairs = Vec::new();
        for record in self.instances_of(class) {
            pairs.extend(self.follow_named(record, from).iter().map(|source| Link::new(*source, record)));
        }
        Links::new(pairs)
    }
}
