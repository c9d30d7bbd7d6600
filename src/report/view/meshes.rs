//! Shapes as meshes in whole millimetres, each distinct one kept once.
//!
//! Many exporters write every copy of a thing out in full. Copies are therefore found by their content, and
//! piece by piece, so that a hundred different railings share their one baluster.

use std::sync::Arc;

use glam::{DVec3, I64Vec3, IVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::geometry::world::{Piece, Shape};

pub const UNITS_PER_METRE: f64 = 1000.0;

/// Its points start from 0 on each axis, and are listed in the order in which the triangles first use them.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Mesh {
    pub points: Vec<IVec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// A mesh in a shape.
#[derive(Clone, Copy)]
pub struct Use {
    pub mesh: usize,
    pub offset: I64Vec3,
}

pub struct Library {
    pub meshes: Vec<Mesh>,
    /// By the address of a shape: one per piece.
    uses: FxHashMap<usize, Vec<Use>>,
}

impl Library {
    pub fn of<'s>(shapes: impl Iterator<Item = &'s Arc<Shape>>) -> Self {
        let mut uses = FxHashMap::default();
        let distinct: Vec<&Arc<Shape>> =
            shapes.filter(|shape| uses.insert(address(shape), Vec::new()).is_none()).collect();
        let mut places: FxHashMap<Mesh, usize> = FxHashMap::default();
        // In batches, so that the copies are not all held at once.
        for batch in distinct.chunks(1024) {
            let rounded: Vec<Vec<_>> = batch.par_iter().map(|shape| shape.pieces.iter().map(round).collect()).collect();
            for (shape, pieces) in batch.iter().zip(rounded) {
                let own = pieces.into_iter().map(|Rounded { mesh, offset }| {
                    let next = places.len();
                    Use { mesh: *places.entry(mesh).or_insert(next), offset }
                });
                uses.insert(address(shape), own.collect());
            }
        }
        let mut meshes = vec![Mesh::default(); places.len()];
        for (mesh, place) in places {
            meshes[place] = mesh;
        }
        Self { meshes, uses }
    }

    /// The shape must be one of those that the library was made of.
    pub fn uses_in(&self, shape: &Arc<Shape>) -> &[Use] {
        &self.uses[&address(shape)]
    }
}

fn address(shape: &Arc<Shape>) -> usize {
    Arc::as_ptr(shape).addr()
}

struct Rounded {
    mesh: Mesh,
    offset: I64Vec3,
}

fn round(piece: &Piece) -> Rounded {
    /// Building sizes often end in half a millimetre. This keeps rounding errors from deciding which way they go.
    const NUDGE: f64 = 0.0137;
    let corner = piece.points.iter().copied().reduce(|a, b| a.min(b)).unwrap_or_default();
    let whole = |metres: DVec3| (metres * UNITS_PER_METRE + NUDGE).round();
    let points: Vec<IVec3> = piece.points.iter().map(|point| whole(*point - corner).as_ivec3()).collect();
    Rounded { mesh: Mesh::merged(&points, &piece.triangles, |point| point), offset: whole(corner).as_i64vec3() }
}

impl Mesh {
    /// Makes one point of all that are in one cell, and drops the triangles that this flattens.
    pub fn merged(points: &[IVec3], triangles: &[[u32; 3]], cell_of: impl Fn(IVec3) -> IVec3) -> Self {
        let (mut mesh, mut places) = (Self::default(), FxHashMap::default());
        for triangle in triangles {
            let corners = triangle.map(|corner| points[corner as usize]);
            let [a, b, c] = corners.map(&cell_of);
            if a == b || b == c || c == a {
                continue;
            }
            let triangle = corners.map(|point| {
                *places.entry(cell_of(point)).or_insert_with(|| {
                    mesh.points.push(point);
                    mesh.points.len() as u32 - 1
                })
            });
            mesh.triangles.push(triangle);
        }
        mesh
    }

    pub fn size(&self) -> IVec3 {
        self.points.iter().copied().fold(IVec3::ZERO, IVec3::max)
    }
}
