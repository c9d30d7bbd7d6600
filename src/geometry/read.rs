//! Attributes that a shape cannot do without: one that is unreadable costs the body.

use glam::DVec3;

use super::failure::Failure;
use crate::ifc::Model;
use crate::ifc::attributes::{sweep, vector};
use crate::step::{Attribute, Entity, Value};

pub fn coordinates(point: Entity<'_>) -> Result<DVec3, Failure> {
    point.triple(vector::COORDINATES).map(DVec3::from).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist.
pub fn required<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Entity<'m>, Failure> {
    entity.follow(attribute).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist unless the attribute is empty.
pub fn optional<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Option<Entity<'m>>, Failure> {
    match entity.value(attribute) {
        Value::Null => Ok(None),
        Value::Reference(id) => entity.reach(id).map(Some).ok_or(Failure::Unreadable),
        _ => Ok(every(entity, attribute)?.pop()),
    }
}

pub fn number(entity: Entity<'_>, attribute: Attribute) -> Result<f64, Failure> {
    entity.number(attribute).ok_or(Failure::Unreadable)
}

/// The number in an attribute, which must be readable unless the attribute is empty.
pub fn optional_number(entity: Entity<'_>, attribute: Attribute) -> Result<Option<f64>, Failure> {
    match entity.value(attribute) {
        value if value.is_absent() => Ok(None),
        value => value.number().map(Some).ok_or(Failure::Unreadable),
    }
}

/// Whether a flag, such as a sense or an orientation, is stated to be false.
pub fn is_false(entity: Entity<'_>, attribute: Attribute) -> bool {
    entity.value(attribute).boolean() == Some(false)
}

pub fn direction(entity: Entity<'_>, attribute: Attribute) -> Result<Option<DVec3>, Failure> {
    Ok(optional(entity, attribute)?.map(coordinates).transpose()?.and_then(DVec3::try_normalize))
}

/// The instances that an attribute lists, which must all exist.
pub fn every<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Vec<Entity<'m>>, Failure> {
    entity.follow_every(attribute).ok_or(Failure::Unreadable)
}

/// The parameters that a sweep runs between, with none where it covers its whole path. By the standard,
/// 0 to 1 covers only the first of several pieces. Exporters write that for the whole path, since nobody stores
/// pieces that are not swept.
pub fn sweep_range(model: &Model<'_>, solid: Entity<'_>, path: Entity<'_>) -> [Option<f64>; 2] {
    let has_pieces = || model.class(path).is_any(&["IfcPolyline", "IfcIndexedPolyCurve", "IfcCompositeCurve"]);
    match [sweep::START, sweep::END].map(|attribute| solid.value(attribute).number()) {
        [Some(0.0), Some(1.0)] if has_pieces() => [None; 2],
        range => range,
    }
}

/// The points of an `IfcCartesianPointList`.
pub fn point_list(list: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let point = |value: &Value<'_>| match value.members() {
        [x, y] => Some(DVec3::new(x.number()?, y.number()?, 0.0)),
        [x, y, z] => Some(DVec3::new(x.number()?, y.number()?, z.number()?)),
        _ => None,
    };
    list.value(vector::COORDINATES).members().iter().map(point).collect::<Option<_>>().ok_or(Failure::Unreadable)
}

/// A list of indices that count from 1, as places in a list of `length`.
pub fn indices(list: &Value<'_>, length: usize) -> Result<Vec<u32>, Failure> {
    let place = |index: &Value<'_>| match *index.untyped() {
        Value::Integer(index) if (1..=length as i64).contains(&index) => Ok(index as u32 - 1),
        _ => Err(Failure::Unreadable),
    };
    list.members().iter().map(place).collect()
}
