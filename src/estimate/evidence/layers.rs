//! The layers of a wall or a floor, whether it is exported with layers, with constituents or in parts.

use super::form::Form;
use super::kinds::Kinds;
use super::subject::CountedLine;
use crate::database::Family;

/// A layer of masonry or concrete that is this thick bears the element, whatever the other layers are.
const BEARING_M: f64 = 0.09;
/// A constituent whose own body is this many times thicker than its share of the element is a sill or a trim.
const BEYOND_LAYER: f64 = 1.5;

/// The place of the layer that bears the element: its thickest but for insulation and air. Each layer comes as its
/// family and its thickness.
pub fn core_of(layers: impl Iterator<Item = (Option<Family>, Option<f64>)>) -> Option<usize> {
    let rank = |layer: (Option<Family>, Option<f64>)| match layer {
        (Some(Family::Air | Family::Insulation), _) | (_, None) => None,
        (Some(Family::Concrete | Family::Block | Family::Brick), Some(m)) if m >= BEARING_M => Some(1.0 + m),
        (_, thickness) => thickness,
    };
    let ranked = layers.enumerate().filter_map(|(place, layer)| Some((place, rank(layer)?)));
    // Rounding must not decide between two layers of one thickness.
    ranked.max_by_key(|(_, rank)| (rank * 1e4).round() as i64).map(|(place, _)| place)
}

/// How thick a line is as a layer. `None` if it is none.
pub fn thickness_m(line: &CountedLine<'_>, lines: usize, kinds: Kinds, form: &Form) -> Option<f64> {
    let is_built_up = lines > 1 && kinds.has_any(Kinds::BUILT_UP) && !form.kinds.has_any(Kinds::BAR);
    let of_constituent = || {
        let spread_m = form.thickness_m? * line.volume_m3? / form.volume_m3?;
        line.gauge_m().is_none_or(|gauge| gauge <= BEYOND_LAYER * spread_m).then_some(spread_m)
    };
    line.layer_m.or_else(|| is_built_up.then(of_constituent).flatten())
}
