//! A decoded parameter.

use super::InstanceId;

/// One parameter of a record. Text and names borrow from the input.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'a> {
    /// `$`
    Null,
    /// `*`
    Derived,
    Integer(i64),
    /// Always finite.
    Real(f64),
    /// What stands between the apostrophes, still escaped. [`Entity::decode`](super::Entity::decode) gives the text.
    Text(&'a [u8]),
    /// What stands between the full stops, in the letter case of the file.
    Enumeration(&'a str),
    /// The hexadecimal digits between the quotation marks.
    Binary(&'a str),
    Reference(InstanceId),
    List(Vec<Value<'a>>),
    /// `KEYWORD(value)`, with the keyword in the letter case of the file.
    Typed(&'a str, Box<Value<'a>>),
    /// Anything else, such as `-1.#IND`.
    Unreadable(&'a [u8]),
}

impl<'a> Value<'a> {
    /// The value inside any `KEYWORD(…)` wrappers.
    pub fn untyped(&self) -> &Self {
        match self {
            Self::Typed(_, inner) => inner.untyped(),
            other => other,
        }
    }

    pub fn is_absent(&self) -> bool {
        matches!(self.untyped(), Self::Null | Self::Derived)
    }

    /// An integer or a real.
    pub fn number(&self) -> Option<f64> {
        match *self.untyped() {
            Self::Integer(integer) => Some(integer as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    /// `.T.` or `.F.`; the logical `.U.` is neither.
    pub fn boolean(&self) -> Option<bool> {
        match *self.untyped() {
            Self::Enumeration("T" | "t" | "TRUE") => Some(true),
            Self::Enumeration("F" | "f" | "FALSE") => Some(false),
            _ => None,
        }
    }

    /// The members of a list. A lone value is a list of one, and an absent one is an empty list.
    pub fn members(&self) -> &[Value<'a>] {
        match self.untyped() {
            Self::List(members) => members,
            Self::Null | Self::Derived => &[],
            _ => std::slice::from_ref(self),
        }
    }
}
