//! Finding what is wrong with a database that can be read.

use rustc_hash::FxHashMap;

use super::criteria::{CriteriaIndex, Rule};
use super::{Matching, identifiers};
use crate::Error;
use crate::database::{Criterion, Database, Date, Kind, Product, Target, broken_references};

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
            let first = *lines.entry(criterion.subject()).or_insert(criterion.line);
            let cause = format!("{criterion} can never win: line {first} is drafted for the same elements");
            (first != criterion.line).then(|| Error::at(&self.file, criterion.line, cause))
        });
        repeated.collect()
    }

    /// A criterion is tried on the name that suits it best: its own text, with as little around it as it allows.
    fn never_wins(&self, index: &CriteriaIndex, rule: &Rule) -> Option<Error> {
        /// Stands for any other text. No criterion holds it.
        const OTHER: char = '\u{E000}';
        let product = &self.products[rule.product.filter(|_| !rule.kind.is_veto())?];
        let criterion = rule.criterion(self);
        let text = &criterion.text;
        let names = match rule.kind {
            Kind::Equals | Kind::EqualsCase => vec![text.clone()],
            Kind::StartsWith => vec![text.clone(), format!("{text}{OTHER}"), format!("{text}ʬ")],
            Kind::EndsWith => vec![text.clone(), format!("{OTHER}{text}"), format!("ʬ{text}")],
            _ => vec![text.clone(), format!("{OTHER}{text}{OTHER}"), format!("ʬ{text}ʬ")],
        };
        let mut rivals = Vec::new();
        for name in names {
            let hits = index.hits(&name);
            // Under --language, a rival of another language is not there.
            let is_always_there =
                |hit: &&Rule| hit.criterion(self).language.is_none_or(|language| Some(language) == criterion.language);
            let beats =
                |hit: &&Rule| hit.rank() < rule.rank() && index.obstacle(hit, &hits).is_none() && is_always_there(hit);
            if hits.iter().any(|hit| std::ptr::eq(*hit, rule)) {
                rivals.push(index.obstacle(rule, &hits).or_else(|| hits.iter().copied().find(beats))?);
            }
        }
        // Losing to its own product is harmless, and so is a name that only serves as a label.
        let rival = rivals.into_iter().rfind(|rival| rival.product != rule.product || rival.kind.is_veto())?;
        if rule.is_own_name() && (!rival.is_own_name() || product.external_id.is_some()) {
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
}

fn faults(product: &Product) -> impl Iterator<Item = String> {
    let half_key = product.article_number.is_some() && product.gln.is_none();
    let half_key = half_key.then(|| "its article_number can never win without a gln".to_owned());
    product.gtin.as_ref().and_then(|gtin| gtin.fault()).into_iter().chain(product.implausibilities()).chain(half_key)
}
