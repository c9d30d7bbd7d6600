//! Guesses for names that nothing matched. They are shown to a person, and never counted.

use std::sync::Arc;

use super::Matcher;
use super::criteria::fold;
use crate::database::{Criterion, Kind, Listed, Target, normalise};

/// Shorter words resemble too much.
const SHORTEST_WORD: usize = 5;
const LEAST_LIKENESS: f64 = 0.84;

impl Matcher {
    /// The product that the name would match as a material name, or else the one with the closest criterion.
    pub fn suggest(&self, name: &str) -> Option<Arc<Listed>> {
        if let Some(found) = self.by_criteria(Target::Material, &[name]) {
            return Some(found.listed);
        }
        let name = fold(&normalise(name));
        let is_long = |word: &&str| word.chars().count() >= SHORTEST_WORD;
        let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).filter(is_long).collect();
        let is_one_word = |criterion: &&Criterion| {
            !(criterion.kind.is_veto() || criterion.kind == Kind::Combination && criterion.text.contains('+'))
        };
        let products = self
            .library
            .databases
            .iter()
            .zip(&self.library.listed)
            .flat_map(|(database, listed)| database.products.iter().zip(listed));
        let scored = products.flat_map(|(product, listed)| {
            let texts = product.criteria.iter().filter(is_one_word).map(|criterion| criterion.text.trim_matches('*'));
            let pairs =
                texts.chain([product.name.as_str()]).flat_map(|text| words.iter().map(move |word| (text, word)));
            // Misspellings seldom change the first letter or the length, and this test is far cheaper.
            let near = pairs.filter(|(text, word)| {
                text.len().abs_diff(word.len()) <= 2 && text.as_bytes()[..1].eq_ignore_ascii_case(&word.as_bytes()[..1])
            });
            near.map(move |(text, word)| (strsim::normalized_damerau_levenshtein(&fold(text), word), listed))
        });
        let best = scored.filter(|(likeness, _)| *likeness > LEAST_LIKENESS).min_by(|a, b| b.0.total_cmp(&a.0));
        best.map(|(_, listed)| Arc::clone(listed))
    }
}
