//! Keeping imported products apart from each other, and from those that a database has already.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::database::criterion::Criterion;
use crate::database::product::Product;
use crate::takeoff::Gtin;

/// What tells two products from one declaration apart.
#[derive(PartialEq)]
struct Edition {
    source: Option<String>,
    scenario: Option<String>,
}

impl Edition {
    fn of(product: &Product) -> Self {
        Self { source: product.source.clone(), scenario: product.scenario.clone() }
    }
}

/// The ids and GTINs that are taken.
pub struct Register {
    ids: FxHashMap<String, Edition>,
    gtins: FxHashSet<String>,
}

impl Register {
    pub fn of(products: &[Product]) -> Self {
        Self {
            ids: products.iter().map(|product| (product.id.clone(), Edition::of(product))).collect(),
            gtins: products.iter().filter_map(|product| product.gtin.as_ref()).map(Gtin::key).collect(),
        }
    }

    /// Gives a product the first id that is free or its own, and says whether it is new.
    pub fn admit(&mut self, product: &mut Product) -> bool {
        let edition = Edition::of(product);
        let id =
            product.id_variants().find(|id| self.ids.get(id).is_none_or(|taken| *taken == edition)).unwrap_or_default();
        if id != product.id {
            (product.id, product.external_id) = (id, None);
        }
        self.ids.insert(product.id.clone(), edition).is_none()
    }

    /// A product has one GTIN, so each further one gets a product that is the same as the first.
    pub fn with_gtins(&mut self, mut product: Product, gtins: &[Gtin]) -> Vec<Product> {
        let mut free =
            gtins.iter().filter(|gtin| self.gtins.insert(gtin.key())).cloned().collect::<Vec<_>>().into_iter();
        product.gtin = free.next();
        let mut products = vec![product];
        for gtin in free {
            let first = &products[0];
            let mut pack = Product::new(&format!("{}-{gtin}", first.id), &format!("{} (GTIN {gtin})", first.name));
            (pack.same_as, pack.gtin) = (Some(first.id.clone()), Some(gtin));
            if self.admit(&mut pack) {
                products.push(pack);
            }
        }
        products
    }

    /// A row that is there is never changed, so each further material gets a product that is the same as it.
    pub fn alias(&mut self, product: &Product, criterion: Criterion) -> Product {
        let id = format!("{}-{}", product.id, Product::slug(&criterion.text));
        let mut alias = Product::new(&id, &format!("{} (for {})", product.name, criterion.text));
        (alias.same_as, alias.criteria) = (Some(product.id.clone()), vec![criterion]);
        let free = alias.id_variants().find(|id| !self.ids.contains_key(id));
        alias.id = free.unwrap_or_default();
        self.ids.insert(alias.id.clone(), Edition::of(&alias));
        alias
    }
}
