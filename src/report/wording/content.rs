//! What a document is made of, apart from how a page or a sheet draws it.

use super::sum::Sum;
use crate::database::Listed;
use crate::estimate::Ground;
use crate::inventory::Certainty;
use crate::passport::Grouping;
use crate::report::language::Words;
use crate::report::language::numbers::decimals_for;

/// A chapter of the page, and a sheet of the workbook.
pub struct Section {
    /// Its element's id in the page.
    pub id: &'static str,
    pub title: &'static str,
    pub lead: String,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Listing(Listing),
    Chart(Chart),
    Notes(Vec<String>),
}

/// A named piece of text.
pub struct Fact {
    pub name: &'static str,
    pub text: String,
}

/// The elements that a row stands for, which the 3D view can show.
pub enum Highlight {
    /// By [`Highlight::group`] or [`Highlight::assumption`].
    Group(String),
    /// Places among the passport's entries.
    Entries(Vec<usize>),
}

impl Highlight {
    /// Those whose groups the page can show.
    pub const GROUPINGS: [Grouping; 8] = [
        Grouping::LikelyMaterial,
        Grouping::LikelyFamily,
        Grouping::Phase,
        Grouping::ShearingLayer,
        Grouping::Part,
        Grouping::Storey,
        Grouping::Classification,
        Grouping::BuildingNumber,
    ];

    /// The lines that one rule took for one product, on one kind of evidence.
    pub fn assumption(rule: &str, ground: Ground, product: Option<&Listed>) -> String {
        format!("assumption:{rule}:{ground}:{}", product.map_or("", |listed| &listed.product.id))
    }

    pub fn group(grouping: Grouping, key: Option<&str>) -> String {
        format!("{grouping}:{}", key.unwrap_or_default())
    }
}

/// Bars, with one column of them per axis.
pub struct Chart {
    pub title: &'static str,
    pub axes: Vec<String>,
    pub rows: Vec<Row<Sum>>,
}

impl Chart {
    pub fn decimals(&self, axis: usize) -> usize {
        shared_decimals(self.rows.iter().filter_map(|row| row.cells[axis].likely))
    }
}

/// A table. Its first column holds the titles of its rows.
pub struct Listing {
    pub title: &'static str,
    pub remark: &'static str,
    pub first_column: &'static str,
    pub columns: Vec<Column>,
    pub rows: Vec<Row<Value>>,
}

impl Listing {
    /// Columns under one heading share their decimals.
    pub fn decimals(&self, column: usize) -> usize {
        let group = &self.columns[column].group;
        let is_peer = |other: usize| other == column || (!group.is_empty() && self.columns[other].group == *group);
        let cells = self.rows.iter().flat_map(|row| row.cells.iter().enumerate());
        shared_decimals(cells.filter(|(other, _)| is_peer(*other)).filter_map(|(_, value)| value.amount()))
    }

    /// The table without the columns that are blank in every row, unless a heading holds them together with others.
    pub fn without_blanks(mut self) -> Self {
        for column in (0..self.columns.len()).rev() {
            let is_blank = self.rows.iter().all(|row| matches!(row.cells[column], Value::Blank));
            if is_blank && self.columns[column].group.is_empty() {
                self.columns.remove(column);
                for row in &mut self.rows {
                    row.cells.remove(column);
                }
            }
        }
        self
    }

    /// The table with at most this many rows and a count of the others, or nothing if it has none.
    pub fn first(mut self, most: usize, words: Words) -> Vec<Block> {
        if self.rows.is_empty() {
            return Vec::new();
        }
        let rest = self.rows.drain(most.min(self.rows.len())..).count();
        let note = (rest > 0).then(|| Block::Notes(vec![words.fill("note.more", &[("count", &words.count(rest))])]));
        std::iter::once(Block::Listing(self)).chain(note).collect()
    }

    pub fn is_partial(&self) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).any(Value::is_partial)
    }
}

/// Enough to give the largest three digits, and at least one unless the figures are in the thousands and none is small.
fn shared_decimals(amounts: impl Iterator<Item = f64> + Clone) -> usize {
    let mut sizes = amounts.map(f64::abs).filter(|size| *size > 0.0);
    let largest = sizes.clone().fold(0.0, f64::max);
    let needs_one = largest < 1000.0 || sizes.any(|size| size < 10.0);
    decimals_for(largest, 3).max(usize::from(needs_one))
}

