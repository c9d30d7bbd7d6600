//! A database as JSON.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::builder::Builder;
use super::column::Column;
use super::criterion::{Criterion, CriterionCells, normalise};
use super::rules::{RULES, RawField, RawRule};
use super::syntax::json_error;
use super::{Database, FORMAT_VERSION};
use crate::error::Error;
use crate::input::{Cell, TextFile};
use crate::named::is_same_name;

/// Values stay as they are written, because their place in the text gives their line.
type Object<'t> = BTreeMap<String, &'t RawValue>;

const CRITERION_FIELDS: [&str; 6] = ["text", "type", "language", "on", "drafted_for", "precedence"];

pub fn read(file: &TextFile) -> Result<Database, Error> {
    let mut builder = Builder::new(file.name());
    let root: &RawValue = serde_json::from_str(file.text()).map_err(|error| json_error(file, &error))?;
    builder.decimal_mark = Some('.');
    let line_ends = memchr::memchr_iter(b'\n', file.text().as_bytes()).collect();
    let mut reader = Reader { text: file.text(), line_ends, builder };
    let products = if root.get().starts_with('[') { Some(root) } else { reader.envelope(root)? };
    for product in reader.list(products, "'products' must be a list")? {
        if let Err(error) = reader.product(product) {
            reader.builder.faults.push(error);
        }
    }
    reader.builder.finish_users()
}

struct Reader<'t> {
    text: &'t str,
    line_ends: Vec<usize>,
    builder: Builder,
}

impl<'t> Reader<'t> {
    fn line(&self, value: &RawValue) -> usize {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        1 + self.line_ends.partition_point(|end| *end < offset)
    }

