//! Finding many texts in a name in one pass.

use std::ops::Range;

use aho_corasick::{AhoCorasick, AhoCorasickBuilder};

/// Texts, each of which stands for a place in a list of the caller's.
pub struct Finder {
    /// `None` without texts, which spares its making.
    automaton: Option<AhoCorasick>,
    /// By the automaton's number for a text.
    places: Vec<usize>,
}

/// One of the texts in a name.
pub struct Occurrence {
    pub place: usize,
    /// In bytes.
    pub span: Range<usize>,
}

impl Finder {
    pub fn new<T: AsRef<[u8]>>(builder: &AhoCorasickBuilder, places: impl IntoIterator<Item = (T, usize)>) -> Self {
        let (texts, places): (Vec<T>, Vec<usize>) = places.into_iter().unzip();
        Self { automaton: if texts.is_empty() { None } else { builder.build(texts).ok() }, places }
    }

    /// All of them, also where they overlap.
    pub fn find_in(&self, name: &str) -> impl Iterator<Item = Occurrence> {
        let found = self.automaton.iter().flat_map(move |automaton| automaton.find_overlapping_iter(name));
        found.map(|found| Occurrence { place: self.places[found.pattern().as_usize()], span: found.range() })
    }
}
