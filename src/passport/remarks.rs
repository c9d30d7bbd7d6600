//! The warnings that are about the run as a whole.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::entry::Entry;
use super::line::Line;
use crate::database::{Biogenic, Date, Family, Library, Listed, Module};
use crate::takeoff::Rules;
use crate::warning::{Notice, WarningCode};

pub fn of_run(library: &Library, rules: &Rules, valid_on: Option<Date>, entries: &[Entry]) -> Vec<Notice> {
    let ignored = library.databases.iter().flat_map(|database| &database.remarks);
    let mut notices: Vec<Notice> =
        ignored.map(|remark| Notice::new(WarningCode::DatabaseIgnored, remark.to_string())).collect();
    for (place, rule) in rules.exclusions.iter().enumerate() {
        if !entries.iter().any(|entry| entry.element.situation.selection.excluded_by == Some(place)) {
            let cause =
                format!("--exclude '{rule}' matches no element; it must match whole, and * stands for any text");
            notices.push(Notice::new(WarningCode::UnusedOption, cause));
        }
    }
    if entries.is_empty() && !rules.material_filter.is_empty() {
        let cause = format!("no element has the material {}", rules.material_filter);
        notices.push(Notice::new(WarningCode::NoElements, cause));
    }
    notices.extend(reinforcement_twice(entries));
    for usage in products_in_use(entries) {
        notices.extend(usage.notices(valid_on));
    }
    notices
}

fn reinforcement_twice(entries: &[Entry]) -> Option<Notice> {
    let is_weighed_bar = |entry: &Entry| {
        entry.element.identity.class.name().starts_with("IfcReinforcing")
            && entry.lines.iter().any(|line| line.mass_kg.is_some())
    };
    if !entries.iter().any(is_weighed_bar) {
        return None;
    }
    let holds = |listed: &Listed, family| listed.materials.iter().any(|(own, _)| own.product.family() == family);
    let mut products = entries.iter().flat_map(|entry| &entry.lines).filter_map(Line::listed);
    let reinforced = products.find(|listed| holds(listed, Family::Concrete) && holds(listed, Family::Steel))?;
    let cause = format!(
        "reinforcement is modelled, and '{}' includes some too; --exclude class=IfcReinforcingElement counts it once",
        reinforced.product.name
    );
    Some(Notice::new(WarningCode::ReinforcementTwice, cause))
}

/// A product that some line is matched to.
struct Usage<'e> {
    listed: &'e Listed,
    /// Whether some line has a mass from it, and no carbon.
    lacks_carbon: bool,
}

/// In the order of their first lines.
fn products_in_use(entries: &[Entry]) -> Vec<Usage<'_>> {
    let (mut usages, mut places) = (Vec::new(), FxHashMap::default());
    for line in entries.iter().flat_map(|entry| &entry.lines) {
        let Some(found) = &line.product else { continue };
        let place = *places.entry(Arc::as_ptr(&found.listed)).or_insert(usages.len());
        if place == usages.len() {
            usages.push(Usage { listed: &found.listed, lacks_carbon: false });
        }
        usages[place].lacks_carbon |= line.mass_kg.is_some() && line.gwp_kg_co2e.is_none();
    }
    usages
}

impl Usage<'_> {
    fn notices(&self, valid_on: Option<Date>) -> Vec<Notice> {
        let Listed { product, database, materials, .. } = self.listed;
        let mut notices = Vec::new();
        let mut warn = |code, name: &str, cause: &str| {
            notices.push(Notice::new(code, format!("'{name}' in {database}: {cause}")));
        };
        if self.lacks_carbon {
            let cause = "it gives a mass but no carbon; that needs gwp_kg_co2e_per_kg, or gwp_a1_a3 in a unit that the line has";
            warn(WarningCode::CarbonUnknown, &product.name, cause);
        }
        for own in std::iter::once(product).chain(materials.iter().map(|(material, _)| &material.product)) {
            for cause in own.implausibilities() {
                warn(WarningCode::ImplausibleFigure, &own.name, &cause);
            }
            if let Some(cause) = valid_on.and_then(|day| own.expiry(day)) {
                warn(WarningCode::ExpiredDeclaration, &own.name, &cause);
            }
        }
        let has_credit = product.holds_biogenic_carbon() && product.biogenic() == Some(Biogenic::Included);
        if has_credit && product.gwp(Module::C3).or(product.gwp(Module::C4)).is_none() {
            let cause = "its A1-A3 holds a biogenic credit, and it declares no C3 or C4 that releases it";
            warn(WarningCode::BiogenicCredit, &product.name, cause);
        }
        notices
    }
}
