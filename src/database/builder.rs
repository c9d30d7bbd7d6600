//! From cells to products: the checks that all forms of a database share.

use rustc_hash::FxHashMap;

use super::Database;
use super::cells::{self, ROUNDING};
use super::column::Column;
use super::conventions::Unit;
use super::criterion::{Criterion, CriterionCells};
use super::library::broken_references;
use super::product::{Family, Figure, Product};
use super::stranger::{Stranger, judge_stranger};
use crate::error::Error;
use crate::input::Cell;

/// A file with more bad cells than this has one fault throughout.
const MOST_FAULTS: usize = 100;

pub struct Builder {
    pub database: Database,
    /// The decimal mark that the file's other numbers show.
    pub decimal_mark: Option<char>,
    /// What makes the file unusable. Reading goes on, so that all of it can be named at once.
    pub faults: Vec<Error>,
    bad_life_cycle_cells: Vec<BadCell>,
    places: FxHashMap<String, usize>,
}

struct BadCell {
    product: usize,
    column: Column,
    error: Error,
}

impl Builder {
    pub fn new(file: &str) -> Self {
        Self {
            database: Database { file: file.to_owned(), ..Database::default() },
            decimal_mark: None,
            faults: Vec::new(),
            bad_life_cycle_cells: Vec::new(),
            places: FxHashMap::default(),
        }
    }

    pub fn error(&self, line: usize, cause: impl std::fmt::Display) -> Error {
        Error::at(&self.database.file, line, cause)
    }

    pub fn fault(&mut self, line: usize, cause: impl std::fmt::Display) {
        self.faults.push(self.error(line, cause));
    }

    /// Refuses an unknown field that looks misspelt, and remarks on any other.
    pub fn stranger(&mut self, what: &str, name: &str, missing: &[&str], line: usize) {
        match judge_stranger(what, name, missing) {
            Stranger::Misspelt(cause) => self.fault(line, cause),
            Stranger::Ignored(cause) if !self.database.remarks.iter().any(|remark| remark.cause() == cause) => {
                self.database.remarks.push(self.error(line, cause));
            }
            Stranger::Ignored(_) | Stranger::Note => {}
        }
    }

