//! The warnings that are about the run as a whole.

use super::entry::Entry;
use super::line::Line;
use crate::database::{Family, Library, Listed};
use crate::takeoff::Rules;
use crate::warning::{Notice, WarningCode};

pub fn of_run(library: &Library, rules: &Rules, entries: &[Entry]) -> Vec<Notice> {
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
