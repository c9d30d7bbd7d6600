//! Finding what is wrong with a database that can be read.

use rustc_hash::FxHashMap;

use super::criteria::{CriteriaIndex, Rule};
use super::{Matching, identifiers};
use crate::database::{Criterion, Database, Date, Kind, Product, Target, broken_references};
use crate::error::Error;

impl Database {
    /// What is wrong with its products and criteria. `others` are the databases that it may refer to.
    pub(crate) fn check_products(&self, others: &[Self], valid_on: Option<Date>) -> Vec<Error> {
        let mut findings: Vec<Error> = self.clashes.iter().chain(&self.remarks).cloned().collect();
        findings.extend(broken_references(&[std::slice::from_ref(self), others].concat()));
        if !self.products.is_empty() && self.unfilled_count() == self.products.len() {
            findings.push(Error::new(&self.file, "no row of the draft is filled in, so it matches nothing"));
        }
        findings.extend(self.unknown_senses());
        let mut owners = FxHashMap::default();
        for product in &self.products {
            let taken = identifiers::values_of(product).filter_map(|(key, value)| {
                let first = *owners.entry((key, identifiers::comparable(key, &value))).or_insert(&product.id);
                (*first != product.id).then(|| format!("its {key} '{value}' can never win: '{first}' has it too"))
            });
            let faults: Vec<String> =
                taken.chain(faults(product)).chain(valid_on.and_then(|day| product.expiry(day))).collect();
            findings.extend(
                faults
                    .into_iter()
                    .map(|fault| Error::at(&self.file, product.line, format!("product '{}': {fault}", product.id))),
            );
        }
        let mut ordinary = self.clone();
        ordinary.products.retain(|product| !product.is_unfilled());
        let drafted = ordinary.products.iter_mut().flat_map(Product::take_drafted_criteria).collect();
        findings.extend(self.repeated(drafted));
        for &on in Target::ALL {
            let index = CriteriaIndex::new(&ordinary, on, &Matching::default());
            findings.extend(index.rules.iter().flatten().filter_map(|rule| ordinary.never_wins(&index, rule)));
        }
        findings
    }

    /// How many of its products are drafted rows that nobody has filled in. They match nothing.
    pub fn unfilled_count(&self) -> usize {
        self.products.iter().filter(|product| product.is_unfilled()).count()
    }

    /// The filled rows that were drafted for the same lines as an earlier one.
    fn repeated(&self, drafted: Vec<Criterion>) -> Vec<Error> {
        let mut lines = FxHashMap::default();
        let repeated = drafted.iter().filter_map(|criterion| {
            let first = *lines.entry(criterion.draft_key()).or_insert(criterion.line);
            let cause = format!("{criterion} can never win: line {first} is drafted for the same elements");
            (first != criterion.line).then(|| Error::at(&self.file, criterion.line, cause))
        });
        repeated.collect()
    }

    fn never_wins(&self, index: &CriteriaIndex, rule: &Rule) -> Option<Error> {
        let product = match rule.product {
            Some(place) if !rule.kind.is_veto() => &self.products[place],
            _ => return None,
        };
        let criterion = rule.criterion(self);
        // Losing to its own product is harmless, and so is a name that only serves as a label.
        let is_harmful = |rival: &&Rule| rival.product != rule.product || rival.kind.is_veto();
        let rival = self.rivals(index, rule, &criterion).into_iter().rfind(is_harmful)?;
        let is_chosen = product.external_id.is_some() || product.criteria.iter().any(|own| own.precedence > 0);
        if rule.is_own_name() && (!rival.is_own_name() || is_chosen) {
            return None;
        }
        // What stands above a criterion with precedence was replaced on purpose.
        if rival.precedence > rule.precedence && rival.criterion(self).line >= criterion.line {
            return None;
        }
        let owner =
            rival.product.map_or("the ignore list".to_owned(), |place| format!("'{}'", self.products[place].id));
        let cause = format!(
            "product '{}': {criterion} can never win: {} of {owner} always comes first",
            product.id,
            rival.criterion(self)
        );
        Some(Error::at(&self.file, criterion.line, cause))
    }

    /// What beats a rule on each of the names that suit it best. Empty if it wins one of them.
    fn rivals<'i>(&self, index: &'i CriteriaIndex, rule: &Rule, criterion: &Criterion) -> Vec<&'i Rule> {
        let mut rivals = Vec::new();
        for name in best_names(criterion) {
            let hits = index.hits(&name);
            if !hits.iter().any(|hit| std::ptr::eq(*hit, rule)) {
                continue;
            }
            // Under --language, a rival of another language is not there.
            let is_always_there =
                |hit: &&Rule| hit.criterion(self).language.is_none_or(|language| Some(language) == criterion.language);
            let beats = |hit: &&Rule| hit.rank() < rule.rank() && hit.obstacle(&hits).is_none() && is_always_there(hit);
            let Some(rival) = rule.obstacle(&hits).or_else(|| hits.iter().copied().find(beats)) else {
                return Vec::new();
            };
            rivals.push(rival);
        }
        rivals
    }
}

/// A criterion's own text, alone and with other text on each side where it allows some.
fn best_names(criterion: &Criterion) -> Vec<String> {
    /// They stand for any other text, as no criterion holds them. Only the second is a letter, which a `word` minds.
    const OTHERS: [char; 2] = ['\u{E000}', 'ʬ'];
    let text = &criterion.text;
    let padded = OTHERS.iter().filter_map(|other| match criterion.kind {
        Kind::Equals | Kind::EqualsCase => None,
        Kind::StartsWith => Some(format!("{text}{other}")),
        Kind::EndsWith => Some(format!("{other}{text}")),
        _ => Some(format!("{other}{text}{other}")),
    });
    std::iter::once(text.clone()).chain(padded).collect()
}

fn faults(product: &Product) -> impl Iterator<Item = String> {
    let half_key = product.article_number.is_some() && product.gln.is_none();
    let half_key = half_key.then(|| "its article_number can never win without a gln".to_owned());
    let of_gtin = product.gtin.as_ref().and_then(|gtin| gtin.fault()).map(|fault| fault.to_string());
    of_gtin.into_iter().chain(product.implausibilities()).chain(half_key)
}
