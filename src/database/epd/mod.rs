//! Environmental product declarations, read into an ordinary [`Database`].
//!
//! An [`Import`] takes files and folders in ILCD+EPD (zip, XML or JSON), openEPD, or the CSV of Ökobaudat.
//! [`Import::finish`] makes one product of each declaration, as the [`Choices`] say, and gives those as
//! [`Imported`], with what could not be read. Nothing outside the given files is opened or fetched.

mod declaration;
mod family;
mod files;
mod ilcd;
mod ilcd_json;
mod ilcd_xml;
mod json;
mod mass;
mod oekobaudat;
mod open_epd;
mod product;
mod remarks;
mod scenario;

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Database;
use super::date::Date;
use super::product::Product;
use crate::Error;
use crate::takeoff::Gtin;
use files::Shelf;
use remarks::{Remark, Remarks, Topic};

/// What a user may choose. Start from [`Choices::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Choices {
    /// The names or descriptions of the scenarios to take, where a declaration has them.
    pub scenarios: Vec<String>,
    /// A declaration that has expired by this day gets a warning.
    pub valid_on: Option<Date>,
}

/// Declarations as they are being read.
#[derive(Default)]
pub struct Import(Shelf);

/// The outcome of an import.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Imported {
    /// The new products.
    pub database: Database,
    /// A line for each of them: its id, its main figures and its scenario.
    pub descriptions: Vec<String>,
    /// What a user should know before relying on them. A long run of one kind is cut short.
    pub warnings: Vec<String>,
    /// The files that could not be read.
    pub failures: Vec<Error>,
}

impl Import {
    /// Reads a file, or a folder with all that is under it but the file `output`.
    pub fn add_path(&mut self, path: &Path, output: Option<&Path>) {
        self.0.add_path(path, output);
    }

    /// Reads a file from memory. `name` stands for it in messages.
    pub fn add_bytes(&mut self, name: &str, bytes: &[u8]) {
        self.0.add_named(name, bytes);
    }

    /// Makes the products. Those that `existing` has already are left out, and none gets an id of it.
    /// It fails if no declaration has a scenario that was chosen.
    pub fn finish(self, choices: &Choices, existing: Option<&Database>) -> Result<Imported, Error> {
        let (declarations, failures) = self.0.into_declarations();
        scenario::expect_known(&declarations, &choices.scenarios)?;
        let mut imported =
            Imported { database: Database::of("Declarations", Vec::new()), failures, ..Imported::default() };
        let mut register = Register::of(existing.map_or(&[], |database| &database.products));
        let mut remarks = Remarks::default();
        for declaration in &declarations {
            let mut made = match product::make(declaration, choices) {
                Ok(made) => made,
                // One dataset in a table of hundreds does not make the file unreadable.
                Err(cause) if declaration.line.is_some() => {
                    remarks.add(declaration, Remark::new(Topic::LeftOut, format!("it is left out: {cause}")));
                    continue;
                }
                Err(cause) => {
                    imported.failures.push(Error::new(&declaration.file, format!("'{}': {cause}", declaration.name())));
                    continue;
                }
            };
            let id = made.product.id.clone();
            if !register.admit(&mut made.product) {
                let cause = format!("it is there already as '{}', which is kept", made.product.id);
                remarks.add(declaration, Remark::new(Topic::Present, cause));
                continue;
            }
            if made.product.id != id {
                let cause = format!("another version or scenario has its id, so it is added as '{}'", made.product.id);
                made.remarks.push(Remark::new(Topic::Renamed, cause));
            }
            imported.descriptions.push(made.describe());
            let packs = register.with_gtins(made.product, &declaration.gtins);
            imported.database.products.extend(packs);
            made.remarks.into_iter().for_each(|remark| remarks.add(declaration, remark));
        }
        imported.warnings = remarks.into_lines();
        Ok(imported)
    }
}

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
struct Register {
    ids: FxHashMap<String, Edition>,
    gtins: FxHashSet<String>,
}

impl Register {
    fn of(products: &[Product]) -> Self {
        Self {
            ids: products.iter().map(|product| (product.id.clone(), Edition::of(product))).collect(),
            gtins: products.iter().filter_map(|product| product.gtin.as_ref()).map(Gtin::key).collect(),
        }
    }

    /// Gives a product the first id that is free or its own, and says whether it is new.
    fn admit(&mut self, product: &mut Product) -> bool {
        let edition = Edition::of(product);
        let id =
            product.id_variants().find(|id| self.ids.get(id).is_none_or(|taken| *taken == edition)).unwrap_or_default();
        if id != product.id {
            (product.id, product.external_id) = (id, None);
        }
        self.ids.insert(product.id.clone(), edition).is_none()
    }

    /// A product has one GTIN, so each further one gets a product that is the same as the first.
    fn with_gtins(&mut self, mut product: Product, gtins: &[Gtin]) -> Vec<Product> {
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
}
