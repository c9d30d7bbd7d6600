//! The flat areas that solids are swept from.

use glam::{DAffine3, DVec2, DVec3};

use super::faceted::every;
use super::placement::{frame, number, operator, required};
use super::{Failure, curve, kernel, section};
use crate::ifc::attributes::{arbitrary_profile, centre_line, composite_profile, derived_profile, profile};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most profiles that one may be made of. It also ends the walk round one that is made of itself.
const MOST_PARTS: usize = 200;

/// One connected area of a profile: its outline, and then its holes.
pub type Region = Vec<Vec<DVec2>>;

/// The area of a profile in m², if it can be worked out.
pub fn profile_area(model: &Model<'_>, profile: Entity<'_>) -> Option<f64> {
    let regions = kernel::guard(|| regions(model, profile)).ok()?;
    Some(area(&regions) * model.units().factor(Dimension::Length)?.powi(2))
}

pub fn area(regions: &[Region]) -> f64 {
    let area = |region: &Region| {
        let mut areas = region.iter().map(|ring| signed_area(ring).abs());
        areas.next().unwrap_or(0.0) - areas.sum::<f64>()
    };
    regions.iter().map(area).sum()
}

/// Positive for a ring that runs anticlockwise.
pub fn signed_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|pair| (pair[0] - ring[0]).perp_dot(pair[1] - ring[0])).sum::<f64>() / 2.0
}

/// The regions of any profile, in the model's unit. Their rings may run either way.
pub fn regions(model: &Model<'_>, shape: Entity<'_>) -> Result<Vec<Region>, Failure> {
    let (mut regions, mut waiting) = (Vec::new(), vec![(shape, DAffine3::IDENTITY)]);
    for _ in 0..MOST_PARTS {
        let Some((shape, outer)) = waiting.pop() else { return Ok(regions) };
        if shape.enumeration(profile::KIND).is_some_and(|kind| kind.eq_ignore_ascii_case("CURVE")) {
            return Err(Failure::Open);
        }
        let parent = || required(shape, derived_profile::PARENT);
        match model.class(shape).name() {
            "IfcCompositeProfileDef" => {
                waiting.extend(every(shape, composite_profile::PROFILES)?.into_iter().rev().map(|part| (part, outer)))
            }
            "IfcDerivedProfileDef" => {
                waiting.push((parent()?, outer * operator(model, required(shape, derived_profile::OPERATOR)?)?))
            }
            "IfcMirroredProfileDef" => waiting.push((parent()?, outer * DAffine3::from_scale(DVec3::ONE.with_x(-1.0)))),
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
