//! Placements that would lose their product.
//!
//! A door is placed in its opening, and that in its wall. In IFC2X3 every placement must belong to
//! a product, so a door without its wall cannot keep that chain. It gets one placement that leads
//! to the same spot, relative to the nearest product that the part holds.

use super::edits::Edits;
use super::marks::Marks;
use crate::ifc::attributes::{axis_placement, axis_placement_2d, local_placement, product, vector};
use crate::ifc::{Model, Schema};
use crate::step::{Attribute, Entity, InstanceId};

/// Ends the climb from a placement that is relative to itself.
const MOST_LEVELS: usize = 256;
/// A point, two directions and the axis placement.
const RECORDS_PER_FRAME: InstanceId = 4;

type Vector = [f64; 3];

/// An origin, and the directions of x, y and z.
#[derive(Clone, Copy)]
struct Frame {
    origin: Vector,
    axes: [Vector; 3],
}

pub fn rebase(model: &Model<'_>, kept: &Marks, edits: &mut Edits) {
    if model.schema() != Schema::Ifc2x3 {
        return;
    }
    let (mut placing, mut placing_kept) = (Marks::none(model), Marks::none(model));
    for found in model.instances_of("IfcProduct") {
        let placement = found.follow(product::PLACEMENT);
        placing.extend(placement);
        placing_kept.extend(placement.filter(|_| kept.contains(found)));
    }
    let is_orphan = |placement: Entity<'_>| placing.contains(placement) && !placing_kept.contains(placement);
    let mut last_id = None;
    for placement in placing_kept.positions().map(|position| model.file().at(position)) {
        let Some(parent) = parent_of(model, placement).filter(|parent| is_orphan(*parent)) else { continue };
        let Some((frame, anchor)) = flatten(model, placement, is_orphan) else { continue };
        let last = last_id.get_or_insert_with(|| model.file().entities().map(Entity::id).max().unwrap_or(0));
        let Some(new_axes) = last.checked_add(RECORDS_PER_FRAME) else { return };
        frame.add_to(edits, *last + 1);
        *last = new_axes;
        edits.redirect(placement, parent, anchor.map(Entity::id));
        placement
            .follow(local_placement::PLACEMENT)
            .into_iter()
            .for_each(|old| edits.redirect(placement, old, Some(new_axes)));
    }
}

fn parent_of<'m>(model: &Model<'_>, placement: Entity<'m>) -> Option<Entity<'m>> {
    model.class(placement).is_a("IfcLocalPlacement").then(|| placement.follow(local_placement::RELATIVE_TO))?
}

/// A placement's frame in that of its nearest ancestor which is no orphan, and that ancestor.
fn flatten<'m>(
    model: &Model<'_>,
    placement: Entity<'m>,
    is_orphan: impl Fn(Entity<'_>) -> bool,
) -> Option<(Frame, Option<Entity<'m>>)> {
    let (mut frame, mut above) = (Frame::read(model, placement)?, parent_of(model, placement));
    for _ in 0..MOST_LEVELS {
        let Some(orphan) = above.filter(|above| is_orphan(*above)) else {
            return frame.origin.iter().all(|part| part.is_finite()).then_some((frame, above));
        };
        (frame, above) = (Frame::read(model, orphan)?.apply(frame), parent_of(model, orphan));
    }
    None
}

impl Frame {
    /// `None` for a grid placement, or a broken one.
    fn read(model: &Model<'_>, placement: Entity<'_>) -> Option<Self> {
        let axes = model
            .class(placement)
            .is_a("IfcLocalPlacement")
            .then(|| placement.follow(local_placement::PLACEMENT))??;
        let triple = |attribute: Attribute| axes.follow(attribute)?.triple(vector::COORDINATES);
        let (z, x) = match model.class(axes).name() {
            "IfcAxis2Placement2D" => (None, triple(axis_placement_2d::REF_DIRECTION)),
            _ => (triple(axis_placement::AXIS), triple(axis_placement::REF_DIRECTION)),
        };
        let z = normalised(z.unwrap_or([0.0, 0.0, 1.0]))?;
        let y = x.into_iter().chain([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]).find_map(|x| normalised(cross(z, x)))?;
        Some(Self { origin: triple(axis_placement::LOCATION)?, axes: [cross(y, z), y, z] })
    }

    /// A frame that is relative to this one, made relative to what this one is relative to.
    fn apply(self, inner: Self) -> Self {
        let turn =
            |local: Vector| -> Vector { std::array::from_fn(|i| (0..3).map(|k| local[k] * self.axes[k][i]).sum()) };
        let offset = turn(inner.origin);
        Self { origin: std::array::from_fn(|i| self.origin[i] + offset[i]), axes: inner.axes.map(turn) }
    }

    fn add_to(self, edits: &mut Edits, first: InstanceId) {
        let [x, _, z] = self.axes;
        let list = |vector: Vector| vector.map(super::text::real).join(",");
        edits.add(first, format!("IFCCARTESIANPOINT(({}))", list(self.origin)));
        edits.add(first + 1, format!("IFCDIRECTION(({}))", list(z)));
        edits.add(first + 2, format!("IFCDIRECTION(({}))", list(x)));
        edits.add(first + 3, format!("IFCAXIS2PLACEMENT3D(#{first},#{},#{})", first + 1, first + 2));
    }
}

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn normalised(vector: Vector) -> Option<Vector> {
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    length.is_normal().then(|| vector.map(|part| part / length))
}
