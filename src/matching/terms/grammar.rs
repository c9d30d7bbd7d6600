//! Which of a name's mentions are its subject, and which only say what it is for, lacks or looks like.

use super::lexicon::Mention;
use super::spelling::{Gap, Letter};

/// The senses of `words.tsv` that take mentions out of the subject. That file describes each.
pub const NOT: &str = "not";
pub const NOT_BEFORE: &str = "not-before";
pub const ASIDE: &str = "aside";
pub const ASIDE_BEFORE: &str = "aside-before";
pub const FACING: &str = "facing";
pub const OTHER_THING: &str = "other-thing";
pub const NOTHING: &str = "nothing";
pub const ROLES: [&str; 7] = [NOT, NOT_BEFORE, ASIDE, ASIDE_BEFORE, FACING, OTHER_THING, NOTHING];

/// A connective this short is as often part of a code, so it counts only after a space.
const SHORT_CONNECTIVE: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Subject,
    /// In a phrase such as "for concrete tiles", which this mention opens or closes.
    Aside(usize),
    /// Denied by this mention, as in "non-reinforced" and "oak effect".
    Denied(usize),
}

/// The standing of each mention.
pub fn standings(name: &[Letter], mentions: &[Mention]) -> Vec<Standing> {
    let mut standings = vec![Standing::Subject; mentions.len()];
    let follows_closely = |later: usize| {
        (1..mentions.len()).contains(&later) && are_neighbours(name, &mentions[later - 1], &mentions[later])
    };
    for (place, mention) in mentions.iter().enumerate() {
        let shares_clause = |other: &usize| {
            let (own, other) = (mention.span.start, mentions[*other].span.start);
            name[own.min(other) + 1..=own.max(other)].iter().all(|letter| letter.gap < Gap::Clause)
        };
        let mut aside = Vec::new();
        if mention.has(ASIDE) && is_connective(name, mention) {
            aside.extend((place + 1..mentions.len()).take_while(shares_clause));
        }
        if mention.has(ASIDE_BEFORE) {
            aside.extend((0..place).rev().take_while(shares_clause));
        }
        for other in aside {
            standings[other] = Standing::Aside(place);
        }
        if mention.has(NOT) && follows_closely(place + 1) {
            standings[place + 1] = Standing::Denied(place);
        } else if mention.has(NOT_BEFORE) && follows_closely(place) {
            // The whole of a compound is denied, not only its last part.
            let runs_on = |later: &usize| follows_closely(*later) && name[mentions[*later].span.start].gap == Gap::None;
            let earlier_parts = (1..place).rev().take_while(runs_on).count();
            standings[place - 1 - earlier_parts..place].fill(Standing::Denied(place));
        }
        // "Zinc coated steel" is steel, but "Steel coated" has no other subject.
        if mention.has(FACING) && follows_closely(place + 1) && mentions[place + 1].origins().next().is_some() {
            for later in (1..=place).rev().take_while(|later| follows_closely(*later)) {
                standings[later - 1] = Standing::Aside(place);
            }
        }
    }
    standings
}

/// Whether no more than the end of a word and a space lie between the two.
fn are_neighbours(name: &[Letter], earlier: &Mention, later: &Mention) -> bool {
    let is_ending = |letter: &Letter| letter.gap == Gap::None && !letter.is_unspaced();
    name[earlier.span.end..later.span.start].iter().all(is_ending) && name[later.span.start].gap <= Gap::Space
}

/// Tells "met" and "s" from the codes in `MET_Steel` and `Wall S Concrete`.
fn is_connective(name: &[Letter], mention: &Mention) -> bool {
    let word = &name[mention.span.clone()];
    let is_in_capitals = |letters: &[Letter]| letters.iter().all(|letter| letter.is_capital || letter.is_digit());
    let is_code = is_in_capitals(word) && (word.len() == 1 || !is_in_capitals(name));
    let stands_free = word.len() > SHORT_CONNECTIVE || word[0].gap >= Gap::Space;
    word[0].is_unspaced() || (mention.span.start > 0 && stands_free && !is_code)
}
