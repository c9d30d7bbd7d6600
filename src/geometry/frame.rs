//! Coordinate frames, in the model's own length unit.

use glam::{DAffine3, DMat3, DVec3};

use super::failure::Failure;
use super::read::{coordinates, direction, optional, optional_number, required};
use crate::ifc::attributes::{
    axis_placement, axis_placement_2d, mapped_item, representation_map, transformation, transformation_2d,
};
use crate::ifc::{Dimension, Model};
use crate::step::{Attribute, Entity};

/// Right-handed axes, with the first as close to `x` as the third allows.
pub fn axes(x: Option<DVec3>, z: Option<DVec3>) -> DMat3 {
    let z = z.unwrap_or(DVec3::Z);
    let mut candidates = x.into_iter().chain([DVec3::X, DVec3::Y]).map(|x| x.reject_from_normalized(z));
    let x = candidates.find(|x| x.length() > 1e-9).map_or(DVec3::X, DVec3::normalize);
    DMat3::from_cols(x, z.cross(x), z)
}

/// Swaps the coordinates round, without a mirror, so that `axis` comes third.
pub fn with_third(axis: usize) -> DMat3 {
    let [x, y, z] = [1, 2, 0].map(|turn| DVec3::AXES[(axis + turn) % 3]);
    DMat3::from_cols(x, y, z).transpose()
}

/// The `IfcAxis2Placement` in an attribute. An empty attribute is the identity.
pub fn frame(model: &Model<'_>, holder: Entity<'_>, attribute: Attribute) -> Result<DAffine3, Failure> {
    let Some(placement) = optional(holder, attribute)? else { return Ok(DAffine3::IDENTITY) };
    let axes = match model.class(placement).name() {
        "IfcAxis2Placement2D" => axes(direction(placement, axis_placement_2d::REF_DIRECTION)?, None),
        _ => axes(direction(placement, axis_placement::REF_DIRECTION)?, direction(placement, axis_placement::AXIS)?),
    };
    Ok(DAffine3::from_mat3_translation(axes, coordinates(required(placement, axis_placement::LOCATION)?)?))
}

pub struct Axis {
    pub origin: DVec3,
    pub direction: DVec3,
}

/// The `IfcAxis1Placement` in an attribute.
pub fn axis(holder: Entity<'_>, attribute: Attribute) -> Result<Axis, Failure> {
    let axis = required(holder, attribute)?;
    let origin = coordinates(required(axis, axis_placement::LOCATION)?)?;
    Ok(Axis { origin, direction: direction(axis, axis_placement::AXIS)?.unwrap_or(DVec3::Z) })
}

/// A transform in the model's length unit, for use on coordinates in metres.
pub fn in_metres(model: &Model<'_>, mut transform: DAffine3) -> DAffine3 {
    transform.translation *= model.units().factor(Dimension::Length).unwrap_or(1.0);
    transform
}

/// The representation that a mapped item shows, and the transform that it shows it under.
pub struct Mapping<'m> {
    pub shape: Entity<'m>,
    pub transform: DAffine3,
}

pub fn mapping<'m>(model: &Model<'_>, item: Entity<'m>) -> Result<Mapping<'m>, Failure> {
    let map = required(item, mapped_item::SOURCE)?;
    let target =
        optional(item, mapped_item::TARGET)?.map_or(Ok(DAffine3::IDENTITY), |target| operator(model, target))?;
    let shape = required(map, representation_map::REPRESENTATION)?;
    Ok(Mapping { shape, transform: target * frame(model, map, representation_map::ORIGIN)? })
}

/// The transform of an `IfcCartesianTransformationOperator`.
pub fn operator(model: &Model<'_>, operator: Entity<'_>) -> Result<DAffine3, Failure> {
    let is_3d = model.class(operator).is_a("IfcCartesianTransformationOperator3D");
    let scale_in = |attribute: Attribute, default: f64| Ok(optional_number(operator, attribute)?.unwrap_or(default));
    let (x, y) = (direction(operator, transformation::AXIS_1)?, direction(operator, transformation::AXIS_2)?);
    // As the standard's IfcBaseAxis has it. In space a missing second axis leans to +y, even if that mirrors.
    let (mut axes, y) = if is_3d {
        (axes(x, direction(operator, transformation::AXIS_3)?), y.or(Some(DVec3::Y)))
    } else {
        (axes(x.or(y.map(|y| y.cross(DVec3::Z))), None), y)
    };
    if y.is_some_and(|y| y.dot(axes.y_axis) < -1e-9) {
        axes.y_axis = -axes.y_axis;
    }
    let mut scale = DVec3::splat(scale_in(transformation::SCALE, 1.0)?);
    if is_3d {
        (scale.y, scale.z) = (scale_in(transformation::SCALE_2, scale.x)?, scale_in(transformation::SCALE_3, scale.x)?);
    } else {
        scale.y = scale_in(transformation_2d::SCALE_2, scale.x)?;
    }
    let origin = optional(operator, transformation::ORIGIN)?.map_or(Ok(DVec3::ZERO), coordinates)?;
    Ok(DAffine3::from_mat3_translation(axes * DMat3::from_diagonal(scale), origin))
}
