//! The properties of one element that matter, in the order in which they are tried.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::madaster_names::{self, Declaration};
use super::meaning::{Meaning, Topic};
use crate::ifc::{Property, Units};
use crate::step::Value;
use crate::takeoff::quantity::Source;

/// One property of one element.
#[derive(Clone, Copy)]
pub struct Fact<'c> {
    pub meaning: Meaning,
    pub property: Property<'c>,
    pub set_name: &'c str,
    pub name: &'c str,
    /// Those of the element's project.
    pub units: &'c Units,
    /// Whether it is the element's rather than its type's or its material's.
    pub is_own: bool,
}

/// An element's facts: by name, then its own before its type's before its material's, then quantity sets
/// before property sets, then as in the file.
pub struct Facts<'c>(Vec<Fact<'c>>);

/// A property of `Pset_Madaster` that someone has filled in.
pub struct Filled<'c> {
    pub fact: Fact<'c>,
    pub text: String,
}

/// The `SET.NAME`s that were met so far. Most elements have the same few, and so share them.
#[derive(Default)]
pub struct Paths {
    known: FxHashSet<Arc<str>>,
    scratch: String,
}

impl<'c> Facts<'c> {
    /// `facts` are in their order but for their names.
    pub fn new(mut facts: Vec<Fact<'c>>) -> Self {
        facts.sort_by_key(|fact| fact.meaning.rank);
        Self(facts)
    }

    pub fn about(&self, topic: Topic) -> impl Iterator<Item = Fact<'c>> {
        self.0.iter().filter(move |fact| fact.meaning.topic == topic).copied()
    }

    /// Every property of `Pset_Madaster`.
    pub fn all_declared(&self) -> impl Iterator<Item = Fact<'c>> {
        self.0.iter().take_while(|fact| fact.meaning.rank == 0).filter(|fact| fact.meaning.is_declared()).copied()
    }

    pub fn declared(&self, declaration: Declaration) -> Option<Filled<'c>> {
        let mut named = self.all_declared().filter(|fact| fact.meaning.topic == Topic::Madaster(Some(declaration)));
        named.find_map(|fact| {
            let text = fact.filled_text().filter(|text| !madaster_names::is_blank(text))?;
            Some(Filled { fact, text })
        })
    }

    pub fn declared_text(&self, declaration: Declaration) -> Option<String> {
        self.declared(declaration).map(|filled| filled.text)
    }

    /// A filled property of `Pset_Madaster`, and then the facts on a topic that it overrides.
    pub fn declared_then(&self, declaration: Declaration, topic: Topic) -> impl Iterator<Item = Fact<'c>> {
        self.declared(declaration).map(|filled| filled.fact).into_iter().chain(self.about(topic))
    }
}

impl Paths {
    pub fn source(&mut self, fact: Fact<'_>) -> Source {
        self.scratch.clear();
        self.scratch.extend([fact.set_name, ".", fact.name]);
        let path = self.known.get(self.scratch.as_str()).cloned().unwrap_or_else(|| {
            let path: Arc<str> = self.scratch.as_str().into();
            self.known.insert(Arc::clone(&path));
            path
        });
        fact.source_at(path)
    }
}

impl Fact<'_> {
    pub fn is_named(self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// `SET.NAME`
    pub fn path(self) -> Arc<str> {
        [self.set_name, ".", self.name].concat().into()
    }

    pub fn source(self) -> Source {
        self.source_at(self.path())
    }

    fn source_at(self, path: Arc<str>) -> Source {
        match self.meaning {
            Meaning { topic: Topic::Madaster(_), .. } => Source::Declared(path),
            Meaning { is_guess: true, .. } => Source::Guessed(path),
            Meaning { is_guess: false, .. } => Source::Stated(path),
        }
    }

    /// The value as text, with the members of a list joined by commas. Blank text is none.
    pub fn text(self) -> Option<String> {
        let value = self.property.value();
        let texts = value.members().iter().filter_map(|member| match member.untyped() {
            Value::Text(raw) => Some(self.property.entity.decode(raw).trim().to_owned()),
            Value::Integer(integer) => Some(integer.to_string()),
            Value::Real(real) => Some(real.to_string()),
            Value::Enumeration(name) => {
                Some(member.boolean().map_or_else(|| (*name).to_owned(), |truth| truth.to_string()))
            }
            Value::Null | Value::Derived => None,
            _ => {
                self.property.note_unreadable();
                None
            }
        });
        texts.filter(|text| !text.is_empty()).reduce(|all, next| all + ", " + &next)
    }

    /// Like [`text`](Self::text), but a numeric 0 is none too: Revit writes that for a blank parameter.
    pub fn filled_text(self) -> Option<String> {
        self.text().filter(|_| self.property.value().number() != Some(0.0))
    }
}