    fn parse<T: Deserialize<'t>>(&self, value: &'t RawValue, expected: &str) -> Result<T, Error> {
        serde_json::from_str(value.get()).map_err(|_| self.builder.error(self.line(value), expected))
    }

    fn list(&self, value: Option<&'t RawValue>, expected: &str) -> Result<Vec<&'t RawValue>, Error> {
        value.map_or(Ok(Vec::new()), |list| self.parse(list, expected))
    }

    /// The values of the `known` fields of an object, in that order. Null is the same as absent.
    fn fields(&mut self, value: &'t RawValue, what: &str, known: &[&str]) -> Result<Vec<Option<&'t RawValue>>, Error> {
        let object: Object<'t> = self.parse(value, &format!("{what} must be an object"))?;
        let place = |name: &str| {
            known
                .iter()
                .position(|known| *known == name)
                .or_else(|| known.iter().position(|known| is_same_name(known, &normalise(name))))
        };
        let mut found = vec![None; known.len()];
        let mut strangers = Vec::new();
        for (name, value) in &object {
            match place(name) {
                Some(place) => found[place] = Some(*value),
                None => strangers.push((name, self.line(value))),
            }
        }
        for (name, line) in strangers {
            let missing: Vec<&str> =
                known.iter().zip(&found).filter(|(_, value)| value.is_none()).map(|(name, _)| *name).collect();
            self.builder.stranger("field", name, &missing, line);
        }
        Ok(found.into_iter().map(|value| value.filter(|value| value.get() != "null")).collect())
    }

    /// Reads what stands around the products, and returns those.
    fn envelope(&mut self, root: &'t RawValue) -> Result<Option<&'t RawValue>, Error> {
        let fields = self.fields(root, "a database", &["format_version", "name", "ignore", "products", RULES])?;
        let [version, name, ignore, products, rules] = std::array::from_fn(|place| fields[place]);
        if let Some(version) =
            version.filter(|version| version.get().trim_matches('"').parse() != Ok(FORMAT_VERSION as f64))
        {
            let cause =
                format!("format_version {version} is not supported; this release of ifcpass reads {FORMAT_VERSION}");
            return Err(self.builder.error(self.line(version), cause));
        }
        self.builder.database.name = Some(self.cell(name, "name")?.text).filter(|name| !name.is_empty());
        self.builder.database.ignored = self.criteria(ignore)?;
        let listed = self.list(rules, "'estimates' must be a list")?;
        self.builder.database.estimate_rules =
            listed.into_iter().map(|rule| self.rule(rule)).collect::<Result<_, _>>()?;
        if products.is_none() && rules.is_none() {
            self.builder.fault(self.line(root), "the field 'products' is missing");
        }
        Ok(products)
    }

    fn rule(&self, value: &'t RawValue) -> Result<RawRule, Error> {
        let mut fields = Vec::new();
        for (name, field) in self.parse::<Object<'t>>(value, "an estimate rule must be an object")? {
            let cell = match field.get() {
                "null" => continue,
                word @ ("true" | "false") => Cell { text: word.to_owned(), number: None },
                list if list.starts_with('[') => {
                    let texts: Vec<String> = self.parse(field, &format!("'{name}' must be a list of texts"))?;
                    Cell { text: texts.join("|"), number: None }
                }
                _ => self.cell(Some(field), &name)?,
            };
            if !cell.text.is_empty() {
                fields.push(RawField { name, cell });
            }
        }
        Ok(RawRule { line: self.line(value), fields, decimal_mark: Some('.') })
    }

    fn product(&mut self, value: &'t RawValue) -> Result<(), Error> {
        let names: Vec<&str> = Column::of_product().map(Column::name).chain(["criteria"]).collect();
        let (fields, line) = (self.fields(value, "a product", &names)?, self.line(value));
        let id = self.cell(fields[0], "id")?.text;
        if id.is_empty() {
            return Err(self.builder.error(line, "a product has no id"));
        }
        let place = self.builder.start(&id, line);
        for (column, value) in Column::of_product().zip(&fields).filter_map(|(column, value)| Some((column, (*value)?)))
        {
            let cell = if column == Column::Composition {
                self.composition(value)
            } else {
                self.cell(Some(value), column.name())
            };
            match cell {
                Ok(cell) if cell.text.is_empty() => {}
                Ok(cell) => self.builder.set(place, column, &cell, self.line(value)),
                Err(error) => self.builder.faults.push(error),
            }
        }
        self.builder.database.products[place].criteria = self.criteria(fields[names.len() - 1])?;
        Ok(())
    }

    fn cell(&self, value: Option<&'t RawValue>, field: &str) -> Result<Cell, Error> {
        let Some(value) = value else { return Ok(Cell::default()) };
        match serde_json::from_str(value.get()) {
            Ok(Value::String(text)) => Ok(Cell { text: text.trim().to_owned(), number: None }),
            Ok(Value::Number(number)) => Ok(Cell { text: value.get().to_owned(), number: number.as_f64() }),
            _ => Err(self.builder.error(self.line(value), format!("'{field}' must be text or a number"))),
        }
    }

    /// Takes a list of `{"product": id, "share": 0.5}`, or an object of ids and shares, to the table form.
    fn composition(&mut self, value: &'t RawValue) -> Result<Cell, Error> {
        let mut entries = Vec::new();
        if value.get().starts_with('{') {
            for (product, share) in self.parse::<Object<'t>>(value, "'composition' must be an object")? {
                entries.push(format!("{product}:{}", self.cell(Some(share), "share")?.text));
            }
        } else if value.get().starts_with('[') {
            for component in self.parse::<Vec<&RawValue>>(value, "'composition' must be a list")? {
                let fields = self.fields(component, "a component", &["product", "id", "share"])?;
                entries.push(format!(
                    "{}:{}",
                    self.cell(fields[0].or(fields[1]), "product")?.text,
                    self.cell(fields[2], "share")?.text
                ));
            }
        } else {
            return self.cell(Some(value), "composition");
        }
        Ok(Cell { text: entries.join("|"), number: None })
    }

    /// A criterion may also be plain text, which is a `contains`.
    fn criteria(&mut self, list: Option<&'t RawValue>) -> Result<Vec<Criterion>, Error> {
        let mut criteria = Vec::new();
        for value in self.list(list, "criteria must be a list")? {
            let fields = if value.get().starts_with('"') {
                vec![Some(value)]
            } else {
                self.fields(value, "a criterion", &CRITERION_FIELDS)?
            };
            let mut texts: [String; CRITERION_FIELDS.len()] = Default::default();
            for ((text, field), name) in texts.iter_mut().zip(fields).zip(CRITERION_FIELDS) {
                *text = self.cell(field, name)?.text;
            }
            let [text, kind, language, on, drafted_for, precedence] = &texts;
            let cells = CriterionCells { text, kind, language, on, drafted_for, precedence };
            criteria.extend(self.builder.read_criterion(&cells, self.line(value)));
        }
        Ok(criteria)
    }
}
