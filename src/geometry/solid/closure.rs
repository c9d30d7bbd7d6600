//! Whether a mesh encloses a volume.
//!
//! It does when every edge is run as often in one direction as in the other. Exporters and the kernel
//! leave hairline cracks, and edges that meet two shorter ones, so the edges that are left over get
//! a second look with a tolerance.

use glam::DVec3;

use crate::geometry::mesh::{Mesh, sides};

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

#[derive(Clone, Copy)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    /// How much more often it is run this way than back.
    pub excess: i32,
}

/// A point, and how far along some line it lies.
#[derive(Clone, Copy, PartialEq)]
struct Stop {
    along: f64,
    point: u32,
}

pub fn of(mesh: &Mesh) -> Closure {
    let is_miswound = |edges: &[Edge]| edges.iter().all(|edge| edge.excess % 2 == 0);
    let exact = unmatched(mesh);
    // A crack leaves an edge that is run once, so without one there is nothing to mend.
    let left = if is_miswound(&exact) { Some(exact) } else { mended(mesh, exact) };
    match left.as_deref() {
        Some([]) => Closure::Closed,
        Some(edges) if is_miswound(edges) => Closure::Miswound,
        _ => Closure::Open,
    }
}

/// The quick test that most meshes pass: each edge gets a 64-bit hash, which its reverse takes off again.
pub fn is_watertight(mesh: &Mesh) -> bool {
    let hash = |from: u32, to: u32| {
        let mixed = (u64::from(from) << 32 | u64::from(to)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        mixed ^ mixed >> 29
    };
    let edges = mesh.rings().flat_map(sides);
    edges.fold(0_u64, |sum, [from, to]| sum.wrapping_add(hash(from, to)).wrapping_sub(hash(to, from))) == 0
}

/// The edges that are run more often one way than the other, or `None` if there are too many to look into.
pub fn loose_edges(mesh: &Mesh) -> Option<Vec<Edge>> {
    mended(mesh, unmatched(mesh))
}

fn unmatched(mesh: &Mesh) -> Vec<Edge> {
    if is_watertight(mesh) {
        return Vec::new();
    }
    unbalanced(mesh.rings().flat_map(sides).map(|[from, to]| Edge { from, to, excess: 1 }), mesh.size())
}

fn mended(mesh: &Mesh, mut left: Vec<Edge>) -> Option<Vec<Edge>> {
    let mut budget = MOST_COMPARISONS;
    for mend in [join_near_points, split_at_junctions] {
        if left.is_empty() {
            break;
        }
        left = unbalanced(mend(mesh, &left, &mut budget)?.into_iter(), left.len());
    }
    Some(left)
}

fn unbalanced(edges: impl Iterator<Item = Edge>, expected: usize) -> Vec<Edge> {
    let ascending = |edge: Edge| match edge {
        Edge { from, to, excess } if from > to => Edge { from: to, to: from, excess: -excess },
        edge => edge,
    };
    let key = |edge: &Edge| u64::from(edge.from) << 32 | u64::from(edge.to);
    let mut sorted: Vec<Edge> = Vec::with_capacity(expected);
    sorted.extend(edges.filter(|edge| edge.from != edge.to).map(ascending));
    sorted.sort_unstable_by_key(key);
    let sum = |same: &[Edge]| Edge { excess: same.iter().map(|edge| edge.excess).sum(), ..same[0] };
    sorted.chunk_by(|a, b| key(a) == key(b)).map(sum).filter(|edge| edge.excess != 0).collect()
}

/// The ends of the edges, in their order along [`SWEEP`].
fn sorted_ends(mesh: &Mesh, edges: &[Edge]) -> Vec<Stop> {
    let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
    let mut ends: Vec<Stop> = ends.map(|point| Stop { along: mesh.point(point).dot(SWEEP), point }).collect();
    ends.sort_unstable_by(|a, b| a.along.total_cmp(&b.along).then(a.point.cmp(&b.point)));
    ends.dedup();
    ends
}

fn join_near_points(mesh: &Mesh, edges: &[Edge], budget: &mut usize) -> Option<Vec<Edge>> {
    let mut joined: Vec<u32> = (0..mesh.points.len() as u32).collect();
    let mut kept: Vec<Stop> = Vec::new();
    for end in sorted_ends(mesh, edges) {
        let near = &kept[kept.partition_point(|other| other.along < end.along - TOLERANCE)..];
        *budget = budget.checked_sub(near.len())?;
        match near.iter().find(|other| mesh.point(other.point).distance(mesh.point(end.point)) <= TOLERANCE) {
            Some(other) => joined[end.point as usize] = other.point,
            None => kept.push(end),
        }
    }
    let join = |edge: &Edge| Edge { from: joined[edge.from as usize], to: joined[edge.to as usize], ..*edge };
    Some(edges.iter().map(join).collect())
}

fn split_at_junctions(mesh: &Mesh, edges: &[Edge], budget: &mut usize) -> Option<Vec<Edge>> {
    let ends = sorted_ends(mesh, edges);
    let (mut split, mut stops) = (Vec::new(), Vec::new());
    for &Edge { from, to, excess } in edges {
        let (start, end) = (mesh.point(from), mesh.point(to));
        let (a, b) = (start.dot(SWEEP), end.dot(SWEEP));
        let first = ends.partition_point(|stop| stop.along < a.min(b) - TOLERANCE);
        let near = &ends[first..ends.partition_point(|stop| stop.along <= a.max(b) + TOLERANCE).max(first)];
        *budget = budget.checked_sub(near.len())?;
        let (direction, length) = (end - start).normalize_and_length();
        stops.clear();
        for &Stop { point, .. } in near {
            let offset = mesh.point(point) - start;
            if offset.cross(direction).length_squared() <= TOLERANCE * TOLERANCE && point != from && point != to {
                let along = offset.dot(direction);
                if along > 0.0 && along < length {
                    stops.push(Stop { along, point });
                }
            }
        }
        stops.extend([Stop { along: 0.0, point: from }, Stop { along: length, point: to }]);
        stops.sort_by(|a, b| a.along.total_cmp(&b.along));
        split.extend(stops.windows(2).map(|pair| Edge { from: pair[0].point, to: pair[1].point, excess }));
    }
    Some(split)
}