    /// The place of the product with this id.
    pub fn find(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    /// Starts a product, and notes a clash if its id is taken.
    pub fn start(&mut self, id: &str, line: usize) -> usize {
        let place = self.database.products.len();
        let first = *self.places.entry(id.to_owned()).or_insert(place);
        if first != place {
            let cause = format!("duplicate id '{id}': line {} has it too", self.database.products[first].line);
            self.database.clashes.push(self.error(line, cause));
        }
        self.database.products.push(Product { line, ..Product::new(id, "") });
        place
    }

    /// Sets a field from a cell that is not empty. A value that differs from an earlier one is a clash.
    pub fn set(&mut self, place: usize, column: Column, cell: &Cell, line: usize) {
        let value_of = |product: &Product| match column {
            Column::Figure(figure) => product[figure].map(|number| number.to_string()),
            _ => column.text_of(product).filter(|text| !text.is_empty()),
        };
        let product = &mut self.database.products[place];
        let before = value_of(product);
        let outcome = cells::set(product, column, cell, self.decimal_mark);
        let after = before.as_ref().and_then(|_| value_of(product));
        let id = &self.database.products[place].id;
        if let Err(cause) = outcome {
            let error = self.error(line, format!("{} of '{id}': {cause}", column.name()));
            if column.is_of_life_cycle() {
                self.bad_life_cycle_cells.push(BadCell { product: place, column, error });
            } else {
                self.faults.push(error);
            }
        } else if let Some((before, after)) = before.zip(after).filter(|(before, after)| before != after) {
            let cause = format!("duplicate id '{id}': its {} is '{after}' here, and '{before}' above", column.name());
            self.database.clashes.push(self.error(line, cause));
        }
    }

    /// A bad one is noted as a fault.
    pub fn read_criterion(&mut self, cells: &CriterionCells<'_>, line: usize) -> Option<Criterion> {
        let mut criterion = cells.read(line).map_err(|cause| self.fault(line, cause)).ok()?;
        // A file may keep notes of its own under this name, and stays readable.
        if let Err(cause) = criterion.set_precedence(cells.precedence) {
            self.database.remarks.push(self.error(line, cause));
        }
        Some(criterion)
    }

    pub fn finish(mut self) -> Result<Database, Error> {
        self.check_products();
        self.refuse_faults()
    }

    /// Like [`finish`](Self::finish). If the file is refused anyway, its mistyped ids are named too.
    pub fn finish_users(mut self) -> Result<Database, Error> {
        self.check_products();
        if !self.faults.is_empty() {
            // An id that resembles none may well be in another database.
            let broken = broken_references(std::slice::from_ref(&self.database));
            self.faults.extend(broken.into_iter().filter(|error| error.cause().ends_with('?')));
        }
        self.refuse_faults()
    }

    fn refuse_faults(mut self) -> Result<Database, Error> {
        self.faults.sort_by_key(Error::line);
        if self.faults.len() > MOST_FAULTS {
            let more = self.faults.drain(MOST_FAULTS..).count();
            self.faults.push(Error::new(&self.database.file, format!("and {more} more faults")));
        }
        Error::gather(self.faults).map(|()| self.database)
    }

    fn check_products(&mut self) {
        let mut with_bad_unit = Vec::new();
        for BadCell { product: place, column, error } in std::mem::take(&mut self.bad_life_cycle_cells) {
            // A file that declares nothing per unit may use these names for notes of its own, and stays readable.
            let product = &self.database.products[place];
            if product.gwp_unit.is_some() || (column == Column::GwpUnit && product.has_figures_per_unit()) {
                with_bad_unit.extend((column == Column::GwpUnit).then_some(place));
                self.faults.push(error);
            } else {
                let line = error.line().unwrap_or(product.line);
                self.database.remarks.push(self.error(line, format!("{}; it is read as unknown", error.cause())));
            }
        }
        for (place, product) in self.database.products.iter_mut().enumerate() {
            let mut findings = Findings::of(product);
            if with_bad_unit.binary_search(&place).is_err() {
                findings.settle_unit(product);
            }
            product.confine_if_drafted();
            let at = |cause| Error::at(&self.database.file, product.line, format!("product '{}' {cause}", product.id));
            self.faults.extend(findings.faults.into_iter().map(at));
            self.database.remarks.extend(findings.remarks.into_iter().map(at));
        }
    }
}

/// What is wrong with a product as a whole.
#[derive(Default)]
struct Findings {
    faults: Vec<String>,
    remarks: Vec<String>,
}

impl Findings {
    fn of(product: &mut Product) -> Self {
        let mut findings = Self::default();
        if product.name.is_empty() {
            findings.faults.push("has no name".to_owned());
        }
        for (side, shares) in [("input", Figure::INPUTS.as_slice()), ("output", &Figure::OUTPUTS)] {
            if shares.iter().filter_map(|share| product[*share]).sum::<f64>() > 1.0 + ROUNDING {
                findings.faults.push(format!("has {side} shares that add up to more than 1"));
            }
        }
        // Spreadsheets and other programs write 0 for what they do not know.
        for figure in Figure::MASSES {
            if product.family != Some(Family::Air) && product[figure].take_if(|mass| *mass == 0.0).is_some() {
                findings.remarks.push(format!("has an implausible {figure} of 0, which is read as unknown"));
            }
        }
        findings
    }

    /// Figures without their unit are never guessed at, but beside A1-A3 per kg they can only be per kg.
    fn settle_unit(&mut self, product: &mut Product) {
        if product.gwp_unit.is_some() || !product.has_figures_per_unit() {
            return;
        }
        match (product[Figure::Gwp], product[Figure::GwpA1A3]) {
            (Some(_), None) => product.gwp_unit = Some(Unit::Kg),
            (Some(_), Some(_)) => {
                Figure::PER_UNIT.iter().for_each(|figure| product[*figure] = None);
                self.remarks.push(format!("has no gwp_unit, so of its carbon figures only {} is used", Figure::Gwp));
            }
            (None, _) => self.faults.push("has carbon figures but no gwp_unit; give kg, m3, m2, m or piece".to_owned()),
        }
    }
}
