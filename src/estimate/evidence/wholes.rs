//! What the parts of one element have to know of each other, so that a whole weighs the same in one piece or in several.

use rustc_hash::FxHashMap;

use super::clues::{Clue, Clues, names_of};
use super::kinds::Kinds;
use super::layers::core_of;
use crate::estimate::figure::Ground;
use crate::step::InstanceId;
use crate::takeoff::{Element, Field, Role};

/// A part of the core's material is a piece of the core from this share of its thickness on, and else another layer.
const PIECE_OF_CORE: f64 = 0.95;

/// A part's place in its whole.
#[derive(Clone, Copy)]
pub enum Piece {
    /// It is a layer of a wall or a floor.
    Layer { is_core: bool },
    /// It has this share of a door, a lift or another thing that is weighed whole.
    Share { share: f64, whole_m2: Option<f64> },
}

/// Gives the parts their [`Piece`].
pub fn relate(clues: &mut Clues, elements: &[Element], things: Kinds) {
    for whole in elements.iter().filter(|whole| whole.situation.children.len() > 1) {
        let Some(of_whole) = clues.of_element(whole) else { continue };
        let (kinds, overall_m2) = (of_whole.signs.all(), of_whole.overall_m2);
        let is_part = |child: &&Element| {
            let is_alike = child.identity.class.name() == whole.identity.class.name()
                && !kinds.has_any(Kinds::PROXY | Kinds::BUILT_UP);
            let is_piece =
                is_alike || clues.of_element(child).is_some_and(|clue| clue.signs.class.has_any(Kinds::PART));
            is_piece && matches!(child.situation.role, Role::Part | Role::Doubtful) && !child.situation.is_excluded()
        };
        let parts: Vec<&Element> =
            whole.situation.children.iter().map(|child| &elements[*child]).filter(is_part).collect();
        if kinds.has_any(Kinds::BUILT_UP) {
            as_layers(clues, &parts);
        } else if kinds.has_any(things | Kinds::FURNITURE | Kinds::SERVICES) {
            as_shares(&mut clues.elements, &parts, overall_m2);
        }
    }
}

/// Parts of one material are blocks or panels, and not layers.
fn as_layers(clues: &mut Clues, parts: &[&Element]) {
    if parts.windows(2).all(|pair| pair[0].substance.names() == pair[1].substance.names()) {
        return;
    }
    let family = |part: &Element| {
        let material = clues.of_material(part.substance.only_name()?).filter(|material| material.is_matched)?;
        Some(material.leads.first()?.product.product.family())
    };
    let thickness_m = |part: &Element| {
        part.sizes.shape.as_ref().map(|shape| shape.outline.sides_m[0]).or(part.substance.thickness_m())
    };
    let families: Vec<_> = parts.iter().map(|part| family(part)).collect();
    let core = core_of(families.iter().copied().zip(parts.iter().map(|part| thickness_m(part))));
    for part in parts.iter().filter(|part| part.portions.is_empty()) {
        let Some(clue) = clues.elements.get_mut(&part.identity.step_id) else { continue };
        let is_core = core.is_some_and(|core| {
            let is_as_thick = |(core_m, own_m): (f64, f64)| own_m >= PIECE_OF_CORE * core_m;
            parts[core].substance.names() == part.substance.names()
                && thickness_m(parts[core]).zip(thickness_m(part)).is_none_or(is_as_thick)
        });
        clue.piece = Some(Box::new(Piece::Layer { is_core }));
        // What the whole is named after is its core's material, unless another part is of that.
        let mut leads = std::mem::take(&mut clue.leads).into_vec();
        leads.retain(|lead| {
            let is_own = lead.ground < Ground::Name || names_of(part).any(|name| name == &*lead.text);
            is_own || (is_core && !families.contains(&Some(lead.product.product.family())))
        });
        clue.leads = leads.into();
    }
}

fn as_shares(clues: &mut FxHashMap<InstanceId, Clue>, parts: &[&Element], overall_m2: Option<f64>) {
    let volumes: Option<Vec<f64>> = parts.iter().map(|part| part.value(Field::Volume).filter(|m3| *m3 > 0.0)).collect();
    let sizes = volumes.unwrap_or_else(|| vec![1.0; parts.len()]);
    let sum: f64 = sizes.iter().sum();
    let faces = parts.iter().filter_map(|part| part.sizes.shape.as_ref()).map(|shape| shape.outline.sides_m);
    let whole_m2 = overall_m2.or(faces.map(|[_, middle, long]| middle * long).reduce(f64::max));
    for (part, size) in parts.iter().zip(sizes) {
        if let Some(clue) = clues.get_mut(&part.identity.step_id) {
            clue.piece = Some(Box::new(Piece::Share { share: size / sum, whole_m2 }));
        }
    }
}
