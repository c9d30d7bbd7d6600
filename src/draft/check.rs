//! Checking a database that someone has filled in: its products, and its estimate rules.

use crate::database::{Database, Date, Library};
use crate::error::Error;
use crate::estimate;

impl Database {
    /// Finds duplicate ids, bad GTINs, implausible figures, broken references between products, faulty estimate
    /// rules, and criteria that can never win under the default order of steps. They come in order of line.
    pub fn check(&self) -> Vec<Error> {
        self.check_beside(&[], None)
    }

    /// Like [`check`](Self::check), for a database that refers to the products of `others`.
    /// It also finds the declarations that have expired by `valid_on`.
    pub fn check_beside(&self, others: &[Self], valid_on: Option<Date>) -> Vec<Error> {
        let mut findings = self.check_products(others, valid_on);
        // Broken references are among the findings already.
        if let Ok(library) = Library::new([std::slice::from_ref(self), others].concat()) {
            findings.extend(estimate::check(&library));
        }
        findings.sort_by_key(Error::line);
        findings
    }
}
