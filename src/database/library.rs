//! Several databases in order of priority, with `same_as` and `composition` followed.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Database, Family, Figure, Product};
use crate::Error;

/// Products that refer to each other through more steps than this are refused.
const MOST_STEPS: usize = 64;

/// A product as it is matched: with its gaps filled from the products that it refers to.
#[derive(Debug)]
pub struct Listed {
    /// Without its criteria.
    pub product: Product,
    pub database: Arc<str>,
    /// The plain materials that it is made of, each with its share of the mass. Empty for a plain material.
    pub materials: Vec<(Arc<Listed>, f64)>,
    /// Whether any of its figures is from the built-in database.
    pub is_generic: bool,
}

pub struct Library {
    pub databases: Vec<Database>,
    /// In the order of the databases and of their products.
    pub listed: Vec<Vec<Arc<Listed>>>,
}

impl Library {
    /// An id is looked for in its own database, then in the others in order, then in the built-in one.
    pub fn new(databases: Vec<Database>) -> Result<Self, Error> {
        let builtin = OnceLock::new();
        let mut resolver =
            Resolver { databases: &databases, builtin: &builtin, ids: Vec::new(), done: FxHashMap::default() };
        resolver.ids = databases.iter().map(ids).collect();
        let listed = databases.iter().enumerate().map(|(database, own)| {
            (0..own.products.len()).map(|product| resolver.resolve((database, product), &mut Vec::new())).collect()
        });
        Ok(Self { listed: listed.collect::<Result<_, _>>()?, databases })
    }
}

impl Listed {
    /// What a ventilated layer is matched to when no database has a product for it.
    pub fn air() -> Self {
        let product = Product { family: Some(Family::Air), ..Product::new("air", "Air") };
        Self { product, database: "builtin".into(), materials: Vec::new(), is_generic: false }
    }
}

fn ids(database: &Database) -> FxHashMap<&str, usize> {
    database.products.iter().enumerate().rev().map(|(place, product)| (product.id.as_str(), place)).collect()
}

/// A database and a product in it. The database after the last is the built-in one.
type Place = (usize, usize);

struct Resolver<'d> {
    databases: &'d [Database],
    builtin: &'d OnceLock<Database>,
    ids: Vec<FxHashMap<&'d str, usize>>,
    done: FxHashMap<Place, Arc<Listed>>,
}

impl<'d> Resolver<'d> {
    fn database(&self, place: usize) -> &'d Database {
        self.databases.get(place).unwrap_or_else(|| self.builtin.get_or_init(Database::builtin))
    }

    fn find(&mut self, id: &str, from: Place) -> Option<Place> {
        std::iter::once(from.0).chain(0..=self.databases.len()).find_map(|database| {
            if database == self.ids.len() {
                self.ids.push(ids(self.database(database)));
            }
            // A product may take after one of the same id in another database.
            Some((database, *self.ids[database].get(id)?)).filter(|found| *found != from)
        })
    }

    fn resolve(&mut self, place: Place, path: &mut Vec<Place>) -> Result<Arc<Listed>, Error> {
        if let Some(listed) = self.done.get(&place) {
            return Ok(Arc::clone(listed));
        }
        let database = self.database(place.0);
        let own = &database.products[place.1];
        let failed = |cause: &str| Error::at(&database.file, own.line, format!("product '{}' {cause}", own.id));
        if path.contains(&place) {
            return Err(failed("is made of itself: its composition or same_as is a cycle"));
        }
        if path.len() > MOST_STEPS {
            return Err(failed(&format!("is nested deeper than the limit of {MOST_STEPS} levels")));
        }
        path.push(place);
        let mut follow =
            |id: &str, field: &str| match self.find(id, place).filter(|_| id != own.id || field == "same_as") {
                Some(found) => self.resolve(found, path),
                None if id == own.id => Err(failed(&format!("is made of itself: its {field} is a cycle"))),
                None => Err(failed(&format!("names '{id}' in its {field}, and no database has that id"))),
            };
        let sum: f64 = own.composition.iter().map(|component| component.share).sum();
        let components = own
            .composition
            .iter()
            .map(|component| Ok((follow(&component.product, "composition")?, component.share / sum)));
        let components: Vec<(Arc<Listed>, f64)> = components.collect::<Result<_, Error>>()?;
        let model = own.same_as.as_deref().map(|id| follow(id, "same_as")).transpose()?;
        path.pop();
        let listed = Arc::new(combine(own, database, &components, model.as_deref()));
        self.done.insert(place, Arc::clone(&listed));
        Ok(listed)
    }
}

fn combine(own: &Product, database: &Database, components: &[(Arc<Listed>, f64)], model: Option<&Listed>) -> Listed {
    let mut product = Product { criteria: Vec::new(), ..own.clone() };
    let mut materials: Vec<(Arc<Listed>, f64)> = Vec::new();
    for (component, share) in components {
        let plain = [(Arc::clone(component), 1.0)];
        for (material, part) in if component.materials.is_empty() { &plain[..] } else { &component.materials } {
            match materials.iter_mut().find(|(other, _)| Arc::ptr_eq(other, material)) {
                Some((_, sum)) => *sum += share * part,
                None => materials.push((Arc::clone(material), share * part)),
            }
        }
    }
    if !components.is_empty() {
        let values = |figure: Figure| {
            components.iter().map(move |(component, share)| Some((component.product[figure]?, *share)))
        };
        let mean = |figure| values(figure).map(|known| known.map(|(value, share)| value * share)).sum::<Option<f64>>();
        product[Figure::Gwp] = product[Figure::Gwp].or_else(|| mean(Figure::Gwp));
        let bulk: Option<f64> =
            values(Figure::Density).map(|known| known.map(|(density, share)| share / density)).sum();
        product[Figure::Density] = product[Figure::Density].or(bulk.map(f64::recip));
        for side in [Figure::INPUTS.as_slice(), &Figure::OUTPUTS] {
            let is_known = |product: &Product| side.iter().any(|share| product[*share].is_some());
            if !is_known(&product) && components.iter().all(|(component, _)| is_known(&component.product)) {
                side.iter().for_each(|share| {
                    product[*share] = Some(values(*share).flatten().map(|(value, share)| value * share).sum())
                });
            }
        }
    }
    if let Some(model) = model {
        // Masses and shares come as sets: an own density must not lose to the model's mass per m².
        let singles = [Figure::Gwp, Figure::InputEfficiency, Figure::OutputEfficiency];
        for set in [Figure::MASSES.as_slice(), &Figure::INPUTS, &Figure::OUTPUTS].into_iter().chain(singles.chunks(1)) {
            if set.iter().all(|figure| product[*figure].is_none()) {
                set.iter().for_each(|figure| product[*figure] = model.product[*figure]);
            }
        }
        product.family = product.family.or(model.product.family);
        product.detachability = product.detachability.or(&model.product.detachability);
        product.source = product.source.or_else(|| model.product.source.clone());
        if materials.is_empty() {
            materials.clone_from(&model.materials);
        }
    }
    let mut referred = components.iter().map(|(component, _)| &**component).chain(model);
    let is_generic = database.is_builtin || referred.any(|other| other.is_generic);
    Listed { product, database: database.name().into(), materials, is_generic }
}
