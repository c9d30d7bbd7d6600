//! Which codes exist, with their titles and shearing layers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::layer::ShearingLayer;
use super::system::ClassificationSystem;
use crate::tsv;

/// A row of a user's list.
#[derive(Debug, Clone)]
pub struct ListedCode {
    pub code: String,
    pub title: String,
    pub shearing_layer: Option<ShearingLayer>,
}

#[derive(Clone)]
pub struct Entry {
    pub code: Arc<str>,
    pub title: Arc<str>,
    pub shearing_layer: Option<ShearingLayer>,
    /// The unknown code that this group stands in for.
    pub in_place_of: Option<Arc<str>>,
}

pub struct Table {
    pub system: ClassificationSystem,
    entries: FxHashMap<String, Entry>,
    /// Models repeat a few texts many times.
    found: FxHashMap<Arc<str>, Option<Entry>>,
}

impl Table {
    /// The built-in table, with a user's codes laid over it.
    pub fn new(system: ClassificationSystem, listed: &[ListedCode]) -> Self {
        let mut table = Self { system, entries: FxHashMap::default(), found: FxHashMap::default() };
        for [group, layer, title, endings] in tsv::rows(built_in(system)) {
            let (title, shearing_layer): (Arc<str>, _) = (title.into(), layer.parse().ok());
            let codes = endings.split_terminator(',').map(|ending| system.join(group, ending));
            for code in codes.chain([group.to_owned()]) {
                table.insert(&code, Arc::clone(&title), shearing_layer);
            }
        }
        for row in listed {
            let code = system.code_in(&row.code).unwrap_or_else(|| row.code.clone());
            let known = std::iter::successors(Some(code.clone()), |code| system.parent(code))
                .find_map(|code| table.entries.get(&code));
            let title = match known {
                Some(known) if row.title.is_empty() => Arc::clone(&known.title),
                _ => row.title.as_str().into(),
            };
            let shearing_layer = row.shearing_layer.or(known.and_then(|known| known.shearing_layer));
            table.insert(&code, title, shearing_layer);
        }
        table
    }

    fn insert(&mut self, code: &str, title: Arc<str>, shearing_layer: Option<ShearingLayer>) {
        self.entries
            .insert(code.to_ascii_uppercase(), Entry { code: code.into(), title, shearing_layer, in_place_of: None });
    }

    /// The entry for the code in a text, or else for the nearest group above that code.
    pub fn find(&mut self, text: &Arc<str>) -> Option<Entry> {
        if let Some(found) = self.found.get(text) {
            return found.clone();
        }
        let found = self.look_up(text);
        self.found.insert(Arc::clone(text), found.clone());
        found
    }

    fn look_up(&self, text: &str) -> Option<Entry> {
        let Some(code) = self.system.code_in(text) else { return self.as_written(text).cloned() };
        if let Some(entry) = self.entries.get(&code) {
            return Some(entry.clone());
        }
        // NL/SfB has levels of two and four digits; its three-digit codes are only headings.
        let is_heading = |group: &String| self.system == ClassificationSystem::Nlsfb && group.len() == 4;
        let groups = std::iter::successors(self.system.parent(&code), |group| self.system.parent(group));
        let group = groups.filter(|group| !is_heading(group)).find_map(|group| self.entries.get(&group))?;
        Some(Entry { in_place_of: Some(code.into()), ..group.clone() })
    }

    /// A user's codes may have any spelling. In a system of their own, a title may follow them.
    fn as_written(&self, text: &str) -> Option<&Entry> {
        let upper = text.to_ascii_uppercase();
        match self.entries.get(&upper) {
            None if self.system == ClassificationSystem::Custom => self.entries.get(upper.split([' ', '_']).next()?),
            entry => entry,
        }
    }
}

fn built_in(system: ClassificationSystem) -> &'static str {
    match system {
        ClassificationSystem::Custom => "",
        ClassificationSystem::Nlsfb => include_str!("tables/nlsfb.tsv"),
        ClassificationSystem::Ns3451 => include_str!("tables/ns3451.tsv"),
        ClassificationSystem::Omniclass21 => include_str!("tables/omniclass21.tsv"),
        ClassificationSystem::Din276 => include_str!("tables/din276.tsv"),
        ClassificationSystem::Ebkp => include_str!("tables/ebkp.tsv"),
        ClassificationSystem::Uniformat => include_str!("tables/uniformat.tsv"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_code_is_spelt_as_its_system_reads_it_and_has_a_layer() {
        for &system in &ClassificationSystem::ALL[1..] {
            let table = Table::new(system, &[]);
            assert!(table.entries.len() > 100, "{system}");
            for (code, entry) in &table.entries {
                assert_eq!(system.code_in(code).as_ref(), Some(code), "{system}");
                assert!(entry.shearing_layer.is_some() && !entry.title.is_empty(), "{system} {code}");
            }
        }
    }
}
