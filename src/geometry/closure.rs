//! Whether a mesh encloses a volume.
//!
//! It does when every edge is run as often in one direction as in the other. Exporters and the kernel
//! leave hairline cracks, and edges that meet two shorter ones, so the edges that are left over get
//! a second look with a tolerance.

use glam::DVec3;

use super::mesh::Mesh;

/// Points closer than this, in metres, are one point.
const TOLERANCE: f64 = 1e-4;
/// Bounds the second look, in comparisons of a point with another point or an edge.
const MOST_COMPARISONS: usize = 20_000_000;
/// Points are sorted along this direction, which no face of a building is likely to be square to.
const SWEEP: DVec3 = DVec3::new(0.48, 0.6, 0.64);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Closure {
    Closed,
    /// It has no gap, but some faces are wound against their neighbours.
    Miswound,
    Open,
}

/// An edge, and how much more often it is run from its first point than towards it.
type Edge = (u32, u32, i32);

pub fn of(mesh: &Mesh) -> Closure {
    let edges = mesh.rings().flat_map(|ring| {
        let next = ring[1..].iter().chain(&ring[..1]);
        ring.iter().zip(next).map(|(from, to)| (*from, *to, 1))
    });
    let mut left = unbalanced(edges, mesh.size());
    let mut budget = MOST_COMPARISONS;
    for mend in [join_near_points, split_at_junctions] {
        if left.is_empty() {
            break;
        }
        let Some(mended) = mend(mesh, &left, &mut budget) else { return Closure::Open };
        left = unbalanced(mended.into_iter(), left.len());
    }
    match left.as_slice() {
        [] => Closure::Closed,
        edges if edges.iter().all(|(_, _, excess)| excess % 2 == 0) => Closure::Miswound,
        _ => Closure::Open,
    }
}

fn unbalanced(edges: impl Iterator<Item = Edge>, expected: usize) -> Vec<Edge> {
    let mut keyed: Vec<(u64, i32)> = Vec::with_capacity(expected);
    keyed.extend(edges.filter(|(from, to, _)| from != to).map(|(from, to, excess)| {
        (u64::from(from.min(to)) << 32 | u64::from(from.max(to)), if from < to { excess } else { -excess })
    }));
    keyed.sort_unstable_by_key(|(key, _)| *key);
    let summed = keyed.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|(_, excess)| excess).sum()));
    summed.filter(|(_, excess)| *excess != 0).map(|(key, excess)| ((key >> 32) as u32, key as u32, excess)).collect()
}

/// The ends of the edges, each with its place along [`SWEEP`], in that order.
fn sorted_ends(mesh: &Mesh, edges: &[Edge]) -> Vec<(f64, u32)> {
    let ends = edges.iter().flat_map(|&(from, to, _)| [from, to]);
    let mut ends: Vec<(f64, u32)> = ends.map(|end| (mesh.point(end).dot(SWEEP), end)).collect();
    ends.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    ends.dedup();
    ends
}

fn join_near_points(mesh: &Mesh, edges: &[Edge], budget: &mut usize) -> Option<Vec<Edge>> {
    let mut joined: Vec<u32> = (0..mesh.points.len() as u32).collect();
    let mut kept: Vec<(f64, u32)> = Vec::new();
    for (place, end) in sorted_ends(mesh, edges) {
        let near = &kept[kept.partition_point(|(other, _)| *other < place - TOLERANCE)..];
        *budget = budget.checked_sub(near.len())?;
        match near.iter().find(|(_, other)| mesh.point(*other).distance(mesh.point(end)) <= TOLERANCE) {
            Some(&(_, other)) => joined[end as usize] = other,
            None => kept.push((place, end)),
        }
    }
    Some(edges.iter().map(|&(from, to, excess)| (joined[from as usize], joined[to as usize], excess)).collect())
}

fn split_at_junctions(mesh: &Mesh, edges: &[Edge], budget: &mut usize) -> Option<Vec<Edge>> {
    let ends = sorted_ends(mesh, edges);
    let mut split = Vec::new();
    for &(from, to, excess) in edges {
        let (start, end) = (mesh.point(from), mesh.point(to));
        let (a, b) = (start.dot(SWEEP), end.dot(SWEEP));
        let first = ends.partition_point(|(place, _)| *place < a.min(b) - TOLERANCE);
        let near = &ends[first..ends.partition_point(|(place, _)| *place <= a.max(b) + TOLERANCE).max(first)];
        *budget = budget.checked_sub(near.len())?;
        let (direction, length) = (end - start).normalize_and_length();
        let on_edge = near.iter().filter(|(_, other)| ![from, to].contains(other)).filter_map(|&(_, other)| {
            let offset = mesh.point(other) - start;
            let along = offset.dot(direction);
            (along > 0.0 && along < length && offset.distance(direction * along) <= TOLERANCE).then_some((along, other))
        });
        let mut stops: Vec<(f64, u32)> = on_edge.chain([(0.0, from), (length, to)]).collect();
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        split.extend(stops.windows(2).map(|pair| (pair[0].1, pair[1].1, excess)));
    }
    Some(split)
}
