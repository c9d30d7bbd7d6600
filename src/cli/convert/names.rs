//! The names of the files, where one run writes several passports.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use ifcpass::Format;

use crate::cli::reports;

/// A building number is the model's text, and a file's name has a limit.
const MOST_CHARACTERS: usize = 60;

/// What a building is called in a flag and in a file's name. `None` is what has no number.
pub fn of_building(number: Option<&str>) -> &str {
    number.unwrap_or("unassigned")
}

/// `name`, `name-2` and so on.
pub fn variants(name: &str) -> impl Iterator<Item = String> {
    std::iter::once(name.to_owned()).chain((2..).map(move |number| format!("{name}-{number}")))
}

/// Whether `taken` is one of the [`variants`] of `name`.
pub fn is_variant(taken: &str, name: &str) -> bool {
    let is_numbered = |rest: &str| rest.strip_prefix('-').is_some_and(|number| number.parse::<usize>().is_ok());
    taken.strip_prefix(name).is_some_and(|rest| rest.is_empty() || is_numbered(rest))
}

/// The names that were given out. Those that differ only in case are one on some file systems.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// The first of its [`variants`] that is free.
    pub fn take(&mut self, name: &str) -> String {
        variants(name).find(|candidate| self.reserve(candidate)).unwrap_or_default()
    }

    /// Takes just this name, and says whether it was free.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.0.insert(name.to_lowercase())
    }

    /// `house.json` becomes `house.A02.json`.
    pub fn building_file(&mut self, path: &Path, number: Option<&str>) -> PathBuf {
        // A number must not lead out of the folder.
        let safe = |c: char| if c.is_alphanumeric() || c == '-' { c } else { '_' };
        let name = self.take(&of_building(number).chars().take(MOST_CHARACTERS).map(safe).collect::<String>());
        if reports::is_lcax(path) {
            return path.with_extension("").with_extension(format!("{name}.{}", Format::Lcax.extension()));
        }
        let extension = path.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
        path.with_extension(format!("{name}{extension}"))
    }
}
