//! Finding the product for an element or a name, and the reason for it.
//!
//! A [`Matcher`] indexes the databases once. It tries seven [`Key`]s in order, each against all
//! databases before the next, and gives a [`Match`] that records the key, the criterion and the
//! database. [`MatchOrder`] says in which steps the criteria of one database compete; those
//! that read a name word by word, in `terms/`, have the last step.

mod check;
mod contest;
mod criteria;
mod finder;
mod identifiers;
mod import;
mod order;
mod suggest;
mod terms;

use std::sync::{Arc, OnceLock};

pub use order::{MatchOrder, Matching};

use crate::database::{Criterion, Database, Library, Listed, Target};
use crate::error::Error;
use crate::finding::{Cause, Finding};
use crate::takeoff::Identifiers;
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
        /// Not tried against a database: the layer says of itself that it is air.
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
    /// In the order of the library's databases.
    indexed: Vec<Indexed>,
}

/// One database, ready to be searched.
struct Indexed {
    identifiers: IdentifierIndex,
    /// By [`Target`]. Each is made when a name first calls for it.
    criteria: [OnceLock<Indexes>; Target::ALL.len()],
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
        let index = |database| Indexed { identifiers: IdentifierIndex::new(database), criteria: Default::default() };
        let indexed = library.databases.iter().map(index).collect();
        Ok(Self { library, settings, indexed })
    }

    fn criteria(&self, database: usize, on: Target) -> &Indexes {
        self.indexed[database].criteria[on as usize].get_or_init(|| {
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

    /// Keys 1 to 4. An id or a GTIN that no database knows is added to `findings`.
    pub fn by_identifiers(&self, identifiers: &Identifiers, findings: &mut Vec<Finding>) -> Option<Match> {
        let keys = [
            (Key::ProductId, identifiers.product_id.as_ref()),
            (Key::ExternalId, identifiers.external_id.as_ref()),
            (Key::Gtin, identifiers.gtin.as_ref().map(|gtin| &gtin.0)),
            (Key::Article, identifiers.article.as_ref()),
        ];
        keys.into_iter().find_map(|(key, value)| {
            let value = value?;
            let found =
                self.first(key, |database| self.indexed[database].identifiers.find(key, value).map(Found::plain));
            if found.is_none() && key != Key::Article && !(key == Key::Gtin && identifiers.is_gtin_doubtful) {
                findings.push(Cause::UnknownProduct { key: key.name(), value: value.as_str().into() }.into());
            }
            found
        })
    }

    /// Key 5. A code in a name gives way to a criterion of its database that has precedence for the whole name.
    pub fn by_code(&self, material: &str) -> Option<Match> {
        self.first(Key::ProductCode, |database| {
            let product = self.indexed[database].identifiers.find_in_name(material)?;
            let by_name = self.criteria(database, Target::Material).texts.winner(material);
            by_name.is_none_or(|rule| rule.precedence == 0).then(|| Found::plain(product))
        })
    }

    /// Keys 6 and 7. Within a database, an earlier name beats a later one.
    pub fn by_criteria(&self, on: Target, names: &[&str]) -> Option<Match> {
        let key = if on == Target::Material { Key::MaterialName } else { Key::TypeName };
        self.first(key, |database| names.iter().find_map(|name| self.winner(database, on, name)))
    }

    /// What the built-in database takes a material's name for, if that is in use.
    pub fn generic(&self, material: &str) -> Option<&Arc<Listed>> {
        let place = self.library.databases.iter().position(|database| database.is_builtin)?;
        Some(&self.library.listed[place][self.winner(place, Target::Material, material)?.product])
    }

    pub fn has_criteria(&self, on: Target) -> bool {
        let mut indexes = (0..self.indexed.len()).map(|database| self.criteria(database, on));
        indexes.any(|own| !own.texts.is_empty() || own.terms.is_some())
    }
}
