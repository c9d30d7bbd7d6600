//! Placements that would lose their product.
//!
//! A door is placed in its opening, and that in its wall. In IFC2X3 every placement must belong to
//! a product, so a door without its wall cannot keep that chain. It gets one placement that leads
//! to the same spot, relative to the nearest product that the part holds.

use glam::{DAffine3, DVec3};

use super::edits::Edits;
use super::marks::Marks;
use crate::geometry::{local_frame, relative_to};
use crate::ifc::attributes::{local_placement, product};
use crate::ifc::{Model, Schema};
use crate::step::{Entity, InstanceId};

/// Ends the climb from a placement that is relative to itself.
const MOST_LEVELS: usize = 256;
/// A point, two directions and the axis placement.
const RECORDS_PER_FRAME: InstanceId = 4;

/// A placement's frame in that of its nearest ancestor which is no orphan.
struct Flattened<'m> {
    frame: DAffine3,
    ancestor: Option<Entity<'m>>,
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
        let Some(parent) = relative_to(model, placement).filter(|parent| is_orphan(*parent)) else { continue };
        let Some(Flattened { frame, ancestor }) = flatten(model, placement, is_orphan) else { continue };
        let last = last_id.get_or_insert_with(|| model.file().entities().map(Entity::id).max().unwrap_or(0));
        let Some(new_axes) = last.checked_add(RECORDS_PER_FRAME) else { return };
        add_frame(edits, frame, *last + 1);
        *last = new_axes;
        edits.redirect(placement, parent, ancestor.map(Entity::id));
        if let Some(old) = placement.follow(local_placement::PLACEMENT) {
            edits.redirect(placement, old, Some(new_axes));
        }
    }
}

/// `None` if the way up leads through a grid placement, or a broken one.
fn flatten<'m>(
    model: &Model<'_>,
    placement: Entity<'m>,
    is_orphan: impl Fn(Entity<'_>) -> bool,
) -> Option<Flattened<'m>> {
    let (mut frame, mut ancestor) = (local_frame(model, placement).ok()?, relative_to(model, placement));
    for _ in 0..MOST_LEVELS {
        let Some(orphan) = ancestor.filter(|ancestor| is_orphan(*ancestor)) else {
            return frame.is_finite().then_some(Flattened { frame, ancestor });
        };
        (frame, ancestor) = (local_frame(model, orphan).ok()? * frame, relative_to(model, orphan));
    }
    None
}

fn add_frame(edits: &mut Edits, frame: DAffine3, first: InstanceId) {
    let list = |vector: DVec3| vector.to_array().map(super::text::real).join(",");
    edits.add(first, format!("IFCCARTESIANPOINT(({}))", list(frame.translation)));
    edits.add(first + 1, format!("IFCDIRECTION(({}))", list(frame.matrix3.z_axis)));
    edits.add(first + 2, format!("IFCDIRECTION(({}))", list(frame.matrix3.x_axis)));
    edits.add(first + 3, format!("IFCAXIS2PLACEMENT3D(#{first},#{},#{})", first + 1, first + 2));
}
