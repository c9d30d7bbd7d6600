//! The same body in the same place twice, as a copy that was pasted onto its original.

use rustc_hash::FxHashMap;

use super::measured::Body;
use crate::geometry::Fingerprint;
use crate::takeoff::situated::{Omission, Situated};
use crate::warning::{Notice, WarningCode};

/// Bounds the search among many different things that share one body.
const MOST_COMPARED: usize = 16;

/// Leaves out each element that repeats an earlier one.
pub fn omit(elements: &mut [Situated], bodies: &[Option<Box<Body>>]) {
    let mut firsts: FxHashMap<Fingerprint, Vec<usize>> = FxHashMap::default();
    for (place, body) in bodies.iter().enumerate() {
        let fingerprint = body.as_ref().and_then(|body| body.measure.as_ref()?.fingerprint);
        let Some(fingerprint) = fingerprint.filter(|_| !elements[place].situation.is_excluded()) else { continue };
        let earlier = firsts.entry(fingerprint).or_default();
        let is_repeated = |first: &usize| {
            is_alike(&elements[*first], &elements[place])
                && !is_under(elements, place, *first)
                && !is_under(elements, *first, place)
        };
        let Some(first) = earlier.iter().copied().find(is_repeated) else {
            earlier.extend((earlier.len() < MOST_COMPARED).then_some(place));
            continue;
        };
        let first = elements[first].identity.step_id;
        let element = &mut elements[place];
        element.situation.selection.omission = Some(Omission::DuplicateOf(first));
        let cause = "the element has the same body in the same place as an earlier one, and is not counted again";
        element.notes.warn(Notice::new(WarningCode::DuplicateBody, cause).with(format!("as #{first}")));
    }
}

/// A wall that goes and the one that replaces it are two walls. So are a frame and the insulation that fills it.
fn is_alike(first: &Situated, second: &Situated) -> bool {
    let (a, b) = (&first.identity.class, &second.identity.class);
    let is_same_kind = a.is_a(b.name()) || b.is_a(a.name());
    let (own, other) = (&first.situation, &second.situation);
    is_same_kind
        && first.substance.names() == second.substance.names()
        && own.phase == other.phase
        && own.building_shares == other.building_shares
}

fn is_under(elements: &[Situated], below: usize, above: usize) -> bool {
    std::iter::successors(Some(below), |place| elements[*place].situation.parent).any(|place| place == above)
}
