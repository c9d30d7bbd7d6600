//! Measuring many bodies: on all cores, and each shared shape once.

use glam::DAffine3;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::figures::Survey;
use super::request::{Request, Wanted};
use super::shape::{self, Surveyed};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{self, Mapping};
use crate::geometry::kernel;
use crate::geometry::placement::Placer;
use crate::geometry::solid::body::MOST_MAPPINGS;
use crate::ifc::Model;
use crate::ifc::attributes::{product, representation};
use crate::step::Entity;

/// The shape that a body merely shows, moved, mirrored or evenly scaled.
pub struct Source<'m> {
    pub shape: Entity<'m>,
    /// Takes the shape to the element's coordinates, in the model's length unit.
    pub transform: DAffine3,
    pub scale: f64,
}

/// What bodies have in common that are measured once.
#[derive(PartialEq, Eq, Hash)]
struct Shared {
    shape: u32,
    wanted: Wanted,
}

/// Measures every request. A failure, even a panic, costs only the body that it happens in.
pub fn survey<'m>(model: &'m Model<'m>, requests: &[Request<'m>]) -> Vec<Survey> {
    let sources: Vec<Source<'m>> = requests.par_iter().map(|request| source(model, request)).collect();
    let shareable: Vec<bool> = requests.par_iter().map(|request| is_shared(model, request)).collect();
    // A job is the first request for its shape.
    let mut jobs: Vec<usize> = Vec::new();
    let mut shared: FxHashMap<Shared, usize> = FxHashMap::default();
    let mut job_of = Vec::with_capacity(requests.len());
    for (place, (request, source)) in requests.iter().zip(&sources).enumerate() {
        let (next, key) = (jobs.len(), Shared { shape: source.shape.position(), wanted: request.wanted });
        let job = if shareable[place] { *shared.entry(key).or_insert(next) } else { next };
        if job == next {
            jobs.push(place);
        }
        job_of.push(job);
    }
    let measured: Vec<Result<Surveyed, Failure>> = jobs
        .par_iter()
        .with_max_len(4)
        .map(|&place| kernel::guard(|| shape::survey(model, &requests[place], sources[place].shape)))
        .collect();
    let placer = Placer::new(model);
    let placed = |place: usize| match &measured[job_of[place]] {
        Ok(surveyed) => {
            surveyed.placed(sources[place].scale, to_world(model, &placer, &requests[place], &sources[place]))
        }
        Err(failure) => Survey { measure: Err(failure.clone()), outline: None },
    };
    (0..requests.len()).into_par_iter().map(placed).collect()
}

/// In metres. `None` for an element that has no place, or an unreadable one.
fn to_world<'m>(
    model: &Model<'_>,
    placer: &Placer<'m>,
    request: &Request<'m>,
    source: &Source<'_>,
) -> Option<DAffine3> {
    if request.element.value(product::PLACEMENT).is_absent() {
        return None;
    }
    let placement = kernel::guard(|| placer.in_world(request.element)).ok()?;
    Some(frame::in_metres(model, placement * source.transform))
}

/// A body with openings or in several representations is its own source, since those are given in the element's
/// coordinates.
pub fn source<'m>(model: &Model<'_>, request: &Request<'m>) -> Source<'m> {
    let mut source = Source { shape: request.body, transform: DAffine3::IDENTITY, scale: 1.0 };
    if !is_shared(model, request) {
        return source;
    }
    for _ in 0..MOST_MAPPINGS {
        let Some(Mapping { shape, transform }) = only_mapping(model, source.shape) else { break };
        let [x, y, z] = [0, 1, 2].map(|axis| transform.matrix3.col(axis).length());
        if (x - y).abs().max((x - z).abs()) > 1e-9 * x {
            break;
        }
        let scale = if (x - 1.0).abs() < 1e-12 { 1.0 } else { x };
        source = Source { shape, transform: source.transform * transform, scale: source.scale * scale };
    }
    source
}

/// Whether the body is one shape and nothing else, so that other elements may have it too.
fn is_shared(model: &Model<'_>, request: &Request<'_>) -> bool {
    request.openings.is_empty() && model.bodies_of(request.element).len() < 2
}

fn only_mapping<'m>(model: &Model<'_>, shape: Entity<'m>) -> Option<Mapping<'m>> {
    match shape.follow_every(representation::ITEMS)?.as_slice() {
        &[item] if model.class(item).name() == "IfcMappedItem" => frame::mapping(model, item).ok(),
        _ => None,
    }
}
