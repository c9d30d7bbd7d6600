//! The products that rules may name.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::database::{Library, Listed};

/// By id.
#[derive(Default)]
pub struct Products {
    builtin: BTreeMap<String, Arc<Listed>>,
    own: BTreeMap<String, Arc<Listed>>,
}

impl Products {
    /// Adds a library's products, after those that are there.
    pub fn add(&mut self, library: &Library) {
        for (database, products) in library.databases.iter().zip(&library.listed) {
            let by_id = if database.is_builtin { &mut self.builtin } else { &mut self.own };
            for listed in products {
                by_id.entry(listed.product.id.clone()).or_insert_with(|| Arc::clone(listed));
            }
        }
    }

    pub fn has_builtin(&self) -> bool {
        !self.builtin.is_empty()
    }

    /// A built-in rule means the built-in product, whatever the user has under that id.
    pub fn find(&self, id: &str, for_own_rule: bool) -> Option<&Arc<Listed>> {
        self.own.get(id).filter(|_| for_own_rule).or_else(|| self.builtin.get(id))
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        self.own.keys().chain(self.builtin.keys()).map(String::as_str)
    }
}
