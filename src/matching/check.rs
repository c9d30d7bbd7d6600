//! Finding what is wrong with a database that can be read.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::criteria::{CriteriaIndex, Rule};
use super::{Matching, identifiers};
use crate::Error;
use crate::database::{Database, Family, Figure, Kind, Library, Product, Target};

/// Wide bounds of our own, which catch a wrong unit or a slipped decimal mark and no more.
const PLAUSIBLE: [(Figure, RangeInclusive<f64>); 5] = [
    (Figure::Density, 5.0..=23_000.0),
    (Figure::KgPerM2, 0.005..=5_000.0),
    (Figure::KgPerM, 0.001..=20_000.0),
    (Figure::KgPerPiece, 0.0001..=500_000.0),
    (Figure::Gwp, -4.0..=60.0),
];
const PLAUSIBLE_DENSITY: [(&[Family], RangeInclusive<f64>); 5] = [
    (&[Family::Steel, Family::Aluminium, Family::Metal], 50.0..=23_000.0),
    (&[Family::Concrete, Family::Block, Family::Brick, Family::Stone, Family::Mortar, Family::Ceramic], 90.0..=6_500.0),
    (&[Family::Wood], 30.0..=1_600.0),
    (&[Family::Insulation], 5.0..=1_000.0),
    (&[Family::Air], 0.0..=5.0),
];

impl Database {
    /// Finds duplicate ids, bad GTINs, implausible figures, broken references between products, and
    /// criteria that can never win under the default order of steps. They come in order of line.
    pub fn check(&self) -> Vec<Error> {
        let mut findings: Vec<Error> = self.clashes.iter().chain(&self.remarks).cloned().collect();
        findings.extend(Library::new(vec![self.clone()]).err());
        let mut owners = FxHashMap::default();
        for product in &self.products {
            let taken = identifiers::values_of(product).filter_map(|(key, value)| {
                let first = *owners.entry((key, identifiers::comparable(key, &value))).or_insert(&product.id);
                (*first != product.id).then(|| format!("its {key} '{value}' can never win: '{first}' has it too"))
            });
            let faults: Vec<String> = taken.chain(faults(product)).collect();
            findings.extend(
                faults
                    .into_iter()
                    .map(|fault| Error::at(&self.file, product.line, format!("product '{}': {fault}", product.id))),
            );
        }
        for &on in Target::ALL {
            let index = CriteriaIndex::new(self, on, &Matching::default());
            findings.extend(index.rules.iter().flatten().filter_map(|rule| self.never_wins(&index, rule)));
        }
        findings.sort_by_key(Error::line);
        findings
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
        if rule.is_own_name() && !rival.is_own_name() {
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
    let of_family =
        PLAUSIBLE_DENSITY.iter().find(|(families, _)| families.contains(&product.family())).map(|(_, range)| range);
    let implausible = PLAUSIBLE.iter().filter_map(move |(figure, range)| {
        let range = of_family.filter(|_| *figure == Figure::Density).unwrap_or(range);
        let value = product[*figure].filter(|value| !range.contains(value))?;
        Some(format!("its {figure} of {value} is implausible; expected {} to {}", range.start(), range.end()))
    });
    let half_key = product.article_number.is_some() && product.gln.is_none();
    let half_key = half_key.then(|| "its article_number can never win without a gln".to_owned());
    product.gtin.as_ref().and_then(|gtin| gtin.fault()).into_iter().chain(implausible).chain(half_key)
}
