//! The totals: of the whole, and by each thing that lines can be grouped by.

use std::cmp::Ordering;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::entry::Entry;
use super::line::Line;
use super::quality::{self, Unmatched, Volumes};
use super::tally::{Slice, Tally, Total};
use crate::database::{Figure, Listed};
use crate::takeoff::{Phase, ShearingLayer};

named_enum! {
    pub enum Grouping: "grouping" {
        Phase = "phase",
        Product = "product",
        Material = "material",
        Family = "family",
        Classification = "classification",
        ShearingLayer = "shearing_layer",
        Storey = "storey",
        BuildingNumber = "building_number",
    }
}

/// The same sum over the current building, the final one, and all phases together.
#[derive(Debug, Clone, Default)]
pub struct States<T = Total> {
    pub current: T,
    pub last: T,
    pub all: T,
}

#[derive(Debug, Clone)]
pub struct Group {
    /// `None` for the lines that have none: the unmatched, unclassified or unassigned ones.
    pub key: Option<String>,
    /// A product's name or a code's title.
    pub name: Option<String>,
    /// For products and materials.
    pub listed: Option<std::sync::Arc<Listed>>,
    pub totals: States,
}

pub struct Figures {
    pub whole: States,
    groups: Vec<Vec<Group>>,
    pub volumes: Volumes,
    pub unmatched: Vec<Unmatched>,
    /// Of the final building.
    pub mass_kg_per_m2: Option<f64>,
    pub gwp_kg_co2e_per_m2: Option<f64>,
    /// Whether any figure comes from the built-in database.
    pub is_generic: bool,
}

impl Figures {
    pub fn of(entries: &[Entry], floor_area_m2: Option<f64>) -> Self {
        let mut whole = States::<Tally>::default();
        slices(entries).for_each(|(entry, _, slice)| whole.add(entry.element.situation.phase, &slice));
        let whole = whole.totals();
        let per_m2 = |amount: Option<f64>| Some(amount? / floor_area_m2?);
        Self {
            groups: Grouping::ALL.par_iter().map(|grouping| group(*grouping, entries)).collect(),
            volumes: Volumes::of(entries),
            unmatched: quality::names(entries, |line| line.product.is_none()),
            mass_kg_per_m2: per_m2(whole.last.mass_kg),
            gwp_kg_co2e_per_m2: per_m2(whole.last.gwp_kg_co2e),
            is_generic: entries
                .iter()
                .flat_map(|entry| &entry.lines)
                .filter_map(Line::listed)
                .any(|listed| listed.is_generic),
            whole,
        }
    }

    /// The groups add up to the whole.
    pub fn by(&self, grouping: Grouping) -> &[Group] {
        &self.groups[grouping as usize]
    }
}

impl States<Tally> {
    fn add(&mut self, phase: Phase, slice: &Slice) {
        self.all.add(slice);
        if phase != Phase::New {
            self.current.add(slice);
        }
        if phase != Phase::Demolition {
            self.last.add(slice);
        }
    }

    fn totals(&self) -> States {
        States { current: self.current.total(), last: self.last.total(), all: self.all.total() }
    }
}

fn slices(entries: &[Entry]) -> impl Iterator<Item = (&Entry, &Line, Slice)> {
    entries
        .iter()
        .enumerate()
        .flat_map(|(place, entry)| entry.lines.iter().map(move |line| (entry, line, Slice::of(place, entry, line))))
}

/// What a group is known by. Two databases may use one id for different products.
#[derive(Clone, Copy, Default)]
struct Label<'e> {
    key: Option<&'e str>,
    name: Option<&'e str>,
    listed: Option<&'e std::sync::Arc<Listed>>,
}

