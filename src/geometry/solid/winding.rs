//! Turning the faces of a mesh so that they all look out of the material.

use glam::DVec3;

use super::rays;
use crate::geometry::kernel;
use crate::geometry::mesh::{Bounds, Mesh, sides};

/// Bounds the search for cavities, which compares each patch with each other.
const MOST_PATCHES: usize = 1_000;
const POINTS_TRIED: usize = 8;

/// One side of one face.
#[derive(Clone, Copy)]
struct Side {
    /// Its two points, the lower first.
    key: u64,
    face: u32,
    is_ascending: bool,
}

/// A face across an edge that no third face has.
#[derive(Clone, Copy)]
struct Neighbour {
    face: u32,
    /// Whether both run the edge the same way, so that one of them is wound wrongly.
    is_opposed: bool,
}

/// The welded mesh with its outer shells wound outwards and its cavities inwards. Faces that meet only at
/// edges of three faces or more are judged apart, so the result has to be tested.
pub fn outwards(mesh: &Mesh) -> Option<Mesh> {
    let mut patches = patches(mesh);
    if patches.len() > MOST_PATCHES {
        return None;
    }
    let bounds: Vec<Bounds> = patches.iter().map(Mesh::bounds).collect();
    for (patch, bounds) in patches.iter_mut().zip(&bounds) {
        let centre = bounds.min.midpoint(bounds.max);
        if patch.faces().map(|face| (face.point - centre).dot(face.area)).sum::<f64>() < 0.0 {
            patch.reverse();
        }
    }
    let mut wound = Mesh::default();
    for (own, patch) in patches.iter().enumerate() {
        let around: Vec<&Mesh> = patches
            .iter()
            .zip(&bounds)
            .filter(|(_, outer)| is_within(bounds[own], **outer))
            .map(|(outer, _)| outer)
            .collect();
        if kernel::spend_steps(around.iter().map(|outer| POINTS_TRIED * outer.size()).sum()).is_err() {
            return None;
        }
        if around.into_iter().filter(|outer| holds(outer, patch)).count() % 2 == 1 {
            let mut cavity = patch.clone();
            cavity.reverse();
            wound.append(&cavity);
        } else {
            wound.append(patch);
        }
    }
    if patches.len() > 1 {
        wound.weld();
    }
    Some(wound)
}

fn is_within(inner: Bounds, outer: Bounds) -> bool {
    (inner.min - outer.min).min(outer.max - inner.max).min_element() > 1e-6
}

/// By a few of the inner one's points.
fn holds(outer: &Mesh, inner: &Mesh) -> bool {
    inner.points.iter().step_by(inner.points.len().div_ceil(POINTS_TRIED)).all(|point| {
        let through = rays::along(*point, DVec3::new(0.48, 0.6, 0.64), [outer]);
        through.iter().any(|stretch| stretch.from < 0.0 && stretch.to > 0.0)
    })
}

/// The faces, grouped by the edges that they share, and wound like their neighbours.
fn patches(mesh: &Mesh) -> Vec<Mesh> {
    let polygons: Vec<_> = mesh.polygons().collect();
    let neighbours = neighbours(mesh, polygons.len());
    let (mut is_seen, mut places) = (vec![false; polygons.len()], vec![None; mesh.points.len()]);
    let (mut patches, mut members) = (Vec::new(), Vec::new());
    for first in 0..polygons.len() {
        if std::mem::replace(&mut is_seen[first], true) {
            continue;
        }
        let (mut patch, mut waiting) = (Mesh::default(), vec![Neighbour { face: first as u32, is_opposed: false }]);
        // Here a face is opposed to the first of its patch.
        while let Some(Neighbour { face, is_opposed }) = waiting.pop() {
            patch.add_polygon(polygons[face as usize], &mut places);
            if is_opposed {
                patch.reverse_last_face();
            }
            members.push(polygons[face as usize]);
            for next in &neighbours[face as usize] {
                if !std::mem::replace(&mut is_seen[next.face as usize], true) {
                    waiting.push(Neighbour { face: next.face, is_opposed: is_opposed != next.is_opposed });
                }
            }
        }
        members.drain(..).flat_map(|polygon| polygon.corners()).for_each(|corner| places[*corner as usize] = None);
        patches.push(patch);
    }
    patches
}

fn neighbours(mesh: &Mesh, faces: usize) -> Vec<Vec<Neighbour>> {
    let mut all = Vec::with_capacity(mesh.size());
    for (face, polygon) in (0..).zip(mesh.polygons()) {
        for [from, to] in polygon.rings().flat_map(sides).filter(|[from, to]| from != to) {
            all.push(Side {
                key: u64::from(from.min(to)) << 32 | u64::from(from.max(to)),
                face,
                is_ascending: from < to,
            });
        }
    }
    all.sort_unstable_by_key(|side| side.key);
    let mut neighbours = vec![Vec::new(); faces];
    for edge in all.chunk_by(|a, b| a.key == b.key) {
        if let [a, b] = edge {
            let is_opposed = a.is_ascending == b.is_ascending;
            neighbours[a.face as usize].push(Neighbour { face: b.face, is_opposed });
            neighbours[b.face as usize].push(Neighbour { face: a.face, is_opposed });
        }
    }
    neighbours
}
