//! Measuring many bodies: on all cores, and each shared shape once.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::body::{self, MOST_MAPPINGS};
use super::dimensions::Dimensions;
use super::solid::Solid;
use super::{Failure, Form, Measure, Request, Wanted, kernel, overlap, placement};
use crate::ifc::Model;
use crate::ifc::attributes::representation;
use crate::step::Entity;

/// Measures every request. A failure, even a panic, costs only the body that it happens in.
pub fn measure<'m>(model: &'m Model<'m>, requests: &[Request<'m>]) -> Vec<Result<Measure, Failure>> {
    let sources: Vec<(Entity<'m>, f64)> = requests.par_iter().map(|request| source(model, request)).collect();
    let mut jobs: Vec<(&Request<'m>, Entity<'m>)> = Vec::new();
    let mut shared: FxHashMap<(u32, Wanted), usize> = FxHashMap::default();
    let mut job_of = Vec::with_capacity(requests.len());
    for (request, (shape, _)) in requests.iter().zip(&sources) {
        let next = jobs.len();
        let job = if request.openings.is_empty() {
            *shared.entry((shape.position(), request.wanted)).or_insert(next)
        } else {
            next
        };
        if job == next {
            jobs.push((request, *shape));
        }
        job_of.push(job);
    }
    let measured: Vec<Result<Measure, Failure>> = jobs
        .par_iter()
        .with_max_len(4)
        .map(|(request, shape)| kernel::guard(|| measure_one(model, request, *shape)))
        .collect();
    job_of
        .into_iter()
        .zip(sources)
        .map(|(job, (_, scale))| measured[job].clone().map(|measure| measure.scaled(scale)))
        .collect()
}

/// The shape that a body merely shows, moved, mirrored or evenly scaled, and that scale.
fn source<'m>(model: &Model<'_>, request: &Request<'m>) -> (Entity<'m>, f64) {
    let (mut shape, mut scale) = (request.body, 1.0);
    for _ in 0..if request.openings.is_empty() { MOST_MAPPINGS } else { 0 } {
        let Some(&[item]) = shape.follow_every(representation::ITEMS).as_deref() else { break };
        let is_mapped = model.class(item).name() == "IfcMappedItem";
        let Some((inner, transform)) = is_mapped.then(|| placement::mapping(model, item).ok()).flatten() else { break };
        let [x, y, z] = [0, 1, 2].map(|axis| transform.matrix3.col(axis).length());
        if (x - y).abs().max((x - z).abs()) > 1e-9 * x {
            break;
        }
        (shape, scale) = (inner, scale * if (x - 1.0).abs() < 1e-12 { 1.0 } else { x });
    }
    (shape, scale)
}

fn measure_one<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Measure, Failure> {
    let mut solids = body::solids(model, shape)?;
    if solids.is_empty() {
        return Err(Failure::Empty);
    }
    let Wanted { form, side_area, overlaps_cut } = request.wanted;
    let fits_box = |solids: &[Solid]| {
        let volume = solids.iter().map(|solid| solid.volume).sum();
        volume <= Dimensions::of(solids, volume).box_volume()
    };
    let uncut_overlap_m3 =
        if solids.len() > 1 && (overlaps_cut || !fits_box(&solids)) { overlap::remove(&mut solids) } else { None };
    let cutters = cutters(model, request).map_err(|failure| Failure::Opening(Box::new(failure)))?;
    solids.iter_mut().try_for_each(|solid| solid.cut(&cutters))?;
    solids.retain(|solid| solid.volume > 0.0);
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

/// The solids of the openings, in the element's coordinates.
fn cutters<'m>(model: &'m Model<'m>, request: &Request<'m>) -> Result<Vec<Solid>, Failure> {
    let mut cutters = Vec::new();
    for &opening in &request.openings {
        // An opening with only a reference shape is already cut out of its host.
        let Some(shape) = model.body_of(opening) else { continue };
        let transform = placement::in_metres(model, placement::relative(model, opening, request.element)?);
        for mut solid in body::solids(model, shape)?.into_iter().filter(|solid| solid.volume > 0.0) {
            solid.transform(&transform);
            cutters.push(solid);
        }
    }
    Ok(cutters)
}

impl Measure {
    fn scaled(mut self, scale: f64) -> Self {
        self.volume_m3 *= scale.powi(3);
        self.uncut_overlap_m3 = self.uncut_overlap_m3.map(|volume| volume * scale.powi(3));
        self.side_area_m2 = self.side_area_m2.map(|area| area * scale.powi(2));
        self.surface_m2 = self.surface_m2.map(|area| area * scale.powi(2));
        self.length_m = self.length_m.map(|length| length * scale);
        self
    }
}
