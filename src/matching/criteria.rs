//! The criteria of one database, found in a name in a single pass however many there are.

use std::cmp::Reverse;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use rustc_hash::FxHashMap;

use super::finder::{Finder, Occurrence};
use super::order::Matching;
use crate::database::{Criterion, Database, Kind, Target, normalise};

/// One criterion, ready to compete.
#[derive(Debug)]
pub struct Rule {
    /// `None` for the database's `ignore` list.
    pub product: Option<usize>,
    /// Its place in its list. `None` for a product's own name.
    place: Option<usize>,
    pub kind: Kind,
    /// The normalised text, for the kinds that heed case.
    cased: Option<String>,
    pub precedence: u16,
    step: usize,
    length: usize,
}

impl Rule {
    /// Lower wins.
    pub fn rank(&self) -> impl Ord + use<> {
        // A product's name competes as if it stood after the product's criteria.
        (Reverse(self.precedence), self.step, Reverse(self.length), self.product, self.place.unwrap_or(usize::MAX))
    }

    pub fn is_own_name(&self) -> bool {
        self.place.is_none()
    }

    pub fn criterion(&self, database: &Database) -> Criterion {
        match (self.product.map(|product| &database.products[product]), self.place) {
            (Some(product), Some(place)) => product.criteria[place].clone(),
            (Some(product), None) => {
                Criterion { text: product.name.clone(), kind: Kind::Equals, line: product.line, ..Criterion::default() }
            }
            (None, place) => database.ignored[place.unwrap_or(0)].clone(),
        }
    }

    /// The hit that takes it out of the running: a veto of its product, or an entry of the `ignore` list that it has
    /// no precedence over.
    pub fn obstacle<'r>(&self, hits: &[&'r Self]) -> Option<&'r Self> {
        hits.iter().copied().find(|hit| match hit.product {
            None => self.product.is_none() || self.precedence <= hit.precedence,
            Some(_) => hit.product == self.product && hit.kind.is_veto(),
        })
    }

    pub fn fate_against(&self, winner: &Self) -> &'static str {
        match (self.step == winner.step, self.length == winner.length) {
            _ if std::ptr::eq(self, winner) => "wins",
            _ if self.precedence < winner.precedence => "loses: it has less precedence",
            (false, _) => "loses: it runs in a later step",
            (true, false) => "loses: it is shorter",
            (true, true) => "loses: it stands later in the database",
        }
    }
}

pub struct CriteriaIndex {
    /// The place in `rules` of each distinct text, in lower case.
    slots: FxHashMap<String, usize>,
    /// Finds the texts that may be a part of a name. Whole names are looked up, which spares most of its making.
    parts: Finder,
    /// The rules of each text.
    pub rules: Vec<Vec<Rule>>,
}

/// Lower case without regard to a letter's neighbours, so that a part of a name folds as in the whole.
pub fn fold(normalised: &str) -> String {
    if normalised.is_ascii() {
        normalised.to_ascii_lowercase()
    } else {
        normalised.chars().flat_map(char::to_lowercase).collect()
    }
}

impl CriteriaIndex {
    pub fn new(database: &Database, on: Target, settings: &Matching) -> Self {
        let (mut slots, mut rules): (FxHashMap<String, usize>, Vec<Vec<Rule>>) = Default::default();
        let mut add = |product, place, kind: Kind, precedence, text: &str| {
            let text = normalise(text);
            let slot = *slots.entry(fold(&text)).or_insert(rules.len());
            rules.resize_with(rules.len().max(slot + 1), Vec::new);
            let (step, length) = (settings.order.step(kind), text.chars().count());
            let cased = kind.heeds_case().then_some(text);
            rules[slot].push(Rule { product, place, kind, precedence, step, length, cased });
        };
        let lists = database
            .products
            .iter()
            .map(|product| &product.criteria)
            .zip((0..).map(Some))
            .chain([(&database.ignored, None)]);
        for (criteria, product) in lists {
            for (place, criterion) in criteria.iter().enumerate() {
                if criterion.on == on && !criterion.kind.is_by_terms() && is_selected(criterion, product, settings) {
                    add(product, Some(place), criterion.kind, criterion.precedence, &criterion.text);
                }
            }
            if let Some(own) = product.filter(|_| on == Target::Material) {
                add(product, None, Kind::Equals, 0, &database.products[own].name);
            }
        }
        let is_part =
            |slot: usize| rules[slot].iter().any(|rule| !matches!(rule.kind, Kind::Equals | Kind::EqualsCase));
        let texts = slots.iter().map(|(text, slot)| (text, *slot)).filter(|(_, slot)| is_part(*slot));
        // Names are few and short, so the automaton that is quickest to build is the quickest overall.
        let mut builder = AhoCorasick::builder();
        builder.kind(Some(AhoCorasickKind::NoncontiguousNFA)).dense_depth(1).prefilter(false);
        let parts = Finder::new(&builder, texts);
        Self { slots, parts, rules }
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// The rules that a name meets, vetoes included, best first.
    pub fn hits(&self, name: &str) -> Vec<&Rule> {
        let name = normalise(name);
        let lower = fold(&name);
        let mut hits: Vec<&Rule> = Vec::new();
        let whole = self.slots.get(&lower).map(|slot| Occurrence { place: *slot, span: 0..lower.len() });
        for Occurrence { place: slot, span } in self.parts.find_in(&lower).chain(whole) {
            let (before, after) = (&lower[..span.start], &lower[span.end..]);
            hits.extend(self.rules[slot].iter().filter(|rule| match rule.kind {
                Kind::Equals => before.is_empty() && after.is_empty(),
                Kind::EqualsCase => rule.cased.as_ref() == Some(&name),
                Kind::Contains | Kind::Unless => true,
                Kind::ContainsCase => rule.cased.as_ref().is_some_and(|cased| name.contains(cased)),
                Kind::Word | Kind::UnlessWord => {
                    !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic)
                }
                Kind::StartsWith => before.is_empty(),
                Kind::EndsWith => after.is_empty(),
                Kind::Term | Kind::Combination | Kind::YieldsTo => false,
            }));
        }
        hits.sort_by_key(|rule| rule.rank());
        hits.dedup_by(|a, b| std::ptr::eq(*a, *b));
        hits
    }

    /// The products that a name takes out of the running. `None` if it is on the `ignore` list, which takes out all.
    pub fn vetoed(&self, name: &str) -> Option<Vec<usize>> {
        let obstacles = self.hits(name).into_iter().filter(|hit| hit.product.is_none() || hit.kind.is_veto());
        obstacles.map(|hit| hit.product).collect()
    }

    pub fn winner(&self, name: &str) -> Option<&Rule> {
        let hits = self.hits(name);
        hits.iter().copied().find(|rule| rule.obstacle(&hits).is_none())
    }
}

/// Vetoes and the `ignore` list hold in every language: a narrower choice must not add wrong matches.
fn is_selected(criterion: &Criterion, product: Option<usize>, settings: &Matching) -> bool {
    product.is_none() || criterion.kind.is_veto() || settings.selects(criterion.language.as_deref())
}
