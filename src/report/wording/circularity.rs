//! Where the materials come from and can go: circular tonnes, and waste by code.

use super::content::{Block, Column, Listing, Rank, Row, Section, Value};
use super::sum::Sum;
use super::telling::{Amount, Telling};
use crate::passport::{Group, Grouping, Measure, Total};

pub fn section(telling: &Telling<'_>) -> Section {
    let (words, whole) = (telling.words, &telling.passport.figures.whole);
    let waste: Vec<Listing> = [
        waste(telling, "waste.demolished", &whole.demolished, |group| &group.totals.demolished),
        waste(telling, "waste.final", &whole.last, |group| &group.totals.last),
    ]
    .into_iter()
    .flatten()
    .collect();
    let note = (!waste.is_empty()).then(|| Block::Notes(vec![words.get("waste.note").to_owned()]));
    let listings = flows(telling).into_iter().chain(scores(telling).map(Listing::without_blanks)).chain(waste);
    let blocks = listings.map(Block::Listing).chain(note).collect();
    Section {
        id: "circularity",
        title: words.get("circular.title"),
        lead: words.get("circular.lead").to_owned(),
        blocks,
    }
}

fn mass_columns(telling: &Telling<'_>) -> Vec<Column> {
    telling.columns(Amount::Mass).into_iter().chain(telling.per_m2_column(Amount::Mass)).collect()
}

fn mass_cells(telling: &Telling<'_>, kg: Sum) -> impl Iterator<Item = Value> {
    telling.cells(kg).into_iter().chain(telling.per_m2(kg))
}

fn flows(telling: &Telling<'_>) -> Option<Listing> {
    let (words, flows) = (telling.words, &telling.passport.figures.flows);
    let rows = flows.iter().map(|own| {
        let is_partial = own.mass_kg.expected().is_some() && own.coverage.is_some_and(|share| share < 1.0 - 1e-9);
        let cells = mass_cells(telling, Sum { is_partial, ..Sum::of(own.mass_kg) });
        Row::new(words.of("flow", own.flow.name()), cells.chain([Value::share(own.coverage)]))
    });
    flows.iter().any(|own| own.mass_kg.expected().is_some()).then(|| Listing {
        title: words.get("circular.flows"),
        remark: words.get("circular.flows_remark"),
        first_column: words.get("column.material"),
        columns: [mass_columns(telling), vec![Column::number(words.get("column.coverage"))]].concat(),
        rows: rows.collect(),
    })
}

fn scores(telling: &Telling<'_>) -> Option<Listing> {
    let words = telling.words;
    let cells =
        |total: &Total| [total.circularity, total.detachability].map(|score| score.map_or(Value::Blank, Value::Score));
    let layers = telling.groups(Grouping::ShearingLayer, |group| &group.totals.last);
    let rows = layers.map(|group| telling.row(Grouping::ShearingLayer, group, cells(&group.totals.last)));
    let share = |measure| Value::share(telling.last()[measure].by_count.filter(|share| *share > 0.0));
    let shares = [Measure::Circularity, Measure::Detachability].map(share);
    let whole = [
        Row::new(words.get("circular.mean"), cells(telling.last())).ranked(Rank::Total),
        Row::new(words.get("circular.scored"), shares),
    ];
    telling.last().circularity.or(telling.last().detachability).map(|_| Listing {
        title: words.get("circular.scores"),
        remark: words.get("circular.scores_remark"),
        first_column: words.get("column.layer"),
        columns: ["measure.circularity", "measure.detachability"].map(|key| Column::number(words.get(key))).into(),
        rows: rows.chain(whole).collect(),
    })
}

fn waste(telling: &Telling<'_>, title: &'static str, whole: &Total, state: fn(&Group) -> &Total) -> Option<Listing> {
    let words = telling.words;
    let cells = |total: &Total| mass_cells(telling, Amount::Mass.in_kg(total));
    let groups = telling.groups(Grouping::WasteCode, state);
    let rows = groups.map(|group| telling.row(Grouping::WasteCode, group, cells(state(group))));
    whole.mass_kg.expected().is_some_and(|mass| mass.likely > 0.0).then(|| Listing {
        title: words.get(title),
        remark: "",
        first_column: words.get("waste.code"),
        columns: mass_columns(telling),
        rows: rows.chain([Row::new(words.get("column.total"), cells(whole)).ranked(Rank::Total)]).collect(),
    })
}
