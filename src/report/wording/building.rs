//! How large the building is, by its plans.

use super::content::{Block, Column, Listing, Row, Section, Value};
use super::telling::Telling;
use crate::building::{Areas, Floor, Found};

pub struct Size<'p> {
    /// That of its title.
    pub key: &'static str,
    pub found: &'p Found,
    pub unit: &'static str,
}

pub fn sizes(areas: &Areas) -> impl Iterator<Item = Size<'_>> {
    let all = [
        ("size.gross", Some(&areas.gross_m2), "m²"),
        ("size.net", areas.net_m2.as_ref(), "m²"),
        ("size.footprint", Some(&areas.footprint_m2), "m²"),
        ("size.perimeter", Some(&areas.perimeter_m), "m"),
        ("size.facade", Some(&areas.facade_m2), "m²"),
        ("size.roof", Some(&areas.roof_m2), "m²"),
    ];
    all.into_iter().filter_map(|(key, found, unit)| Some(Size { key, found: found?, unit }))
}

pub fn section(telling: &Telling<'_>) -> Section {
    let (words, blocks) = (telling.words, listings(telling).into_iter().map(Block::Listing).collect());
    Section { id: "building", title: words.get("size.title"), lead: words.get("size.lead").to_owned(), blocks }
}

/// The sizes of the whole and then those of each floor. A passport of one building number has none.
pub fn listings(telling: &Telling<'_>) -> Vec<Listing> {
    let (passport, words) = (telling.passport, telling.words);
    let Some(areas) = passport.basis.building.areas.as_ref().filter(|_| passport.building.is_none()) else {
        return Vec::new();
    };
    let size = |own: Size<'_>| {
        // The source is exact, but there only in English.
        let source = if words.is_english() { &own.found.source } else { "" };
        Row::new(format!("{}, {}", words.get(own.key), own.unit), [Value::figure(Some(own.found.value))]).noted(source)
    };
    let floor = |own: &Floor| {
        let figures = [Some(own.elevation_m), Some(own.gross_m2), own.net_m2];
        Row::new(own.storey.as_deref().unwrap_or(words.get("none.storey")), figures.map(Value::part))
    };
    let listing = |title, first_column, columns: &[&'static str], rows| Listing {
        title: words.get(title),
        remark: "",
        first_column: words.get(first_column),
        columns: columns.iter().map(|key| Column::number(words.get(key))).collect(),
        rows,
    };
    let columns = ["size.elevation", "size.gross_m2", "size.net_m2"];
    vec![
        listing("size.whole", "column.name", &["size.size"], sizes(areas).map(size).collect()),
        listing("size.floors", "table.storey", &columns, areas.floors.iter().map(floor).collect()).without_blanks(),
    ]
}
