//! What there is to say of one element. It comes from its counted lines, and never from an estimate.

use super::manner::Manner;
use super::quantities;
use super::recipient::{Recipient, is_as_drawn};
use super::statement::{Content, Statement, rounded};
use crate::takeoff::{Declaration, Phase, Source};

pub fn statements(recipient: &Recipient<'_>, manner: Manner) -> Vec<Statement> {
    let mut statements = Vec::new();
    let has = |statements: &[Statement], property| statements.iter().any(|own| own.property == property);
    if recipient.existing.place.is_none() {
        return statements;
    }
    if manner.has_quantities() && !recipient.existing.is_enriched {
        statements = quantities::of(recipient, manner);
        if manner != Manner::WithoutMaterials {
            statements.extend(materials(recipient, has(&statements, Declaration::Volume)));
        }
        if recipient.is_misread || !statements.is_empty() {
            statements.extend(lines_as_drawn(recipient));
        }
    }
    if manner != Manner::PhaseOnly {
        let has_names = has(&statements, Declaration::Name) || recipient.existing.has(Declaration::Name);
        statements.extend(product_ids(recipient, has_names));
    }
    if !recipient.entry.lines.is_empty() {
        statements.extend(phase(recipient));
    }
    statements.retain(|statement| !recipient.existing.has(statement.property));
    statements
}

/// Layers and a single material of the element's own are left to their association, unless the volume is new.
fn materials(recipient: &Recipient<'_>, has_new_volume: bool) -> Vec<Statement> {
    let (lines, substance) = (&recipient.entry.lines, &recipient.entry.element.substance);
    let is_declared = matches!(substance.source(), Some(Source::Declared(_)))
        || recipient.existing.has(Declaration::Name)
        || recipient.existing.has(Declaration::Ratio);
    let is_news = if recipient.is_split() {
        has_new_volume
            || recipient.is_misread
            || substance.is_inherited
            || lines.iter().all(|line| line.thickness_m.is_none())
    } else {
        // A declared name vouches for the mass that it gives.
        (has_new_volume || substance.is_inherited) && lines.iter().all(|line| line.mass_kg().is_some())
    };
    if is_declared || !is_news {
        return Vec::new();
    }
    let names = joined(lines.iter().map(|line| line.material.as_deref()));
    let (Some(names), Some(source)) = (names, substance.source()) else { return Vec::new() };
    let names = text(Declaration::Name, names, source.as_str());
    if !recipient.is_split() {
        return vec![names];
    }
    let Some(whole) = recipient.volume_m3().filter(|volume| *volume > 0.0) else { return Vec::new() };
    let ratios = lines.iter().map(|line| rounded(line.volume_m3().unwrap_or(0.0) / whole).to_string());
    vec![names, text(Declaration::Ratio, ratios.collect::<Vec<_>>().join(";"), "shares of the volume")]
}

fn lines_as_drawn(recipient: &Recipient<'_>) -> Option<Statement> {
    let drawn = recipient.entry.lines.iter().filter(|line| is_as_drawn(line));
    let numbers: Vec<String> = drawn.map(|line| line.number.unwrap_or(1).to_string()).collect();
    (!numbers.is_empty()).then(|| text(Declaration::LinesAsDrawn, numbers.join(";"), "these volumes give no mass"))
}

/// The ids of a split element go by the places of its names. That of a whole one covers its children too.
fn product_ids(recipient: &Recipient<'_>, has_names: bool) -> Option<Statement> {
    let element = &recipient.entry.element;
    let of_portions = element.portions.iter().filter_map(|portion| portion.identifiers.as_deref());
    let is_declared =
        element.substance.identifiers.as_deref().into_iter().chain(of_portions).any(|own| own.product_id.is_some());
    let has_place = if recipient.is_split() { has_names } else { recipient.entry.counted.covers_children() };
    if is_declared || !has_place {
        return None;
    }
    let own = recipient.entry.lines.iter().map(|line| {
        line.listed().filter(|own| recipient.own_databases.contains(&&*own.database) && !is_as_drawn(line))
    });
    let ids = joined(own.map(|listed| listed.map(|listed| listed.product.id.as_str())))?;
    Some(text(Declaration::ProductId, ids, "matched product"))
}

fn phase(recipient: &Recipient<'_>) -> Option<Statement> {
    let situation = &recipient.entry.element.situation;
    let is_stated = !matches!(situation.phase_source, None | Some(Source::Parent)) && !recipient.has_unknown_phase;
    let word = match situation.phase {
        _ if matches!(situation.phase_source, Some(Source::Declared(_))) => return None,
        Phase::Demolition => "Demolition",
        Phase::New => "New",
        Phase::Casco if is_stated || recipient.plain.element.situation.phase != Phase::Casco => "Casco",
        Phase::Casco => return None,
    };
    let source = situation.phase_source.as_ref().filter(|_| !recipient.has_unknown_phase);
    Some(text(Declaration::Phase, word.to_owned(), source.map_or("the default phase", Source::as_str)))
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
