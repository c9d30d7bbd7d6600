//! A mesh that is known to be closed and wound outwards.

use glam::{DAffine3, DVec3};

use super::boolean::{self, Operation};
use super::closure::{self, Closure};
use super::shells::Shells;
use super::subtract::subtract;
use super::winding;
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::{Bounds, Mesh};

/// A surface whose mean thickness is below this, in metres, is a sheet drawn from both sides.
const THINNEST: f64 = 1e-7;
/// Boxes that share less than this, in metres, only touch.
const TOUCHING: f64 = 1e-6;
/// What a cut leaves is rounding if it is under this share of the solid, and thinner than [`SKIN`] metres.
const TRACE: f64 = 2e-4;
const SKIN: f64 = 2e-4;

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
    /// What it is a copy of, if it is all of one shell of an item, and the transform from that to it.
    pub original: Option<Original>,
    pub shown_by: DAffine3,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Original {
    pub item: u32,
    pub shell: usize,
}

impl Solid {
    /// From a mesh that is closed and consistently wound by construction.
    pub fn from_closed(mut mesh: Mesh, item: u32) -> Self {
        let volume = mesh.signed_volume();
        if volume < 0.0 {
            mesh.reverse();
        }
        Self {
            bounds: mesh.bounds(),
            mesh,
            volume: volume.abs(),
            error: 0.0,
            path: Vec::new(),
            item,
            original: None,
            shown_by: DAffine3::IDENTITY,
        }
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
            match rewound(&mesh) {
                Some(rewound) => mesh = rewound,
                None if closure == Closure::Closed => {}
                None => return Err(mesh),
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
        self.shown_by = *transform * self.shown_by;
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
        let cutters: Vec<&Mesh> = cutters.iter().map(|cutter| &cutter.mesh).collect();
        if let Some(mesh) = subtract(&self.mesh, &cutters, most)? {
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
        let is_left = left >= TRACE || (left > 1e-9 && 2.0 * left * before > SKIN * mesh.area());
        self.volume *= if is_left { left.min(1.0) } else { 0.0 };
        self.mesh = if is_left { mesh } else { Mesh::default() };
        self.bounds = self.mesh.bounds();
    }
}

pub fn meshes(solids: &[Solid]) -> impl Iterator<Item = &Mesh> + Clone {
    solids.iter().map(|solid| &solid.mesh)
}

/// The mesh closed and wound outwards, if turning faces can make it so.
fn rewound(mesh: &Mesh) -> Option<Mesh> {
    let is_closed = |mesh: &Mesh| closure::of(mesh) == Closure::Closed;
    winding::outwards(mesh).filter(is_closed).or_else(|| Some(kernel::wind_outwards(mesh)).filter(is_closed))
}
