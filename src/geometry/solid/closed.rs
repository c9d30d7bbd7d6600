//! A mesh that is known to be closed and wound outwards.

use glam::{DAffine3, DVec3};

use super::boolean::{self, Operation};
use super::closure::{self, Closure};
use super::shells::Shells;
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::{Bounds, Mesh};

/// A surface whose mean thickness is below this, in metres, is a sheet drawn from both sides.
const THINNEST: f64 = 1e-7;
/// Boxes that share less than this, in metres, only touch.
const TOUCHING: f64 = 1e-6;
/// Allows for the rounding of a cut, as a share of the volume.
const SLACK: f64 = 2e-3;

#[derive(Debug, Clone)]
pub struct Solid {
    pub mesh: Mesh,
    pub bounds: Bounds,
    /// Exact where the item's own formula gives it, and else the mesh's.
    pub volume: f64,
    /// The most that the volume can be off by, because holes in its surface were closed.
    pub error: f64,
    /// The straight steps of the path that it is swept along. Empty if it is no bar.
    pub path: Vec<DVec3>,
    /// The position of the representation item that it came from.
    pub item: u32,
}

impl Solid {
    /// From a mesh that is closed and consistently wound by construction.
    pub fn from_closed(mut mesh: Mesh, item: u32) -> Self {
        let volume = mesh.signed_volume();
        if volume < 0.0 {
            mesh.reverse();
        }
        Self { bounds: mesh.bounds(), mesh, volume: volume.abs(), error: 0.0, path: Vec::new(), item }
    }

    /// From a mesh as a model gives it. An open one is handed back, since other items may close it.
    pub fn from_surface(mut mesh: Mesh, item: u32) -> Result<Self, Mesh> {
        let closure = if closure::is_watertight(&mesh) {
            Closure::Closed
        } else {
            mesh.weld();
            closure::of(&mesh)
        };
        if closure == Closure::Miswound || (closure == Closure::Closed && Shells::of(&mesh).are_opposed(&mesh)) {
            mesh.weld();
            let rewound = kernel::wind_outwards(&mesh);
            match closure::of(&rewound) {
                Closure::Closed => mesh = rewound,
                _ if closure == Closure::Closed => {}
                _ => return Err(mesh),
            }
        } else if closure == Closure::Open {
            return Err(mesh);
        }
        let solid = Self::from_closed(mesh, item);
        if solid.volume > THINNEST * solid.bounds.size().length_squared() { Ok(solid) } else { Err(solid.mesh) }
    }

    pub fn path_length(&self) -> Option<f64> {
        (!self.path.is_empty()).then(|| self.path.iter().map(|step| step.length()).sum())
    }

    pub fn transform(&mut self, transform: &DAffine3) {
        let scale = transform.matrix3.determinant().abs();
        self.mesh.transform(transform);
        self.bounds = self.mesh.bounds();
        self.volume *= scale;
        self.error *= scale;
        self.path.iter_mut().for_each(|step| *step = transform.transform_vector3(*step));
    }

    /// Takes away what the cutters cover. The result must be closed, and within what they can take.
    pub fn cut<'c>(&mut self, cutters: impl IntoIterator<Item = &'c Solid>) -> Result<(), Failure> {
        let cutters: Vec<&Solid> =
            cutters.into_iter().filter(|cutter| cutter.bounds.overlaps(self.bounds, TOUCHING)).collect();
        if cutters.is_empty() {
            return Ok(());
        }
        let before = self.mesh.signed_volume();
        let most: f64 =
            cutters.iter().map(|cutter| cutter.volume.min(cutter.bounds.common(self.bounds).volume())).sum();
        let possible = before - most - SLACK * before..=before + SLACK * before;
        let cutters: Vec<&Mesh> = cutters.iter().map(|cutter| &cutter.mesh).collect();
        let own = match boolean::combine(Operation::Difference, &self.mesh, &cutters) {
            Err(Failure::Cut) => subtract_shells(&self.mesh, &cutters),
            outcome => outcome,
        };
        let cut = match own {
            Ok(mesh) if mesh.signed_volume() <= *possible.end() => Some(mesh),
            Err(Failure::TooLarge) => return Err(Failure::TooLarge),
            _ => {
                tracing::debug!("a cut in the item at position {} is left to the kernel", self.item);
                let is_sound =
                    |mesh: &Mesh| possible.contains(&mesh.signed_volume()) && closure::of(mesh) == Closure::Closed;
                kernel::subtract(&self.mesh, &cutters, is_sound)?
            }
        };
        if let Some(mesh) = cut {
            self.shrink(mesh, before);
        }
        Ok(())
    }

    /// Keeps what `other` covers too.
    pub fn intersect(&mut self, other: &Solid) -> Result<(), Failure> {
        let before = self.mesh.signed_volume();
        self.shrink(boolean::combine(Operation::Intersection, &self.mesh, &[&other.mesh])?, before);
        Ok(())
    }

    pub fn unite(&mut self, others: &[Solid]) -> Result<(), Failure> {
        let others: Vec<&Mesh> = meshes(others).collect();
        *self = Self::from_closed(boolean::combine(Operation::Union, &self.mesh, &others)?, self.item);
        Ok(())
    }

    /// Takes on a part of its mesh, which held `before`.
    fn shrink(&mut self, mesh: Mesh, before: f64) {
        let left = mesh.signed_volume() / before;
        // A skin that is left of a wall which is all opening is rounding. A small block of a large one is not.
        let is_left = left >= SLACK / 10.0 || (left > 1e-9 && left * before > 1e-4 * mesh.area());
        self.volume *= if is_left { left.min(1.0) } else { 0.0 };
        self.mesh = if is_left { mesh } else { Mesh::default() };
        self.bounds = self.mesh.bounds();
    }
}

pub fn meshes(solids: &[Solid]) -> impl Iterator<Item = &Mesh> + Clone {
    solids.iter().map(|solid| &solid.mesh)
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
