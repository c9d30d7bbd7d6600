//! A table of typed cells, which CSV and workbooks are both written from.

use std::borrow::Cow;

pub struct Sheet<'a> {
    pub name: &'static str,
    pub columns: Vec<Cow<'static, str>>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

impl<'a> Sheet<'a> {
    /// A sheet whose rows are as long as its header, by construction.
    pub fn new<const N: usize>(
        name: &'static str,
        columns: [&'static str; N],
        rows: impl Iterator<Item = [Cell<'a>; N]> + 'a,
    ) -> Self {
        Self { name, columns: columns.map(Cow::Borrowed).into(), rows: Box::new(rows.map(Vec::from)) }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Cell<'a> {
    /// Unknown, which is never 0.
    Empty,
    Text(Cow<'a, str>),
    Number(f64),
    Count(u64),
    /// From 0 to 1.
    Share(f64),
}

impl<'a> Cell<'a> {
    pub fn share(share: Option<f64>) -> Self {
        share.map_or(Self::Empty, Self::Share)
    }
}

impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<f64> for Cell<'_> {
    fn from(number: f64) -> Self {
        Self::Number(super::tidy(number))
    }
}

impl From<usize> for Cell<'_> {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}
