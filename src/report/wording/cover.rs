//! The first page, which a client can read alone.

use super::basis::{floor_area, no_floor_area};
use super::cards::{self, Card};
use super::content::{Chart, Fact, Row};
use super::inventory;
use super::names::{Names, file_stem};
use super::scope;
use super::sum::Sum;
use super::telling::Telling;
use super::trust::{self, Remark};
use crate::passport::Grouping;

/// As many families as leave the first page one page.
const MOST_FAMILIES: usize = 8;

pub struct Cover {
    pub title: String,
    /// The project, where the title is the building's, and the address.
    pub subtitle: String,
    /// The client, the author and the date, as far as they are given.
    pub parties: Vec<Fact>,
    /// How large the building is.
    pub sizes: Vec<Fact>,
    /// Whether the user narrowed it down.
    pub is_selection: bool,
    /// Why the figures are not those of a whole building, or nothing.
    pub notice: String,
    /// What the figures are of.
    pub subject: &'static str,
    pub subject_remark: &'static str,
    pub cards: Vec<Card>,
    pub families: Option<Chart>,
    /// Says how many families the chart leaves out.
    pub other_families: Option<String>,
    pub trust: Vec<Remark>,
}

impl Cover {
    pub fn of(telling: &Telling<'_>) -> Self {
        let (passport, words, document) = (telling.passport, telling.words, &telling.passport.basis.document);
        let names = Names::of(&passport.basis.models);
        let of_file = passport.basis.models.first().map(|model| file_stem(&model.name));
        let title = given(&document.title).or(names.building).or(names.project).or(names.label).or(of_file);
        let title = title.unwrap_or_default();
        // A title of the user's own stands in for all that the model calls itself.
        let others = [names.project, names.label.filter(|_| names.building.is_none())].into_iter().flatten();
        let others = others.filter(|name| *name != title && given(&document.title).is_none());
        let subtitle: Vec<&str> = others.chain(given(&document.address).or(names.address.as_deref())).collect();

        let fact = |key, text| Fact { name: words.get(key), text };
        let parties =
            [("cover.client", &document.client), ("cover.author", &document.author), ("cover.date", &document.date)];
        let area = passport.floor_area.as_ref().map(|area| floor_area(words, area));
        let area = fact("basis.floor_area", area.unwrap_or_else(|| no_floor_area(telling)));
        let is_selection = !scope::filters(telling).is_empty();
        let is_renovation = passport.figures.works.is_some();
        let subject = match (is_selection, scope::is_one_trade(telling)) {
            (true, _) => "cover.selection",
            (false, true) => "cover.modelled",
            (false, false) if is_renovation => "cover.final",
            (false, false) => "cover.building",
        };
        let mut families = inventory::chart(telling, Grouping::LikelyFamily, "cover.where");
        let left_out = families.as_mut().map_or(0, |chart| keep_largest(&mut chart.rows));
        Self {
            title: passport.building.as_ref().map_or_else(|| title.to_owned(), |number| format!("{title} · {number}")),
            subtitle: subtitle.join(" · "),
            parties: parties.into_iter().filter_map(|(key, text)| Some(fact(key, given(text)?.to_owned()))).collect(),
            sizes: vec![area, fact("column.elements", words.count(telling.last().elements))],
            is_selection,
            notice: scope::notices(telling).join(" "),
            subject: words.get(subject),
            subject_remark: if is_renovation { words.get("cover.kept_and_new") } else { "" },
            cards: cards::cards(telling),
            families,
            other_families: (left_out > 0).then(|| words.counted("cover.other_families", left_out, &[])),
            trust: trust::remarks(telling),
        }
    }

    pub fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.parties.iter().chain(&self.sizes)
    }

    pub fn has_partial_card(&self) -> bool {
        self.cards.iter().any(|card| card.is_partial)
    }
}

fn given(text: &Option<String>) -> Option<&str> {
    text.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

/// Keeps the rows that rank highest by mass or by carbon, in their order, and counts the others.
fn keep_largest(rows: &mut Vec<Row<Sum>>) -> usize {
    // What is unknown may be large, so it is not passed off as small.
    let size = |row: &Row<Sum>, axis: usize| row.cells[axis].likely.map_or(f64::MAX, f64::abs);
    let rank = |row: &Row<Sum>| {
        (0..row.cells.len()).map(|axis| rows.iter().filter(|other| size(other, axis) > size(row, axis)).count()).min()
    };
    let mut places: Vec<usize> = (0..rows.len()).collect();
    places.sort_by_key(|place| rank(&rows[*place]));
    let mut dropped = places.split_off(MOST_FAMILIES.min(places.len()));
    dropped.sort_unstable();
    for place in dropped.iter().rev() {
        rows.remove(*place);
    }
    dropped.len()
}
