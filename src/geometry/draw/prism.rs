//! Plain extrusions, and the primitives that are drawn like them: area × height, without the kernel's mesher.

use glam::{DVec2, DVec3};

use super::profile::regions;
use super::{arc, section};
use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{coordinates, number, required};
use crate::geometry::region::{Region, signed_area};
use crate::ifc::Model;
use crate::ifc::attributes::{block, cylinder, extrusion, primitive};
use crate::step::Entity;

/// The most corners that a point of a region adds to a prism: four for a side, and one for each cap.
pub const CORNERS_PER_POINT: usize = 6;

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

/// The mesh of a block, pyramid, cylinder or cone, likewise.
pub fn primitive(model: &Model<'_>, solid: Entity<'_>) -> Result<Mesh, Failure> {
    let class = model.class(solid).name();
    let (base, middle, height) = if matches!(class, "IfcBlock" | "IfcRectangularPyramid") {
        let half = DVec2::new(number(solid, block::X)?, number(solid, block::Y)?) / 2.0;
        (section::rectangle(half, 0.0), half, number(solid, block::Z)?)
    } else {
        (arc::circle(number(solid, cylinder::RADIUS)?), DVec2::ZERO, number(solid, cylinder::HEIGHT)?)
    };
    let is_pointed = matches!(class, "IfcRectangularPyramid" | "IfcRightCircularCone");
    let mut mesh = Mesh::default();
    add_prism(&mut mesh, vec![base], [true, !is_pointed], |point| {
        [(middle + point).extend(0.0), if is_pointed { middle } else { middle + point }.extend(height)]
    });
    mesh.weld();
    mesh.transform(&frame(model, solid, primitive::POSITION)?);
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
