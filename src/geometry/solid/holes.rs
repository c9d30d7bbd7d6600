//! Closing the holes in a shell, with a bound on what that can do to its volume.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::closure::{self, Edge};
use crate::geometry::kernel;
use crate::geometry::mesh::Mesh;

/// A shell with more loose edges than this is left open.
const MOST_EDGES: usize = 4_000;

pub struct Patched {
    pub mesh: Mesh,
    /// The area of the holes.
    pub area: f64,
    /// The most that other faces in the holes could change the volume by, if they stay within the shell's box
    /// and in line with their hole: each hole's area times the depth of the box behind it.
    pub error: f64,
}

/// The welded mesh with triangles in its holes.
pub fn patch(mesh: &Mesh) -> Option<Patched> {
    let edges = closure::loose_edges(mesh)?;
    if edges.iter().map(|edge| edge.excess.unsigned_abs() as usize).sum::<usize>() > MOST_EDGES {
        return None;
    }
    let rims = rims(&edges);
    if kernel::spend_steps(rims.iter().map(|rim| rim.len().pow(2)).sum()).is_err() {
        return None;
    }
    let size = mesh.bounds().size();
    let mut patched = Patched { mesh: mesh.clone(), area: 0.0, error: 0.0 };
    for triangle in rims.into_iter().flat_map(|rim| cover(&mesh.points, rim)) {
        let area = mesh.ring_area(&triangle);
        patched.area += area.length();
        patched.error += area.abs().dot(size);
        patched.mesh.add_face(triangle);
    }
    Some(patched)
}

/// The loose edges as rings, each run as the missing face would run it.
fn rims(edges: &[Edge]) -> Vec<Vec<u32>> {
    let mut onward: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for edge in edges {
        let [from, to] = if edge.excess > 0 { [edge.to, edge.from] } else { [edge.from, edge.to] };
        onward.entry(from).or_default().extend(std::iter::repeat_n(to, edge.excess.unsigned_abs() as usize));
    }
    let mut rims = Vec::new();
    for edge in edges {
        // As many edges leave each point as reach it, so a walk ends only where it began.
        let mut walk = vec![edge.from];
        while let Some(next) = onward.get_mut(&walk[walk.len() - 1]).and_then(Vec::pop) {
            if let Some(place) = walk.iter().position(|point| *point == next) {
                rims.push(walk.split_off(place));
            }
            walk.push(next);
        }
    }
    rims
}

/// Takes off the corner with the shortest way across it each time, which follows a crack however it winds.
fn cover(points: &[DVec3], mut rim: Vec<u32>) -> Vec<[u32; 3]> {
    let mut triangles = Vec::new();
    while rim.len() >= 3 {
        let corner = |at: usize| [at + rim.len() - 1, at, at + 1].map(|place| rim[place % rim.len()]);
        let across = |at: &usize| {
            let [before, _, after] = corner(*at);
            points[before as usize].distance_squared(points[after as usize])
        };
        let shortest = (0..rim.len()).min_by(|a, b| across(a).total_cmp(&across(b))).unwrap_or(0);
        triangles.push(corner(shortest));
        rim.remove(shortest);
    }
    triangles
}
