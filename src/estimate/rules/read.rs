//! From a rule as it is written to a [`Rule`].

use std::ops::Bound;
use std::sync::Arc;

use super::criteria::{Criteria, Limit, MadeOf};
use super::products::Products;
use super::rule::{Outcome, Per, Rule, Weighing};
use crate::database::{Listed, number, units};
use crate::estimate::evidence::{Kinds, Vocabulary, words};
use crate::estimate::figure::{Approach, Range};
use crate::ifc::{Class, Schema};
use crate::input::closest;
use crate::named;

/// A figure that is given without a range is taken to be good to this share.
const DEFAULT_SPREAD: f64 = 0.2;

named_enum! {
    pub enum Field: "field" {
        Rule = "rule",
        Approach = "approach",
        Kind = "kind",
        MadeOf = "made_of",
        Where = "where",
        Per = "per",
        Low = "low",
        Value = "value",
        High = "high",
        Product = "product",
        ReplacesKnown = "replaces_known",
        NotMaterial = "not_material",
        FilledWith = "filled_with",
        Source = "source",
        Excess = "excess",
        Class = "class",
        Type = "type",
        Material = "material",
        Classification = "classification",
        Off = "off",
    }
}

/// A rule's fields as text. An absent one is empty.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub fields: [&'t str; Field::ALL.len()],
    pub decimal_mark: Option<char>,
    pub is_own: bool,
}

