//! The third stage: stated against measured, which gives the finished [`Element`].
//!
//! The bodies are measured on all cores. Each element's [`Sizes`](sizes::Sizes) are then settled against
//! its body, and last its volume is split into [`Portion`]s, one per material.

mod element;
mod measured;
mod plausibility;
mod portions;
mod sizes;

use rayon::prelude::*;

pub use element::Element;
pub use sizes::{Correction, Portion};

use super::rules::GeometryMode;
use super::situated::Situated;
use crate::ifc::Model;
use crate::step::Entity;
use measured::Body;
use plausibility::Settlement;

/// `top_down` has every parent's place before its children's.
pub fn settle<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entities: &[Entity<'m>],
    top_down: &[usize],
    mut elements: Vec<Situated>,
) -> Vec<Element> {
    let bodies = measured::measure(model, mode, entities, top_down, &mut elements);
    tracing::debug!("measured the bodies");
    elements
        .into_par_iter()
        .zip(bodies)
        .map(|(element, body)| settle_one(model, mode, element, body.as_ref()))
        .collect()
}

fn settle_one(model: &Model<'_>, mode: GeometryMode, element: Situated, body: Option<&Body>) -> Element {
    let Situated { identity, situation, substance, stated, mut notes } = element;
    let settlement = plausibility::settle(model, mode, &substance, stated.documented, body, &mut notes);
    let portions = portions::split(model, &substance, &settlement, body, &mut notes);
    let Settlement { sizes, .. } = settlement;
    Element { identity, situation, substance, sizes, portions, notes }
}
