//! Finding the product for an element or a name, and the reason for it.
//!
//! A [`Matcher`] indexes the databases once. It tries seven [`Key`]s in order, each against all
//! databases before the next, and gives a [`Match`] that records the key, the criterion and the
//! database. [`MatchOrder`] says in which steps the criteria of one database compete.

mod check;
mod criteria;
mod identifiers;
mod order;
mod suggest;

use std::sync::{Arc, OnceLock};

pub use order::MatchOrder;

use crate::Error;
use crate::database::{Criterion, Database, Library, Listed, Target};
use crate::takeoff::Identifiers;
use crate::warning::{Notice, WarningCode};
use criteria::CriteriaIndex;
use identifiers::IdentifierIndex;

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

/// How criteria are applied. Start from [`Matching::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Matching {
    /// Only criteria in these languages, and those for all, are used. Empty means all.
    pub languages: Vec<String>,
    /// The steps in which criteria compete.
    pub order: MatchOrder,
}

pub struct Matcher {
    pub library: Library,
    pub settings: Matching,
    identifiers: Vec<IdentifierIndex>,
    /// Per database, for material names and for type names.
    criteria: Vec<[OnceLock<CriteriaIndex>; 2]>,
}

impl Matcher {
    pub fn new(databases: Vec<Database>, settings: Matching) -> Result<Self, Error> {
        let library = Library::new(databases)?;
        let identifiers = library.databases.iter().map(IdentifierIndex::new).collect();
        let criteria = library.databases.iter().map(|_| Default::default()).collect();
        Ok(Self { library, settings, identifiers, criteria })
    }

    fn criteria(&self, database: usize, on: Target) -> &CriteriaIndex {
        self.criteria[database][on as usize]
            .get_or_init(|| CriteriaIndex::new(&self.library.databases[database], on, &self.settings))
    }

    /// The first database's answer, as a match.
    fn first(&self, key: Key, find: impl Fn(usize) -> Option<(usize, Option<Criterion>)>) -> Option<Match> {
        self.library.listed.iter().enumerate().find_map(|(database, listed)| {
            let (product, criterion) = find(database)?;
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
            let found = self.first(key, |database| Some((self.identifiers[database].find(key, value)?, None)));
            if found.is_none() && key != Key::Article {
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
        self.first(Key::ProductCode, |database| Some((self.identifiers[database].find_in_name(material)?, None)))
    }

    /// Keys 6 and 7. Within a database, an earlier name beats a later one.
    pub fn by_criteria(&self, on: Target, names: &[&str]) -> Option<Match> {
        let key = if on == Target::Material { Key::MaterialName } else { Key::TypeName };
        self.first(key, |database| {
            let winner = names.iter().find_map(|name| self.criteria(database, on).winner(name))?;
            Some((winner.product?, Some(winner.criterion(&self.library.databases[database]))))
        })
    }

    pub fn has_criteria(&self, on: Target) -> bool {
        (0..self.criteria.len()).any(|database| !self.criteria(database, on).is_empty())
    }

    /// Every criterion that a name meets, best first, each with how it fared.
    pub fn contest(&self, on: Target, name: &str) -> Vec<String> {
        let mut lines = Vec::new();
        let mut is_decided = false;
        for (place, database) in self.library.databases.iter().enumerate() {
            let index = self.criteria(place, on);
            let (hits, winner) = (index.hits(name), index.winner(name));
            for hit in &hits {
                let fate = match (index.obstacle(hit, &hits), winner) {
                    (Some(obstacle), _) => format!("is ruled out by {}", obstacle.criterion(database)),
                    _ if is_decided => "loses to an earlier database".to_owned(),
                    (None, Some(winner)) => hit.fate_against(winner).to_owned(),
                    (None, None) => continue,
                };
                if let Some(product) = hit.product.filter(|_| !hit.kind.is_veto()) {
                    lines.push(format!(
                        "{} of {} in {} {fate}",
                        hit.criterion(database),
                        database.products[product].id,
                        database.name()
                    ));
                }
            }
            is_decided |= winner.is_some();
        }
        lines
    }
}