#[derive(Clone)]
pub struct Column {
    /// A heading over this column and its neighbours, or nothing.
    pub group: String,
    pub title: String,
    pub is_number: bool,
    /// A narrow screen does without it.
    pub is_minor: bool,
}

impl Column {
    pub fn number(title: impl Into<String>) -> Self {
        Self { group: String::new(), title: title.into(), is_number: true, is_minor: false }
    }

    pub fn text(title: impl Into<String>) -> Self {
        Self { is_number: false, ..Self::number(title) }
    }

    /// The columns that [`Value::by_certainty`] fills: one per certainty, and their total.
    pub fn by_certainty(words: Words) -> impl Iterator<Item = Self> {
        let parts = Certainty::ALL.iter().map(move |certainty| words.of("certainty", certainty.name()));
        parts.chain([words.get("column.total")]).map(Self::number)
    }

    pub fn under(self, group: &str) -> Self {
        Self { group: group.to_owned(), ..self }
    }

    pub fn minor(self) -> Self {
        Self { is_minor: true, ..self }
    }
}

pub struct Row<T> {
    pub title: String,
    /// Smaller text under the title, or nothing.
    pub note: String,
    pub rank: Rank,
    /// The name of a family, a phase or a shearing layer, and never a user's text.
    pub colour: Option<&'static str>,
    pub subject: Option<Highlight>,
    pub cells: Vec<T>,
}

impl<T> Row<T> {
    pub fn new(title: impl Into<String>, cells: impl IntoIterator<Item = T>) -> Self {
        let (title, cells) = (title.into(), cells.into_iter().collect());
        Self { title, note: String::new(), rank: Rank::Plain, colour: None, subject: None, cells }
    }

    pub fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }

    pub fn showing(self, entries: Vec<usize>) -> Self {
        Self { subject: Some(Highlight::Entries(entries)), ..self }
    }
}

named_enum! {
    pub enum Rank: "rank" {
        Plain = "plain",
        /// The sum of the parts under it.
        Heading = "heading",
        Part = "part",
        Total = "total",
    }
}

pub enum Value {
    /// There is nothing to give here, which is not the same as unknown.
    Blank,
    Text(String),
    /// With smaller text under it.
    Noted {
        text: String,
        note: String,
    },
    /// A word in place of a figure.
    Instead(&'static str),
    Count(usize),
    /// Shown as its likely figure, with its range.
    Amount(Sum),
    /// From 0 to 1.
    Share(f64),
    Score(f64),
}

impl Value {
    /// A figure that is unknown if it is `None`.
    pub fn figure(amount: Option<f64>) -> Self {
        Self::Amount(Sum::exactly(amount))
    }

    /// A part of a figure, of which there may be none.
    pub fn part(amount: Option<f64>) -> Self {
        amount.map_or(Self::Blank, |amount| Self::figure(Some(amount)))
    }

    pub fn by_certainty(sum: Sum) -> impl Iterator<Item = Self> {
        Certainty::ALL.iter().map(move |certainty| Self::part(sum.parts[*certainty])).chain([Self::Amount(sum)])
    }

    pub fn share(share: Option<f64>) -> Self {
        share.map_or(Self::Blank, Self::Share)
    }

    pub fn is_partial(&self) -> bool {
        matches!(self, Self::Amount(sum) if sum.is_partial)
    }

    /// How it reads in a column whose amounts have so many decimals.
    pub fn text(&self, column: &Column, decimals: usize, words: Words) -> String {
        match self {
            Self::Blank => if column.is_number { "–" } else { "" }.to_owned(),
            Self::Text(text) | Self::Noted { text, .. } => text.clone(),
            Self::Instead(word) => (*word).to_owned(),
            Self::Count(count) => words.count(*count),
            Self::Share(share) => words.percent(Some(*share)),
            Self::Score(score) => words.fixed(*score, 2),
            Self::Amount(sum) => sum
                .likely
                .map_or_else(|| words.get("word.unknown").to_owned(), |likely| words.aligned(likely, decimals)),
        }
    }

    pub fn amount(&self) -> Option<f64> {
        if let Self::Amount(sum) = self { sum.likely } else { None }
    }
}
