//! Attributes that a shape cannot do without: one that is unreadable costs the body.

use glam::DVec3;

use super::failure::Failure;
use crate::ifc::Model;
use crate::ifc::attributes::{sweep, vector};
use crate::step::{Attribute, Entity};

pub fn coordinates(point: Entity<'_>) -> Result<DVec3, Failure> {
    point.triple(vector::COORDINATES).map(DVec3::from).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist.
pub fn required<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Entity<'m>, Failure> {
    entity.follow(attribute).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist unless the attribute is empty.
pub fn optional<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Option<Entity<'m>>, Failure> {
    Ok(entity.follow_every(attribute).ok_or(Failure::Unreadable)?.pop())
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
