//! Operations of the kernel on our own meshes.

use glam::{DVec3, Vec3};
use ifc_lite_geometry::{ClippingProcessor, GroupCut, Mesh as KernelMesh, orient_mesh_outward};

use super::budget;
use crate::geometry::failure::Failure;
use crate::geometry::mesh::{Bounds, Mesh};

/// How many cutters the kernel takes in one pass over the host.
const CUTTERS_PER_PASS: usize = 16;
/// The kernel rounds to binary fractions. At this scale, whole millimetres are such fractions.
const SCALE: f64 = 1000.0 / 1024.0;
/// Its rounding can tear a finely curved face. A cut that fails is tried again, this many times as large.
const ENLARGEMENT: f64 = 16.0;

/// Coordinates near the origin, in which `f32` is accurate.
struct Frame {
    origin: DVec3,
    scale: f64,
}

impl Frame {
    fn around(bounds: Bounds, enlargement: f64) -> Self {
        Self { origin: bounds.min + (bounds.size() * 500.0).round() / 1000.0, scale: SCALE * enlargement }
    }

    fn enter(&self, mesh: &Mesh) -> KernelMesh {
        let mut entered = KernelMesh::new();
        entered.positions =
            mesh.points.iter().flat_map(|point| ((*point - self.origin) * self.scale).as_vec3().to_array()).collect();
        entered.normals = vec![0.0; entered.positions.len()];
        entered.indices = mesh.triangulate();
        entered
    }

    fn leave(&self, mesh: &KernelMesh) -> Mesh {
        let points =
            mesh.positions.chunks_exact(3).map(|point| Vec3::from_slice(point).as_dvec3() / self.scale + self.origin);
        let mut left = Mesh::from_triangles(points.collect(), mesh.indices.clone());
        left.weld();
        left
    }
}

/// The same surface with its outer shells wound outwards and its cavities inwards.
pub fn wind_outwards(mesh: &Mesh) -> Mesh {
    let mut wound = Frame::around(mesh.bounds(), 1.0).enter(mesh);
    orient_mesh_outward(&mut wound);
    Mesh::from_triangles(mesh.points.clone(), wound.indices)
}

/// `host` without what the cutters cover, or `None` if they miss it. Cutting many at once is tried
/// first, for speed. Only a result that passes `is_sound` is given.
pub fn subtract(host: &Mesh, cutters: &[&Mesh], is_sound: impl Fn(&Mesh) -> bool) -> Result<Option<Mesh>, Failure> {
    let attempt = |enlargement: f64| subtract_in(&Frame::around(host.bounds(), enlargement), host, cutters, &is_sound);
    match attempt(1.0) {
        Err(Failure::Cut) => attempt(ENLARGEMENT).map_err(|_| Failure::Cut),
        outcome => outcome,
    }
}

fn subtract_in(
    frame: &Frame,
    host: &Mesh,
    cutters: &[&Mesh],
    is_sound: impl Fn(&Mesh) -> bool,
) -> Result<Option<Mesh>, Failure> {
    let entered: Vec<KernelMesh> = cutters.iter().map(|cutter| frame.enter(cutter)).collect();
    let singly: Vec<Vec<&KernelMesh>> = entered.iter().map(|cutter| vec![cutter]).collect();
    let together = apart(cutters, &entered);
    let plans = if together.len() < singly.len() { vec![together, singly] } else { vec![singly] };
    for plan in &plans {
        let host = frame.enter(host);
        // Each pass takes the host with what the passes before have added to it.
        let passes = plan.iter().scan(host.triangle_count(), |triangles, group| {
            *triangles += group.iter().map(|cutter| cutter.triangle_count()).sum::<usize>();
            Some(*triangles)
        });
        budget::spend_triangles(passes.sum())?;
        match cut_in_turn(host, plan) {
            Ok(None) => return Ok(None),
            Ok(Some(cut)) => {
                let cut = frame.leave(&cut);
                if is_sound(&cut) {
                    return Ok(Some(cut));
                }
            }
            Err(_) => {}
        }
    }
    Err(Failure::Cut)
}

/// Sorts cutters into groups whose members keep clear of each other, as the kernel asks.
fn apart<'k>(cutters: &[&Mesh], entered: &'k [KernelMesh]) -> Vec<Vec<&'k KernelMesh>> {
    const CLEARANCE: f64 = 1e-3;
    let bounds: Vec<Bounds> = cutters.iter().map(|cutter| cutter.bounds()).collect();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (cutter, own) in bounds.iter().enumerate() {
        let is_clear = |group: &[usize]| !group.iter().any(|other| bounds[*other].overlaps(*own, -CLEARANCE));
        match groups.iter_mut().find(|group| group.len() < CUTTERS_PER_PASS && is_clear(group)) {
            Some(group) => group.push(cutter),
            None => groups.push(vec![cutter]),
        }
    }
    groups.into_iter().map(|group| group.into_iter().map(|cutter| &entered[cutter]).collect()).collect()
}

fn cut_in_turn(mut host: KernelMesh, groups: &[Vec<&KernelMesh>]) -> Result<Option<KernelMesh>, Failure> {
    let clipper = ClippingProcessor::new();
    let mut is_changed = false;
    for group in groups {
        let outcome = match group.as_slice() {
            [cutter] => clipper.subtract_mesh(&host, cutter),
            cutters => clipper.subtract_mesh_many(&host, cutters),
        };
        match outcome {
            GroupCut::Cut(cut) => (host, is_changed) = (cut, true),
            missed if missed.found_no_overlap() => {}
            _ => return Err(Failure::Cut),
        }
    }
    Ok(is_changed.then_some(host))
}
