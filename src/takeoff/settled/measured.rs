//! Measuring the bodies, and what each shows beside the others.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::body::Body;
use super::requests;
use crate::finding::{Cause, Detail};
use crate::geometry::{self, Failure, Measurement, Outline, Request, Survey};
use crate::ifc::Model;
use crate::step::Entity;
use crate::takeoff::name_hints::NameHint;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::situated::{Role, Situated};

/// Bodies that differ by more than this factor cannot both have one stated volume or weight.
pub const OTHER_SIZE: f64 = 1.15;

/// The wall of a pipe is at most this share of its diameter.
const THICKEST_WALL: f64 = 0.2;

/// One entry per element.
pub fn measure<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entities: &[Entity<'m>],
    top_down: &[usize],
    elements: &mut [Situated],
) -> Vec<Option<Box<Body>>> {
    let mut bodies: Vec<Option<Box<Body>>> = elements.iter().map(|_| None).collect();
    if mode == GeometryMode::Off {
        return bodies;
    }
    elements.par_iter_mut().zip(entities).for_each(|(element, entity)| {
        if geometry::has_circular_placement(model, *entity) {
            element.notes.warn(Cause::PlacementCycle);
        }
    });
    let requests = requests::for_measuring(model, mode, entities, top_down, elements).into_iter().enumerate();
    let (places, requests): (Vec<usize>, Vec<Request<'m>>) =
        requests.filter_map(|(place, request)| Some((place, request?))).unzip();
    for (place, survey) in places.into_iter().zip(geometry::survey(model, &requests)) {
        bodies[place] = Some(Box::new(read(survey, model.scale_of(entities[place]), &mut elements[place])));
    }
    if mode == GeometryMode::Check {
        mark_repeated_volumes(elements, &mut bodies);
        add_up_children(top_down, elements, &mut bodies);
    }
    bodies
}

/// `scale` is for an element in a project with other units than the file's first.
fn read(survey: Survey, scale: Option<f64>, element: &mut Situated) -> Body {
    let Survey { mut measure, mut outline } = survey;
    if let Some(scale) = scale {
        (measure, outline) = (measure.map(|own| own.scaled(scale)), outline.map(|own| own.scaled(scale)));
    }
    if !element.situation.is_excluded() {
        warn(&measure, &mut element.notes);
    }
    let measure = measure.ok();
    let is_material = measure.as_ref().zip(outline).is_some_and(|(own, outline)| is_bare_tube(element, own, outline));
    let is_envelope = !is_material && requests::is_envelope(&element.identity.class);
    Body { measure, outline, is_envelope, ..Body::default() }
}

/// Whether a body is drawn hollow, with only its own wall. An insulated pipe is often one thick tube of "copper".
fn is_bare_tube(element: &Situated, measure: &Measurement, outline: Outline) -> bool {
    let wall_m = 2.0 * measure.volume_m3 / outline.surface_m2;
    let of_materials = element.substance.names().iter().map(|name| &**name);
    let mut names = of_materials.chain(element.identity.type_name.as_deref());
    measure.has_bore
        && wall_m <= THICKEST_WALL * outline.sides_m[0]
        && !names.any(|name| NameHint::Insulation.is_in(name))
}

fn warn(outcome: &Result<Measurement, Failure>, notes: &mut Notes) {
    let measure = match outcome {
        Ok(measure) => measure,
        Err(failure) => return notes.warn(Cause::Unmeasured { failure: failure.clone() }),
    };
    if let Some(m3) = measure.uncut_overlap_m3 {
        notes.warn(Cause::OverlappingSolids.with(Detail::Overlap { m3 }));
    }
    if let Some(error_m3) = measure.error_m3 {
        notes.warn(Cause::NearlyClosedBody.with(Detail::Bounded { volume_m3: measure.volume_m3, error_m3 }));
    }
}

/// Exporters that split a slab or a roof write the whole's volume on each piece.
fn mark_repeated_volumes(elements: &[Situated], bodies: &mut [Option<Box<Body>>]) {
    let mut groups: FxHashMap<_, Vec<&mut Body>> = FxHashMap::default();
    for (element, body) in elements.iter().zip(bodies) {
        let body = body.as_deref_mut().filter(|body| body.measure.is_some() && !body.is_envelope);
        if let (Some(stated), Some(body)) = (element.stated.documented.value(Field::Volume), body) {
            groups.entry((element.identity.class.name(), stated.to_bits())).or_default().push(body);
        }
    }
    for group in groups.into_values() {
        let volumes = || group.iter().filter_map(|body| body.volume_m3());
        let differ = volumes().fold(0.0, f64::max) > OTHER_SIZE * volumes().fold(f64::INFINITY, f64::min);
        for body in group {
            body.repeats_volume = differ;
        }
    }
}

/// Gives each host the volume of its projections. A parent that states a volume and has no body gets that
/// of its children to be tested against, if some are its parts and all are measured.
fn add_up_children(top_down: &[usize], elements: &[Situated], bodies: &mut [Option<Box<Body>>]) {
    let mut volumes: Vec<Option<f64>> = bodies.iter().map(|body| body.as_ref()?.volume_m3()).collect();
    for &place in top_down.iter().rev() {
        let element = &elements[place];
        let children_as = |is_wanted: fn(Role) -> bool| {
            element.situation.children.iter().copied().filter(move |child| is_wanted(elements[*child].situation.role))
        };
        if !element.identity.has_body && children_as(|role| role == Role::Part).next().is_some() {
            volumes[place] = children_as(Role::is_in_product).map(|child| volumes[child]).sum();
            let is_envelope =
                children_as(Role::is_in_product).all(|child| bodies[child].as_ref().is_some_and(|own| own.is_envelope));
            let volume = volumes[place].filter(|_| element.stated.documented.value(Field::Volume).is_some());
            let measure = volume.map(|volume_m3| Measurement { volume_m3, ..Measurement::default() });
            bodies[place] = measure.is_some().then(|| Box::new(Body { measure, is_envelope, ..Body::default() }));
        }
        if let Some(body) = &mut bodies[place] {
            body.projections_m3 = children_as(|role| role == Role::Projection).filter_map(|child| volumes[child]).sum();
        }
    }
}
