//! What is not known: a figure, its range and the evidence.

mod figure;

pub use figure::{Approach, Estimate, Ground, NotMaterial, Range};

use crate::error::Error;
use crate::ifc::Model;
use crate::matching::Matcher;
use crate::takeoff::TakeOff;

pub struct Estimator;

/// The evidence in one model, by place in its take-off.
pub struct Clues;

impl Estimator {
    /// `None` if the databases bring no rules.
    pub fn new(matcher: &Matcher) -> Result<Option<Self>, Error> {
        Ok(matcher.library.databases.iter().any(|database| database.is_builtin).then_some(Self))
    }

    /// Reads the tables ahead of their first use.
    pub fn prepare(&self) {}

    pub fn clues<'m>(&self, _matcher: &Matcher, _model: &'m Model<'m>, _take_off: &TakeOff) -> Clues {
        Clues
    }
}
