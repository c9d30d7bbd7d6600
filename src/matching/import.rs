//! Finishing an import, so that its declaration wins the materials that it is for.

use rustc_hash::FxHashSet;

use super::Matching;
use super::criteria::{CriteriaIndex, fold};
use super::identifiers::IdentifierIndex;
use super::terms::{Reading, TermIndex};
use crate::database::epd::{Assignment, Choices, Import, Imported};
use crate::database::{Criterion, Database, Product, Target, normalise};
use crate::error::Error;

impl Import {
    /// Makes the products. Those that `existing` has already are left out, and none gets an id of it. A chosen
    /// material gets the declaration in place of any product that `existing` has for it.
    /// It fails if no declaration has a scenario that was chosen, or if materials are named for several.
    pub fn finish(self, choices: &Choices, existing: Option<&Database>) -> Result<Imported, Error> {
        let mut seen = FxHashSet::default();
        let materials = choices.materials.iter().map(|name| name.trim());
        let materials = materials.filter(|name| !name.is_empty() && seen.insert(fold(&normalise(name))));
        let mut assignments: Vec<Assignment<'_>> =
            materials.map(|material| Assignment { material, ..Assignment::default() }).collect();
        if let Some(database) = existing.filter(|_| !assignments.is_empty()) {
            find_rivals(database, &mut assignments);
        }
        let mut imported = self.make(choices, &assignments, existing)?;
        if choices.materials.iter().any(|name| name.trim().is_empty()) {
            imported.warnings.push("a material with an empty name is ignored".to_owned());
        }
        Ok(imported)
    }
}

/// Matches as a `Matcher` does, which cannot be made of a database that refers to others.
fn find_rivals<'d>(database: &'d Database, assignments: &mut [Assignment<'d>]) {
    let (mut ordinary, settings) = (database.clone(), Matching::default());
    ordinary.products.retain(|product| !product.is_unfilled());
    let drafted: Vec<Vec<Criterion>> = ordinary.products.iter_mut().map(Product::take_drafted_criteria).collect();
    let products: Vec<&Product> = database.products.iter().filter(|product| !product.is_unfilled()).collect();
    let (codes, texts) = (IdentifierIndex::new(&ordinary), CriteriaIndex::new(&ordinary, Target::Material, &settings));
    let terms = TermIndex::new(&ordinary, Target::Material, &settings);
    for assignment in assignments {
        let (name, subject) = (assignment.material, assignment.draft_key());
        let (winner, vetoed) = (texts.winner(name), texts.vetoed(name));
        let chosen = winner.filter(|rule| rule.precedence > 0);
        let by_code = codes.find_in_name(name).filter(|_| chosen.is_none());
        let by_terms = || Some(Reading::new(terms.as_ref()?, &ordinary, name, vetoed.as_ref()?).winner()?.product);
        let holder = by_code.or(winner.and_then(|rule| rule.product)).or_else(by_terms);
        assignment.holder = holder.map(|place| products[place]);
        assignment.is_ignored = vetoed.is_none() && chosen.is_none();
        assignment.precedence = texts.hits(name).iter().map(|hit| hit.precedence).max().unwrap_or(0);
        let replaced_until = chosen.map_or(0, |rule| rule.criterion(&ordinary).line);
        let is_rival = |own: &Criterion| own.draft_key().in_any_class() == subject && own.line >= replaced_until;
        let rows = products.iter().zip(&drafted).filter(|(_, criteria)| criteria.iter().any(is_rival));
        assignment.drafted = rows.map(|(product, _)| *product).collect();
    }
}
