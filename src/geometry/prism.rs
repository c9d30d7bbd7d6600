//! Profiles, and plain extrusions of them: area × height, without the kernel's mesher.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use super::mesh::Mesh;
use super::placement::{coordinates, frame, required};
use super::{Failure, kernel};
use crate::ifc::attributes::{arbitrary_profile, circle_profile, extrusion, polyline, profile, rectangle_profile};
use crate::ifc::{Dimension, Model};
use crate::step::{Attribute, Entity};

const CIRCLE_SIDES: u32 = 24;

/// One connected area of a profile: its outline, and then its holes.
pub type Region = Vec<Vec<DVec2>>;

/// The area of a profile in m², if it can be worked out.
pub fn profile_area(model: &Model<'_>, profile: Entity<'_>) -> Option<f64> {
    let regions = kernel::guard(|| regions(model, profile)).ok()?;
    let area = |region: &Region| {
        let mut areas = region.iter().map(|ring| signed_area(ring).abs());
        areas.next().unwrap_or(0.0) - areas.sum::<f64>()
    };
    Some(regions.iter().map(area).sum::<f64>() * model.units().factor(Dimension::Length)?.powi(2))
}

/// The mesh of an `IfcExtrudedAreaSolid` in the model's unit. It is closed and consistently wound.
pub fn extrude(model: &Model<'_>, solid: Entity<'_>) -> Result<Mesh, Failure> {
    let direction = coordinates(required(solid, extrusion::DIRECTION)?)?.try_normalize().ok_or(Failure::Unreadable)?;
    let sweep = direction * number(solid, extrusion::DEPTH)?;
    let mut mesh = Mesh::default();
    for region in regions(model, required(solid, extrusion::PROFILE)?)? {
        add_prism(&mut mesh, region, [true; 2], |point| [point.extend(0.0), point.extend(0.0) + sweep]);
    }
    mesh.transform(&frame(model, solid, extrusion::POSITION)?);
    Ok(mesh)
}

/// Adds the sides between the two places that `ends` gives each point, and the near and far `caps`.
pub fn add_prism(mesh: &mut Mesh, region: Region, caps: [bool; 2], ends: impl Fn(DVec2) -> [DVec3; 2]) {
    let mut rings = Vec::with_capacity(region.len());
    for (place, mut ring) in region.into_iter().enumerate() {
        ring.dedup();
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        if (signed_area(&ring) > 0.0) != (place == 0) {
            ring.reverse();
        }
        let first = mesh.points.len() as u32;
        mesh.points.extend(ring.into_iter().flat_map(&ends));
        mesh.add_band(first);
        rings.push((first..mesh.points.len() as u32).step_by(2));
    }
    let Some((outline, holes)) = rings.split_first() else { return };
    if caps[0] {
        mesh.add_face(outline.clone().rev());
        holes.iter().for_each(|hole| mesh.add_hole(hole.clone().rev()));
    }
    if caps[1] {
        mesh.add_face(outline.clone().map(|near| near + 1));
        holes.iter().for_each(|hole| mesh.add_hole(hole.clone().map(|near| near + 1)));
    }
}

pub fn regions(model: &Model<'_>, shape: Entity<'_>) -> Result<Vec<Region>, Failure> {
    if shape.enumeration(profile::KIND).is_some_and(|kind| kind.eq_ignore_ascii_case("CURVE")) {
        return Err(Failure::Open);
    }
    let centred: Region = match model.class(shape).name() {
        "IfcRectangleProfileDef" => {
            let half =
                DVec2::new(number(shape, rectangle_profile::WIDTH)?, number(shape, rectangle_profile::DEPTH)?) / 2.0;
            vec![vec![-half, half.with_y(-half.y), half, half.with_x(-half.x)]]
        }
        "IfcCircleProfileDef" => vec![circle(number(shape, circle_profile::RADIUS)?)],
        "IfcCircleHollowProfileDef" => {
            let radius = number(shape, circle_profile::RADIUS)?;
            let inner = radius - number(shape, circle_profile::WALL_THICKNESS)?;
            std::iter::once(radius).chain((inner > 0.0).then_some(inner)).map(circle).collect()
        }
        "IfcArbitraryClosedProfileDef" | "IfcArbitraryProfileDefWithVoids" => {
            let holes = shape.follow_every(arbitrary_profile::INNER_CURVES).ok_or(Failure::Unreadable)?;
            let curves = std::iter::once(required(shape, arbitrary_profile::OUTER_CURVE)?).chain(holes);
            return Ok(vec![curves.map(|curve| outline(model, curve)).collect::<Result<_, _>>()?]);
        }
        "IfcArbitraryOpenProfileDef" => return Err(Failure::Open),
        _ => return kernel::profile(model, shape),
    };
    let position = frame(model, shape, profile::POSITION)?;
    let place = |ring: Vec<DVec2>| {
        ring.into_iter().map(|point| position.transform_point3(point.extend(0.0)).truncate()).collect()
    };
    Ok(vec![centred.into_iter().map(place).collect()])
}

fn outline(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec2>, Failure> {
    if model.class(curve).name() != "IfcPolyline" {
        return kernel::curve(model, curve);
    }
    let points = curve.follow_every(polyline::POINTS).ok_or(Failure::Unreadable)?;
    points.into_iter().map(|point| Ok(coordinates(point)?.truncate())).collect()
}

/// A polygon with exactly the circle's area.
fn circle(radius: f64) -> Vec<DVec2> {
    let step = TAU / f64::from(CIRCLE_SIDES);
    let reach = radius * (step / step.sin()).sqrt();
    (0..CIRCLE_SIDES).map(|side| DVec2::from_angle((f64::from(side) + 0.5) * step) * reach).collect()
}

fn signed_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|pair| (pair[0] - ring[0]).perp_dot(pair[1] - ring[0])).sum::<f64>() / 2.0
}

fn number(entity: Entity<'_>, attribute: Attribute) -> Result<f64, Failure> {
    entity.number(attribute).ok_or(Failure::Unreadable)
}
