//! The third stage: stated against measured, which gives the finished [`Element`].
//!
//! The bodies are measured on all cores. Each element is then a [`Case`], whose [`Sizes`] start as the documented
//! reading. One rule per quantity chooses among what is stated, by what each value means and what the body shows.
//! Last, the volume is split into [`Portion`]s, one per material.

mod area;
mod body;
mod case;
mod combinations;
mod duplicates;
mod element;
mod face;
mod items;
mod layers;
mod length;
mod measured;
mod named_weight;
mod pieces;
mod portions;
mod requests;
mod ribs;
mod sizes;
mod undeclared_unit;
mod voids;
mod volume;
mod weight;

use rayon::prelude::*;

pub use element::Element;
pub use requests::{drawing_request, for_drawing};
pub use sizes::{Correction, Portion, WeightStanding};

use super::rules::GeometryMode;
use super::situated::Situated;
use super::stated::StatedSizes;
use crate::ifc::Model;
use crate::step::Entity;
use body::Body;
use case::Case;
use sizes::{Shape, Sizes};

/// `top_down` has every parent's place before its children's. Virtual parents are added to it.
pub fn settle<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entities: &[Entity<'m>],
    top_down: &mut Vec<usize>,
    mut elements: Vec<Situated>,
) -> Vec<Element> {
    let bodies = measured::measure(model, mode, entities, top_down, &mut elements);
    tracing::debug!("measured the bodies");
    duplicates::omit(&mut elements, &bodies);
    named_weight::drop_repeated(&mut elements, &bodies);
    let all = elements.into_par_iter().zip(entities).zip(bodies);
    let mut elements =
        all.map(|((element, entity), body)| settle_one(model, mode, *entity, element, body.as_deref())).collect();
    combinations::add(model, &mut elements, top_down);
    elements
}

fn settle_one<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entity: Entity<'m>,
    element: Situated,
    body: Option<&Body>,
) -> Element {
    let Situated { identity, situation, substance, stated: StatedSizes { documented, values }, mut notes } = element;
    let sizes = Sizes { quantities: documented, shape: body.and_then(shape), ..Sizes::default() };
    let mut case = Case {
        model,
        entity,
        mode,
        identity: &identity,
        substance: &substance,
        stated: values,
        body,
        sizes,
        notes: &mut notes,
    };
    if mode != GeometryMode::Check || case.measure().is_none() {
        undeclared_unit::check(&mut case);
    }
    let disproof = volume::settle(&mut case);
    let face = face::settle(&mut case);
    area::settle(&mut case, face.as_ref());
    length::settle(&mut case);
    ribs::settle(&mut case);
    named_weight::adopt(&mut case);
    weight::settle(&mut case, disproof);
    case.sizes.is_net_of_voids = voids::are_left_out(&case);
    let portions = portions::split(&mut case, face.as_ref());
    let sizes = case.sizes;
    Element { identity, situation, substance, sizes, portions, notes }
}

fn shape(body: &Body) -> Option<Box<Shape>> {
    let measure = body.measure.as_ref();
    Some(Box::new(Shape {
        outline: body.outline?,
        has_bore: measure.is_some_and(|measure| measure.has_bore),
        shares: measure.map(|measure| measure.shares.clone()).unwrap_or_default(),
    }))
}
