//! What each model adds and loses, and what the other order of the models gives.

use super::content::{Column, Listing, Rank, Row, Value};
use super::names::file_name;
use super::telling::{Amount, Telling};
use crate::inventory::overlaps::{Contribution, Weight};
use crate::warning::{WarningCode, roughly};

/// An order that moves a total by less than this share is not worth the first page.
const NOTABLE: f64 = 0.01;

/// The figures are those of the whole models, so the passport of one building number does without them.
fn contributions<'p>(telling: &Telling<'p>) -> &'p [Contribution] {
    if telling.passport.building.is_some() { &[] } else { &telling.passport.basis.overlaps.contributions }
}

fn total(all: &[Contribution]) -> Contribution {
    Contribution {
        counted: all.iter().map(|own| own.counted).sum(),
        lost: all.iter().map(|own| own.lost).sum(),
        reversed: all.iter().map(|own| own.reversed).sum(),
    }
}

fn in_kg(amount: Amount, weight: Weight) -> f64 {
    if amount == Amount::Mass { weight.mass_kg } else { weight.gwp_kg_co2e }
}

pub fn listing(telling: &Telling<'_>) -> Listing {
    let (words, all) = (telling.words, contributions(telling));
    let cells = |own: Contribution| {
        Amount::BOTH.into_iter().flat_map(move |amount| {
            let weights = [Some(own.counted), Some(own.lost), own.reversed];
            weights.map(|weight| Value::figure(weight.map(|weight| telling.scaled(in_kg(amount, weight)))))
        })
    };
    let rows = telling.passport.basis.models.iter().zip(all);
    let rows = rows.map(|(model, own)| Row::new(file_name(&model.name), cells(*own)));
    let sum = (!all.is_empty()).then(|| Row::new(words.get("column.total"), cells(total(all))).ranked(Rank::Total));
    let columns = Amount::BOTH.into_iter().flat_map(|amount| {
        let column = |key| Column::number(words.get(key)).under(&telling.axis(amount));
        [column("models.counted"), column("models.lost").minor(), column("models.reversed")]
    });
    Listing {
        title: words.get("models.title"),
        remark: words.get("models.remark"),
        first_column: words.get("models.model"),
        columns: columns.collect(),
        rows: rows.chain(sum).collect(),
    }
}

/// What the reverse order gives, if that is notably different.
pub fn other_order(telling: &Telling<'_>) -> Option<String> {
    let Contribution { counted, reversed, .. } = total(contributions(telling));
    let reversed = reversed?;
    let differs = |amount: &Amount| in_kg(*amount, reversed - counted).abs() > NOTABLE * in_kg(*amount, counted).abs();
    let [mass, carbon] = Amount::BOTH.map(|amount| telling.with_unit(amount, in_kg(amount, reversed)));
    Amount::BOTH.iter().any(differs).then(|| telling.words.fill("trust.order", &[("mass", &mass), ("carbon", &carbon)]))
}

/// How much overlaps within the models, if a warning says so.
pub fn within(telling: &Telling<'_>) -> Option<String> {
    let weight: Weight = telling.passport.basis.overlaps.within.iter().map(|(_, weight)| *weight).sum();
    let [mass, carbon] = Amount::BOTH.map(|amount| telling.with_unit(amount, roughly(in_kg(amount, weight))));
    let is_warned = telling.is_warned(WarningCode::OverlapWithinModel);
    is_warned.then(|| telling.words.fill("trust.within", &[("mass", &mass), ("carbon", &carbon)]))
}
