//! The materials in `Pset_Madaster`, which replace the element's material association.

use std::sync::Arc;

use super::facts::{Facts, Filled};
use super::identifiers::Identifiers;
use super::madaster_names::Declaration;
use super::materials::{Makeup, Materials, Part};
use super::quantities::plain_number;
use crate::finding::Cause;
use crate::takeoff::notes::Notes;

/// Names that repeat the association keep what it says of their thickness and their air.
pub fn read(facts: &Facts<'_>, associated: Option<&Materials>, notes: &mut Notes) -> Option<Arc<Materials>> {
    let Filled { fact, text } = facts.declared(Declaration::Name)?;
    let mut names: Vec<&str> = text.split(';').map(str::trim).collect();
    let text_of_ratios = facts.declared_text(Declaration::Ratio);
    let ratios = text_of_ratios.as_deref().and_then(ratios);
    let repeated = associated.filter(|materials| is_repeated(materials, &names));
    // An empty name with a ratio is a part without a material. Any other is a stray semicolon.
    if repeated.is_none() && ratios.as_ref().is_none_or(|ratios| ratios.len() != names.len()) {
        names.retain(|name| !name.is_empty());
    }
    let (mut makeup, mut parts) = match repeated {
        Some(materials) => (materials.makeup, materials.parts.clone()),
        None => (Makeup::List, names.iter().map(|name| part_named(name, associated)).collect()),
    };
    match (ratios.filter(|ratios| ratios.len() == names.len()), text_of_ratios) {
        (Some(ratios), _) => {
            parts.iter_mut().zip(ratios).for_each(|(part, ratio)| part.share = Some(ratio));
            makeup = if makeup == Makeup::List { Makeup::Shares } else { makeup };
        }
        (None, Some(ratios)) => {
            notes.warn(Cause::InvalidRatios { ratios: ratios.into(), names: text.as_str().into() });
        }
        (None, None) => {}
    }
    if let Some(ids) = facts.declared_text(Declaration::ProductId).filter(|ids| ids.contains(';')) {
        for (part, id) in parts.iter_mut().zip(ids.split(';').map(str::trim)).filter(|(_, id)| !id.is_empty()) {
            part.identifiers =
                Some(Arc::new(Identifiers { product_id: Some(id.to_owned()), ..Identifiers::default() }));
        }
    }
    Materials::new(makeup, parts, fact.source()).map(Arc::new)
}

/// As shares of 1, also where they are written as percentages.
fn ratios(text: &str) -> Option<Vec<f64>> {
    let filled = text.split(';').filter(|ratio| !ratio.trim().is_empty());
    let ratios: Vec<f64> =
        filled.map(|ratio| plain_number(ratio).filter(|ratio| *ratio >= 0.0)).collect::<Option<_>>()?;
    let whole = if (ratios.iter().sum::<f64>() - 100.0).abs() < 1.0 { 100.0 } else { 1.0 };
    Some(ratios.into_iter().map(|ratio| ratio / whole).collect())
}

fn is_repeated(materials: &Materials, names: &[&str]) -> bool {
    let own = || materials.parts.iter().map(|part| part.material.as_deref().unwrap_or_default());
    own().eq(names.iter().copied()) || (materials.makeup == Makeup::Single && own().take(1).eq(names.iter().copied()))
}

fn part_named(name: &str, associated: Option<&Materials>) -> Part {
    let material: Option<Arc<str>> = (!name.is_empty()).then(|| name.into());
    let same = associated.and_then(|materials| materials.parts.iter().find(|part| part.material == material));
    Part { density_kg_m3: same.and_then(|part| part.density_kg_m3), material, ..Part::default() }
}
