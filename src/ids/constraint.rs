//! What a facet asks of one value: a simple value, or an `xs:restriction`.

use std::cmp::Ordering;
use std::fmt;

use rustc_hash::FxHashSet;

use super::datum::{Datum, Quoted, listed};
use super::pattern::Pattern;

/// Reals are equal within this share of the expected one, plus this amount. Bounds have no tolerance.
const TOLERANCE: f64 = 1e-6;

/// A value meets it by meeting every part that is filled in.
#[derive(Debug, Clone, Default)]
pub struct Constraint {
    choices: Vec<String>,
    texts: FxHashSet<String>,
    /// Any one of them will do.
    pub patterns: Vec<Pattern>,
    pub limits: Vec<Limit>,
}

/// A bound on the value, on its length or on its digits.
#[derive(Debug, Clone)]
pub struct Limit {
    pub comparison: Comparison,
    pub edge: Edge,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Above,
    AtLeast,
    Exactly,
    AtMost,
    Below,
}

#[derive(Debug, Clone)]
pub enum Edge {
    Number(f64),
    /// A date or a time in ISO 8601, whose text sorts as time does.
    Moment(String),
    Length(usize),
    Digits(usize),
    Decimals(usize),
}

impl Constraint {
    pub fn one_of(choices: impl IntoIterator<Item = String>) -> Self {
        let choices: Vec<String> = choices.into_iter().collect();
        Self { texts: choices.iter().cloned().collect(), choices, ..Self::default() }
    }

    /// The simple value, or the members of the enumeration.
    pub fn choices(&self) -> &[String] {
        &self.choices
    }

    pub fn is_range(&self) -> bool {
        self.limits.iter().any(|limit| matches!(limit.edge, Edge::Number(_) | Edge::Moment(_)))
    }

    pub fn accepts_text(&self, text: &str) -> bool {
        self.accepts(&Datum::Text(text.into()))
    }

    pub fn accepts(&self, datum: &Datum<'_>) -> bool {
        let matches = |pattern: &Pattern| matches!(datum, Datum::Text(text) if pattern.matches(text));
        !matches!(datum, Datum::Opaque(_))
            && (self.choices.is_empty() || self.offers(datum))
            && (self.patterns.is_empty() || self.patterns.iter().any(matches))
            && self.limits.iter().all(|limit| limit.admits(datum))
    }

    /// The model's value decides how a choice is read: `42.0` is a real, and no integer.
    fn offers(&self, datum: &Datum<'_>) -> bool {
        let mut choices = self.choices.iter().map(|choice| choice.trim());
        match *datum {
            Datum::Text(ref text) => self.texts.contains(text.as_ref()),
            Datum::Integer(integer) => choices.any(|choice| choice.parse() == Ok(integer)),
            Datum::Real(real) => choices.filter_map(number).any(|choice| is_close(real, choice)),
            Datum::Boolean(true) => choices.any(|choice| matches!(choice, "true" | "1")),
            Datum::Boolean(false) => choices.any(|choice| matches!(choice, "false" | "0")),
            Datum::Opaque(_) => false,
        }
    }
}

/// A finite `xs:double`.
pub fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn is_close(found: f64, expected: f64) -> bool {
    // The edge itself is within the tolerance, also where binary rounding puts it just outside.
    let rounding = 4.0 * f64::EPSILON * (expected.abs() + TOLERANCE);
    (found - expected).abs() <= expected.abs() * TOLERANCE + TOLERANCE + rounding
}

impl Limit {
    fn admits(&self, datum: &Datum<'_>) -> bool {
        self.order(datum).is_some_and(|order| match self.comparison {
            Comparison::Above => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
            Comparison::Exactly => order.is_eq(),
            Comparison::AtMost => order.is_le(),
            Comparison::Below => order.is_lt(),
        })
    }

    /// Where a value lies from the edge, if it is of a kind that can be told.
    fn order(&self, datum: &Datum<'_>) -> Option<Ordering> {
        let (text, amount) = match datum {
            Datum::Text(text) => (Some(text.as_ref()), number(text)),
            Datum::Integer(integer) => (None, Some(*integer as f64)),
            Datum::Real(real) => (None, Some(*real)),
            Datum::Boolean(_) | Datum::Opaque(_) => return None,
        };
        let digits = || amount.map(|amount| amount.abs().to_string());
        match &self.edge {
            Edge::Number(edge) => amount?.partial_cmp(edge),
            Edge::Moment(edge) => {
                let moment = text?.get(..edge.len())?;
                let is_alike = |(a, b): (u8, u8)| a == b || (a.is_ascii_digit() && b.is_ascii_digit());
                moment.bytes().zip(edge.bytes()).all(is_alike).then(|| moment.cmp(edge))
            }
            Edge::Length(edge) => Some(text?.chars().count().cmp(edge)),
            Edge::Digits(edge) => Some(digits()?.trim_start_matches('0').replace('.', "").len().cmp(edge)),
            Edge::Decimals(edge) => Some(digits()?.split_once('.').map_or(0, |(_, after)| after.len()).cmp(edge)),
        }
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = match self.choices.as_slice() {
            [] => Vec::new(),
            [only] => vec![Quoted(only).to_string()],
            several => vec![format!("one of {}", listed(several.iter().map(Quoted), ""))],
        };
        if !self.patterns.is_empty() {
            let sources: Vec<String> = self.patterns.iter().map(|pattern| format!("/{}/", pattern.source())).collect();
            parts.push(format!("matching {}", sources.join(" or ")));
        }
        parts.extend(self.limits.iter().map(Limit::to_string));
        f.write_str(&if parts.is_empty() { "of any value".to_owned() } else { parts.join(" and ") })
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comparison = match self.comparison {
            Comparison::Above => "above",
            Comparison::AtLeast => "at least",
            Comparison::Exactly => "exactly",
            Comparison::AtMost => "at most",
            Comparison::Below => "below",
        };
        match &self.edge {
            Edge::Number(edge) => write!(f, "{comparison} {edge}"),
            Edge::Moment(edge) => write!(f, "{comparison} {edge}"),
            Edge::Length(edge) => write!(f, "of {comparison} {edge} characters"),
            Edge::Digits(edge) => write!(f, "of {comparison} {edge} digits"),
            Edge::Decimals(edge) => write!(f, "of {comparison} {edge} decimals"),
        }
    }
}
