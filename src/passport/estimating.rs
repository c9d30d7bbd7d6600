//! Giving the lines of one model their estimates.

use super::entry::Entry;
use crate::estimate::{Clues, Estimator};
use crate::matching::Matcher;
use crate::warning::Notice;

pub fn apply(
    _estimator: &Estimator,
    _matcher: &Matcher,
    _clues: &Clues,
    _entries: &mut [Entry],
    _notices: &mut Vec<Notice>,
) {
}
