//! Solids of one body that overlap. A place holds material once, so the overlap is counted once.

use glam::{DMat3, DVec3};

use super::closed::Solid;
use super::rays::{self, Rays};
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
    for of_one in overlaps.chunk_by(|a, b| a.later == b.later) {
        let (earlier, later) = solids.split_at_mut(of_one[0].later);
        if later[0].cut(of_one.iter().map(|overlap| &earlier[overlap.earlier])).is_err() {
            uncut += of_one.iter().map(|overlap| overlap.volume).sum::<f64>().min(later[0].volume);
        }
    }
    (uncut >= NEGLIGIBLE * total).then_some(uncut)
}

struct Overlap {
    earlier: usize,
    later: usize,
    /// An estimate.
    volume: f64,
}

fn find(solids: &[Solid], total: f64) -> Vec<Overlap> {
    let (mut overlaps, mut work) = (Vec::new(), 0);
    let pairs = (0..solids.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    for (earlier, later) in pairs {
        let (a, b) = (&solids[earlier], &solids[later]);
        work += 1;
        if a.bounds.common(b.bounds).volume().min(a.volume).min(b.volume) > NEGLIGIBLE_PAIR * total {
            work += a.mesh.size() + b.mesh.size();
            let volume = estimate(a, b);
            if volume > NEGLIGIBLE_PAIR * total {
                overlaps.push(Overlap { earlier, later, volume });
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
    let shortest = common.size().min_position();
    let [x, y, z] = [1, 2, 0].map(|turn| DVec3::AXES[(shortest + turn) % 3]);
    let frame = DMat3::from_cols(x, y, z).transpose();
    let rays = Rays::new(frame, Bounds { min: frame * common.min, max: frame * common.max }, RAYS_PER_SIDE);
    let crossings = rays.crossings([&a.mesh, &b.mesh]);
    rays::stretches(&crossings, 2).map(|stretch| stretch.to - stretch.from).sum::<f64>() * rays.cell_area()
}
