//! The terms of a database and the common words of `words.tsv`, and where a name mentions them.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::spelling::{Letter, length_at, letters};
use crate::database::{Criterion, Database};
use crate::tsv;

/// Terms are filed under their first letters. Only those few are folded until a name calls for the term.
const FILED_BY: usize = 3;
type Initials = [char; FILED_BY];

/// A criterion, by its product's place in the database and its own place in the product.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Origin {
    pub product: usize,
    pub place: usize,
}

impl Origin {
    pub fn criterion(self, database: &Database) -> &Criterion {
        &database.products[self.product].criteria[self.place]
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Meaning {
    Product(Origin),
    /// A sense of `words.tsv`: a form such as `board`, or a part in the grammar such as `not`.
    Common(&'static str),
}

/// A stretch of a name's letters that is a term, with all that the term may mean.
#[derive(Debug)]
pub struct Mention {
    pub span: Range<usize>,
    pub meanings: Vec<Meaning>,
}

impl Mention {
    pub fn has(&self, sense: &str) -> bool {
        self.meanings.iter().any(|meaning| matches!(meaning, Meaning::Common(own) if *own == sense))
    }

    pub fn origins(&self) -> impl Iterator<Item = Origin> {
        self.meanings.iter().filter_map(|meaning| match meaning {
            Meaning::Product(origin) => Some(*origin),
            Meaning::Common(_) => None,
        })
    }
}

/// A row of `words.tsv`.
pub struct CommonWords {
    senses: &'static str,
    pub language: &'static str,
    terms: &'static str,
}

impl CommonWords {
    pub fn all() -> impl Iterator<Item = Self> {
        tsv::rows(include_str!("words.tsv")).map(|[senses, language, terms]| Self { senses, language, terms })
    }

    pub fn senses(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.senses.split(',')
    }

    pub fn terms(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.terms.split('|')
    }
}

struct Entry {
    /// Its part of [`Lexicon::texts`].
    text: Range<usize>,
    meaning: Meaning,
    /// The entry that was filed under the same initials before it.
    earlier: Option<usize>,
}

#[derive(Default)]
pub struct Lexicon {
    /// All terms in one string, as thousands of small ones would slow every start.
    texts: String,
    entries: Vec<Entry>,
    latest: FxHashMap<Initials, usize>,
}

impl Lexicon {
    /// `term` must be normalised.
    pub fn add(&mut self, term: &str, meaning: Meaning) {
        let earlier = self.latest.insert(initials(letters(term)), self.entries.len());
        let start = self.texts.len();
        self.texts.push_str(term);
        self.entries.push(Entry { text: start..self.texts.len(), meaning, earlier });
    }

    /// The terms in a name, from left to right. Of two that overlap the longer stays, so that
    /// `Kalksandstein` mentions neither sand nor sandstone.
    pub fn mentions(&self, name: &[Letter]) -> Vec<Mention> {
        let mut found: Vec<Mention> = (0..name.len()).flat_map(|start| self.starting_at(name, start)).collect();
        found.sort_by_key(|mention| (Reverse(mention.span.len()), mention.span.start));
        let mut is_taken = vec![false; name.len()];
        let mut mentions: Vec<Mention> = Vec::new();
        for mention in found {
            match mentions.last_mut() {
                Some(last) if last.span == mention.span => last.meanings.extend(mention.meanings),
                _ if is_taken[mention.span.clone()].contains(&true) => {}
                _ => {
                    is_taken[mention.span.clone()].fill(true);
                    mentions.push(mention);
                }
            }
        }
        mentions.sort_by_key(|mention| mention.span.start);
        mentions
    }

    fn starting_at(&self, name: &[Letter], start: usize) -> impl Iterator<Item = Mention> {
        let lengths = 1..=FILED_BY.min(name.len() - start);
        let entries = lengths.flat_map(move |length| {
            let latest = self.latest.get(&initials(name[start..start + length].iter().copied())).copied();
            std::iter::successors(latest, |place| self.entries[*place].earlier).map(|place| &self.entries[place])
        });
        entries.filter_map(move |entry| {
            let length = length_at(&self.texts[entry.text.clone()], name, start)?;
            Some(Mention { span: start..start + length, meanings: vec![entry.meaning] })
        })
    }
}

fn initials(mut letters: impl Iterator<Item = Letter>) -> Initials {
    std::array::from_fn(|_| letters.next().map_or('\0', |letter| letter.plain))
}
