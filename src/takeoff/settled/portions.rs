//! Splitting an element's volume among its materials.

use super::measured::Body;
use super::plausibility::Settlement;
use super::sizes::Portion;
use crate::ifc::Model;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Quantities, Quantity, Source};
use crate::takeoff::stated::{Makeup, Materials, Part, Substance};
use crate::warning::{Notice, WarningCode, brief};

/// Fractions that miss 1 by less than this are taken to be rounded.
const ROUNDING: f64 = 0.011;

pub fn split(
    model: &Model<'_>,
    substance: &Substance,
    settlement: &Settlement,
    body: Option<&Body>,
    notes: &mut Notes,
) -> Vec<Portion> {
    let Some(materials) = &substance.materials else { return Vec::new() };
    let quantities = &settlement.sizes.quantities;
    match (materials.makeup, body) {
        (Makeup::Single, _) | (Makeup::List, None) => Vec::new(),
        (Makeup::Layers | Makeup::Widths, _) => by_thickness(quantities, materials, settlement.layer_volume.clone()),
        (Makeup::Shares | Makeup::Profiles, _) => by_share(quantities, materials, notes),
        (Makeup::List, Some(body)) => by_items(model, quantities, materials, &body.measure.items),
    }
}

fn portion(part: &Part, volume: Option<Quantity>) -> Portion {
    Portion {
        material: part.material.clone(),
        is_ventilated: part.is_ventilated,
        identifiers: part.identifiers.clone(),
        declared: part.declared.clone(),
        volume,
        ..Portion::default()
    }
}

fn share_of(volume: Option<&Quantity>, share: f64) -> Option<Quantity> {
    volume.map(|volume| Quantity { value: volume.value * share, source: volume.source.clone() })
}

fn by_thickness(quantities: &Quantities, materials: &Materials, shared: Option<Quantity>) -> Vec<Portion> {
    let (area, total) = (quantities[Field::Area].as_ref(), materials.thickness_m().unwrap_or(1.0));
    let from_area = || {
        area.map(|area| Quantity {
            value: area.value * total,
            source: Source::Derived(format!("{} × thickness", area.source).into()),
        })
    };
    let whole = shared.or_else(from_area);
    let layers = materials.parts.iter().map(|part| {
        // A layer without thickness is a membrane: it has an area, and no volume.
        let volume = part
            .thickness_m
            .filter(|thickness| *thickness > 0.0)
            .and_then(|thickness| share_of(whole.as_ref(), thickness / total));
        Portion { thickness_m: part.thickness_m, area_m2: area.map(|area| area.value), ..portion(part, volume) }
    });
    layers.collect()
}

fn by_share(quantities: &Quantities, materials: &Materials, notes: &mut Notes) -> Vec<Portion> {
    let given: f64 = materials.parts.iter().filter_map(|part| part.share).sum();
    let without_share = materials.parts.iter().filter(|part| part.share.is_none()).count();
    let is_short = given < 1.0 - ROUNDING;
    if given > 1.0 + ROUNDING || (is_short && without_share == 0) {
        let outcome = if is_short { "the rest is a line without a material" } else { "they are scaled down to 1" };
        let cause = format!("the fractions of the materials add up to {}; {outcome}", brief(given));
        notes.warn(Notice::new(WarningCode::MaterialShares, cause));
    }
    let whole = if given > 1.0 || (!is_short && without_share == 0) { given } else { 1.0 };
    let rest = (1.0 - given / whole).max(0.0);
    let unnamed = (is_short && without_share == 0).then(Part::default);
    let portions = materials.parts.iter().chain(&unnamed).map(|part| {
        let share = part.share.map_or(rest / without_share.max(1) as f64, |share| share / whole);
        let volume = share_of(quantities[Field::Volume].as_ref(), share);
        Portion { is_full_length: materials.makeup == Makeup::Profiles, ..portion(part, volume) }
    });
    portions.collect()
}

/// Splits by the measured volume of the body's items. Those that no name ties to a material make
/// one last portion without a material.
fn by_items(model: &Model<'_>, quantities: &Quantities, materials: &Materials, items: &[(u32, f64)]) -> Vec<Portion> {
    let (file, parts) = (model.file(), &materials.parts);
    let is_same = |a: &str, b: &str| a.to_lowercase() == b.to_lowercase();
    let part_named = |name: &str| {
        let by_label = || parts.iter().position(|part| part.label.as_deref().is_some_and(|label| is_same(label, name)));
        let by_name =
            || parts.iter().position(|part| part.material.as_deref().is_some_and(|material| is_same(material, name)));
        let by_style = || {
            let is_drawn_so = |part: &&Part| {
                part.position.is_some_and(|at| {
                    model.style_names_of_material(file.at(at)).iter().any(|style| is_same(style, name))
                })
            };
            let mut drawn_so = parts.iter().filter(is_drawn_so).map(|part| &part.material);
            // A style that several materials share ties an item to none of them.
            let material = drawn_so.next().filter(|first| drawn_so.all(|other| other == *first))?;
            parts.iter().position(|part| part.material == *material)
        };
        let found = by_label().or_else(by_name).or_else(by_style)?;
        parts.iter().position(|part| part.material == parts[found].material)
    };
    let mut shares: Vec<Option<f64>> = vec![None; parts.len() + 1];
    let mut tied = rustc_hash::FxHashMap::default();
    for &(item, share) in items {
        let place = *tied
            .entry(item)
            .or_insert_with(|| model.names_of_item(file.at(item)).iter().find_map(|name| part_named(name)));
        *shares[place.unwrap_or(parts.len())].get_or_insert(0.0) += share;
    }
    if shares[..parts.len()].iter().all(Option::is_none) {
        return Vec::new();
    }
    let unnamed = Part::default();
    let volume = quantities[Field::Volume].as_ref();
    parts
        .iter()
        .chain([&unnamed])
        .zip(shares)
        .filter_map(|(part, share)| Some(portion(part, share_of(volume, share?))))
        .collect()
}
