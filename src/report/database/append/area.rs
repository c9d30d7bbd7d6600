//! A rectangle of cells.

use std::fmt;

use crate::input::Cell;

/// As many as a sheet has.
pub const ROWS: usize = 1 << 20;
pub const COLUMNS: usize = 1 << 14;

/// Counted from 0, and with both ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Area {
    pub top: usize,
    pub left: usize,
    pub bottom: usize,
    pub right: usize,
}

impl Area {
    /// Reads `B2`, `B2:D9` or `$B$2:$D$9`.
    pub fn parse(text: &str) -> Option<Self> {
        let corner = |name: &str| {
            let name = name.replace('$', "");
            let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
            let letters = letters.bytes().take(3).map(|letter| usize::from(letter - b'A') + 1);
            let column = letters.reduce(|sum, letter| sum * 26 + letter)? - 1;
            Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column))
        };
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let ((top, left), (bottom, right)) = (corner(first)?, corner(last)?);
        Some(Self { top, left, bottom, right })
    }

    pub fn meets(self, other: Self) -> bool {
        self.top <= other.bottom && other.top <= self.bottom && self.left <= other.right && other.left <= self.right
    }

    /// The smallest that holds both.
    pub fn union(self, other: Self) -> Self {
        let (top, left) = (self.top.min(other.top), self.left.min(other.left));
        Self { top, left, bottom: self.bottom.max(other.bottom), right: self.right.max(other.right) }
    }

    /// As `$B$2:$D$9`.
    pub fn absolute(self) -> String {
        let corner = |row: usize, column| format!("${}${}", Cell::name_at(0, column).trim_end_matches('1'), row + 1);
        format!("{}:{}", corner(self.top, self.left), corner(self.bottom, self.right))
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", Cell::name_at(self.top, self.left), Cell::name_at(self.bottom, self.right))
    }
}
