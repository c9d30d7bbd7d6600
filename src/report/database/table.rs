//! A database as rows and columns.

use std::borrow::Cow;

use serde_json::Value;

use crate::database::{Column, Criterion, Database, Figure, IGNORE_ID, Product, RULES, RawRule};
use crate::report::csv::CsvStyle;
use crate::report::table::{Cell, Sheet};

/// The columns that a table has even when they are empty, for a person to fill in.
const ALWAYS: [Column; 9] = [
    Column::Id,
    Column::Name,
    Column::Family,
    Column::SameAs,
    Column::Figure(Figure::Density),
    Column::Figure(Figure::KgPerM2),
    Column::Figure(Figure::KgPerM),
    Column::Figure(Figure::KgPerPiece),
    Column::Figure(Figure::Gwp),
];
/// A draft has these too, for figures from a declaration.
const IN_DRAFTS: [Column; 2] = [Column::GwpUnit, Column::Figure(Figure::GwpA1A3)];

/// Whether a column is shown although the product leaves it empty.
pub fn is_to_fill_in(column: Column, product: &Product) -> bool {
    (ALWAYS.contains(&column) || IN_DRAFTS.contains(&column)) && product.is_unfilled()
}

/// A product's fields stand on its first row only, so that each can be changed in one place.
pub fn products(database: &Database, style: Option<CsvStyle>) -> Sheet<'static> {
    let is_used = |column: &Column| {
        let is_used_by =
            |product: &Product| cell(product, *column, None) != Cell::Empty || is_to_fill_in(*column, product);
        ALWAYS.contains(column) || database.products.iter().any(is_used_by)
    };
    let is_filled = |column: &Column| {
        let mut criteria = database.products.iter().flat_map(|product| &product.criteria);
        criteria.any(|own| of_criterion(own, *column) != Cell::Empty)
    };
    // Scripts count on the places of the columns that came first, so later ones follow even the notes.
    let (mut last, mut first): (Vec<Column>, Vec<Column>) =
        Column::of_product().filter(is_used).partition(|column| column.is_of_life_cycle());
    first.extend(Column::OF_CRITERION.into_iter().filter(|column| !column.is_occasional()));
    last.extend(Column::OF_CRITERION.into_iter().filter(|column| column.is_occasional()).filter(is_filled));
    let notes: Vec<&'static str> =
        database.products.iter().take(1).flat_map(|own| &own.notes).map(|(name, _)| *name).collect();
    let name = |column: &Column| column.name();
    let header = first.iter().map(name).chain(notes.iter().copied()).chain(last.iter().map(name));
    let ignored = (!database.ignored.is_empty())
        .then(|| Product { criteria: database.ignored.clone(), ..Product::new(IGNORE_ID, "") });
    let mut rows = Vec::new();
    for product in database.products.iter().chain(&ignored) {
        for place in 0..product.criteria.len().max(1) {
            let in_column = |column: &Column| match product.criteria.get(place) {
                Some(criterion) if Column::OF_CRITERION.contains(column) => of_criterion(criterion, *column),
                _ if place == 0 || matches!(column, Column::Id | Column::Name) => cell(product, *column, style),
                _ => Cell::Empty,
            };
            let noted = notes.iter().map(|name| note(product, name));
            rows.push(first.iter().map(in_column).chain(noted).chain(last.iter().map(in_column)).collect());
        }
    }
    Sheet { name: "Products", columns: header.map(Cow::Borrowed).collect(), rows: Box::new(rows.into_iter()) }
}

fn cell(product: &Product, column: Column, style: Option<CsvStyle>) -> Cell<'static> {
    let Column::Figure(figure) = column else { return column.text_of(product).into() };
    // Three decimals could be read back as thousands, so a fourth is added.
    let has_three_decimals =
        |text: &String| text.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() == 3);
    let text = product[figure].filter(|number| *number >= 1.0).zip(style).map(|(number, style)| style.number(number));
    text.filter(has_three_decimals).map_or(product[figure].into(), |text| (text + "0").into())
}

fn of_criterion(criterion: &Criterion, column: Column) -> Cell<'static> {
    match column {
        Column::Type => criterion.kind.name().into(),
        Column::Language => criterion.language.clone().into(),
        Column::On => criterion.on.name().into(),
        Column::DraftedFor => criterion.drafted_for.clone().into(),
        Column::Precedence if criterion.precedence == 0 => Cell::Empty,
        Column::Precedence => Cell::Count(criterion.precedence.into()),
        _ => criterion.text.clone().into(),
    }
}

fn note(product: &Product, name: &str) -> Cell<'static> {
    match product.notes.iter().find(|(own, _)| *own == name) {
        Some((_, Value::String(text))) => text.clone().into(),
        Some((_, note)) => note.as_u64().map_or(note.as_f64().into(), Cell::Count),
        None => Cell::Empty,
    }
}

/// The estimate rules, if there are any.
pub fn rules(database: &Database) -> Option<Sheet<'static>> {
    let mut columns: Vec<Cow<'static, str>> = Vec::new();
    for field in database.estimate_rules.iter().flat_map(|rule| &rule.fields) {
        if !columns.iter().any(|name| *name == field.name) {
            columns.push(field.name.clone().into());
        }
    }
    let cell = |rule: &RawRule, name: &str| match rule.fields.iter().find(|field| field.name == name) {
        Some(field) => field.cell.number.map_or_else(|| field.cell.text.clone().into(), Cell::from),
        None => Cell::Empty,
    };
    let rows = database.estimate_rules.iter().map(|rule| columns.iter().map(|name| cell(rule, name)).collect());
    let rows: Vec<Vec<Cell<'static>>> = rows.collect();
    (!columns.is_empty()).then(|| Sheet { name: RULES, columns, rows: Box::new(rows.into_iter()) })
}
