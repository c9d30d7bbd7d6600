//! The warnings that are about the run as a whole.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::database::{Biogenic, Date, Library, Listed, Module, Product};
use crate::finding::{Cause, Finding, ProductName};
use crate::inventory::{Entry, Inventory, Line, reinforcement};
use crate::takeoff::Rules;

pub fn of_run(library: &Library, rules: &Rules, valid_on: Option<Date>, inventory: &Inventory) -> Vec<Finding> {
    let entries = inventory.entries();
    let ignored = library.databases.iter().flat_map(|database| &database.remarks);
    let mut causes: Vec<Cause> =
        ignored.map(|remark| Cause::DatabaseIgnored { message: remark.to_string().into() }).collect();
    for (place, rule) in rules.exclusions.iter().enumerate() {
        if !entries.iter().any(|entry| entry.element.situation.selection.excluded_by == Some(place)) {
            causes.push(Cause::UnusedExclusion { rule: rule.to_string().into() });
        }
    }
    if entries.is_empty() && !rules.material_filter.is_empty() {
        causes.push(Cause::NoneOfMaterial { filter: rules.material_filter.to_string().into() });
    }
    causes.extend(reinforcement_twice(entries));
    causes.extend(products_in_use(inventory).iter().flat_map(|usage| usage.causes(valid_on)));
    causes.into_iter().map(Finding::from).collect()
}

fn reinforcement_twice(entries: &[Entry]) -> Option<Cause> {
    entries.iter().find_map(reinforcement::bars_kg)?;
    let mut products = entries.iter().flat_map(|entry| &entry.lines).filter_map(Line::likely_product);
    let reinforced = products.find(|listed| reinforcement::share_in(listed).is_some())?;
    Some(Cause::ReinforcementTwice { product: reinforced.product.name.as_str().into() })
}

/// A product that some line is matched to.
struct Usage<'e> {
    listed: &'e Listed,
    /// Whether some line has a mass from it, and no carbon.
    lacks_carbon: bool,
    /// Whether some estimated line lacks the unit that it is declared for.
    lacks_unit: bool,
}

/// In the order of their first lines.
fn products_in_use(inventory: &Inventory) -> Vec<Usage<'_>> {
    let (mut usages, mut places) = (Vec::new(), FxHashMap::default());
    for row in (0..inventory.entries().len()).flat_map(|place| inventory.rows_of(place)) {
        let line = row.owner.line;
        let Some(found) = &line.product else { continue };
        let place = *places.entry(Arc::as_ptr(&found.listed)).or_insert(usages.len());
        if place == usages.len() {
            usages.push(Usage { listed: &found.listed, lacks_carbon: false, lacks_unit: false });
        }
        usages[place].lacks_carbon |= line.lacks_factor();
        let is_priced_by_it = row.product.is_some_and(|listed| Arc::ptr_eq(listed, &found.listed));
        usages[place].lacks_unit |= is_priced_by_it && row.lacks_declared_unit();
    }
    usages
}

impl Usage<'_> {
    fn causes(&self, valid_on: Option<Date>) -> Vec<Cause> {
        let Listed { product, database, materials, .. } = self.listed;
        let named =
            |own: &Product| Box::new(ProductName { name: own.name.as_str().into(), database: Arc::clone(database) });
        let mut causes = Vec::from_iter(self.lacks_carbon.then(|| Cause::CarbonUnknown { product: named(product) }));
        causes.extend(self.lacks_unit.then(|| Cause::UnitLacking { product: named(product) }));
        for own in std::iter::once(product).chain(materials.iter().map(|(material, _)| &material.product)) {
            for message in own.implausibilities() {
                causes.push(Cause::ImplausibleFigure { product: named(own), message: message.into() });
            }
            if let Some(message) = valid_on.and_then(|day| own.expiry(day)) {
                causes.push(Cause::ExpiredDeclaration { product: named(own), message: message.into() });
            }
        }
        let has_credit = product.holds_biogenic_carbon() && product.biogenic() == Some(Biogenic::Included);
        if has_credit && product.gwp(Module::C3).or(product.gwp(Module::C4)).is_none() {
            causes.push(Cause::CreditNotReleased { product: named(product) });
        }
        causes
    }
}