fn group(grouping: Grouping, entries: &[Entry]) -> Vec<Group> {
    let mut tallies: Vec<(Label<'_>, States<Tally>)> = Vec::new();
    let mut places = FxHashMap::default();
    let mut add = |label, added: Option<(Phase, Slice)>| {
        let Label { key, listed, .. } = label;
        let place = *places.entry((key, listed.map(std::sync::Arc::as_ptr))).or_insert(tallies.len());
        if place == tallies.len() {
            tallies.push((label, States::default()));
        }
        if let Some((phase, slice)) = added {
            tallies[place].1.add(phase, &slice);
        }
    };
    // Every phase is listed, and shearing layers come in their own order.
    let fixed: Vec<&str> = match grouping {
        Grouping::Phase => Phase::ALL.iter().map(|phase| phase.name()).collect(),
        Grouping::ShearingLayer => ShearingLayer::ALL.iter().map(|layer| layer.name()).collect(),
        _ => Vec::new(),
    };
    fixed.iter().for_each(|key| add(Label { key: Some(key), ..Label::default() }, None));
    for (entry, line, slice) in slices(entries) {
        divide(grouping, entry, line, slice, &mut |label, part| {
            add(label, Some((entry.element.situation.phase, part)))
        });
    }
    let groups = tallies.into_iter().map(|(Label { key, name, listed }, tally)| Group {
        key: key.map(str::to_owned),
        name: name.map(str::to_owned),
        listed: listed.cloned(),
        totals: tally.totals(),
    });
    let mut groups: Vec<Group> =
        groups.filter(|group| grouping == Grouping::Phase || group.totals.all.lines > 0).collect();
    let heavier = |a: &Group, b: &Group| match grouping {
        Grouping::Product | Grouping::Material | Grouping::Family => {
            b.totals.last.mass_kg.partial_cmp(&a.totals.last.mass_kg)
        }
        _ => None,
    };
    if fixed.is_empty() {
        groups.sort_by(|a, b| {
            a.key.is_none().cmp(&b.key.is_none()).then(heavier(a, b).unwrap_or(Ordering::Equal)).then(a.key.cmp(&b.key))
        });
    }
    groups
}

/// Hands a line to its group, or its parts to theirs.
fn divide<'e>(
    grouping: Grouping,
    entry: &'e Entry,
    line: &'e Line,
    slice: Slice,
    add: &mut impl FnMut(Label<'e>, Slice),
) {
    let element = &entry.element;
    let keyed = |key: Option<&'e str>| Label { key, ..Label::default() };
    let labelled = |listed: &'e std::sync::Arc<Listed>| match grouping {
        Grouping::Family => keyed(Some(listed.product.family().name())),
        _ => Label { key: Some(&listed.product.id), name: Some(&listed.product.name), listed: Some(listed) },
    };
    match (grouping, line.product.as_ref().map(|found| &found.listed)) {
        (Grouping::Phase, _) => add(keyed(Some(element.situation.phase.name())), slice),
        (Grouping::ShearingLayer, _) => add(keyed(Some(element.situation.shearing_layer.name())), slice),
        (Grouping::Storey, _) => add(keyed(element.situation.storey.as_deref()), slice),
        (Grouping::Classification, _) => {
            let found = element.situation.classification.as_ref();
            add(Label { name: found.map(|found| &*found.title), ..keyed(found.map(|found| &*found.code)) }, slice);
        }
        (Grouping::BuildingNumber, _) => {
            entry.shares_of_lines().for_each(|(number, share)| add(keyed(number), slice.part(share, share, share)));
        }
        (_, None) => add(Label::default(), slice),
        (_, Some(listed)) if grouping == Grouping::Product || listed.materials.is_empty() => {
            add(labelled(listed), slice)
        }
        (_, Some(listed)) => {
            let volumes = spread(listed, |material| Some(1.0 / material.product[Figure::Density]?));
            let carbon = spread(listed, |material| material.product[Figure::Gwp].filter(|gwp| *gwp >= 0.0));
            for (((material, mass), volume), gwp) in listed.materials.iter().zip(volumes).zip(carbon) {
                add(labelled(material), slice.part(volume, *mass, gwp));
            }
        }
    }
}

/// Each material's share of something that it has `per_kg` of. Where that is unknown, its share of the mass.
fn spread(listed: &Listed, per_kg: impl Fn(&Listed) -> Option<f64>) -> Vec<f64> {
    let amounts: Option<Vec<f64>> =
        listed.materials.iter().map(|(material, share)| Some(per_kg(material)? * share)).collect();
    let amounts = amounts.filter(|amounts| amounts.iter().sum::<f64>().is_normal());
    let amounts = amounts.unwrap_or_else(|| listed.materials.iter().map(|(_, share)| *share).collect());
    let sum: f64 = amounts.iter().sum();
    amounts.into_iter().map(|amount| amount / sum).collect()
}
