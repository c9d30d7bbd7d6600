//! The flat areas that solids are swept from.

use glam::{DAffine3, DVec2, DVec3};

use super::{curve, section};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{frame, operator};
use crate::geometry::kernel;
use crate::geometry::read::{every, number, required};
use crate::geometry::region::{Region, area};
use crate::ifc::attributes::{arbitrary_profile, centre_line, composite_profile, derived_profile, profile};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most profiles that one may be made of. It also ends the walk round one that is made of itself.
const MOST_PARTS: usize = 200;

/// The area of a profile in m², if it can be worked out.
pub fn profile_area(model: &Model<'_>, profile: Entity<'_>) -> Option<f64> {
    let regions = kernel::guard(|| regions(model, profile)).ok()?;
    Some(area(&regions) * model.units().factor(Dimension::Length)?.powi(2))
}

/// A profile within another, and what takes it to the outermost one.
struct Part<'m> {
    shape: Entity<'m>,
    outer: DAffine3,
}

/// The regions of any profile, in the model's unit. Their rings may run either way.
pub fn regions(model: &Model<'_>, shape: Entity<'_>) -> Result<Vec<Region>, Failure> {
    let (mut regions, mut waiting) = (Vec::new(), vec![Part { shape, outer: DAffine3::IDENTITY }]);
    for _ in 0..MOST_PARTS {
        let Some(Part { shape, outer }) = waiting.pop() else { return Ok(regions) };
        if shape.enumeration(profile::KIND).is_some_and(|kind| kind.eq_ignore_ascii_case("CURVE")) {
            return Err(Failure::Open);
        }
        let parent = || required(shape, derived_profile::PARENT);
        match model.class(shape).name() {
            "IfcCompositeProfileDef" => waiting.extend(
                every(shape, composite_profile::PROFILES)?.into_iter().rev().map(|shape| Part { shape, outer }),
            ),
            "IfcDerivedProfileDef" => waiting.push(Part {
                shape: parent()?,
                outer: outer * operator(model, required(shape, derived_profile::OPERATOR)?)?,
            }),
            "IfcMirroredProfileDef" => {
                waiting.push(Part { shape: parent()?, outer: outer * DAffine3::from_scale(DVec3::ONE.with_x(-1.0)) })
            }
            _ => regions.push(moved(single(model, shape)?, &outer)),
        }
    }
    Err(Failure::TooLarge)
}

fn single(model: &Model<'_>, shape: Entity<'_>) -> Result<Region, Failure> {
    let flat = |curve: Entity<'_>| Ok(curve::points(model, curve)?.into_iter().map(DVec3::truncate).collect());
    match model.class(shape).name() {
        "IfcArbitraryClosedProfileDef" | "IfcArbitraryProfileDefWithVoids" => {
            let outer = required(shape, arbitrary_profile::OUTER_CURVE)?;
            std::iter::once(outer).chain(every(shape, arbitrary_profile::INNER_CURVES)?).map(flat).collect()
        }
        "IfcCenterLineProfileDef" => {
            strip(flat(required(shape, centre_line::CURVE)?)?, number(shape, centre_line::THICKNESS)?)
        }
        "IfcArbitraryOpenProfileDef" => Err(Failure::Open),
        _ => {
            let centred = section::region(model, shape)?.ok_or_else(|| Failure::unsupported(model, shape))?;
            Ok(moved(centred, &frame(model, shape, profile::POSITION)?))
        }
    }
}

fn moved(mut region: Region, transform: &DAffine3) -> Region {
    for point in region.iter_mut().flatten() {
        *point = transform.transform_point3(point.extend(0.0)).truncate();
    }
    region
}

/// The area that reaches half of `thickness` to either side of a line, with mitred corners.
fn strip(mut line: Vec<DVec2>, thickness: f64) -> Result<Region, Failure> {
    line.dedup();
    let normals: Vec<DVec2> = line.windows(2).map(|pair| (pair[1] - pair[0]).normalize().perp()).collect();
    let (Some(first), Some(last)) = (normals.first(), normals.last()) else { return Err(Failure::Empty) };
    let mitres = std::iter::once(first).chain(&normals).zip(normals.iter().chain([last]));
    let offsets: Vec<DVec2> = mitres.map(|(a, b)| (a + b) / (1.0 + a.dot(*b)) * thickness / 2.0).collect();
    let side = |sign: f64| line.iter().zip(&offsets).map(move |(point, offset)| point + offset * sign);
    Ok(vec![side(1.0).chain(side(-1.0).rev()).collect()])
}
