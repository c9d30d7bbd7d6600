//! Which bodies show the same shape, so that it is worked on once.

use std::hash::Hash;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::request::Request;
use crate::geometry::frame::{self, Mapping};
use crate::geometry::solid::body::MOST_MAPPINGS;
use crate::ifc::Model;
use crate::ifc::attributes::representation;
use crate::step::Entity;

/// The shape that a body merely shows, moved, mirrored or evenly scaled.
pub struct Source<'m> {
    pub shape: Entity<'m>,
    /// Takes the shape to the element's coordinates, in the model's length unit.
    pub transform: DAffine3,
    pub scale: f64,
    /// Whether the body is this shape and nothing else, so that other elements may have it too.
    pub is_shareable: bool,
}

impl<'m> Source<'m> {
    /// A body with openings or in several representations is its own source, since those are given in the element's
    /// coordinates.
    pub fn of(model: &Model<'_>, request: &Request<'m>) -> Self {
        let is_shareable = request.openings.is_empty() && model.bodies_of(request.element).len() < 2;
        let mut source = Self::own(request, is_shareable);
        if !is_shareable {
            return source;
        }
        for _ in 0..MOST_MAPPINGS {
            let Some(Mapping { shape, transform }) = only_mapping(model, source.shape) else { break };
            let [x, y, z] = [0, 1, 2].map(|axis| transform.matrix3.col(axis).length());
            if (x - y).abs().max((x - z).abs()) > 1e-9 * x {
                break;
            }
            let scale = if (x - 1.0).abs() < 1e-12 { 1.0 } else { x };
            source = Self { shape, transform: source.transform * transform, scale: source.scale * scale, is_shareable };
        }
        source
    }

    /// Tolerances are in metres, so a shape that is shown at another scale is drawn anew at that scale.
    pub fn unscaled(model: &Model<'_>, request: &Request<'m>) -> Self {
        let source = Self::of(model, request);
        if source.scale == 1.0 { source } else { Self::own(request, source.is_shareable) }
    }

    fn own(request: &Request<'m>, is_shareable: bool) -> Self {
        Self { shape: request.body, transform: DAffine3::IDENTITY, scale: 1.0, is_shareable }
    }
}

/// One job for all the requests that have the same key, and one for each that has none.
pub struct Jobs {
    /// By job: the place of its first request, which stands for the others.
    pub first_requests: Vec<usize>,
    /// By request: the place of its job.
    pub of_request: Vec<usize>,
}

impl Jobs {
    pub fn by_key<K: Eq + Hash>(keys: impl ExactSizeIterator<Item = Option<K>>) -> Self {
        let mut jobs = Self { first_requests: Vec::new(), of_request: Vec::with_capacity(keys.len()) };
        let mut known: FxHashMap<K, usize> = FxHashMap::default();
        for (place, key) in keys.enumerate() {
            let next = jobs.first_requests.len();
            let job = key.map_or(next, |key| *known.entry(key).or_insert(next));
            if job == next {
                jobs.first_requests.push(place);
            }
            jobs.of_request.push(job);
        }
        jobs
    }
}

fn only_mapping<'m>(model: &Model<'_>, shape: Entity<'m>) -> Option<Mapping<'m>> {
    match shape.follow_every(representation::ITEMS)?.as_slice() {
        &[item] if model.class(item).name() == "IfcMappedItem" => frame::mapping(model, item).ok(),
        _ => None,
    }
}
