//! Saying so where a passport is not that of a whole building.

use super::alignment;
use super::telling::{Telling, coverage};
use crate::passport::{Grouping, Measure, Passport};
use crate::takeoff::ShearingLayer;

/// With less of the elements or the volume weighed, a total is no figure for the building.
const ENOUGH: f64 = 0.9;

pub fn excluded_on_request(passport: &Passport) -> usize {
    passport.entries().iter().filter(|entry| entry.element.situation.selection.excluded_by.is_some()).count()
}

/// How the user narrowed the passport down.
pub fn filters(telling: &Telling<'_>) -> Vec<String> {
    let (passport, words, basis) = (telling.passport, telling.words, &telling.passport.basis);
    let excluded = excluded_on_request(passport);
    let materials = basis.material_filter.as_ref().map(|filter| filter.constraints().collect::<Vec<_>>().join(" / "));
    let filters = [
        materials.map(|materials| words.fill("scope.material", &[("material", &materials)])),
        passport.building.as_ref().map(|building| words.fill("scope.building", &[("building", building)])),
        (excluded > 0).then(|| words.counted("scope.excluded", excluded, &[])),
    ];
    filters.into_iter().flatten().collect()
}

fn layers(telling: &Telling<'_>) -> Vec<ShearingLayer> {
    let groups = telling.groups(Grouping::ShearingLayer, |group| &group.totals.last);
    groups.filter_map(|group| group.key.as_deref()?.parse().ok()).collect()
}

/// A model of one trade, or of anything but the structure.
pub fn is_one_trade(telling: &Telling<'_>) -> bool {
    let layers = layers(telling);
    layers.len() == 1 || (!layers.is_empty() && !layers.contains(&ShearingLayer::Structure))
}

fn listed(telling: &Telling<'_>, layers: &[ShearingLayer]) -> String {
    telling.words.list(&layers.iter().map(|layer| telling.words.of("holding", layer.name())).collect::<Vec<_>>())
}

/// What every building has and this model lacks, as a list.
pub fn missing_trades(telling: &Telling<'_>) -> Option<String> {
    let present = layers(telling);
    let usual = [ShearingLayer::Skin, ShearingLayer::Services, ShearingLayer::SpacePlan];
    let missing: Vec<ShearingLayer> = usual.into_iter().filter(|layer| !present.contains(layer)).collect();
    (!missing.is_empty() && !present.is_empty()).then(|| listed(telling, &missing))
}

/// What a reader must see before any figure.
pub fn notices(telling: &Telling<'_>) -> Vec<String> {
    let (words, last, mut notices) = (telling.words, telling.last(), filters(telling));
    if notices.is_empty() && is_one_trade(telling) {
        notices.push(words.fill("scope.trades", &[("trades", &listed(telling, &layers(telling)))]));
    }
    if !notices.is_empty() {
        notices.insert(0, words.get("scope.partial").to_owned());
    }
    let is_low = |measure: &Measure| {
        [last[*measure].by_count, last[*measure].by_volume].into_iter().flatten().any(|share| share < ENOUGH)
    };
    if last.lines == 0 {
        notices.push(words.get("scope.empty").to_owned());
    } else if last.mass_kg.expected().is_none() && last.gwp_kg_co2e.expected().is_none() {
        notices.push(words.get("scope.inventory").to_owned());
    } else if let Some(measure) = [Measure::ExpectedMass, Measure::ExpectedGwp].into_iter().find(is_low) {
        let key = if measure == Measure::ExpectedMass { "scope.little_mass" } else { "scope.little_carbon" };
        notices.push(words.fill(key, &[("coverage", &coverage(words, measure, last[measure]))]));
    }
    notices.extend(alignment::notices(telling));
    notices
}
