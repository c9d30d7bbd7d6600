//! Finding the product for an element or a name, and the reason for it.
//!
//! A [`Matcher`] indexes the databases once. It tries seven [`Key`]s in order, each against all
//! databases before the next, and gives a [`Match`] that records the key, the criterion and the
//! database. [`MatchOrder`] says in which steps the criteria of one database compete; those
//! that read a name word by word, in `terms/`, have the last step.

mod check;
mod criteria;
mod identifiers;
mod order;
mod suggest;
mod terms;

use std::sync::{Arc, OnceLock};

pub use order::{MatchOrder, Matching};

use crate::Error;
use crate::database::{Criterion, Database, Library, Listed, Target};
use crate::takeoff::Identifiers;
use crate::warning::{Notice, WarningCode};
use criteria::CriteriaIndex;
use identifiers::IdentifierIndex;
use terms::{Reading, TermIndex};

named_enum! {
    /// What a product was found by, in the order in which these are tried.
    pub enum Key: "key" {
        ProductId = "product_id",
        ExternalId = "external_id",
        Gtin = "gtin",
        Article = "article_number_gln",
        ProductCode = "product_code",
        TypeName = "type_name",
        MaterialName = "material_name",
        Ventilated = "is_ventilated",
    }
}

#[derive(Debug, Clone)]
pub struct Match {
    pub listed: Arc<Listed>,
    pub key: Key,
    pub criterion: Option<Arc<Criterion>>,
}

pub struct Matcher {
    pub library: Library,
    pub settings: Matching,
    identifiers: Vec<IdentifierIndex>,
    /// Per database, for material names and for type names.
    criteria: Vec<[OnceLock<Indexes>; 2]>,
}

/// The criteria of one database for one kind of name.
struct Indexes {
    texts: CriteriaIndex,
    terms: Option<TermIndex>,
}

/// A product, by its place in its database, and the criterion that led to it.
struct Found {
    product: usize,
    criterion: Option<Criterion>,
}

impl Found {
    fn plain(product: usize) -> Self {
        Self { product, criterion: None }
    }
}

impl Matcher {
    pub fn new(databases: Vec<Database>, settings: Matching) -> Result<Self, Error> {
        let library = Library::new(databases)?;
        let identifiers = library.databases.iter().map(IdentifierIndex::new).collect();
        let criteria = library.databases.iter().map(|_| Default::default()).collect();
        Ok(Self { library, settings, identifiers, criteria })
    }

    fn criteria(&self, database: usize, on: Target) -> &Indexes {
        self.criteria[database][on as usize].get_or_init(|| {
            let database = &self.library.databases[database];
            Indexes {
                texts: CriteriaIndex::new(database, on, &self.settings),
                terms: TermIndex::new(database, on, &self.settings),
            }
        })
    }

    /// A name read word by word. `None` if the database has no terms, or its `ignore` list holds the name.
    fn reading(&self, database: usize, on: Target, name: &str) -> Option<Reading<'_>> {
        let Indexes { texts, terms } = self.criteria(database, on);
        let terms = terms.as_ref()?;
        Some(Reading::new(terms, &self.library.databases[database], name, &texts.vetoed(name)?))
    }

    fn winner(&self, place: usize, on: Target, name: &str) -> Option<Found> {
        let database = &self.library.databases[place];
        if let Some(rule) = self.criteria(place, on).texts.winner(name) {
            return Some(Found { product: rule.product?, criterion: Some(rule.criterion(database)) });
        }
        let origin = self.reading(place, on, name)?.winner()?;
        Some(Found { product: origin.product, criterion: Some(origin.criterion(database).clone()) })
    }

    /// The first database's answer, as a match.
    fn first(&self, key: Key, find: impl Fn(usize) -> Option<Found>) -> Option<Match> {
        self.library.listed.iter().enumerate().find_map(|(database, listed)| {
            let Found { product, criterion } = find(database)?;
            Some(Match { listed: Arc::clone(&listed[product]), key, criterion: criterion.map(Arc::new) })
        })
    }

    /// Keys 1 to 4. An id or a GTIN that no database knows is added to `notices`.
    pub fn by_identifiers(&self, identifiers: &Identifiers, notices: &mut Vec<Notice>) -> Option<Match> {
        let keys = [
            (Key::ProductId, identifiers.product_id.as_ref()),
            (Key::ExternalId, identifiers.external_id.as_ref()),
            (Key::Gtin, identifiers.gtin.as_ref().map(|gtin| &gtin.0)),
            (Key::Article, identifiers.article.as_ref()),
        ];
        keys.into_iter().find_map(|(key, value)| {
            let value = value?;
            let found = self.first(key, |database| self.identifiers[database].find(key, value).map(Found::plain));
            if found.is_none() && key != Key::Article && !(key == Key::Gtin && identifiers.is_gtin_doubtful) {
                notices.push(Notice::new(
                    WarningCode::UnknownProduct,
                    format!("no database has the {key} '{value}'; the next key is tried"),
                ));
            }
            found
        })
    }

    /// Key 5.
    pub fn by_code(&self, material: &str) -> Option<Match> {
        self.first(Key::ProductCode, |database| self.identifiers[database].find_in_name(material).map(Found::plain))
    }

    /// Keys 6 and 7. Within a database, an earlier name beats a later one.
    pub fn by_criteria(&self, on: Target, names: &[&str]) -> Option<Match> {
        let key = if on == Target::Material { Key::MaterialName } else { Key::TypeName };
        self.first(key, |database| names.iter().find_map(|name| self.winner(database, on, name)))
    }

    pub fn has_criteria(&self, on: Target) -> bool {
        let mut indexes = (0..self.criteria.len()).map(|database| self.criteria(database, on));
        indexes.any(|own| !own.texts.is_empty() || own.terms.is_some())
    }

    /// Every criterion that a name meets, best first, each with how it fared.
    pub fn contest(&self, on: Target, name: &str) -> Vec<String> {
        let mut lines = Vec::new();
        let mut is_decided = false;
        for (place, database) in self.library.databases.iter().enumerate() {
            let index = &self.criteria(place, on).texts;
            let mut tell = |criterion: &Criterion, product: usize, fate: &str| {
                lines.push(format!("{criterion} of {} in {} {fate}", database.products[product].id, database.name()));
            };
            let (hits, winner) = (index.hits(name), index.winner(name));
            for hit in &hits {
                let fate = match (index.obstacle(hit, &hits), winner) {
                    (Some(obstacle), _) => format!("is ruled out by {}", obstacle.criterion(database)),
                    _ if is_decided => "loses to an earlier database".to_owned(),
                    (None, Some(winner)) => hit.fate_against(winner).to_owned(),
                    (None, None) => continue,
                };
                if let Some(product) = hit.product.filter(|_| !hit.kind.is_veto()) {
                    tell(&hit.criterion(database), product, &fate);
                }
            }
            let reading = self.reading(place, on, name);
            for fate in reading.iter().flat_map(Reading::fates) {
                let outcome = match winner {
                    _ if is_decided => "loses to an earlier database",
                    Some(_) => "loses: it runs in a later step",
                    None => &fate.outcome,
                };
                tell(fate.origin.criterion(database), fate.origin.product, outcome);
            }
            is_decided |= winner.is_some() || reading.is_some_and(|reading| reading.winner().is_some());
        }
        lines
    }
}
