//! Which of the page's listings the summary gives.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::layout;
use crate::passport::Grouping;
use crate::report::wording::content::{Column, Listing, Row, Value};
use crate::report::wording::telling::Telling;
use crate::report::wording::{appendix, building, contributions, doubts, inventory, life_cycle};

/// Each with the key of its title.
const GROUPINGS: [(Grouping, &str); 7] = [
    (Grouping::LikelyFamily, "column.family"),
    (Grouping::LikelyMaterial, "column.material"),
    (Grouping::Part, "column.part"),
    (Grouping::ShearingLayer, "column.layer"),
    (Grouping::Classification, "basis.classification"),
    (Grouping::Storey, "table.storey"),
    (Grouping::BuildingNumber, "column.building_number"),
];

pub fn write(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let words = telling.words;
    let mut table =
        |title: Option<&str>, listing: Listing| layout::table(out, words, title.unwrap_or(listing.title), &listing);
    building::listings(telling).into_iter().take(1).try_for_each(|sizes| table(None, sizes))?;
    table(Some(words.get("summary.origins")), appendix::origins(telling))?;
    table(Some(words.get("summary.quality")), appendix::quality(telling))?;
    let groupings = GROUPINGS
        .into_iter()
        .filter(|(by, _)| telling.passport.figures.by(*by).iter().any(|group| group.key.is_some()));
    let groups = groupings.filter_map(|(grouping, title)| inventory::table(telling, grouping, title, title));
    inventory::phase_table(telling).into_iter().chain(groups).try_for_each(|listing| table(None, listing))?;
    if let Some(modules) = life_cycle::whole_life_kg(telling).and(life_cycle::of_final(telling)) {
        table(Some(&words.fill("card.whole_life", &[("years", &life_cycle::years(telling))])), modules)?;
        life_cycle::of_works(telling).into_iter().try_for_each(|works| table(None, works))?;
    }
    let last =
        [assumptions, doubts::left_out, contributions::listing, appendix::overlaps, appendix::unmatched, warnings];
    last.into_iter().try_for_each(|listing| table(None, listing(telling)))
}

/// With each rule's id, by which a user can change it. The page has those in its appendix.
fn assumptions(telling: &Telling<'_>) -> Listing {
    let mut listing = doubts::assumptions(telling);
    for (row, assumption) in listing.rows.iter_mut().zip(&telling.passport.figures.assumptions) {
        row.note = format!("{} · {}", assumption.rule, row.note);
    }
    listing
}

/// The command prints the warnings in full, so here they are only counted.
fn warnings(telling: &Telling<'_>) -> Listing {
    let (words, mut times) = (telling.words, BTreeMap::<&str, usize>::new());
    for warning in &telling.passport.warnings {
        *times.entry(warning.code.name()).or_default() += warning.count;
    }
    Listing {
        title: words.get("appendix.warnings"),
        remark: "",
        first_column: "",
        columns: vec![Column::number(words.get("summary.times"))],
        rows: times.into_iter().map(|(code, times)| Row::new(code, [Value::Count(times)])).collect(),
    }
}
