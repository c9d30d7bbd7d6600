//! Splitting materials without proportions by the body's items, where names tie those to them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::case::Case;
use super::sizes::Portion;
use crate::geometry::ItemShare;
use crate::ifc::Model;
use crate::takeoff::quantity::Field;
use crate::takeoff::stated::Part;

/// The items of one material.
#[derive(Clone, Default)]
struct Group {
    share: f64,
    surface_m2: f64,
}

/// The items that no name ties to a material make one last portion without a material.
pub fn split(case: &Case<'_>, parts: &[Part], items: &[ItemShare]) -> Vec<Portion> {
    let mut groups: Vec<Option<Group>> = vec![None; parts.len() + 1];
    let (mut tied, is_built_up) = (FxHashMap::default(), case.identity.class.is_built_up());
    for item in items {
        let place = *tied.entry(item.item).or_insert_with(|| tie(case.model, parts, item.item, is_built_up));
        let group = groups[place.unwrap_or(parts.len())].get_or_insert_default();
        group.share += item.share;
        group.surface_m2 += item.surface_m2;
    }
    // A cavity wall that is drawn as one solid in the colour of brick is not solid brick.
    let is_one_colour = groups.iter().flatten().count() == 1 && (tied.len() == 1 || is_built_up);
    if is_one_colour || groups[..parts.len()].iter().all(Option::is_none) {
        return Vec::new();
    }
    let (unnamed, volume) = (Part::default(), case.sizes.quantities[Field::Volume].as_ref());
    let portions = parts.iter().chain([&unnamed]).zip(groups).filter_map(|(part, group)| {
        let Group { share, surface_m2 } = group?;
        Some(Portion { surface_m2: Some(surface_m2), ..Portion::of(part, volume, share) })
    });
    portions.collect()
}

/// The first part of the material that an item is of, or the layer of it that an aspect names. Revit's shape aspects
/// may be out of step with its items, so a style that names a material goes before them.
fn tie(model: &Model<'_>, parts: &[Part], item: u32, are_layers: bool) -> Option<usize> {
    let item = model.file().at(item);
    let styles = model.style_names_of_item(item);
    let by_material = |name: &Cow<'_, str>| parts.iter().position(|part| is_named(part.material.as_deref(), name));
    let by_label = |name: &Cow<'_, str>| parts.iter().position(|part| is_named(part.label.as_deref(), name));
    let by_style = |name: &Cow<'_, str>| drawn_in(model, parts, name);
    let by_aspect = || {
        let aspects = model.aspect_names_of_item(item);
        aspects.iter().find_map(|name| by_label(name).or_else(|| by_material(name)).or_else(|| by_style(name)))
    };
    let found = (styles.iter().find_map(by_material))
        .or_else(|| styles.iter().find_map(by_style))
        .or_else(by_aspect)
        .or_else(|| styles.iter().find_map(by_label))?;
    let is_alike = |place: &usize| parts[*place].material == parts[found].material;
    let of_layer = || model.aspect_names_of_item(item).iter().filter_map(by_label).find(is_alike);
    are_layers.then(of_layer).flatten().or_else(|| (0..parts.len()).find(is_alike))
}

fn is_named(own: Option<&str>, name: &str) -> bool {
    own.is_some_and(|own| own.chars().flat_map(char::to_lowercase).eq(name.chars().flat_map(char::to_lowercase)))
}

/// The part whose material is drawn in a style. A style that several materials share ties an item to none.
fn drawn_in(model: &Model<'_>, parts: &[Part], style: &str) -> Option<usize> {
    let is_drawn_so = |place: &usize| {
        let styles = parts[*place].position.map(|material| model.style_names_of_material(model.file().at(material)));
        styles.unwrap_or_default().iter().any(|own| is_named(Some(own), style))
    };
    let mut drawn_so = (0..parts.len()).filter(is_drawn_so);
    drawn_so.next().filter(|first| drawn_so.all(|other| parts[other].material == parts[*first].material))
}
