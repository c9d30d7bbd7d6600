//! The unmatched names of a passport, as a database to fill in.

use rustc_hash::FxHashSet;

use super::Passport;
use super::converter::Converter;
use super::line::Line;
use super::quality::{self, Lack, Unmatched};
use crate::Error;
use crate::database::{Criterion, Database, Kind, Product, Target};
use crate::matching::{Key, Matcher, Matching};
use crate::warning::brief;

const LONGEST_ID: usize = 40;

impl Converter {
    /// One product without figures per unmatched name, largest first, each with a suggestion where
    /// the converter's databases or the built-in one have something like it.
    pub fn draft(&self, passport: &Passport) -> Result<Database, Error> {
        self.draft_of(&passport.figures.unmatched)
    }

    /// Like [`draft`](Self::draft), with the names added whose product gives them no mass.
    pub fn draft_with_massless(&self, passport: &Passport) -> Result<Database, Error> {
        let is_wanted = |line: &Line| match &line.product {
            // A new criterion cannot beat an id or a code.
            Some(found) => line.mass_kg.is_none() && found.key >= Key::TypeName,
            None => true,
        };
        self.draft_of(&quality::names(&passport.entries, is_wanted))
    }

    fn draft_of(&self, names: &[Unmatched]) -> Result<Database, Error> {
        let builtin = Matcher::new(vec![Database::builtin()], Matching::default())?;
        let mut ids = FxHashSet::default();
        let mut seen = FxHashSet::default();
        // Criteria ignore case, so one row serves all spellings of a name.
        let draftable = names.iter().filter(|unmatched| {
            unmatched.kind != Lack::Nameless && seen.insert((unmatched.kind, unmatched.name.to_lowercase()))
        });
        let products = draftable.map(|unmatched| {
            let suggestion = self.matcher.suggest(&unmatched.name).or_else(|| builtin.suggest(&unmatched.name));
            let suggestion = suggestion.as_ref().map(|listed| &listed.product);
            let stem = slug(&unmatched.name);
            let id = (1..)
                .map(|number| if number == 1 { stem.clone() } else { format!("{stem}-{number}") })
                .find(|id| ids.insert(id.clone()));
            product(&id.unwrap_or_default(), unmatched, suggestion)
        });
        Ok(Database::of("Draft", products.collect()))
    }
}

fn product(id: &str, unmatched: &Unmatched, suggestion: Option<&Product>) -> Product {
    let (on, name) = match unmatched.kind {
        Lack::Material => (Target::Material, unmatched.name.clone()),
        // A product's name is a criterion for materials too, so a type's must differ from any of those.
        _ => (Target::TypeName, format!("{} (type)", unmatched.name)),
    };
    let mut product = Product::new(id, &name);
    product.criteria.push(Criterion { text: unmatched.name.clone(), kind: Kind::Equals, on, ..Criterion::default() });
    product.notes = vec![
        ("note_suggestion", suggestion.map(|product| product.id.clone()).into()),
        ("note_suggestion_name", suggestion.map(|product| product.name.clone()).into()),
        ("note_volume_m3", unmatched.volume_m3.map(brief).into()),
        ("note_envelope_m3", Some(brief(unmatched.envelope_volume_m3)).filter(|volume| *volume > 0.0).into()),
        ("note_elements", unmatched.elements.into()),
        ("note_materials", Some(unmatched.materials.join(", ")).filter(|names| !names.is_empty()).into()),
    ];
    product
}

/// The prefix keeps an id apart from the built-in ones, and keeps a spreadsheet from taking it for a date.
fn slug(name: &str) -> String {
    let lower: String = name.to_lowercase().chars().take(LONGEST_ID).collect();
    let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    std::iter::once("own").chain(words).collect::<Vec<_>>().join("-")
}
