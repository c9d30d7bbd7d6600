//! Solids of one body that overlap. A place holds material once, so the overlap is counted once.
//!
//! A group of bolts shows one mapped shape many times, so what is found within one showing serves the others.

use rustc_hash::FxHashMap;

use super::closed::{Original, Solid};
use super::rays::{self, Rays};
use crate::geometry::frame::with_third;
use crate::geometry::mesh::Bounds;

/// Overlaps that add up to less than this share of a body are left in.
const NEGLIGIBLE: f64 = 0.02;
/// Pairs whose boxes share less than this share of the body are not probed.
const NEGLIGIBLE_PAIR: f64 = 0.002;
const RAYS_PER_SIDE: usize = 12;
/// Bounds the work, in corners probed and pairs compared.
const MOST_WORK: usize = 5_000_000;

/// Cuts each solid by the earlier ones that it overlaps. Returns the volume that could not be cut out.
pub fn remove(solids: &mut [Solid]) -> Option<f64> {
    let total: f64 = solids.iter().map(|solid| solid.volume).sum();
    let mut overlaps = find(solids, total);
    if overlaps.iter().map(|overlap| overlap.volume).sum::<f64>() < NEGLIGIBLE * total {
        return None;
    }
    // From the last solid back, so that every cutter is still whole.
    overlaps.reverse();
    let mut uncut = 0.0;
    // The place of the solid that these were first cut for.
    let mut done: FxHashMap<Vec<Original>, usize> = FxHashMap::default();
    for of_one in overlaps.chunk_by(|a, b| a.later == b.later) {
        let place = of_one[0].later;
        let key = shown_together(of_one.iter().map(|overlap| overlap.earlier).chain([place]).map(|at| &solids[at]));
        if let Some(&twin) = key.as_ref().and_then(|key| done.get(key)) {
            let mut copy = solids[twin].clone();
            copy.transform(&(solids[place].shown_by * copy.shown_by.inverse()));
            solids[place] = copy;
            continue;
        }
        let (earlier, later) = solids.split_at_mut(place);
        match later[0].cut(of_one.iter().map(|overlap| &earlier[overlap.earlier])) {
            Ok(()) => done.extend(key.map(|key| (key, place))),
            Err(_) => uncut += of_one.iter().map(|overlap| overlap.volume).sum::<f64>().min(later[0].volume),
        }
    }
    (uncut >= NEGLIGIBLE * total).then_some(uncut)
}

/// What the solids are copies of, if they belong to one showing of a mapped shape.
fn shown_together<'s>(solids: impl Iterator<Item = &'s Solid> + Clone) -> Option<Vec<Original>> {
    let shown_by = solids.clone().next()?.shown_by;
    solids.map(|solid| solid.original.filter(|_| solid.shown_by == shown_by)).collect()
}

struct Overlap {
    earlier: usize,
    later: usize,
    /// An estimate.
    volume: f64,
}

fn find(solids: &[Solid], total: f64) -> Vec<Overlap> {
    let (mut overlaps, mut work) = (Vec::new(), 0);
    // The share of the later solid that the earlier one covers.
    let mut known: FxHashMap<Vec<Original>, f64> = FxHashMap::default();
    let pairs = (0..solids.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    for (earlier, later) in pairs {
        let (a, b) = (&solids[earlier], &solids[later]);
        work += 1;
        if a.bounds.common(b.bounds).volume().min(a.volume).min(b.volume) > NEGLIGIBLE_PAIR * total {
            let mut probe = || {
                work += a.mesh.size() + b.mesh.size();
                estimate(a, b) / b.volume
            };
            let share = match shown_together([a, b].into_iter()) {
                Some(key) => *known.entry(key).or_insert_with(probe),
                None => probe(),
            };
            if share * b.volume > NEGLIGIBLE_PAIR * total {
                overlaps.push(Overlap { earlier, later, volume: share * b.volume });
            }
        }
        if work > MOST_WORK {
            break;
        }
    }
    overlaps
}

/// Probes across the shortest side of the common box, where rays are least likely to miss a plate.
fn estimate(a: &Solid, b: &Solid) -> f64 {
    let common = a.bounds.common(b.bounds);
    let frame = with_third(common.size().min_position());
    let rays = Rays::new(frame, Bounds { min: frame * common.min, max: frame * common.max }, RAYS_PER_SIDE);
    let crossings = rays.crossings([&a.mesh, &b.mesh]);
    rays::stretches(&crossings, 2).map(|stretch| stretch.to - stretch.from).sum::<f64>() * rays.cell_area()
}
