//! Environmental product declarations, read into an ordinary [`Database`].
//!
//! An [`Import`] takes files and folders in ILCD+EPD (zip, XML or JSON), openEPD, or the CSV of Ökobaudat.
//! [`Import::finish`] makes one product of each declaration, as the [`Choices`] say, and gives those as
//! [`Imported`], with what could not be read. Nothing outside the given files is opened or fetched.

mod assignment;
mod declaration;
mod family;
mod files;
mod ilcd;
mod ilcd_json;
mod ilcd_xml;
mod json;
mod json_list;
mod mass;
mod oekobaudat;
mod open_epd;
mod product;
mod register;
mod remarks;
mod scenario;

use std::path::Path;

use super::Database;
use super::date::Date;
use crate::error::Error;
pub(crate) use assignment::Assignment;
use declaration::Declaration;
use files::{Shelf, Stock};
use register::Register;
use remarks::{Remark, Remarks, Topic};

/// What a user may choose. Start from [`Choices::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Choices {
    /// The names or descriptions of the scenarios to take, where a declaration has them.
    pub scenarios: Vec<String>,
    /// The material names that the declaration is for. There must then be only one declaration.
    pub materials: Vec<String>,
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
    /// A line for each material that had another product in the existing database, and which one that was.
    pub replacements: Vec<String>,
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

    /// The work of [`finish`](Self::finish), which has an assignment for each of the chosen materials.
    pub(crate) fn make(
        self,
        choices: &Choices,
        assignments: &[Assignment<'_>],
        existing: Option<&Database>,
    ) -> Result<Imported, Error> {
        let Stock { mut declarations, failures } = self.0.into_stock();
        declarations.iter_mut().for_each(Declaration::unify_scenarios);
        scenario::expect_known(&declarations, &choices.scenarios)?;
        if let Some(second) = declarations.get(1).filter(|_| !assignments.is_empty()) {
            let cause = format!("a material can be given to one declaration, and these are {}", declarations.len());
            return Err(Error::new(&second.file, cause));
        }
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
                for assignment in assignments.iter().filter(|assignment| !assignment.is_met_by(&made.product)) {
                    imported.database.products.push(register.alias(&made.product, assignment.criterion()));
                    imported.replacements.extend(assignment.describe(&made.product));
                }
                continue;
            }
            if made.product.id != id {
                let cause = format!("another version or scenario has its id, so it is added as '{}'", made.product.id);
                made.remarks.push(Remark::new(Topic::Renamed, cause));
            }
            made.product.criteria = assignments.iter().map(Assignment::criterion).collect();
            imported
                .replacements
                .extend(assignments.iter().filter_map(|assignment| assignment.describe(&made.product)));
            imported.descriptions.push(made.describe());
            let packs = register.with_gtins(made.product, &declaration.gtins);
            imported.database.products.extend(packs);
            made.remarks.into_iter().for_each(|remark| remarks.add(declaration, remark));
        }
        imported.warnings = remarks.into_lines();
        Ok(imported)
    }
}
