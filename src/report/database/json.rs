//! A database as JSON.

use std::io::{self, Write};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::table::is_to_fill_in;
use crate::database::{Column, Criterion, Database, FORMAT_VERSION, Product, RawField, RawRule};
use crate::input::printable_json;

pub fn write(database: &Database, out: &mut dyn Write) -> io::Result<()> {
    let document = Document {
        format_version: FORMAT_VERSION,
        name: database.name(),
        products: database.products.iter().map(Fields).collect(),
        ignore: database.ignored.iter().map(JsonCriterion::from).collect(),
        estimates: database.estimate_rules.iter().map(rule).collect(),
    };
    writeln!(out, "{}", printable_json(&serde_json::to_string_pretty(&document)?))
}

#[derive(Serialize)]
struct Document<'d> {
    format_version: u64,
    name: &'d str,
    products: Vec<Fields<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ignore: Vec<JsonCriterion<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    estimates: Vec<Value>,
}

fn rule(rule: &RawRule) -> Value {
    let value = |field: &RawField| match (field.cell.number, field.cell.text.parse::<bool>()) {
        (Some(number), _) => Value::from(number),
        (None, Ok(flag)) => Value::from(flag),
        (None, Err(_)) => Value::from(field.cell.text.as_str()),
    };
    rule.fields.iter().map(|field| (field.name.clone(), value(field))).collect()
}

pub struct Fields<'d>(pub &'d Product);

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (product, mut map) = (self.0, serializer.serialize_map(None)?);
        for column in Column::of_product() {
            let value: Value = match column {
                Column::Figure(figure) => product[figure].into(),
                Column::Composition if !product.composition.is_empty() => {
                    product.composition.iter().map(|own| json!({"product": own.product, "share": own.share})).collect()
                }
                _ => column.text_of(product).into(),
            };
            if !value.is_null() || is_to_fill_in(column, product) {
                map.serialize_entry(column.name(), &value)?;
            }
        }
        map.serialize_entry("criteria", &product.criteria.iter().map(JsonCriterion::from).collect::<Vec<_>>())?;
        for (name, note) in product.notes.iter().filter(|(_, note)| !note.is_null()) {
            map.serialize_entry(name, note)?;
        }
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
    #[serde(skip_serializing_if = "Option::is_none")]
    drafted_for: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precedence: Option<u16>,
}

impl<'d> From<&'d Criterion> for JsonCriterion<'d> {
    fn from(own: &'d Criterion) -> Self {
        Self {
            text: &own.text,
            r#type: own.kind.name(),
            language: own.language.as_deref(),
            on: (own.on != Default::default()).then(|| own.on.name()),
            drafted_for: own.drafted_for.as_deref(),
            precedence: Some(own.precedence).filter(|precedence| *precedence > 0),
        }
    }
}
