//! The ids, GTINs and codes of one database.

use std::cmp::Reverse;
use std::ops::Range;

use aho_corasick::AhoCorasick;
use rustc_hash::FxHashMap;

use super::Key;
use super::criteria::fold;
use super::finder::Finder;
use crate::database::{Database, Product, normalise};
use crate::takeoff::Gtin;

/// Each value leads to the first product that has it.
pub struct IdentifierIndex {
    /// Ids are tried as written before they are tried in any letter case.
    exact_ids: FxHashMap<String, usize>,
    products: FxHashMap<(Key, String), usize>,
    /// The product codes, each with its product.
    codes: Finder,
}

/// The form in which the values of a key compare equal.
pub fn comparable(key: Key, value: &str) -> String {
    match key {
        Key::Gtin => Gtin(value.to_owned()).key(),
        Key::Article => fold(&value.split('|').map(normalise).collect::<Vec<_>>().join("|")),
        _ => fold(&normalise(value)),
    }
}

/// A product's values under keys 2 to 5.
pub fn values_of(product: &Product) -> impl Iterator<Item = (Key, String)> {
    let article =
        product.article_number.as_ref().zip(product.gln.as_ref()).map(|(number, gln)| format!("{number}|{gln}"));
    let values = [
        (Key::ExternalId, product.external_id.clone()),
        (Key::Gtin, product.gtin.as_ref().map(ToString::to_string)),
        (Key::Article, article),
        (Key::ProductCode, product.product_code.clone()),
    ];
    values.into_iter().filter_map(|(key, value)| Some((key, value?)))
}

impl IdentifierIndex {
    pub fn new(database: &Database) -> Self {
        let (mut exact_ids, mut products, mut codes) = (FxHashMap::default(), FxHashMap::default(), Vec::new());
        for (place, product) in database.products.iter().enumerate() {
            exact_ids.entry(product.id.clone()).or_insert(place);
            for (key, value) in values_of(product).chain([(Key::ProductId, product.id.clone())]) {
                let value = comparable(key, &value);
                if key != Key::ProductCode {
                    products.entry((key, value)).or_insert(place);
                } else if !value.is_empty() {
                    codes.push((value, place));
                }
            }
        }
        Self { exact_ids, products, codes: Finder::new(&AhoCorasick::builder(), codes) }
    }

    pub fn find(&self, key: Key, value: &str) -> Option<usize> {
        let exact = self.exact_ids.get(value).filter(|_| key == Key::ProductId);
        exact.or_else(|| self.products.get(&(key, comparable(key, value)))).copied()
    }

    /// The product whose code or GTIN is a material name, or a whole word of it. The longest code wins.
    pub fn find_in_name(&self, name: &str) -> Option<usize> {
        let name = comparable(Key::ProductCode, name);
        let is_word = |span: &Range<usize>| {
            !name[..span.start].ends_with(char::is_alphanumeric) && !name[span.end..].starts_with(char::is_alphanumeric)
        };
        let words = self.codes.find_in(&name).filter(|found| is_word(&found.span));
        let by_code = words.min_by_key(|found| (Reverse(found.span.len()), found.place)).map(|found| found.place);
        let is_gtin = |word: &&str| (8..=14).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit());
        by_code.or_else(|| {
            name.split(|c: char| !c.is_alphanumeric()).filter(is_gtin).find_map(|word| self.find(Key::Gtin, word))
        })
    }
}
