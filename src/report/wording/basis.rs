//! What a passport was made from, how complete that is, and what a reader must know to use it.

use super::alignment;
use super::content::Fact;
use super::life_cycle;
use super::names::{database_name, file_name};
use super::scope::excluded_on_request;
use super::telling::Telling;
use crate::passport::{Measure, Share};
use crate::report::language::Words;
use crate::takeoff::building::FloorArea;

/// How files are named.
#[derive(Clone, Copy, PartialEq)]
pub enum Files {
    AsGiven,
    /// A client has no business with the author's folders.
    WithoutFolders,
}

pub fn facts(telling: &Telling<'_>, files: Files) -> Vec<Fact> {
    let (passport, words, basis) = (telling.passport, telling.words, &telling.passport.basis);
    let fact = |key, text| Fact { name: words.get(key), text };
    let shorten = files == Files::WithoutFolders;
    let systems = basis.models.iter().map(|model| model.classification_system);
    let mut systems: Vec<&str> =
        systems.map(|system| system.map_or(words.get("basis.no_system"), |system| system.name())).collect();
    systems.sort_unstable();
    systems.dedup();
    let databases: Vec<&str> =
        basis.databases.iter().map(|name| if shorten { database_name(name) } else { name }).collect();

    let models = basis.models.iter().map(|model| {
        let name = if shorten { file_name(&model.name) } else { &model.name };
        fact("basis.model", format!("{name} ({})", model.schema))
    });
    let mut facts: Vec<Fact> = models.collect();
    facts.extend(alignment::facts(telling));
    facts.extend(passport.building.clone().map(|building| fact("basis.building", building)));
    facts.extend([
        fact("basis.databases", databases.join(", ")),
        fact("basis.geometry", basis.geometry.to_string()),
        fact("basis.classification", systems.join(", ")),
    ]);
    let area = passport.floor_area.as_ref().map(|area| {
        // The source is exact, but there only in English.
        let origin = if words.is_english() { &area.source } else { words.of("area", area.origin.name()) };
        format!("{} m² ({origin})", words.number(area.value))
    });
    facts.push(fact("basis.floor_area", area.unwrap_or_else(|| no_floor_area(telling))));
    facts.extend(basis.material_filter.as_ref().map(|filter| fact("basis.material", filter.to_string())));
    let excluded = excluded_on_request(passport);
    if excluded > 0 {
        facts.push(fact(
            "basis.excluded",
            words.counted("basis.excluded_by", excluded, &[("rules", &basis.exclusions.join(", "))]),
        ));
    }
    facts
}

pub fn no_floor_area(telling: &Telling<'_>) -> String {
    let is_share = telling.passport.building.is_some();
    telling.words.get(if is_share { "basis.no_share_of_area" } else { "basis.no_floor_area" }).to_owned()
}

/// `96.0 m², as the model states`.
pub fn floor_area(words: Words, area: &FloorArea) -> String {
    format!("{} m², {}", words.number(area.value), words.of("area", area.origin.name()))
}

pub fn notes(telling: &Telling<'_>) -> Vec<&'static str> {
    let (figures, all) = (&telling.passport.figures, &telling.passport.figures.whole.all);
    let is_incomplete = all[Measure::Mass].lacking > 0 || all[Measure::Gwp].lacking > 0;
    let notes = [
        (figures.is_generic, "note.generic"),
        (telling.has_estimates(), "note.estimates"),
        (is_incomplete && !telling.has_estimates(), "note.only_known"),
        (true, "note.either_way"),
        (life_cycle::whole_life_kg(telling).is_some(), "note.life_cycle"),
        (figures.volumes.envelope.elements > 0, "note.envelopes"),
        (all.circularity.or(all.detachability).is_some(), "note.scores"),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| telling.words.get(key)).collect()
}

pub struct Quality {
    pub title: &'static str,
    pub share: Share,
}

pub fn quality(telling: &Telling<'_>) -> [Quality; Measure::QUALITY.len()] {
    Measure::QUALITY.map(|measure| {
        let share = telling.passport.figures.whole.all[measure];
        // All known volume has a volume, so that share says nothing.
        let by_volume = share.by_volume.filter(|_| measure != Measure::Volume);
        Quality { title: telling.words.of("with", measure.name()), share: Share { by_volume, ..share } }
    })
}

pub struct VolumeOrigin {
    pub title: &'static str,
    pub volume_m3: f64,
    pub elements: usize,
}

pub fn volume_origins(telling: &Telling<'_>) -> Vec<VolumeOrigin> {
    let volumes = &telling.passport.figures.volumes;
    let keys = ["origin.stated", "origin.measured", "origin.corrected", "origin.envelopes"];
    let origins = keys.into_iter().zip(volumes.of_material.into_iter().chain([volumes.envelope]));
    let titled = origins.map(|(key, own)| VolumeOrigin {
        title: telling.words.get(key),
        volume_m3: own.volume_m3,
        elements: own.elements,
    });
    titled.collect()
}

pub fn made_with(words: Words) -> String {
    words.fill("page.made_with", &[("version", env!("CARGO_PKG_VERSION"))])
}
