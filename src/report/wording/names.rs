//! What to call the building and its files, without the placeholders and paths that models hold.

use std::sync::LazyLock;

use regex::Regex;

use crate::passport::Basis;
use crate::takeoff::building::{Address, ModelDetails};
use crate::tsv;

const PLACEHOLDERS: &str = include_str!("placeholders.tsv");

/// What the models say of the building.
pub struct Names<'m> {
    /// Such as `Town hall`, but not `Building A`.
    pub building: Option<&'m str>,
    /// Such as `Building A`, which means something only beside a project.
    pub label: Option<&'m str>,
    pub project: Option<&'m str>,
    pub address: Option<String>,
}

impl<'m> Names<'m> {
    pub fn of(models: &'m [ModelDetails]) -> Self {
        let buildings = || models.iter().flat_map(|model| &model.building_names).map(|name| without_path(name));
        let projects = models.iter().flat_map(|model| [&model.project_long_name, &model.project]).flatten();
        Self {
            building: buildings().find(|name| is_telling(name)),
            label: buildings().find(|name| is_label(name)),
            project: projects.map(|name| without_path(name)).find(|name| is_telling(name)),
            address: models.iter().find_map(|model| address(model.address.as_ref()?, &model.authoring_tool)),
        }
    }
}

pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).find(|part| !part.is_empty()).unwrap_or(path)
}

pub fn file_stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

/// A database goes by the name that it gives itself, else by its path.
pub fn database_name(name: &str) -> &str {
    let is_own_name = name.contains(' ') && file_stem(name) == file_name(name);
    if is_own_name { without_path(name) } else { file_name(name) }
}

/// A message in which every file is named without its folder.
pub fn without_folders(message: &str, basis: &Basis) -> String {
    static FOLDER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?i)[^\s'(]*[/\\]([^\s/\\]+\.(json|csv|tsv|txt|xlsx))\b").expect("the pattern is valid")
    });
    let mut message = message.to_owned();
    for model in &basis.models {
        message = message.replace(&model.name, file_name(&model.name));
    }
    for database in &basis.databases {
        message = message.replace(database, database_name(database));
    }
    FOLDER.replace_all(&message, "$1").into_owned()
}

/// Some tools name a project after the file that it was saved in. A slash alone, as in `Block A/B`, is no path.
fn without_path(name: &str) -> &str {
    let name = name.trim();
    let is_path = name.contains('\\') || name.starts_with(['/', '~']) || name.get(1..3) == Some(":/");
    if is_path { file_stem(name) } else { name }
}

fn is_listed(kind: &str, word: &str) -> bool {
    let lists = tsv::rows(PLACEHOLDERS).filter(|[own, _]| *own == kind);
    let word = word.to_lowercase();
    lists.flat_map(|[_, words]| words.split_whitespace()).any(|listed| listed == word)
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// Counted in bytes, as two characters are a name in Chinese.
fn is_telling(name: &str) -> bool {
    const SHORTEST: usize = 3;
    words(name).any(|word| word.len() >= SHORTEST && !is_listed("name", word))
}

fn is_label(name: &str) -> bool {
    let is_generic = |word: &str| is_listed("name", word);
    !is_telling(name)
        && words(name).any(is_generic)
        && (name.contains(char::is_numeric) || !words(name).all(is_generic))
}

fn address(address: &Address, authoring_tool: &str) -> Option<String> {
    let lines = address.lines.iter().flat_map(|line| line.lines()).map(str::trim).filter(|line| !line.is_empty());
    let mut parts: Vec<String> = lines.map(str::to_owned).collect();
    if parts.iter().flat_map(|line| line.split(|c: char| !c.is_alphanumeric())).any(|word| is_listed("address", word)) {
        return None;
    }
    // Revit gives the town of its sun study, which is its template's until someone sets a full address.
    let postal_code = address.postal_code.as_deref().filter(|code| !code.trim().is_empty());
    if postal_code.is_some() || !authoring_tool.contains("Revit") {
        let is_new = |name: &&str| is_telling(name) && !parts.iter().any(|line| line.contains(name));
        let [town, country] = [&address.town, &address.country].map(|name| name.as_deref().filter(is_new));
        let town = town.map(|town| postal_code.map_or_else(|| town.to_owned(), |code| format!("{code} {town}")));
        parts.extend(town);
        // A country alone is no address.
        let country = country.filter(|_| !parts.is_empty());
        parts.extend(country.map(str::to_owned));
    }
    (!parts.is_empty()).then(|| parts.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_tool_fills_in_is_no_name() {
        for name in
            ["", "0001", "Project  Name", "My Building", "Nazwa projektu", "IfcBuilding.Name (Gebäude)", "项目名称"]
        {
            assert!(!is_telling(name) && !is_label(name), "{name}");
        }
        for name in ["Projekt-FZK-Haus", "Ash", "Жилой дом", "北楼"] {
            assert!(is_telling(name), "{name}");
        }
        assert!(is_label("Gebäude A") && is_label("Building 12"));
    }

    #[test]
    fn a_path_is_cut_to_its_file() {
        let names = [r"C:\Users\me\Mill.rvt", "/home/me/Mill.ifc", "D:/jobs/Mill.pln", "Mill"];
        assert_eq!(names.map(without_path), ["Mill"; 4]);
        assert_eq!(without_path("Block A/B"), "Block A/B");
    }
}
