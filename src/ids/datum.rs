//! A value in a model, in the terms that IDS compares.

use std::borrow::Cow;
use std::fmt;

use crate::step::{Entity, Value};

/// How many values a message lists before it counts the rest.
const MOST_LISTED: usize = 12;

/// A value that says something. Null, empty text, an empty list and the logical unknown do not.
#[derive(Debug, Clone, PartialEq)]
pub enum Datum<'m> {
    /// Text, an enumeration, a date or a duration.
    Text(Cow<'m, str>),
    Integer(i64),
    /// In SI units, where it measures something.
    Real(f64),
    Boolean(bool),
    /// Present, but beyond comparing. It holds what to call it.
    Opaque(&'static str),
}

impl<'m> Datum<'m> {
    /// Reads a value that stands in the record of `holder`.
    pub fn read(holder: Entity<'m>, value: &Value<'m>) -> Option<Self> {
        Some(match *value.untyped() {
            Value::Text(raw) => Self::Text(Some(holder.decode(raw)).filter(|text| !text.is_empty())?),
            Value::Enumeration("U" | "u") => return None,
            Value::Enumeration(name) => {
                value.boolean().map_or_else(|| Self::Text(name.to_ascii_uppercase().into()), Self::Boolean)
            }
            Value::Binary(digits) => Self::Text(digits.into()),
            Value::Integer(integer) => Self::Integer(integer),
            Value::Real(real) => Self::Real(real),
            Value::Reference(id) => holder.reach(id).map(|_| Self::Opaque("an object"))?,
            Value::List(ref members) if !members.is_empty() => Self::Opaque("a list"),
            _ => return None,
        })
    }
}

impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => Quoted(text).fmt(f),
            Self::Integer(integer) => integer.fmt(f),
            Self::Real(real) => write!(f, "{real:?}"),
            Self::Boolean(boolean) => boolean.fmt(f),
            Self::Opaque(what) => what.fmt(f),
        }
    }
}

/// Text in quotation marks, which show the spaces around it.
pub struct Quoted<T>(pub T);

impl<T: fmt::Display> fmt::Display for Quoted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0)
    }
}

/// The first few items and a count of the others, or `nothing` if there are none.
pub fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>, nothing: &str) -> String {
    let mut items = items.into_iter();
    let first: Vec<String> = items.by_ref().take(MOST_LISTED).map(|item| item.to_string()).collect();
    match items.count() {
        _ if first.is_empty() => nothing.to_owned(),
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
