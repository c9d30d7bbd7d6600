//! Coordinate frames, in the model's own length unit.

use glam::{DAffine3, DMat3, DVec3};

use super::Failure;
use crate::ifc::attributes::{
    axis_placement, axis_placement_2d, local_placement, mapped_item, product, representation_map, transformation,
    transformation_2d, vector,
};
use crate::ifc::{Dimension, Model};
use crate::step::{Attribute, Entity};

/// A chain of placements longer than this is taken to be circular.
const MOST_LEVELS: usize = crate::limits::ASSEMBLY_DEPTH + 100;

pub fn coordinates(point: Entity<'_>) -> Result<DVec3, Failure> {
    point.triple(vector::COORDINATES).map(DVec3::from).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist.
pub fn required<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Entity<'m>, Failure> {
    entity.follow(attribute).ok_or(Failure::Unreadable)
}

/// The instance that an attribute refers to, which must exist unless the attribute is empty.
fn optional<'m>(entity: Entity<'m>, attribute: Attribute) -> Result<Option<Entity<'m>>, Failure> {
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

/// Right-handed axes, with the first as close to `x` as the third allows.
fn axes(x: Option<DVec3>, z: Option<DVec3>) -> DMat3 {
    let z = z.unwrap_or(DVec3::Z);
    let mut candidates = x.into_iter().chain([DVec3::X, DVec3::Y]).map(|x| x.reject_from_normalized(z));
    let x = candidates.find(|x| x.length() > 1e-9).map_or(DVec3::X, DVec3::normalize);
    DMat3::from_cols(x, z.cross(x), z)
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

/// The origin and the direction of the `IfcAxis1Placement` in an attribute.
pub fn axis(holder: Entity<'_>, attribute: Attribute) -> Result<(DVec3, DVec3), Failure> {
    let axis = required(holder, attribute)?;
    let origin = coordinates(required(axis, axis_placement::LOCATION)?)?;
    Ok((origin, direction(axis, axis_placement::AXIS)?.unwrap_or(DVec3::Z)))
}

/// A transform in the model's length unit, for use on coordinates in metres.
pub fn in_metres(model: &Model<'_>, mut transform: DAffine3) -> DAffine3 {
    transform.translation *= model.units().factor(Dimension::Length).unwrap_or(1.0);
    transform
}

/// The representation that a mapped item shows, and the transform that it shows it under.
pub fn mapping<'m>(model: &Model<'_>, item: Entity<'m>) -> Result<(Entity<'m>, DAffine3), Failure> {
    let map = required(item, mapped_item::SOURCE)?;
    let target =
        optional(item, mapped_item::TARGET)?.map_or(Ok(DAffine3::IDENTITY), |target| operator(model, target))?;
    Ok((required(map, representation_map::REPRESENTATION)?, target * frame(model, map, representation_map::ORIGIN)?))
}

/// The transform of an `IfcCartesianTransformationOperator`.
pub fn operator(model: &Model<'_>, operator: Entity<'_>) -> Result<DAffine3, Failure> {
    let is_3d = model.class(operator).is_a("IfcCartesianTransformationOperator3D");
    let scale_in = |attribute: Attribute, default: f64| Ok(optional_number(operator, attribute)?.unwrap_or(default));
    let z = if is_3d { direction(operator, transformation::AXIS_3)? } else { None };
    let mut axes = axes(direction(operator, transformation::AXIS_1)?, z);
    if direction(operator, transformation::AXIS_2)?.is_some_and(|y| y.dot(axes.y_axis) < 0.0) {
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

/// A product's placement and those that it is relative to, up to one that is not local.
fn chain<'m>(model: &Model<'_>, product: Entity<'m>) -> Result<Vec<Entity<'m>>, Failure> {
    let mut chain: Vec<Entity<'m>> = Vec::new();
    let mut next = product.follow(product::PLACEMENT);
    while let Some(placement) = next {
        // Comparing with the middle of the chain finds any loop within two rounds of it.
        if chain.get(chain.len() / 2) == Some(&placement) || chain.len() > MOST_LEVELS {
            return Err(Failure::Circular);
        }
        chain.push(placement);
        next = is_local(model, placement).then(|| placement.follow(local_placement::RELATIVE_TO)).flatten();
    }
    Ok(chain)
}

fn is_local(model: &Model<'_>, placement: Entity<'_>) -> bool {
    model.class(placement).name() == "IfcLocalPlacement"
}

pub fn has_circular_placement(model: &Model<'_>, product: Entity<'_>) -> bool {
    chain(model, product).is_err()
}

/// Takes the coordinates of `product` to those of `host`. The placements that they share are left
/// out, so the distance to the site's origin does not matter.
pub fn relative<'m>(model: &Model<'_>, product: Entity<'m>, host: Entity<'m>) -> Result<DAffine3, Failure> {
    let (mut own, mut hosts) = (chain(model, product)?, chain(model, host)?);
    while !own.is_empty() && own.last() == hosts.last() {
        own.pop();
        hosts.pop();
    }
    let combine = |chain: &[Entity<'_>]| {
        chain.iter().try_fold(DAffine3::IDENTITY, |inner, placement| match is_local(model, *placement) {
            true => Ok(frame(model, *placement, local_placement::PLACEMENT)? * inner),
            false => Err(Failure::Unplaced),
        })
    };
    Ok(combine(&hosts)?.inverse() * combine(&own)?)
}
