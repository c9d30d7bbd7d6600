//! Several databases in order of priority, with `same_as` and `composition` followed.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::Database;
use super::carbon::Module;
use super::column::Column;
use super::criterion::Criterion;
use super::inherit::{self, Part};
use super::product::{Family, Product};
use crate::error::Error;
use crate::input::closest;
use crate::named::is_same_name;

/// Products that refer to each other through more steps than this are refused.
const MOST_STEPS: usize = 64;
/// Looking for a broken reference's likely product is slow, and a longer list helps nobody.
const MOST_BROKEN: usize = 100;

/// A product as it is matched: with its gaps filled from the products that it refers to.
#[derive(Debug, Clone)]
pub struct Listed {
    /// Without its criteria.
    pub product: Product,
    pub database: Arc<str>,
    /// The plain materials that it is made of, each with its share of the mass. Empty for a plain material.
    pub materials: Vec<(Arc<Listed>, f64)>,
    /// Whether any of its figures is from the built-in database.
    pub is_generic: bool,
    /// Whether its A1-A3 is the user's.
    pub has_own_carbon: bool,
    /// For a product of the user's, the built-in one that says what kind of material it is.
    pub generic: Option<Arc<Listed>>,
}

/// A criterion that only fills the gaps that it was drafted for, with its product.
#[derive(Debug, Clone)]
pub struct DraftedRow {
    pub criterion: Arc<Criterion>,
    pub listed: Arc<Listed>,
}

pub struct Library {
    /// Without their drafted criteria, and without the drafted rows that nobody has filled in.
    pub databases: Vec<Database>,
    /// In the order of the databases and of their products.
    pub listed: Vec<Vec<Arc<Listed>>>,
    /// The drafted rows that are filled in, in order of priority.
    pub drafted: Vec<DraftedRow>,
}

impl Library {
    /// The products of the built-in database, if that is in use.
    pub fn builtin(&self) -> &[Arc<Listed>] {
        self.databases.iter().position(|database| database.is_builtin).map_or(&[], |place| &self.listed[place])
    }

    /// An id is looked for in its own database, then in the others in order, then in the built-in one.
    pub fn new(mut databases: Vec<Database>) -> Result<Self, Error> {
        let Resolved { mut listed, broken } = resolve(&databases);
        Error::gather(broken)?;
        let mut drafted = Vec::new();
        for (database, listed) in databases.iter_mut().zip(&mut listed) {
            let replacing = database.replacing_lines();
            let is_replaced = |own: &Criterion| replacing.get(&own.draft_key().in_any_class()) > Some(&own.line);
            let pairs = std::mem::take(&mut database.products).into_iter().zip(std::mem::take(listed));
            for (mut own, resolved) in pairs {
                if own.is_drafted() && resolved.product.says_nothing() {
                    continue;
                }
                for criterion in own.take_drafted_criteria() {
                    let listed = if is_replaced(&criterion) {
                        own.masses_only().map(|product| Arc::new(Listed::plain(product, &resolved.database)))
                    } else {
                        Some(Arc::clone(&resolved))
                    };
                    drafted.extend(listed.map(|listed| DraftedRow { criterion: Arc::new(criterion), listed }));
                }
                database.products.push(own);
                listed.push(resolved);
            }
        }
        Ok(Self { databases, listed, drafted })
    }
}

/// The references that lead nowhere or in a circle, each with its line.
pub fn broken_references(databases: &[Database]) -> Vec<Error> {
    resolve(databases).broken
}

impl Listed {
    /// What a ventilated layer is matched to when no database has a product for it.
    pub fn air() -> Self {
        let product = Product { family: Some(Family::Air), ..Product::new("air", "Air") };
        Self::plain(product, "builtin")
    }

    fn plain(product: Product, database: &str) -> Self {
        Self {
            product,
            database: database.into(),
            materials: Vec::new(),
            is_generic: false,
            has_own_carbon: false,
            generic: None,
        }
    }

