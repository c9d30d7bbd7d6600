//! Fields and columns whose names are not known.

use super::column::Column;
use super::product::Figure;
use super::rules::RULES;
use crate::input::closest;

/// What to do about one.
pub enum Stranger {
    /// It is marked as a note.
    Note,
    Ignored(String),
    /// It looks like a missing one. Ignoring it would quietly lose a figure.
    Misspelt(String),
}

/// `missing` are the known names that the file does not use.
pub fn judge_stranger(what: &str, name: &str, missing: &[&str]) -> Stranger {
    let lower = name.to_lowercase();
    if lower.is_empty() || ["note", "comment", "_", "#", "$"].iter().any(|start| lower.starts_with(start)) {
        return Stranger::Note;
    }
    // The columns that format version 1 began without must not make a file unreadable that has a similar one.
    let is_optional = |known: &&str| {
        *known == RULES || Column::named(known).is_some_and(|own| own.is_of_life_cycle() || own.is_occasional())
    };
    let (optional, mut vital): (Vec<&str>, Vec<&str>) = missing.iter().copied().partition(is_optional);
    if !missing.contains(&Figure::GwpA1A3.name()) {
        vital.retain(|known| *known != Figure::Gwp.name());
    }
    let first_word = |name: &str| name.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_owned();
    let by_first_word = || {
        vital.iter().copied().find(|known| {
            ["density", "gwp"].contains(&first_word(known).as_str()) && first_word(known) == first_word(&lower)
        })
    };
    let is_one_slip = |known: &&str| known.len() > 3 && strsim::damerau_levenshtein(known, &lower) == 1;
    let of_vital = vital.iter().copied().find(is_one_slip).or_else(by_first_word);
    match (of_vital.or_else(|| closest(name, vital.iter().copied())), closest(name, optional.iter().copied())) {
        (Some(known), _) => Stranger::Misspelt(format!(
            "unknown {what} '{name}'; did you mean '{}'? To keep it as a note, name it 'note_{name}'",
            optional.iter().copied().find(is_one_slip).unwrap_or(known)
        )),
        (None, Some(known)) => {
            Stranger::Ignored(format!("the {what} '{name}' is not known, and is ignored; did you mean '{known}'?"))
        }
        (None, None) => Stranger::Ignored(format!("the {what} '{name}' is not known, and is ignored")),
    }
}
