//! One pass over the elements of both versions.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::amounts::{Balance, Cause};
use super::cautions::{self, Caution};
use super::elements::{Aspect, ElementChange, own_aspects};
use super::lines::{Pair, Transition, pair_by, pair_lines, sizes_differ};
use super::version::{Element, Line, Version};

/// What differs between two versions. Mass and carbon (A1-A3) are those of the final building.
pub struct Diff<'v> {
    pub(super) old: &'v Version,
    pub(super) new: &'v Version,
    /// Estimates are compared only if both versions have them.
    pub(super) has_estimates: bool,
    pub(super) whole: Balance,
    /// Those with a change, largest first, as are the elements.
    pub(super) materials: Vec<MaterialChange<'v>>,
    pub(super) added: Vec<ElementChange<'v>>,
    pub(super) removed: Vec<ElementChange<'v>>,
    pub(super) changed: Vec<ElementChange<'v>>,
    pub(super) unchanged: usize,
    pub(super) cautions: Vec<Caution>,
}

#[derive(Default)]
pub struct MaterialChange<'v> {
    /// `None` for the lines that have neither one material nor a product.
    pub name: Option<&'v str>,
    pub old_products: BTreeSet<&'v str>,
    pub new_products: BTreeSet<&'v str>,
    pub balance: Balance,
    has_changed: bool,
}

/// The sums that grow as the elements are compared.
struct Ledger<'v> {
    has_estimates: bool,
    whole: Balance,
    materials: FxHashMap<Option<&'v str>, MaterialChange<'v>>,
}

impl<'v> Diff<'v> {
    /// Matches the elements by GlobalId.
    pub fn new(old: &'v Version, new: &'v Version) -> Self {
        let has_estimates = old.has_estimates() && new.has_estimates();
        let mut ledger = Ledger { has_estimates, whole: Balance::default(), materials: FxHashMap::default() };
        let (mut added, mut removed, mut changed, mut unchanged) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for pair in pair_by(&old.elements, &new.elements, |element| element.global_id.as_str()) {
            let Some(change) = ledger.compare(&pair) else { continue };
            match pair {
                Pair { old: None, .. } => added.push(change),
                Pair { new: None, .. } => removed.push(change),
                _ if change.aspects.is_empty() => unchanged += 1,
                _ => changed.push(change),
            }
        }
        for changes in [&mut added, &mut removed, &mut changed] {
            changes.sort_by(|a, b| a.balance.larger_first(&b.balance));
        }
        let mut materials: Vec<_> = ledger.materials.into_values().filter(|material| material.has_changed).collect();
        materials.sort_by(|a, b| a.balance.larger_first(&b.balance).then(a.name.cmp(&b.name)));
        let cautions = cautions::of(old, new, changed.len() + unchanged);
        Self { old, new, has_estimates, whole: ledger.whole, materials, added, removed, changed, unchanged, cautions }
    }

    /// What a reader must know before trusting the comparison, as `warning[code]: message`.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.cautions.iter().map(|caution| format!("warning[{}]: {}", caution.code, caution.message))
    }
}

impl<'v> Ledger<'v> {
    fn compare(&mut self, pair: &Pair<'v, Element>) -> Option<ElementChange<'v>> {
        let lines = |element: Option<&'v Element>| element.map_or(&[][..], Element::final_lines);
        let mut change =
            ElementChange { element: pair.new.or(pair.old)?, aspects: Vec::new(), balance: Balance::default() };
        for lines in pair_lines(lines(pair.old), lines(pair.new)) {
            let aspects = self.enter(&lines, &mut change.balance);
            change.aspects.extend(aspects);
        }
        let (Some(old), Some(new)) = (pair.old, pair.new) else {
            return Some(ElementChange { aspects: Vec::new(), ..change });
        };
        if old.final_lines().is_empty() != new.final_lines().is_empty() && old.phase != new.phase {
            // Its lines came or went with its phase, which says so better.
            change.aspects.clear();
        }
        change.aspects.extend(own_aspects(old, new));
        change.aspects.sort_unstable();
        change.aspects.dedup();
        Some(change)
    }

    /// Enters a pair of lines under its element, its materials and the whole, and says what changed in it.
    fn enter(&mut self, lines: &Pair<'v, Line>, element: &mut Balance) -> Vec<Aspect> {
        let transition = Transition::of(lines, self.has_estimates);
        let is_resized = lines.old.zip(lines.new).is_none_or(|(old, new)| sizes_differ(old, new));
        let mut aspects = Vec::from_iter(is_resized.then_some(Aspect::Quantity));
        match transition.cause {
            Cause::Quantity => aspects.extend(transition.changes_amounts().then_some(Aspect::Quantity)),
            Cause::Material => aspects.push(Aspect::Material),
            Cause::Product => aspects.push(Aspect::Product),
        }
        if let Some(line) = lines.old {
            let material = material_of(&mut self.materials, line, !aspects.is_empty());
            material.old_products.extend(line.product.as_ref().map(|product| product.name.as_str()));
            for balance in [&mut material.balance, &mut self.whole, element] {
                transition.enter_old(balance);
            }
        }
        if let Some(line) = lines.new {
            let material = material_of(&mut self.materials, line, !aspects.is_empty());
            material.new_products.extend(line.product.as_ref().map(|product| product.name.as_str()));
            for balance in [&mut material.balance, &mut self.whole, element] {
                transition.enter_new(balance);
            }
        }
        aspects
    }
}

fn material_of<'m, 'v>(
    materials: &'m mut FxHashMap<Option<&'v str>, MaterialChange<'v>>,
    line: &'v Line,
    has_changed: bool,
) -> &'m mut MaterialChange<'v> {
    let name = line.subject();
    let material = materials.entry(name).or_insert_with(|| MaterialChange { name, ..MaterialChange::default() });
    material.has_changed |= has_changed;
    material
}
