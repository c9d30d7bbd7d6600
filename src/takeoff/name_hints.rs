//! What a material's name hints at, for the few choices that no database makes.

use super::words;

named_enum! {
    pub enum NameHint: "hint" {
        Air = "air",
        Fall = "fall",
        Insulation = "insulation",
        Screed = "screed",
    }
}

impl NameHint {
    pub fn is_in(self, name: &str) -> bool {
        let name = name.to_lowercase();
        let mut rows = words::rows(include_str!("tables/name_hints.tsv"));
        rows.any(|[kind, parts]| kind == self.name() && parts.split('|').any(|part| holds(&name, part)))
    }
}

/// A short part must start a word, so that `air` misses `stair`.
fn holds(name: &str, part: &str) -> bool {
    let is_short = part.len() <= 4;
    name.match_indices(part).any(|(at, _)| !is_short || !name[..at].ends_with(char::is_alphabetic))
}
