//! Measuring many bodies: on all cores, and each shared shape once.

use glam::DAffine3;
use rayon::prelude::*;

use super::figures::Survey;
use super::request::{Request, Wanted};
use super::shape::{self, Surveyed};
use super::source::{Jobs, Source};
use crate::geometry::failure::Failure;
use crate::geometry::placement::Placer;
use crate::geometry::{frame, kernel};
use crate::ifc::Model;
use crate::ifc::attributes::product;

/// What bodies have in common that are measured once.
#[derive(PartialEq, Eq, Hash)]
struct Shared {
    shape: u32,
    wanted: Wanted,
}

/// Measures every request. A failure, even a panic, costs only the body that it happens in.
pub fn survey<'m>(model: &'m Model<'m>, requests: &[Request<'m>]) -> Vec<Survey> {
    let sources: Vec<Source<'m>> = requests.par_iter().map(|request| Source::of(model, request)).collect();
    let jobs = Jobs::by_key(requests.iter().zip(&sources).map(|(request, source)| {
        source.is_shareable.then(|| Shared { shape: source.shape.position(), wanted: request.wanted })
    }));
    let measured: Vec<Result<Surveyed, Failure>> = jobs
        .first_requests
        .par_iter()
        .with_max_len(4)
        .map(|&place| kernel::guard(|| shape::survey(model, &requests[place], sources[place].shape)))
        .collect();
    let placer = Placer::new(model);
    let placed = |place: usize| match &measured[jobs.of_request[place]] {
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