    /// Whether it is ours rather than the user's.
    pub fn is_builtin(&self) -> bool {
        self.is_generic && &*self.database == "builtin"
    }

    /// Itself if it is built in, else the built-in product that it is like.
    pub fn as_generic(self: &Arc<Self>) -> Option<&Arc<Self>> {
        if self.is_builtin() { Some(self) } else { self.generic.as_ref() }
    }

    /// This product as it would be if it were the `same_as` of `model`.
    pub fn completed_by(&self, model: &Arc<Self>) -> Self {
        Self {
            product: inherit::complete(&self.product, &[], Some(&model.product)),
            database: Arc::clone(&self.database),
            materials: if self.materials.is_empty() { &model.materials } else { &self.materials }.clone(),
            is_generic: self.is_generic || model.is_generic,
            has_own_carbon: if has_a1_a3(&self.product) { self.has_own_carbon } else { model.has_own_carbon },
            generic: self.generic.as_ref().or(model.as_generic()).cloned(),
        }
    }
}

fn has_a1_a3(product: &Product) -> bool {
    product.gwp(Module::A1A3).is_some()
}

struct Resolved {
    /// Whole only if nothing is broken.
    listed: Vec<Vec<Arc<Listed>>>,
    broken: Vec<Error>,
}

fn resolve(databases: &[Database]) -> Resolved {
    let builtin = OnceLock::new();
    let ids = databases.iter().map(ids).collect();
    let mut resolver = Resolver { databases, builtin: &builtin, ids, done: FxHashMap::default() };
    let mut resolved = Resolved { listed: vec![Vec::new(); databases.len()], broken: Vec::new() };
    for (database, own) in databases.iter().enumerate() {
        for product in 0..own.products.len() {
            match resolver.resolve(Place { database, product }, &mut Vec::new()) {
                Ok(listed) => resolved.listed[database].push(listed),
                Err(error) if resolved.broken.contains(&error) => {}
                Err(error) => resolved.broken.push(error),
            }
            if resolved.broken.len() == MOST_BROKEN {
                return resolved;
            }
        }
    }
    resolved
}

fn ids(database: &Database) -> FxHashMap<&str, usize> {
    database.products.iter().enumerate().rev().map(|(place, product)| (product.id.as_str(), place)).collect()
}

/// The database after the last is the built-in one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    database: usize,
    product: usize,
}

struct Resolver<'d> {
    databases: &'d [Database],
    builtin: &'d OnceLock<Database>,
    ids: Vec<FxHashMap<&'d str, usize>>,
    done: FxHashMap<Place, Result<Arc<Listed>, Error>>,
}

