//! Placements at the crossing of two axes of a grid.

use glam::{DAffine3, DVec2, DVec3};

use crate::geometry::draw::curve;
use crate::geometry::failure::Failure;
use crate::geometry::frame::axes;
use crate::geometry::read::{coordinates, every, is_false, optional, required};
use crate::ifc::attributes::product;
use crate::ifc::{Model, Schema};
use crate::step::{Attribute, Entity};

const CROSSING_AXES: Attribute = Attribute(0);
const CROSSING_OFFSETS: Attribute = Attribute(1);
const AXIS_CURVE: Attribute = Attribute(1);
const AXIS_SENSE: Attribute = Attribute(2);
const GRID_AXES: [Attribute; 3] = [Attribute(7), Attribute(8), Attribute(9)];
/// Bounds the search for a crossing, in pairs of sides.
const MOST_PAIRS: usize = 1_000_000;

/// The location, which the direction follows. IFC4X3 put another attribute before them.
fn location(model: &Model<'_>) -> Attribute {
    Attribute(usize::from(model.schema() == Schema::Ifc4x3))
}

/// The placement of the grid that an `IfcGridPlacement` is on.
pub fn parent<'m>(model: &'m Model<'m>, placement: Entity<'m>) -> Option<Entity<'m>> {
    let axis = *placement.follow(location(model))?.follow_all(CROSSING_AXES).first()?;
    let holds_axis = |grid: &Entity<'m>| GRID_AXES.iter().any(|list| grid.follow_all(*list).contains(&axis));
    model.instances_of("IfcGrid").into_iter().find(holds_axis)?.follow(product::PLACEMENT)
}

/// The frame of an `IfcGridPlacement`, in that of its grid.
pub fn read(model: &Model<'_>, placement: Entity<'_>) -> Result<DAffine3, Failure> {
    let own = crossing(model, required(placement, location(model))?)?;
    let x = match optional(placement, Attribute(location(model).0 + 1))? {
        None => own.tangent,
        Some(direction) if model.class(direction).name() == "IfcDirection" => coordinates(direction)?,
        Some(other) => crossing(model, other)?.point - own.point,
    };
    Ok(DAffine3::from_mat3_translation(axes(Some(x), None), own.point))
}

struct Crossing {
    point: DVec3,
    /// Along the first axis.
    tangent: DVec3,
}

/// Axes that stop short of each other are lengthened, by as little as it takes.
fn crossing(model: &Model<'_>, intersection: Entity<'_>) -> Result<Crossing, Failure> {
    let &[first, second] = every(intersection, CROSSING_AXES)?.as_slice() else { return Err(Failure::Unreadable) };
    let offsets = intersection.triple(CROSSING_OFFSETS).unwrap_or_default();
    let (first, second) = (sides(model, first, offsets[0])?, sides(model, second, offsets[1])?);
    if first.len() * second.len() > MOST_PAIRS {
        return Err(Failure::TooLarge);
    }
    let (mut nearest, mut least) = (Err(Failure::Unplaced), f64::INFINITY);
    for [from, to] in first {
        for &[start, end] in &second {
            let (own, other) = (to - from, end - start);
            let [along, along_other] = [other, own].map(|side| (start - from).perp_dot(side) / own.perp_dot(other));
            let beyond = |share: f64, side: DVec2| (share - share.clamp(0.0, 1.0)).abs() * side.length();
            let missing = beyond(along, own) + beyond(along_other, other);
            if missing < least {
                least = missing;
                nearest = Ok(Crossing { point: (from + own * along).extend(offsets[2]), tangent: own.extend(0.0) });
            }
        }
    }
    nearest
}

/// The straight sides of an axis, moved to its left.
fn sides(model: &Model<'_>, axis: Entity<'_>, offset: f64) -> Result<Vec<[DVec2; 2]>, Failure> {
    let mut points = curve::points(model, required(axis, AXIS_CURVE)?)?;
    if is_false(axis, AXIS_SENSE) {
        points.reverse();
    }
    let side = |pair: &[DVec3]| {
        let left = (pair[1] - pair[0]).truncate().normalize_or_zero().perp() * offset;
        [pair[0].truncate() + left, pair[1].truncate() + left]
    };
    Ok(points.windows(2).map(side).collect())
}
