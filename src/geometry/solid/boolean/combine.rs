//! Which parts of whose faces make the result.

use std::borrow::Cow;

use super::balance;
use super::operand::{Operand, Plane};
use super::overlay::{Layer, Overlay, Remainder};
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::{Bounds, Mesh, Polygon, sides};

/// Faces closer than this, in metres, lie flush. Where a gap in a model is about as wide, the result does not
/// close, and the next is tried. They are odd figures, which no gap is likely to be.
const TOLERANCES: [f64; 3] = [0.73e-5, 0.73e-7, 0.73e-4];
/// As shares of the volume: a result in less doubt ends the search, and one in more is not used.
const SURE: f64 = 3e-4;
const USABLE: f64 = 2e-3;
/// Charged for each new face, so that the budget also bounds the memory.
const STEPS_PER_FACE: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Difference,
    Intersection,
    Union,
}

/// Combines meshes that are closed and wound outwards. An intersection takes one other mesh.
pub fn combine(operation: Operation, first: &Mesh, others: &[&Mesh]) -> Result<Mesh, Failure> {
    let bounds = match operation {
        Operation::Union => Bounds::of(others.iter().chain([&first]).flat_map(|mesh| mesh.points.iter().copied())),
        _ => first.bounds(),
    };
    let before = balance::of(first, bounds);
    let (mut best, mut least_doubt) = (Err(Failure::Cut), USABLE);
    for tolerance in TOLERANCES {
        let mesh = attempt(operation, first, others, tolerance)?;
        let after = balance::of(&mesh, bounds);
        // What is left may be next to nothing, and then its own volume is no yardstick.
        let doubt = (after.doubt - before.doubt) / after.volume.max(0.01 * before.volume);
        let is_inside = mesh.points.iter().all(|point| point.distance(point.max(bounds.min).min(bounds.max)) < 1e-3);
        if is_inside && doubt <= SURE {
            return Ok(mesh);
        }
        if is_inside && doubt < least_doubt {
            (best, least_doubt) = (Ok(mesh), doubt);
        }
    }
    best
}

fn attempt(operation: Operation, first: &Mesh, others: &[&Mesh], tolerance: f64) -> Result<Mesh, Failure> {
    let meshes: Vec<Cow<'_, Mesh>> =
        [&first].into_iter().chain(others).map(|mesh| flat(mesh, tolerance / 8.0)).collect();
    let operands: Vec<Operand<'_>> = meshes.iter().map(|mesh| Operand::new(mesh)).collect();
    let mut builder = Builder { mesh: Mesh::default(), overlay: Overlay::new(tolerance), tolerance };
    for (place, operand) in operands.iter().enumerate() {
        let is_turned = operation == Operation::Difference && place > 0;
        builder.add(operand, &conditions(operation, &operands, place, tolerance), is_turned)?;
    }
    Ok(builder.mesh)
}

/// The mesh with its warped faces as triangles.
fn flat(mesh: &Mesh, tolerance: f64) -> Cow<'_, Mesh> {
    if mesh.polygons().all(|polygon| polygon.is_flat(tolerance)) {
        return Cow::Borrowed(mesh);
    }
    let (mut flat, mut triangles) = (Mesh::new(mesh.points.clone()), Vec::new());
    let mut places: Vec<Option<u32>> = (0..mesh.points.len() as u32).map(Some).collect();
    for polygon in mesh.polygons() {
        if polygon.is_flat(tolerance) {
            flat.add_polygon(polygon, &mut places);
        } else {
            polygon.triangulate(&mut triangles);
        }
    }
    triangles.chunks(3).for_each(|triangle| flat.add_face(triangle.iter().copied()));
    Cow::Owned(flat)
}

/// That a place just off a face must, or must not, lie within another operand.
struct Condition<'o> {
    operand: &'o Operand<'o>,
    /// How far in front of the face the place is.
    level: f64,
    layer: Layer,
}

/// Where the faces of one operand are part of the result. Of faces that lie flush, the earlier operand's is.
fn conditions<'o>(operation: Operation, operands: &'o [Operand<'o>], own: usize, tolerance: f64) -> Vec<Condition<'o>> {
    let (behind, in_front) = (-tolerance, tolerance);
    let mut conditions = Vec::new();
    for (other, operand) in operands.iter().enumerate().filter(|(other, _)| *other != own) {
        let mut add = |level, layer| conditions.push(Condition { operand, level, layer });
        match operation {
            Operation::Difference | Operation::Intersection if other == 0 => {
                add(behind, Layer::Needed(0));
                add(in_front, Layer::Needed(1));
            }
            Operation::Intersection => add(behind, Layer::Needed(0)),
            _ if !operand.bounds.overlaps(operands[own].bounds, -2.0 * tolerance) => {}
            Operation::Difference if own == 0 => add(behind, Layer::Barred),
            Operation::Difference | Operation::Union => {
                add(in_front, Layer::Barred);
                if other < own {
                    add(behind, Layer::Barred);
                }
            }
        }
    }
    conditions
}

struct Builder {
    mesh: Mesh,
    overlay: Overlay,
    tolerance: f64,
}

impl Builder {
    fn add(&mut self, operand: &Operand<'_>, conditions: &[Condition<'_>], is_turned: bool) -> Result<(), Failure> {
        let mut part = Mesh::default();
        let mut places: Vec<Option<u32>> = vec![None; operand.mesh.points.len()];
        for polygon in operand.mesh.polygons() {
            let is_whole = self.trim(polygon, conditions, &mut part);
            kernel::spend_steps(std::mem::take(&mut self.overlay.work))?;
            if is_whole? {
                part.add_polygon(polygon, &mut places);
            }
        }
        if is_turned {
            part.reverse();
        }
        self.mesh.append(&part);
        Ok(())
    }

    /// Says whether the whole face is kept. If not, what is kept of it is added to `part`.
    fn trim(&mut self, polygon: Polygon<'_>, conditions: &[Condition<'_>], part: &mut Mesh) -> Result<bool, Failure> {
        let bounds = Bounds::of(polygon.outline().iter().map(|corner| polygon.point(*corner)));
        let is_near = |condition: &Condition<'_>| condition.operand.bounds.overlaps(bounds, -2.0 * self.tolerance);
        let needed = || conditions.iter().filter(|condition| matches!(condition.layer, Layer::Needed(_)));
        self.overlay.work += conditions.len();
        if !needed().all(is_near) {
            return Ok(false);
        }
        if !conditions.iter().any(is_near) {
            return Ok(true);
        }
        let Some(plane) = Plane::of(polygon) else { return Ok(false) };
        let (overlay, flatten) = (&mut self.overlay, |corner: u32| plane.flatten(polygon.point(corner)));
        overlay.start(polygon.outline().iter().copied().map(flatten));
        for [from, to] in polygon.rings().flat_map(sides) {
            overlay.add(flatten(from), flatten(to), Layer::Face);
        }
        for Condition { operand, level, layer } in conditions.iter().filter(|condition| is_near(condition)) {
            let work = operand.slice(&plane, *level, overlay.width(), |from, to| overlay.add(from, to, *layer));
            overlay.work += work;
        }
        let remainder = overlay.remainder(needed().count(), kernel::steps_left()).ok_or(Failure::TooLarge)?;
        let Remainder::Parts(parts) = remainder else { return Ok(true) };
        for trapezoid in parts {
            let first = part.points.len() as u32;
            part.points.extend(trapezoid.corners().map(|corner| plane.lift(corner)));
            part.add_face(first..part.points.len() as u32);
        }
        let made = parts.len();
        overlay.work += STEPS_PER_FACE * made;
        Ok(false)
    }
}
