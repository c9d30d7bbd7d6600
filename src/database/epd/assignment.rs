//! A material that a declaration is imported for, and what a database has for it already.

use crate::database::carbon::Module;
use crate::database::criterion::{Criterion, Kind};
use crate::database::drafted::DraftKey;
use crate::database::product::Product;

#[derive(Default)]
pub struct Assignment<'d> {
    pub material: &'d str,
    /// The product that the name is matched to so far.
    pub holder: Option<&'d Product>,
    /// The filled rows that were drafted for it.
    pub drafted: Vec<&'d Product>,
    /// Whether the `ignore` list holds it.
    pub is_ignored: bool,
    /// The highest of the criteria that it meets.
    pub precedence: u16,
}

impl Assignment<'_> {
    pub fn draft_key(&self) -> DraftKey {
        self.criterion().draft_key()
    }

    /// Whether the material has this product's carbon already.
    pub(super) fn is_met_by(&self, product: &Product) -> bool {
        let stands_for_it = |holder: &Product| {
            holder.id == product.id
                || (holder.same_as.as_ref() == Some(&product.id) && holder.gwp(Module::A1A3).is_none())
        };
        self.holder.is_some_and(stands_for_it) && self.drafted.is_empty()
    }

    /// One that wins without a change to any row that is there.
    pub(super) fn criterion(&self) -> Criterion {
        let has_rival = self.holder.is_some() || !self.drafted.is_empty() || self.is_ignored;
        let precedence = if has_rival { self.precedence.saturating_add(1) } else { 0 };
        Criterion { text: self.material.to_owned(), kind: Kind::Equals, precedence, ..Criterion::default() }
    }

    /// What `product` replaces, if anything.
    pub(super) fn describe(&self, product: &Product) -> Option<String> {
        let named = |own: &Product| format!("'{}' ({}) on line {}", own.id, own.name, own.line);
        let holder = self.holder.filter(|holder| holder.id != product.id).map(named);
        let drafted = self.drafted.iter().map(|row| format!("all but the mass of {}", named(row)));
        let ignored = self.is_ignored.then(|| "its entry in the ignore list".to_owned());
        let replaced: Vec<String> = holder.into_iter().chain(drafted).chain(ignored).collect();
        let (material, id, all) = (self.material, &product.id, replaced.join(" and "));
        (!replaced.is_empty()).then(|| format!("for '{material}', '{id}' replaces {all}, which stays in the file"))
    }
}
