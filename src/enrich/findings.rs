//! What there is to say of one element. Only its counted lines are asked, and never their estimates.

use super::mismatch::is_close;
use super::sets::Existing;
use super::statement::{Content, Statement, rounded};
use crate::passport::{Entry, Line};
use crate::takeoff::{Declaration, Field, Phase, Source};

/// `Pset_Madaster` takes 0 for a blank, so a volume of nothing is written as a cubic millimetre.
const LEAST_VOLUME_M3: f64 = 1e-9;

/// How much is said, and how.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Full,
    WithoutArea,
    WithoutMaterials,
    /// The volume gave no mass, and must not give one as a declared volume either.
    AsEnvelope,
    WithoutQuantities,
    PhaseOnly,
}

impl Manner {
    /// In order of preference.
    pub const ALL: [Self; 6] = [
        Self::Full,
        Self::WithoutArea,
        Self::WithoutMaterials,
        Self::AsEnvelope,
        Self::WithoutQuantities,
        Self::PhaseOnly,
    ];
}

pub struct Findings<'f> {
    pub entry: &'f Entry,
    /// The same element as it reads without geometry, before anything is added.
    pub plain: &'f Entry,
    pub existing: &'f Existing<'f>,
    /// Whether the plain reading gives other volumes, masses or materials.
    pub is_misread: bool,
    /// Whether its phase is only the default, in the place of a word that is unknown.
    pub has_unknown_phase: bool,
    /// The names of the user's databases.
    pub own_databases: &'f [&'f str],
}

