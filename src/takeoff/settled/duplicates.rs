//! The same body in the same place twice, as a copy that was pasted onto its original.

use rustc_hash::FxHashMap;

use super::body::Body;
use crate::finding::{Cause, Detail};
use crate::geometry::Fingerprint;
use crate::takeoff::rules::Phase;
use crate::takeoff::situated::{Omission, Situated};

/// Bounds the search among many different things that share one body.
const MOST_COMPARED: usize = 16;

/// Leaves out each element that repeats another, and warns of those that only share a body.
pub fn omit(elements: &mut [Situated], bodies: &[Option<Box<Body>>]) {
    let mut counted: FxHashMap<Fingerprint, Vec<usize>> = FxHashMap::default();
    for (place, body) in bodies.iter().enumerate() {
        let fingerprint = body.as_ref().and_then(|body| body.measure.as_ref()?.fingerprint);
        let Some(fingerprint) = fingerprint.filter(|_| !elements[place].situation.is_excluded()) else { continue };
        let earlier = counted.entry(fingerprint).or_default();
        let is_original =
            |other: usize| coincide(elements, other, place) && is_alike(&elements[other], &elements[place]);
        if let Some(original) = earlier.iter_mut().find(|other| is_original(**other)) {
            // Of the two, the one that says what it is made of stays.
            if elements[*original].substance.names().len() < elements[place].substance.names().len() {
                leave_out(elements, *original, place);
                *original = place;
            } else {
                leave_out(elements, place, *original);
            }
            continue;
        }
        if let Some(&other) = earlier.iter().find(|other| coincide(elements, **other, place)) {
            let detail = Detail::SameAs(elements[other].identity.step_id);
            elements[place].notes.warn(Cause::SharedBody.with(detail));
        }
        if earlier.len() < MOST_COMPARED {
            earlier.push(place);
        }
    }
}

fn leave_out(elements: &mut [Situated], copy: usize, original: usize) {
    let (original, copy) = (elements[original].identity.step_id, &mut elements[copy]);
    copy.situation.selection.omission = Some(Omission::DuplicateOf(original));
    copy.notes.warn(Cause::DuplicateBody.with(Detail::SameAs(original)));
}

/// Whether two elements with one body would both be counted in one building. A wall that goes and the one that
/// replaces it would not, nor would a whole and its only part.
fn coincide(elements: &[Situated], a: usize, b: usize) -> bool {
    let (own, other) = (&elements[a].situation, &elements[b].situation);
    let is_replacement = own.phase != other.phase && own.phase != Phase::Casco && other.phase != Phase::Casco;
    !is_replacement
        && own.building_shares == other.building_shares
        && !is_under(elements, a, b)
        && !is_under(elements, b, a)
}

/// A frame and the insulation that fills it may have one body, and are two things.
fn is_alike(first: &Situated, second: &Situated) -> bool {
    let (a, b) = (&first.identity.class, &second.identity.class);
    let is_same = match (first.substance.names(), second.substance.names()) {
        ([], _) | (_, []) => a.is_a(b.name()) || b.is_a(a.name()),
        (own, other) => own == other,
    };
    is_same && first.situation.phase == second.situation.phase
}

fn is_under(elements: &[Situated], below: usize, above: usize) -> bool {
    std::iter::successors(Some(below), |place| elements[*place].situation.parent).any(|place| place == above)
}
