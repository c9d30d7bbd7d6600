//! The quantities that an element is given.

use super::manner::Manner;
use super::mismatch::is_close;
use super::recipient::{Recipient, is_as_drawn};
use super::statement::{Content, Statement};
use crate::inventory::{Line, MassBasis};
use crate::takeoff::{Declaration, Field, Source};

/// `Pset_Madaster` takes 0 for a blank, so an amount of nothing is written as this much of its SI unit.
const NEXT_TO_NOTHING: f64 = 1e-9;

pub fn of(recipient: &Recipient<'_>, manner: Manner) -> Vec<Statement> {
    if recipient.entry.lines.is_empty() {
        return nothing(recipient);
    }
    let area = extent(recipient, Field::Area, Declaration::Area, Line::area_m2);
    let area = area.filter(|_| manner != Manner::WithoutArea);
    // Layers are read as the area times their thickness, so a new area could change a right volume.
    let volume = volume(recipient, manner, area.is_some() && recipient.is_split());
    let length = extent(recipient, Field::Length, Declaration::Length, Line::length_m);
    [volume, area, length, weight(recipient, manner)].into_iter().flatten().collect()
}

fn measure(property: Declaration, field: Field, value: f64, source: &str) -> Statement {
    let content = Content::Measure(field.dimension(), value.max(NEXT_TO_NOTHING));
    Statement { property, content, source: source.to_owned() }
}

/// An element cannot be left out, so one that only its body shows to be a duplicate is given no size.
fn nothing(recipient: &Recipient<'_>) -> Vec<Statement> {
    let is_repeated = recipient.is_misread && recipient.entry.element.situation.is_excluded();
    let fields = [
        (Declaration::Volume, Field::Volume),
        (Declaration::Area, Field::Area),
        (Declaration::Length, Field::Length),
        (Declaration::Weight, Field::Weight),
    ];
    let is_read = |field: Field| recipient.plain.element.value(field).is_some_and(|value| value > 0.0);
    let stated = fields.into_iter().filter(|(_, field)| is_repeated && is_read(*field) && !recipient.declares(*field));
    stated.map(|(property, field)| measure(property, field, 0.0, "a duplicate, which is not counted")).collect()
}

fn volume(recipient: &Recipient<'_>, manner: Manner, is_needed: bool) -> Option<Statement> {
    let (lines, sizes) = (&recipient.entry.lines, &recipient.entry.element.sizes);
    let is_declared = recipient.declares(Field::Volume)
        || recipient.existing.has(Declaration::Volume)
        || recipient.existing.has(Declaration::EnvelopeVolume);
    let has_children = !recipient.entry.element.situation.children.is_empty();
    let is_news = is_needed
        || recipient.is_misread
        || (has_children && sizes.includes_projections != recipient.plain.element.sizes.includes_projections)
        || recipient.source(Field::Volume).is_some_and(|source| !matches!(source, Source::Stated(_)));
    if is_declared || !is_news {
        return None;
    }
    // Other importers do not know which lines are as drawn, so those are kept from them where that is possible.
    let is_all_drawn = lines.iter().all(is_as_drawn) && manner != Manner::AsVolume;
    let as_envelope = lines.iter().any(|line| line.is_envelope) || is_all_drawn || manner == Manner::AsEnvelope;
    let property = if as_envelope { Declaration::EnvelopeVolume } else { Declaration::Volume };
    let source = lines.iter().find_map(Line::volume_source)?;
    Some(measure(property, Field::Volume, recipient.volume_m3()?, source.as_str()))
}

/// An area or a length, unless it stands in the model under a documented name and is read as it is counted.
fn extent(
    recipient: &Recipient<'_>,
    field: Field,
    property: Declaration,
    of_line: fn(&Line) -> Option<f64>,
) -> Option<Statement> {
    let value = recipient.entry.lines.iter().find_map(of_line).filter(|value| *value > 0.0)?;
    let is_read = recipient.plain.lines.iter().find_map(of_line).is_some_and(|plain| is_close(plain, value));
    let source = match recipient.source(field) {
        Some(Source::Declared(_)) => return None,
        Some(Source::Stated(_)) | None if is_read => return None,
        Some(source) if recipient.entry.element.value(field).is_some_and(|own| is_close(own, value)) => source.as_str(),
        _ => "as counted",
    };
    Some(measure(property, field, value, source))
}

/// The documented weight is the first that an element states, which may be a gross one.
fn weight(recipient: &Recipient<'_>, manner: Manner) -> Option<Statement> {
    let lines = &recipient.entry.lines;
    if recipient.declares(Field::Weight) || !recipient.is_misread {
        return None;
    }
    if lines.iter().any(|line| line.mass_basis() == Some(MassBasis::StatedWeight)) {
        let source = recipient.source(Field::Weight).map_or("sum of children", Source::as_str);
        return Some(measure(
            Declaration::Weight,
            Field::Weight,
            lines.iter().filter_map(|line| line.mass_kg()).sum(),
            source,
        ));
    }
    let known_kg: Option<f64> = lines.iter().map(|line| line.mass_kg()).sum();
    known_kg
        .filter(|_| manner == Manner::WithMass)
        .map(|kg| measure(Declaration::Weight, Field::Weight, kg, "as counted"))
}
