//! Measuring many bodies: on all cores, and each shared shape once.

use glam::DAffine3;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::dimensions::Dimensions;
use super::element::{self, CutBody};
use super::figures::Measure;
use super::request::{Form, Request, Wanted};
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::placement::{self, Mapping};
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
}

/// What bodies have in common that are measured once.
#[derive(PartialEq, Eq, Hash)]
struct Shared {
    shape: u32,
    wanted: Wanted,
}

/// Measures every request. A failure, even a panic, costs only the body that it happens in.
pub fn measure<'m>(model: &'m Model<'m>, requests: &[Request<'m>]) -> Vec<Result<Measure, Failure>> {
    let sources: Vec<Source<'m>> = requests.par_iter().map(|request| source(model, request)).collect();
    // A job is the first request for its shape.
    let mut jobs: Vec<usize> = Vec::new();
    let mut shared: FxHashMap<Shared, usize> = FxHashMap::default();
    let mut job_of = Vec::with_capacity(requests.len());
    for (place, (request, source)) in requests.iter().zip(&sources).enumerate() {
        let (next, key) = (jobs.len(), Shared { shape: source.shape.position(), wanted: request.wanted });
        let job = if request.openings.is_empty() { *shared.entry(key).or_insert(next) } else { next };
        if job == next {
            jobs.push(place);
        }
        job_of.push(job);
    }
    let measured: Vec<Result<Measure, Failure>> = jobs
        .par_iter()
        .with_max_len(4)
        .map(|&place| kernel::guard(|| measure_one(model, &requests[place], sources[place].shape)))
        .collect();
    job_of
        .into_iter()
        .zip(sources)
        .map(|(job, source)| measured[job].clone().map(|measure| measure.scaled(source.scale)))
        .collect()
}

/// A body with openings is its own source, since those are given in the element's coordinates.
pub fn source<'m>(model: &Model<'_>, request: &Request<'m>) -> Source<'m> {
    let mut source = Source { shape: request.body, transform: DAffine3::IDENTITY, scale: 1.0 };
    if !request.openings.is_empty() {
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

fn only_mapping<'m>(model: &Model<'_>, shape: Entity<'m>) -> Option<Mapping<'m>> {
    match shape.follow_every(representation::ITEMS)?.as_slice() {
        &[item] if model.class(item).name() == "IfcMappedItem" => placement::mapping(model, item).ok(),
        _ => None,
    }
}

fn measure_one<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Measure, Failure> {
    let CutBody { solids, uncut_overlap_m3 } = element::solids(model, request, shape)?;
    let Wanted { form, side_area, .. } = request.wanted;
    let volume_m3: f64 = solids.iter().fold(0.0, |sum, solid| sum + solid.volume);
    let items = solids.iter().map(|solid| (solid.item, solid.volume / volume_m3)).collect();
    let mut measure = Measure { volume_m3, items, uncut_overlap_m3, ..Measure::default() };
    if solids.is_empty() {
        measure.side_area_m2 = (form == Form::Sheet).then_some(0.0);
        return Ok(measure);
    }
    let dimensions = Dimensions::of(&solids, volume_m3);
    measure.fill = volume_m3 / dimensions.box_volume();
    if measure.fill > 1.01 || !measure.fill.is_finite() {
        return Err(Failure::BeyondBox);
    }
    (measure.side_area_m2, measure.length_m) = (dimensions.side_area(form, side_area), dimensions.length(form));
    measure.surface_m2 = Some(dimensions.surface());
    Ok(measure)
}
