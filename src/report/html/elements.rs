//! The data of the page's element table. The page draws only the rows in view, so this may be long.

use std::borrow::Borrow;
use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::escape::visible;
use crate::assessment::{Assessed, Impact};
use crate::inventory::{Certainty, Entry, Line, Owner};
use crate::passport::Grouping;
use crate::report::language::Words;
use crate::report::language::numbers::decimals_for;
use crate::report::wording::content::Highlight;
use crate::report::wording::telling::{Telling, product_name};
use crate::takeoff::Phase;

/// Texts repeat a great deal, so rows hold their places in one list.
#[derive(Serialize)]
pub struct Data {
    words: BTreeMap<&'static str, &'static str>,
    texts: Vec<String>,
    /// Each is the groups that some rows are in.
    subjects: Vec<Vec<usize>>,
    rows: Vec<Row>,
}

/// A list in the page, for size, which `elements.js` takes apart again.
#[derive(Serialize)]
struct Row(
    /// The place of its entry.
    usize,
    /// The name, GlobalId, class, storey, phase, code, material, product and a remark.
    [usize; 9],
    /// The volume, mass and carbon, and the range of an estimated mass.
    Vec<Option<f64>>,
    /// One bit each for an envelope, an estimated mass and estimated carbon.
    u8,
    /// Its place among the subjects.
    usize,
);

/// Gives each distinct thing a place.
#[derive(Default)]
struct Places<T> {
    all: Vec<T>,
    places: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Places<T> {
    fn of<Q: ToOwned<Owned = T> + Eq + Hash + ?Sized>(&mut self, thing: &Q) -> usize
    where
        T: Borrow<Q>,
    {
        self.places.get(thing).copied().unwrap_or_else(|| {
            self.places.insert(thing.to_owned(), self.all.len());
            self.all.push(thing.to_owned());
            self.all.len() - 1
        })
    }
}

impl Data {
    pub fn of(telling: &Telling<'_>, has_view: bool) -> Self {
        let (words, mut texts, mut subjects) =
            (telling.words, Places::<String>::default(), Places::<Vec<usize>>::default());
        let mut rows = Vec::new();
        for assessed in telling.passport.rows() {
            let Owner { place, entry, line } = assessed.row.owner;
            let names = if line.number.is_none() { entry.element.substance.names().join(", ") } else { String::new() };
            let cells = cells(words, entry, line, &names).map(|text| texts.of(&*visible(text)));
            let groups = if has_view { groups(assessed) } else { Vec::new() };
            let groups: Vec<usize> = groups.iter().map(|group| texts.of(&*visible(group))).collect();
            rows.push(Row(place, cells, amounts(line, assessed.impact), marks(assessed), subjects.of(&*groups)));
        }
        Self { words: words.under("table"), texts: texts.all, subjects: subjects.all, rows }
    }
}

fn cells<'p>(words: Words, entry: &'p Entry, line: &'p Line, names: &'p str) -> [&'p str; 9] {
    let (identity, situation) = (&entry.element.identity, &entry.element.situation);
    let approach = line.estimate().map(|estimate| words.of("approach", estimate.approach.name()));
    [
        identity.name.as_deref().unwrap_or_default(),
        &identity.global_id,
        identity.class.name(),
        situation.storey.as_deref().unwrap_or_default(),
        words.of("phase", situation.phase.name()),
        situation.classification.as_ref().map_or("", |found| &found.code),
        line.material.as_deref().unwrap_or(names),
        line.likely_product().map_or("", |listed| product_name(words, listed)),
        approach.or(line.not_material().map(|reason| words.of("reason", reason.name()))).unwrap_or_default(),
    ]
}

fn amounts(line: &Line, impact: &Impact) -> Vec<Option<f64>> {
    let [mass, carbon] = [line.expected_mass_kg(), impact.expected_gwp_kg_co2e()];
    let range =
        mass.filter(|_| line.mass_kg().is_none()).into_iter().flat_map(|range| [Some(range.low), Some(range.high)]);
    let amounts = [line.volume_m3(), mass.map(|kg| kg.likely), carbon.map(|kg| kg.likely)];
    amounts.into_iter().chain(range).map(|amount| amount.map(shortened)).collect()
}

/// With no more digits than the table shows or sorts by.
fn shortened(amount: f64) -> f64 {
    const DIGITS: u8 = 5;
    let scale = 10_f64.powi(decimals_for(amount, DIGITS) as i32);
    Some((amount * scale).round() / scale).filter(|rounded| *rounded != 0.0).unwrap_or(amount)
}

fn marks(Assessed { row, impact }: Assessed<'_>) -> u8 {
    let [mass, carbon] =
        [row.mass_kg(), impact.gwp_kg_co2e()].map(|own| own.is_some_and(|own| own.certainty != Certainty::Known));
    u8::from(row.owner.line.is_envelope) | u8::from(mass) << 1 | u8::from(carbon) << 2
}

/// The rows of the page's tables and charts that a line counts towards.
fn groups(assessed: Assessed<'_>) -> Vec<String> {
    let Owner { entry, line, .. } = assessed.row.owner;
    let situation = &entry.element.situation;
    let materials = assessed.materials().flat_map(|own| match own.row.product {
        Some(listed) if !listed.materials.is_empty() => listed.materials.iter().map(|(own, _)| Some(&**own)).collect(),
        plain => vec![plain.map(|listed| &**listed)],
    });
    let mut groups = vec![Highlight::group(Grouping::Phase, Some(situation.phase.name()))];
    groups.extend(line.estimate().map(|own| Highlight::assumption(&own.rule, own.ground, own.product.as_deref())));
    // The other tables are of the final building.
    if situation.phase == Phase::Demolition {
        return groups;
    }
    groups.extend([
        Highlight::group(Grouping::ShearingLayer, Some(situation.shearing_layer.name())),
        Highlight::group(Grouping::Part, assessed.row.group().map(|group| group.name())),
        Highlight::group(Grouping::Storey, situation.storey.as_deref()),
        Highlight::group(Grouping::Classification, situation.classification.as_ref().map(|found| &*found.code)),
    ]);
    groups.extend(entry.shares_of_lines().map(|(number, _)| Highlight::group(Grouping::BuildingNumber, number)));
    for product in materials.map(|listed| listed.map(|listed| &listed.product)) {
        groups.push(Highlight::group(Grouping::LikelyMaterial, product.map(|product| &*product.id)));
        groups.push(Highlight::group(Grouping::LikelyFamily, product.map(|product| product.family().name())));
    }
    groups
}
