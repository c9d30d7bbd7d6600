//! What an element's names alone say that it is, for those who need no more than that.

use super::clues::names_of;
use super::kinds::{By, Kinds, Named, Vocabulary};
use crate::memo::Memo;
use crate::takeoff::Element;

#[derive(Default)]
pub struct NameReader {
    /// For the names of other elements, and for those of proxies.
    memos: [Memo<String, Named>; 2],
}

impl NameReader {
    /// The kinds in a list such as `door|window`.
    pub fn kinds_called(names: &str) -> Kinds {
        let kind = |name| Vocabulary::get().kind(name).expect("a test reads the built-in tables");
        names.split_terminator('|').map(kind).collect()
    }

    /// Of the things that its names speak of, only those that they are the names of.
    pub fn of(&self, element: &Element, is_proxy: bool) -> Kinds {
        let vocabulary = Vocabulary::get();
        let places: &[By] = if is_proxy { &[By::Name, By::Object, By::Proxy] } else { &[By::Name] };
        let named = |name| self.memos[usize::from(is_proxy)].get(name, || vocabulary.of_name(places, name));
        names_of(element).map(named).map(|named| named.all.without(vocabulary.things.all) | named.head).collect()
    }
}
