//! Writing a database in the forms that it can be read from.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::table::{Cell, Sheet};
use super::{CsvStyle, Format, csv, xlsx};
use crate::database::{Column, Criterion, Database, FORMAT_VERSION, Figure, IGNORE_ID, Product};
use crate::input::printable_json;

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

impl Database {
    /// Writes the database as JSON, CSV or XLSX. Any other format is an error of kind `Unsupported`.
    pub fn write(&self, format: Format, style: CsvStyle, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Json => {
                let document = Document {
                    format_version: FORMAT_VERSION,
                    name: self.name(),
                    products: self.products.iter().map(Fields).collect(),
                    ignore: self.ignored.iter().map(JsonCriterion::from).collect(),
                };
                writeln!(out, "{}", printable_json(&serde_json::to_string_pretty(&document)?))
            }
            Format::Csv => csv::write(self.sheet(Some(style)), style, out),
            Format::Xlsx => xlsx::write(vec![self.sheet(None)], out),
            _ => Err(io::Error::new(io::ErrorKind::Unsupported, format!("a database cannot be written as {format}"))),
        }
    }

    /// A product's fields stand on its first row only, so that each can be changed in one place.
    fn sheet(&self, style: Option<CsvStyle>) -> Sheet<'_> {
        let is_used = |column: &Column| self.products.iter().any(|product| cell(product, *column, None) != Cell::Empty);
        let columns: Vec<Column> =
            Column::of_product().filter(|column| ALWAYS.contains(column) || is_used(column)).collect();
        let notes: Vec<&str> = self
            .products
            .first()
            .map(|product| product.notes.iter().map(|(name, _)| *name).collect())
            .unwrap_or_default();
        let names =
            columns.iter().chain(&Column::OF_CRITERION).map(|column| column.name()).chain(notes.iter().copied());
        let header: Vec<Cow<'static, str>> = names.map(Cow::Borrowed).collect();
        let mut rows = Vec::new();
        let ignored = (!self.ignored.is_empty())
            .then(|| Product { criteria: self.ignored.clone(), ..Product::new(IGNORE_ID, "") });
        for product in self.products.iter().chain(&ignored) {
            for place in 0..product.criteria.len().max(1) {
                let own = columns.iter().map(|column| {
                    if place == 0 || matches!(column, Column::Id | Column::Name) {
                        cell(product, *column, style)
                    } else {
                        Cell::Empty
                    }
                });
                let criterion = product.criteria.get(place).map_or([const { Cell::Empty }; 4], |own| {
                    [own.text.clone().into(), own.kind.name().into(), own.language.clone().into(), own.on.name().into()]
                });
                let noted = product.notes.iter().map(|(_, note)| match note {
                    Value::String(text) => text.clone().into(),
                    note => note.as_u64().map_or(note.as_f64().into(), Cell::Count),
                });
                rows.push(own.chain(criterion).chain(noted).collect());
            }
        }
        Sheet { name: "Products", columns: header, rows: Box::new(rows.into_iter()) }
    }
}

fn cell(product: &Product, column: Column, style: Option<CsvStyle>) -> Cell<'static> {
    let Column::Figure(figure) = column else { return column.text_of(product).into() };
    // Three decimals could be read back as thousands, so a fourth is added.
    let has_three_decimals =
        |text: &String| text.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() == 3);
    let text = product[figure].filter(|number| *number >= 1.0).zip(style).map(|(number, style)| style.number(number));
    text.filter(has_three_decimals).map_or(product[figure].into(), |text| (text + "0").into())
}

#[derive(Serialize)]
struct Document<'d> {
    format_version: u64,
    name: &'d str,
    products: Vec<Fields<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ignore: Vec<JsonCriterion<'d>>,
}

struct Fields<'d>(&'d Product);

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let (product, mut map) = (self.0, serializer.serialize_map(None)?);
        for column in Column::of_product() {
            let value: Value = match column {
                Column::Figure(figure) => product[figure].into(),
                Column::Composition if !product.composition.is_empty() => {
                    product.composition.iter().map(|own| json!({"product": own.product, "share": own.share})).collect()
                }
                _ => column.text_of(product).into(),
            };
            // A draft, known by its notes, shows the fields to fill in.
            if !value.is_null() || (!product.notes.is_empty() && ALWAYS.contains(&column)) {
                map.serialize_entry(column.name(), &value)?;
            }
        }
        map.serialize_entry("criteria", &product.criteria.iter().map(JsonCriterion::from).collect::<Vec<_>>())?;
        product
            .notes
            .iter()
            .filter(|(_, note)| !note.is_null())
            .try_for_each(|(name, note)| map.serialize_entry(name, note))?;
        map.end()
    }
}

#[derive(Serialize)]
struct JsonCriterion<'d> {
    text: &'d str,
    r#type: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    on: Option<&'static str>,
}

impl<'d> From<&'d Criterion> for JsonCriterion<'d> {
    fn from(own: &'d Criterion) -> Self {
        let on = (own.on != Default::default()).then(|| own.on.name());
        Self { text: &own.text, r#type: own.kind.name(), language: own.language.as_deref(), on }
    }
}