impl Findings<'_> {
    pub fn statements(&self, manner: Manner) -> Vec<Statement> {
        let mut statements = Vec::new();
        if self.entry.lines.is_empty() || self.existing.place.is_none() {
            return statements;
        }
        if !matches!(manner, Manner::WithoutQuantities | Manner::PhaseOnly) && !self.existing.is_enriched {
            let area = self.dimension(Field::Area, Declaration::Area, |line| line.area_m2);
            let area = area.filter(|_| manner != Manner::WithoutArea);
            // Layers are read as the area times their thickness, so a new area could change a right volume.
            statements.extend(self.volume(manner, area.is_some() && self.is_split()));
            statements.extend(area);
            statements.extend(self.dimension(Field::Length, Declaration::Length, |line| line.length_m));
            if manner != Manner::WithoutMaterials {
                statements.extend(self.materials(statements.iter().any(|own| own.property == Declaration::Volume)));
            }
        }
        if manner != Manner::PhaseOnly {
            let has_names = statements.iter().any(|own| own.property == Declaration::Name);
            statements.extend(self.product_ids(has_names || self.existing.has(Declaration::Name)));
        }
        statements.extend(self.phase());
        statements.retain(|statement| !self.existing.has(statement.property));
        statements
    }

    fn is_split(&self) -> bool {
        self.entry.lines.iter().any(|line| line.number.is_some())
    }

    fn source(&self, field: Field) -> Option<&Source> {
        self.entry.element.sizes.quantities[field].as_ref().map(|quantity| &quantity.source)
    }

    fn volume_m3(&self) -> Option<f64> {
        self.entry.lines.iter().filter_map(Line::volume_m3).reduce(|a, b| a + b)
    }

    fn volume(&self, manner: Manner, is_needed: bool) -> Option<Statement> {
        let is_envelope = |entry: &Entry| entry.lines.iter().any(|line| line.is_envelope);
        let is_declared = matches!(self.source(Field::Volume), Some(Source::Declared(_)))
            || self.existing.has(Declaration::Volume)
            || self.existing.has(Declaration::EnvelopeVolume);
        let is_news = is_needed
            || self.is_misread
            || is_envelope(self.entry) != is_envelope(self.plain)
            || self.source(Field::Volume).is_some_and(|source| !matches!(source, Source::Stated(_)));
        if is_declared || !is_news {
            return None;
        }
        let as_envelope = is_envelope(self.entry) || manner == Manner::AsEnvelope;
        Some(Statement {
            property: if as_envelope { Declaration::EnvelopeVolume } else { Declaration::Volume },
            content: Content::Measure(Field::Volume.dimension(), self.volume_m3()?.max(LEAST_VOLUME_M3)),
            source: self.entry.lines.iter().find_map(|line| line.volume.as_ref())?.source.to_string(),
        })
    }

    /// An area or a length, unless it stands in the model under a documented name and is read as it is counted.
    fn dimension(&self, field: Field, property: Declaration, of_line: fn(&Line) -> Option<f64>) -> Option<Statement> {
        let value = self.entry.lines.iter().find_map(of_line).filter(|value| *value > 0.0)?;
        let is_read = self.plain.lines.iter().find_map(of_line).is_some_and(|plain| is_close(plain, value));
        let source = match self.source(field) {
            Some(Source::Declared(_)) => return None,
            Some(Source::Stated(_)) | None if is_read => return None,
            Some(source) if self.entry.element.value(field).is_some_and(|own| is_close(own, value)) => source.as_str(),
            _ => "as counted",
        };
        Some(Statement { property, content: Content::Measure(field.dimension(), value), source: source.to_owned() })
    }

    /// Layers and a single material of the element's own are left to their association, unless the volume is new.
    fn materials(&self, has_new_volume: bool) -> Vec<Statement> {
        let (lines, substance) = (&self.entry.lines, &self.entry.element.substance);
        let is_declared = matches!(substance.source(), Some(Source::Declared(_)))
            || self.existing.has(Declaration::Name)
            || self.existing.has(Declaration::Ratio);
        let is_news = if self.is_split() {
            has_new_volume
                || self.is_misread
                || substance.is_inherited
                || lines.iter().all(|line| line.thickness_m.is_none())
        } else {
            // A declared name vouches for the mass that it gives.
            (has_new_volume || substance.is_inherited) && lines.iter().all(|line| line.mass_kg.is_some())
        };
        let names = joined(lines.iter().map(|line| line.material.as_deref()));
        let (Some(names), Some(source), false, true) = (names, substance.source(), is_declared, is_news) else {
            return Vec::new();
        };
        let names = text(Declaration::Name, names, source.as_str());
        match self.volume_m3().filter(|volume| *volume > 0.0) {
            _ if !self.is_split() => vec![names],
            None => Vec::new(),
            Some(whole) => {
                let ratios = lines.iter().map(|line| rounded(line.volume_m3().unwrap_or(0.0) / whole).to_string());
                vec![names, text(Declaration::Ratio, ratios.collect::<Vec<_>>().join(";"), "shares of the volume")]
            }
        }
    }

    /// The ids of a split element go by the places of its names. That of a whole one covers its children too.
    fn product_ids(&self, has_names: bool) -> Option<Statement> {
        let element = &self.entry.element;
        let of_portions = element.portions.iter().filter_map(|portion| portion.identifiers.as_deref());
        let is_declared =
            element.substance.identifiers.as_deref().into_iter().chain(of_portions).any(|own| own.product_id.is_some());
        let has_place = if self.is_split() { has_names } else { self.entry.counted.covers_children() };
        if is_declared || !has_place {
            return None;
        }
        let own = self
            .entry
            .lines
            .iter()
            .map(|line| line.listed().filter(|own| self.own_databases.contains(&&*own.database)));
        let ids = joined(own.map(|listed| listed.map(|listed| listed.product.id.as_str())))?;
        Some(text(Declaration::ProductId, ids, "matched product"))
    }

    fn phase(&self) -> Option<Statement> {
        let situation = &self.entry.element.situation;
        let is_stated = !matches!(situation.phase_source, None | Some(Source::Parent)) && !self.has_unknown_phase;
        let word = match situation.phase {
            _ if matches!(situation.phase_source, Some(Source::Declared(_))) => return None,
            Phase::Demolition => "Demolition",
            Phase::New => "New",
            Phase::Casco if is_stated || self.plain.element.situation.phase != Phase::Casco => "Casco",
            Phase::Casco => return None,
        };
        let source = situation.phase_source.as_ref().filter(|_| !self.has_unknown_phase);
        Some(text(Declaration::Phase, word.to_owned(), source.map_or("the default phase", Source::as_str)))
    }
}

fn text(property: Declaration, text: String, source: &str) -> Statement {
    Statement { property, content: Content::Text(text), source: source.to_owned() }
}

/// A list with a place for every line. `None` if it would be empty, or if a member holds the separator.
fn joined<'t>(members: impl Iterator<Item = Option<&'t str>>) -> Option<String> {
    let members: Vec<&str> = members.map(Option::unwrap_or_default).collect();
    let is_usable = members.iter().any(|own| !own.is_empty()) && !members.iter().any(|own| own.contains(';'));
    is_usable.then(|| members.join(";"))
}