impl<'d> Resolver<'d> {
    fn database(&self, place: usize) -> &'d Database {
        self.databases.get(place).unwrap_or_else(|| self.builtin.get_or_init(Database::builtin))
    }

    fn find(&mut self, id: &str, from: Place) -> Option<Place> {
        std::iter::once(from.database).chain(0..=self.databases.len()).find_map(|database| {
            if database == self.ids.len() {
                self.ids.push(ids(self.database(database)));
            }
            // A product may take after one of the same id in another database.
            Some(Place { database, product: *self.ids[database].get(id)? }).filter(|found| *found != from)
        })
    }

    /// The product that someone most likely meant who typed `word` for an id.
    fn likeliest(&self, word: &str, own: &Product) -> Option<&'d Product> {
        let databases = (0..=self.databases.len()).map(|place| self.database(place));
        let products: Vec<&'d Product> = databases
            .flat_map(|database| &database.products)
            .filter(|product| !std::ptr::eq(*product, own) && !product.says_nothing())
            .collect();
        let first = |test: &dyn Fn(&Product) -> bool| products.iter().copied().find(|product| test(product));
        let is_word = |criterion: &Criterion| !criterion.kind.is_veto() && is_same_name(&criterion.text, word);
        let lower = word.to_lowercase();
        let close = closest(word, products.iter().flat_map(|product| [product.id.as_str(), &product.name]));
        first(&|product| is_same_name(&product.id, word) || is_same_name(&product.name, word))
            .or_else(|| first(&|product| product.criteria.iter().any(is_word)))
            .or_else(|| first(&|product| close.is_some_and(|close| product.id == close || product.name == close)))
            .or_else(|| first(&|product| lower.len() > 3 && product.name.to_lowercase().contains(&lower)))
    }

    fn resolve(&mut self, place: Place, path: &mut Vec<Place>) -> Result<Arc<Listed>, Error> {
        if let Some(outcome) = self.done.get(&place) {
            return outcome.clone();
        }
        let database = self.database(place.database);
        let own = &database.products[place.product];
        let failed = |cause: &str| Error::at(&database.file, own.line, format!("product '{}' {cause}", own.id));
        if path.contains(&place) {
            return Err(failed("is made of itself: its composition or same_as is a cycle"));
        }
        if path.len() > MOST_STEPS {
            return Err(failed(&format!("is nested deeper than the limit of {MOST_STEPS} levels")));
        }
        path.push(place);
        // Only `same_as` may name the product's own id, and then means the one in another database.
        let may_name = |id: &str, field: Column| id != own.id || field == Column::SameAs;
        let follow = |id: &str, field: Column| match self.find(id, place).filter(|_| may_name(id, field)) {
            Some(found) => self.resolve(found, path),
            None if id == own.id => Err(failed(&format!("is made of itself: its {} is a cycle", field.name()))),
            None => {
                let guess =
                    self.likeliest(id, own).map(|meant| format!("; did you mean '{}' ({})?", meant.id, meant.name));
                let guess = guess.unwrap_or_default();
                Err(failed(&format!("names '{id}' in its {}, and no database has that id{guess}", field.name())))
            }
        };
        let outcome = combine(own, database, follow).map(Arc::new);
        path.pop();
        self.done.insert(place, outcome.clone());
        outcome
    }
}

/// `follow` gives the product of an id, which that column holds.
fn combine(
    own: &Product,
    database: &Database,
    mut follow: impl FnMut(&str, Column) -> Result<Arc<Listed>, Error>,
) -> Result<Listed, Error> {
    let components = own.composition.iter().map(|component| follow(&component.product, Column::Composition));
    let components: Vec<Arc<Listed>> = components.collect::<Result<_, _>>()?;
    let model = own.same_as.as_deref().map(|id| follow(id, Column::SameAs)).transpose()?;
    let sum: f64 = own.composition.iter().map(|component| component.share).sum();
    let mut materials: Vec<(Arc<Listed>, f64)> = Vec::new();
    let mut parts = Vec::new();
    for (component, stated) in components.iter().zip(&own.composition) {
        let (share, plain) = (stated.share / sum, [(Arc::clone(component), 1.0)]);
        parts.push(Part { product: &component.product, share });
        for (material, part) in if component.materials.is_empty() { &plain[..] } else { &component.materials } {
            match materials.iter_mut().find(|(other, _)| Arc::ptr_eq(other, material)) {
                Some((_, sum)) => *sum += share * part,
                None => materials.push((Arc::clone(material), share * part)),
            }
        }
    }
    if let Some(model) = model.as_ref().filter(|_| materials.is_empty()) {
        materials.clone_from(&model.materials);
    }
    let inherits_own_carbon = if components.is_empty() {
        model.as_ref().is_some_and(|model| model.has_own_carbon)
    } else {
        components.iter().all(|component| component.has_own_carbon)
    };
    Ok(Listed {
        has_own_carbon: !database.is_builtin && (has_a1_a3(own) || inherits_own_carbon),
        generic: model.as_ref().and_then(Listed::as_generic).cloned(),
        product: inherit::complete(own, &parts, model.as_ref().map(|model| &model.product)),
        database: database.name().into(),
        materials,
        is_generic: database.is_builtin || components.iter().chain(&model).any(|other| other.is_generic),
    })
}
