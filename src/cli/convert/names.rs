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

/// The names that were given out. Those that differ only in case are one on some file systems.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// `name`, or else `name-2` and so on.
    pub fn take(&mut self, name: &str) -> String {
        let mut candidates = std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}-{number}")));
        candidates.find(|candidate| self.0.insert(candidate.to_lowercase())).unwrap_or_default()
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