impl<'t> Written<'t> {
    pub fn get(&self, field: Field) -> &'t str {
        self.fields[field as usize]
    }

    /// This rule, with the fields that it leaves empty from another. A new value does not keep the old range.
    pub fn over(mut self, other: &Self) -> Self {
        let has_value = !self.get(Field::Value).is_empty();
        for field in Field::ALL {
            let is_outdated = match field {
                Field::Low | Field::High | Field::Source | Field::Excess => has_value,
                Field::NotMaterial => has_value || !self.get(Field::Product).is_empty(),
                _ => false,
            };
            if self.get(*field).is_empty() && !is_outdated {
                self.fields[*field as usize] = other.get(*field);
            }
        }
        self
    }

    pub fn flag(&self, field: Field) -> Result<bool, String> {
        match self.get(field).to_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" | "" => Ok(false),
            _ => Err(format!("'{field}' must be true or false, not '{}'", self.get(field))),
        }
    }

    fn list(&self, field: Field) -> impl Iterator<Item = &'t str> {
        self.get(field).split('|').map(str::trim).filter(|entry| !entry.is_empty())
    }

    fn number(&self, field: Field) -> Result<Option<f64>, String> {
        let text = self.get(field);
        if text.is_empty() {
            return Ok(None);
        }
        match number::parse(text, self.decimal_mark) {
            Ok(value) if (0.0..1e9).contains(&value) => Ok(Some(value)),
            Ok(_) => Err(format!("'{field}' must be from 0 to a billion, not {text}")),
            Err(cause) => Err(format!("'{field}': {cause}")),
        }
    }

    pub fn read(&self, vocabulary: &Vocabulary, products: &Products) -> Result<Rule, String> {
        let outcome = match self.get(Field::NotMaterial) {
            "" => Outcome::Weigh(self.weighing(products)?),
            _ if !self.get(Field::Value).is_empty() => return Err("it has both 'not_material' and a 'value'".into()),
            reason => Outcome::NotMaterial(reason.parse()?),
        };
        Ok(Rule {
            id: self.get(Field::Rule).into(),
            criteria: self.criteria(vocabulary, products)?,
            replaces_known: self.flag(Field::ReplacesKnown)?,
            is_for_excess: self.flag(Field::Excess)?,
            is_own: self.is_own,
            outcome,
        })
    }

    fn product(&self, field: Field, products: &Products) -> Result<Option<Arc<Listed>>, String> {
        match self.get(field) {
            "" => Ok(None),
            id => products.find(id, self.is_own).cloned().map(Some).ok_or_else(|| no_product(id, products)),
        }
    }

    fn weighing(&self, products: &Products) -> Result<Weighing, String> {
        let (product, value) = (self.product(Field::Product, products)?, self.number(Field::Value)?);
        let per = match (self.get(Field::Per), value) {
            ("", None) if product.is_some() => Per::Product,
            ("", None) => return Err("it needs 'per' and a 'value', or a 'product', or 'not_material'".into()),
            ("", Some(_)) => return Err("its 'value' needs 'per', such as m3, m2, m or piece".into()),
            (per, _) => units::plain(per).parse().or_else(|_| per.parse())?,
        };
        let likely = match (value, per) {
            (Some(value), _) => value,
            (None, Per::Product | Per::Known) => 1.0,
            (None, _) => return Err(format!("'per' is {per}, but there is no 'value'")),
        };
        let low = self.number(Field::Low)?.unwrap_or(likely * (1.0 - DEFAULT_SPREAD));
        let high = self.number(Field::High)?.unwrap_or(likely * (1.0 + DEFAULT_SPREAD));
        if low > likely || likely > high {
            return Err(format!("its value of {likely} is not from its low of {low} to its high of {high}"));
        }
        if per == Per::Framing && likely > 1.0 {
            return Err(format!("its value of {likely} is a share of the layer, so it must be at most 1"));
        }
        if let Some(listed) = product.as_ref().filter(|listed| per == Per::Product && !listed.product.has_mass()) {
            return Err(format!(
                "the product '{}' has no mass, so the rule needs 'per' and a 'value'",
                listed.product.id
            ));
        }
        let approach = match self.get(Field::Approach) {
            "" if self.is_own => Approach::OwnRule,
            "" => Approach::InferredMaterial,
            approach => approach.parse()?,
        };
        Ok(Weighing {
            approach,
            per,
            figure: Range { low, likely, high },
            figure_in_words: Default::default(),
            product,
            filled_with: self.product(Field::FilledWith, products)?,
            source: self.get(Field::Source).into(),
        })
    }

    pub fn criteria(&self, vocabulary: &Vocabulary, products: &Products) -> Result<Criteria, String> {
        let needles = |field| self.list(field).map(words::needle).collect();
        let mut criteria = Criteria {
            limits: self.limits()?,
            classes: self.list(Field::Class).map(class).collect::<Result<_, _>>()?,
            type_words: needles(Field::Type),
            material_words: needles(Field::Material),
            codes: self.list(Field::Classification).map(str::to_uppercase).collect(),
            ..Criteria::default()
        };
        let kind = |name: &str| vocabulary.kind(name).ok_or_else(|| named::unknown("kind", name, vocabulary.names()));
        for term in self.get(Field::Kind).split_whitespace() {
            match term.strip_prefix('!') {
                Some(names) => criteria.not_kinds |= names.split('|').map(kind).collect::<Result<Kinds, _>>()?,
                None => criteria.kinds.push(term.split('|').map(kind).collect::<Result<Kinds, _>>()?),
            }
        }
        for entry in self.list(Field::MadeOf) {
            match entry.strip_prefix('!') {
                Some(name) => criteria.not_made_of.push(made_of(name, products)?),
                None => criteria.made_of.push(made_of(entry, products)?),
            }
        }
        Ok(criteria)
    }

    /// Reads `thickness>=0.02 area<1`, with or without spaces around the signs.
    fn limits(&self) -> Result<Vec<Limit>, String> {
        let (mut limits, mut rest) = (Vec::new(), self.get(Field::Where).trim());
        let malformed = || format!("'where' must be like 'thickness>=0.02 area<1', not '{}'", self.get(Field::Where));
        while !rest.is_empty() {
            let (measure, after) = rest.split_at(rest.find(['<', '>']).ok_or_else(malformed)?);
            let (sign, after) = after.split_at(if after[1..].starts_with('=') { 2 } else { 1 });
            let after = after.trim_start();
            let (digits, after) = after.split_once(char::is_whitespace).unwrap_or((after, ""));
            let value = digits.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
            let value = value.ok_or_else(malformed)?;
            let bound = if sign.ends_with('=') { Bound::Included(value) } else { Bound::Excluded(value) };
            let bounds = if sign.starts_with('<') { (Bound::Unbounded, bound) } else { (bound, Bound::Unbounded) };
            limits.push(Limit { measure: measure.trim().parse()?, bounds });
            rest = after.trim_start();
        }
        Ok(limits)
    }
}

fn class(name: &str) -> Result<String, String> {
    if Class::new(&name.to_ascii_uppercase(), Schema::Ifc4x3).is_known() {
        Ok(name.to_owned())
    } else {
        Err(format!("no IFC release has the class '{name}'"))
    }
}

fn made_of(name: &str, products: &Products) -> Result<MadeOf, String> {
    let family = crate::database::Family::ALL.iter().find(|family| family.name() == name);
    match (name, family) {
        ("none", _) => Ok(MadeOf::Nothing),
        ("unmatched", _) => Ok(MadeOf::Unmatched),
        ("any", _) => Ok(MadeOf::Anything),
        (_, Some(family)) => Ok(MadeOf::Family(*family)),
        _ if products.find(name, true).is_some() => Ok(MadeOf::Product(name.to_owned())),
        _ => Err(no_product(name, products)),
    }
}

fn no_product(id: &str, products: &Products) -> String {
    let guess = closest(id, products.ids()).map(|id| format!(" (did you mean '{id}'?)"));
    format!("no database in use has the product '{id}'{}", guess.unwrap_or_default())
}
