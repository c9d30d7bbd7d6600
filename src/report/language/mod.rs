//! The words of the reports for people, in each [`ReportLanguage`].
//!
//! [`Words`] looks a text up by its key. The texts are in the `.tsv` files, with a column per language, and hold
//! `{placeholders}` for what varies. A text that depends on a count has two rows, ending in `.one` and `.many`.

pub mod numbers;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::passport::ReportLanguage;
use crate::tsv;

/// Each row is a key, and then its text in every language.
const KEYED: [&str; 4] = [
    include_str!("words.tsv"),
    include_str!("names.tsv"),
    include_str!("warnings.tsv"),
    include_str!("../view/words.tsv"),
];
/// The titles of the built-in classification codes, whose English is their key.
const CLASSES: &str = include_str!("classes.tsv");

const LANGUAGES: usize = ReportLanguage::ALL.len();
/// One text in every language, in the order of [`ReportLanguage::ALL`].
type Texts = [&'static str; LANGUAGES];
type Table = FxHashMap<&'static str, Texts>;

static TEXTS: LazyLock<Table> =
    LazyLock::new(|| KEYED.into_iter().flat_map(keyed_rows).map(|[key, texts @ ..]| (key, texts)).collect());
static CLASS_TITLES: LazyLock<Table> =
    LazyLock::new(|| tsv::rows(CLASSES).skip(1).map(|texts: Texts| (texts[0], texts)).collect());

/// The rows under the header.
fn keyed_rows(file: &'static str) -> impl Iterator<Item = [&'static str; 1 + LANGUAGES]> {
    tsv::rows(file).skip(1)
}

/// The texts of one language.
#[derive(Debug, Clone, Copy)]
pub struct Words(ReportLanguage);

impl Words {
    /// For the formats that programs read, which are the same in every language.
    pub const ENGLISH: Self = Self(ReportLanguage::English);

    pub fn new(language: ReportLanguage) -> Self {
        Self(language)
    }

    /// As HTML's `lang` has it.
    pub fn locale(self) -> &'static str {
        self.0.name()
    }

    pub fn is_english(self) -> bool {
        self.0 == ReportLanguage::English
    }

    pub fn find(self, key: &str) -> Option<&'static str> {
        TEXTS.get(key).map(|texts| texts[self.0 as usize])
    }

    /// The tests see to it that every key in the source has a text.
    pub fn get(self, key: &'static str) -> &'static str {
        self.find(key).unwrap_or(key)
    }

    /// The title of one value of an enum, such as `concrete` of `family`.
    pub fn of<'n>(self, kind: &str, name: &'n str) -> &'n str {
        self.find(&format!("{kind}.{name}")).unwrap_or(name)
    }

    /// A text with its placeholders filled in.
    pub fn fill(self, key: &'static str, values: &[(&str, &str)]) -> String {
        filled(self.get(key), values)
    }

    /// The same for a text with a singular and a plural, whose `{count}` is filled in too.
    pub fn counted(self, key: &'static str, count: usize, values: &[(&str, &str)]) -> String {
        let text = self.find(&format!("{key}.{}", if count == 1 { "one" } else { "many" })).unwrap_or(key);
        filled(text, &[values, &[("count", &self.count(count))]].concat())
    }

    /// `a, b and c`.
    pub fn list(self, members: &[&str]) -> String {
        match members {
            [first @ .., last] if !first.is_empty() => {
                self.fill("format.and", &[("first", &first.join(", ")), ("last", last)])
            }
            _ => members.concat(),
        }
    }

    pub fn between(self, low: &str, high: &str) -> String {
        self.fill("format.between", &[("low", low), ("high", high)])
    }

    /// A classification code's title. One from a user's own list stays as it is.
    pub fn class_title(self, title: &str) -> &str {
        CLASS_TITLES.get(title).map_or(title, |texts| texts[self.0 as usize])
    }

    /// The texts whose keys start with `kind` and a full stop, by the rest of their keys.
    pub fn under(self, kind: &str) -> BTreeMap<&'static str, &'static str> {
        let named = |key: &'static str| Some((key.strip_prefix(kind)?.strip_prefix('.')?, self.get(key)));
        TEXTS.keys().copied().filter_map(named).collect()
    }
}

/// In one pass, so that braces in a value stay text.
fn filled(text: &str, values: &[(&str, &str)]) -> String {
    let mut parts = text.split('{');
    let mut whole = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_once('}').unwrap_or(("", part));
        let value = values.iter().find(|(own, _)| *own == name);
        debug_assert!(value.is_some(), "no value for {{{name}}} in '{text}'");
        whole.push_str(value.map_or(name, |(_, value)| value));
        whole.push_str(rest);
    }
    whole
}
