//! Which of the page's listings the summary gives.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::layout;
use crate::passport::Grouping;
use crate::report::wording::content::{Column, Listing, Row, Value};
use crate::report::wording::telling::Telling;
use crate::report::wording::{appendix, doubts, inventory, life_cycle};

/// Each with the key of its title.
const GROUPINGS: [(Grouping, &str); 6] = [
    (Grouping::LikelyFamily, "column.family"),
    (Grouping::LikelyMaterial, "column.material"),
    (Grouping::ShearingLayer, "column.layer"),
    (Grouping::Classification, "basis.classification"),
    (Grouping::Storey, "table.storey"),
    (Grouping::BuildingNumber, "column.building_number"),
];

pub fn write(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut listings = vec![appendix::origins(telling), appendix::quality(telling)];
    listings.extend(inventory::phase_table(telling));
    for (grouping, title) in GROUPINGS {
        if telling.passport.figures.by(grouping).iter().any(|group| group.key.is_some()) {
            listings.extend(inventory::table(telling, grouping, title, title));
        }
    }
    if life_cycle::whole_life_kg(telling).is_some() {
        let title = telling.words.get("cycle.title");
        listings.extend(life_cycle::of_final(telling).map(|modules| Listing { title, ..modules }));
        listings.extend(life_cycle::of_works(telling));
    }
    let last = [doubts::assumptions, doubts::left_out, appendix::overlaps, appendix::unmatched, warnings];
    listings.extend(last.map(|listing| listing(telling)));
    listings.iter().try_for_each(|listing| layout::table(out, telling.words, listing))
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
