//! What is not known: a figure, its range and the evidence.
//!
//! An [`Estimator`] holds the rules. While a model is open it gathers the [`Clues`] in it. Once the lines are
//! counted, a [`Judge`] first decides what each element is. It then tries the rules on each line, and gives a
//! [`Verdict`]: an [`Estimate`], a reason why the line is no building material, or nothing. The rules and their words
//! are in `tables/`.

mod evidence;
mod figure;
mod judge;
mod pricing;
mod rules;
mod sharing;
mod weigh;

use std::sync::OnceLock;

pub use evidence::{Clues, CountedLine, Kinds, NameReader, Standing, core_of};
pub use figure::{Approach, Estimate, Ground, NotMaterial, Range};
pub use judge::{Judge, Verdict};

use crate::database::{Database, Library};
use crate::error::Error;
use crate::ifc::PropertyIndex;
use crate::matching::Matcher;
use crate::takeoff::TakeOff;
use evidence::{MaterialTable, Vocabulary};
use rules::{Products, RuleBook};

pub struct Estimator {
    products: Products,
    /// Read while the model is, unless the user has rules, whose faults must show first.
    tables: OnceLock<Tables>,
}

struct Tables {
    vocabulary: &'static Vocabulary,
    materials: MaterialTable,
    book: RuleBook,
}

impl Tables {
    fn read(databases: &[Database], products: &Products) -> Result<Self, Vec<Error>> {
        let vocabulary = Vocabulary::get();
        let book = RuleBook::read(databases, vocabulary, products)?;
        Ok(Self { vocabulary, materials: MaterialTable::read(), book })
    }
}

impl Estimator {
    /// `None` if the databases bring no rules.
    pub fn new(matcher: &Matcher) -> Result<Option<Self>, Error> {
        let (databases, mut products) = (&matcher.library.databases, Products::default());
        products.add(&matcher.library);
        if databases.iter().all(|database| database.estimate_rules.is_empty()) {
            return Ok(products.has_builtin().then(|| Self { products, tables: OnceLock::new() }));
        }
        match Tables::read(databases, &products) {
            Ok(tables) => Ok(Some(Self { products, tables: tables.into() })),
            Err(faults) => Error::gather(faults).map(|()| None),
        }
    }

    /// Reads the tables ahead of their first use.
    pub fn prepare(&self) {
        self.tables();
    }

    fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| Tables::read(&[], &self.products).expect("only a user's rules have faults"))
    }

    pub fn clues(&self, matcher: &Matcher, properties: &PropertyIndex<'_>, take_off: &TakeOff) -> Clues {
        Clues::read(self.tables().vocabulary, matcher, properties, take_off)
    }

    pub fn judge<'j>(&'j self, clues: &'j Clues) -> Judge<'j> {
        let Tables { vocabulary, materials, book } = self.tables();
        Judge { book, materials, things: &vocabulary.things, products: &self.products, clues }
    }
}

/// The faults of the databases' estimate rules, when they are used beside the built-in database.
pub fn check(library: &Library) -> Vec<Error> {
    if library.databases.iter().all(|database| database.estimate_rules.is_empty()) {
        return Vec::new();
    }
    let mut products = Products::default();
    products.add(library);
    match Library::new(vec![Database::builtin()]) {
        Ok(builtin) => products.add(&builtin),
        Err(error) => return vec![error],
    }
    Tables::read(&library.databases, &products).err().unwrap_or_default()
}
