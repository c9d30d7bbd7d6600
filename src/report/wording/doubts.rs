//! The assumptions that matter most, and what is no building material.

use std::collections::BTreeMap;

use super::content::{Column, Highlight, Listing, Row, Section, Value};
use super::contributions;
use super::telling::{Amount, Telling, colour, product_name};
use crate::inventory::Entry;
use crate::passport::Assumption;
use crate::takeoff::{Omission, RevitName};

pub const MOST_ASSUMPTIONS: usize = 12;

/// What an element is, for a client. Revit often names a type by its size alone, so its family is given too.
fn kind_of(entry: &Entry) -> &str {
    let identity = &entry.element.identity;
    let name = identity.name.as_deref();
    let of_revit = name.and_then(RevitName::parse).map(RevitName::kind);
    of_revit.or(identity.type_name.as_deref()).or(name).unwrap_or(identity.class.name())
}

/// What the lines are taken to be.
pub fn subject<'p>(telling: &Telling<'p>, assumption: &'p Assumption) -> &'p str {
    let example = || kind_of(&telling.passport.entries()[assumption.example]);
    assumption.product.as_ref().map_or_else(example, |listed| product_name(telling.words, listed))
}

pub fn shown(assumption: &Assumption) -> Option<Highlight> {
    Some(Highlight::Group(Highlight::assumption(&assumption.rule, assumption.ground, assumption.product.as_deref())))
}

pub fn section(telling: &Telling<'_>) -> Section {
    let words = telling.words;
    let mut blocks = assumptions(telling).first(MOST_ASSUMPTIONS, words);
    blocks.extend(left_out(telling).first(usize::MAX, words));
    blocks.extend(contributions::listing(telling).first(usize::MAX, words));
    let lead = if telling.has_estimates() { words.get("doubts.lead") } else { "" };
    Section { id: "assumptions", title: words.get("doubts.title"), lead: lead.to_owned(), blocks }
}

pub fn assumptions(telling: &Telling<'_>) -> Listing {
    let (passport, words) = (telling.passport, telling.words);
    let rows = passport.figures.assumptions.iter().map(|own| {
        let cells = [
            Value::Text(words.of("ground", own.ground.name()).to_owned()),
            Value::Count(own.elements),
            telling.estimate(own.mass_kg),
            telling.estimate(own.gwp_kg_co2e),
            Value::share(own.share_of_gwp),
        ];
        let (approach, example) =
            (words.of("approach", own.approach.name()), kind_of(&passport.entries()[own.example]));
        let note = words.fill("doubts.example", &[("approach", approach), ("example", example)]);
        let family = own.product.as_ref().map(|listed| listed.product.family());
        Row { colour: Some(colour(family)), subject: shown(own), ..Row::new(subject(telling, own), cells).noted(note) }
    });
    let columns = vec![
        Column::text(words.get("doubts.ground")).minor(),
        Column::number(words.get("column.elements")).minor(),
        Column::number(telling.axis(Amount::Mass)),
        Column::number(telling.axis(Amount::Carbon)),
        Column::number(words.get("doubts.share")),
    ];
    let (title, remark) = (words.get("doubts.assumptions"), words.get("doubts.assumptions_remark"));
    Listing { title, remark, first_column: words.get("doubts.taken_for"), columns, rows: rows.collect() }
}

/// The key of the reason why an element is in no total, unless the user asked for that.
pub fn omission(entry: &Entry) -> Option<&'static str> {
    let selection = &entry.element.situation.selection;
    selection.omission.filter(|_| selection.excluded_by.is_none()).map(|omission| match omission {
        Omission::Temporary => "omission.temporary",
        Omission::Waste => "omission.waste",
        Omission::Provision => "omission.provision",
        Omission::Ground => "omission.ground",
        Omission::DuplicateOf(_) => "omission.duplicate",
    })
}

/// Elements that are no part of the building, for one reason.
struct Reason<'p> {
    title: &'static str,
    elements: usize,
    example: &'p Entry,
}

fn reasons<'p>(telling: &Telling<'p>) -> Vec<Reason<'p>> {
    let (passport, words) = (telling.passport, telling.words);
    let mut omitted: BTreeMap<&str, Reason<'p>> = BTreeMap::new();
    for example in passport.entries() {
        if let Some(key) = omission(example) {
            omitted.entry(key).or_insert(Reason { title: words.get(key), elements: 0, example }).elements += 1;
        }
    }
    let unweighed = passport.figures.left_out.iter().map(|own| Reason {
        title: words.of("reason", own.reason.name()),
        elements: own.elements,
        example: &passport.entries()[own.example],
    });
    unweighed.chain(omitted.into_values()).collect()
}

pub fn left_out(telling: &Telling<'_>) -> Listing {
    let words = telling.words;
    let row = |own: Reason<'_>| {
        Row::new(own.title, [Value::Text(kind_of(own.example).to_owned()), Value::Count(own.elements)])
    };
    let rows = reasons(telling).into_iter().map(row);
    Listing {
        title: words.get("doubts.left_out"),
        remark: words.get("doubts.left_out_remark"),
        first_column: words.get("doubts.reason"),
        columns: vec![Column::text(words.get("column.example")), Column::number(words.get("column.elements"))],
        rows: rows.collect(),
    }
}
