//! The main figures of the first page.

use super::content::{Column, Listing, Row, Value};
use super::sum::Sum;
use super::telling::{Amount, Telling, coverage};
use super::{life_cycle, scope};
use crate::passport::Measure;

pub struct Card {
    pub title: String,
    /// `None` if it is unknown.
    pub value: Option<String>,
    pub unit: &'static str,
    pub is_partial: bool,
    pub details: Vec<String>,
    /// How much of the figure is known, if the rest is estimated.
    pub known_share: Option<f64>,
    /// What the figure rests on.
    pub support: String,
}

pub fn cards(telling: &Telling<'_>) -> Vec<Card> {
    if telling.last().lines == 0 {
        return Vec::new();
    }
    let main = Amount::BOTH.map(|amount| main(telling, amount));
    main.into_iter().chain(whole_life(telling)).chain(circularity(telling)).collect()
}

fn summed(telling: &Telling<'_>, title: String, amount: Amount, kg: Sum) -> Card {
    let words = telling.words;
    let range = kg.range.map(|range| {
        let between = words.between(&words.number(telling.scaled(range.low)), &telling.with_unit(amount, range.high));
        words.fill("card.range", &[("range", &between)])
    });
    let per_m2 = kg.likely.and_then(|kg| telling.passport.figures.per_m2(kg));
    let per_m2 =
        per_m2.map(|kg| words.fill("card.per_m2", &[("amount", &words.number(kg)), ("unit", amount.kg_unit())]));
    Card {
        title,
        value: kg.likely.map(|kg| words.number(telling.scaled(kg))),
        unit: telling.unit(amount),
        is_partial: kg.is_partial,
        details: range.into_iter().chain(per_m2).collect(),
        known_share: kg.known_share(),
        support: String::new(),
    }
}

/// Its known and its estimated part, if it has the second.
fn parts(telling: &Telling<'_>, kg: Sum) -> Option<String> {
    let (words, estimated) = (telling.words, kg.parts.uncertain()?);
    let Some(known) = kg.parts.known() else { return Some(words.get("card.all_estimated").to_owned()) };
    // The card's unit says whether these are tonnes of CO₂e.
    let [known, estimated] = [known, estimated].map(|kg| telling.with_unit(Amount::Mass, kg));
    Some(words.fill("card.parts", &[("known", &known), ("estimated", &estimated)]))
}

fn main(telling: &Telling<'_>, amount: Amount) -> Card {
    let (words, kg) = (telling.words, amount.in_kg(telling.last()));
    let (title, measure) = match amount {
        Amount::Mass => ("card.mass", Measure::Mass),
        Amount::Carbon => ("card.carbon", Measure::Gwp),
    };
    let known =
        kg.parts.known().map_or_else(|| words.get("card.not_known").to_owned(), |_| known_for(telling, measure));
    let mut card = summed(telling, words.get(title).to_owned(), amount, kg);
    card.details.extend((amount == Amount::Carbon).then(|| words.get("card.production").to_owned()));
    Card { support: parts(telling, kg).unwrap_or(known), ..card }
}

fn known_for(telling: &Telling<'_>, measure: Measure) -> String {
    let key = if scope::filters(telling).is_empty() { "card.known_for" } else { "card.known_for_selection" };
    telling.words.fill(key, &[("coverage", &coverage(telling.words, measure, telling.last()[measure]))])
}

fn whole_life(telling: &Telling<'_>) -> Option<Card> {
    let (words, kg) = (telling.words, life_cycle::whole_life_kg(telling)?);
    let title = words.fill("card.whole_life", &[("years", &life_cycle::years(telling))]);
    let mut card = summed(telling, title, Amount::Carbon, kg);
    card.details.push(words.get("card.modules").to_owned());
    let has_defaults = telling.last().life_cycle.whole().has_defaults();
    card.details.extend(has_defaults.then(|| words.get("card.defaults").to_owned()));
    Some(Card { support: parts(telling, kg).unwrap_or_default(), ..card })
}

fn circularity(telling: &Telling<'_>) -> Option<Card> {
    let (words, last) = (telling.words, telling.last());
    let detachability =
        last.detachability.map(|score| words.fill("card.detachability", &[("score", &words.fixed(score, 2))]));
    last.circularity.map(|score| Card {
        title: words.get("measure.circularity").to_owned(),
        value: Some(words.fixed(score, 2)),
        unit: words.get("card.of_one"),
        is_partial: false,
        details: std::iter::once(words.get("card.scale").to_owned()).chain(detachability).collect(),
        known_share: None,
        support: known_for(telling, Measure::Circularity),
    })
}

/// The same figures as numbers, for a spreadsheet.
pub fn as_table(telling: &Telling<'_>, title: &'static str, remark: &'static str) -> Listing {
    let (words, last) = (telling.words, telling.last());
    let row = |title: &str, unit: &str, sum: Sum| Row::new(format!("{title}, {unit}"), Value::by_certainty(sum));
    let whole_life = words.fill("card.whole_life", &[("years", &life_cycle::years(telling))]);
    let production = format!("{} (A1-A3)", words.get("card.carbon"));
    let sums = [
        (words.get("card.mass"), Amount::Mass, Some(Amount::Mass.in_kg(last))),
        (&production, Amount::Carbon, Some(Amount::Carbon.in_kg(last))),
        (&whole_life, Amount::Carbon, life_cycle::whole_life_kg(telling)),
    ];
    let mut rows = Vec::new();
    for (title, amount, kg) in sums {
        let Some(kg) = kg else { continue };
        rows.push(row(title, telling.unit(amount), kg.map(|kg| telling.scaled(kg))));
        if let Some(per_kg) = telling.passport.figures.per_m2(1.0) {
            rows.push(row(title, &format!("{}/m²", amount.kg_unit()), kg.map(|kg| kg * per_kg)));
        }
    }
    let is_partial = last[Measure::Volume].lacking > 0;
    rows.push(row(words.get("measure.volume"), "m³", Sum { is_partial, ..Sum::exactly(last.volume_m3) }));
    for (key, score) in [("measure.circularity", last.circularity), ("measure.detachability", last.detachability)] {
        let cells = |score| {
            Value::by_certainty(Sum::exactly(Some(score))).map(|own| own.amount().map_or(Value::Blank, Value::Score))
        };
        rows.extend(score.map(|score| Row::new(words.get(key), cells(score))));
    }
    Listing { title, remark, first_column: "", columns: Column::by_certainty(words).collect(), rows }
}
