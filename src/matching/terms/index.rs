//! The criteria of one database that read a name word by word, ready for use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar;
use super::lexicon::{CommonWords, Lexicon, Meaning, Origin};
use crate::database::{Criterion, Database, Family, Kind, Target, normalise};
use crate::error::Error;
use crate::matching::order::Matching;

/// A criterion such as `steel/metal + stud`.
pub struct Combination {
    pub origin: Origin,
    /// Each must be mentioned, in any one of its senses.
    pub parts: Vec<Vec<String>>,
}

#[derive(Default)]
pub struct TermIndex {
    pub(super) lexicon: Lexicon,
    pub(super) combinations: Vec<Combination>,
    /// By product, the senses that it gives way to.
    yields: FxHashMap<usize, Vec<String>>,
}

impl TermIndex {
    /// `None` for a database that has no such criteria.
    pub fn new(database: &Database, on: Target, settings: &Matching) -> Option<Self> {
        let (mut index, mut is_used) = (Self::default(), false);
        for (product, listed) in database.products.iter().enumerate() {
            for (place, criterion) in listed.criteria.iter().enumerate() {
                let is_selected = criterion.kind.is_veto() || settings.selects(criterion.language.as_deref());
                if criterion.kind.is_by_terms() && criterion.on == on && is_selected {
                    index.add(criterion, Origin { product, place }, database.is_builtin);
                    is_used = true;
                }
            }
        }
        if !is_used {
            return None;
        }
        for words in CommonWords::all() {
            let is_selected = words.language == "*" || settings.selects(Some(words.language));
            // Like vetoes, the grammar holds in every language: a narrower choice must not add wrong matches.
            for sense in words.senses().filter(|sense| is_selected || grammar::ROLES.contains(sense)) {
                words.terms().for_each(|term| index.lexicon.add(term, Meaning::Common(sense)));
            }
        }
        Some(index)
    }

    fn add(&mut self, criterion: &Criterion, origin: Origin, is_normalised: bool) {
        let owned = |part| senses(part).map(str::to_owned).collect::<Vec<_>>();
        match criterion.kind {
            Kind::Combination => {
                self.combinations.push(Combination { origin, parts: criterion.text.split('+').map(owned).collect() });
            }
            Kind::YieldsTo => self.yields.entry(origin.product).or_default().extend(owned(&criterion.text)),
            _ if is_normalised => self.lexicon.add(&criterion.text, Meaning::Product(origin)),
            _ => self.lexicon.add(&normalise(&criterion.text), Meaning::Product(origin)),
        }
    }

    pub(super) fn yields(&self, origin: Origin) -> impl Iterator<Item = &str> {
        self.yields.get(&origin.product).into_iter().flatten().map(String::as_str)
    }
}

fn senses(text: &str) -> impl Iterator<Item = &str> {
    text.split(['+', '/']).map(str::trim)
}

impl Database {
    /// Finds what a `combination` or a `yields_to` names that is no product, no family and no common word.
    pub(crate) fn unknown_senses(&self) -> Vec<Error> {
        let mut known: FxHashSet<&str> = self.products.iter().map(|product| product.id.as_str()).collect();
        known.extend(Family::ALL.iter().map(|family| family.name()));
        known.extend(CommonWords::all().flat_map(|words| words.senses()).map(|sense| sense as &str));
        let criteria = self.products.iter().flat_map(|product| &product.criteria);
        let mut findings = Vec::new();
        for criterion in criteria.filter(|own| matches!(own.kind, Kind::Combination | Kind::YieldsTo)) {
            for sense in senses(&criterion.text).filter(|sense| !known.contains(sense)) {
                let cause = format!("{criterion} names '{sense}', which is no product, no family and no common word");
                findings.push(Error::at(&self.file, criterion.line, cause));
            }
        }
        findings
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_combinations_name_only_what_exists() {
        assert_eq!(Database::builtin().unknown_senses(), []);
    }

    #[test]
    fn the_built_in_terms_are_normalised_as_the_index_takes_them_to_be() {
        let database = Database::builtin();
        let criteria = database.products.iter().flat_map(|product| &product.criteria);
        let common = CommonWords::all().flat_map(|words| words.terms());
        for term in criteria.map(|criterion| criterion.text.as_str()).chain(common.map(|term| term as &str)) {
            assert!(normalise(term) == term && term.contains(char::is_alphanumeric), "{term:?}");
        }
    }
}
