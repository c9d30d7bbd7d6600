//! Taking cutters out of a mesh: by our own booleans, and by the kernel's where those do not close.

use super::boolean::{self, Operation};
use super::closure::{self, Closure};
use super::shells::Shells;
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::Mesh;

/// Allows for the rounding of a cut, as a share of the volume.
const SLACK: f64 = 2e-3;

/// What is left of `host`, or `None` if the cutters miss it. `most` is the most volume that they can take.
pub fn subtract(host: &Mesh, cutters: &[&Mesh], most: f64) -> Result<Option<Mesh>, Failure> {
    let before = host.signed_volume();
    let own = match boolean::combine(Operation::Difference, host, cutters) {
        Err(Failure::Cut) => subtract_shells(host, cutters),
        outcome => outcome,
    };
    match own {
        Ok(mesh) if mesh.signed_volume() <= before + SLACK * before => Ok(Some(mesh)),
        Err(Failure::TooLarge) => Err(Failure::TooLarge),
        _ => {
            tracing::debug!("a cut is left to the kernel");
            let possible = before - most - SLACK * before..=before + SLACK * before;
            let is_sound =
                |mesh: &Mesh| possible.contains(&mesh.signed_volume()) && closure::of(mesh) == Closure::Closed;
            kernel::subtract(host, cutters, is_sound)
        }
    }
}

/// The shells of a mesh if each is a solid of its own, and else the mesh.
fn separate(mesh: &Mesh) -> Vec<Mesh> {
    let shells = Shells::of(mesh).split(mesh);
    let is_solid = |shell: &Mesh| shell.signed_volume() > 0.0 && closure::of(shell) == Closure::Closed;
    if shells.iter().all(is_solid) { shells } else { vec![mesh.clone()] }
}

/// Cuts shell by shell, for meshes whose shells run through each other as the parts of a bolt do.
fn subtract_shells(host: &Mesh, cutters: &[&Mesh]) -> Result<Mesh, Failure> {
    let (hosts, shells) = (separate(host), cutters.iter().flat_map(|cutter| separate(cutter)).collect::<Vec<_>>());
    if hosts.len() == 1 && shells.len() == cutters.len() {
        return Err(Failure::Cut);
    }
    let (shells, mut left): (Vec<&Mesh>, Mesh) = (shells.iter().collect(), Mesh::default());
    for host in &hosts {
        left.append(&boolean::combine(Operation::Difference, host, &shells)?);
    }
    Ok(left)
}
