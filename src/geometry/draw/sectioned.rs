//! A road's or a railway's solid: cross-sections at distances along a route, with even changes between them.

use glam::{DMat3, DVec2, DVec3};

use super::curve::{Offset, Route};
use super::sweep::Swept;
use super::{prism, profile};
use crate::geometry::failure::Failure;
use crate::geometry::frame::axes;
use crate::geometry::mesh::{Mesh, sides};
use crate::geometry::read::{direction, every, required};
use crate::geometry::region::signed_area;
use crate::ifc::Model;
use crate::ifc::attributes::axis_placement;
use crate::step::{Attribute, Entity};

const DIRECTRIX: Attribute = Attribute(0);
const PROFILES: Attribute = Attribute(1);
const POSITIONS: Attribute = Attribute(2);
/// Between unlike sections the sides are warped, and flat faces follow them only in short lengths.
const FEWEST_LENGTHS: u32 = 16;

/// The rings of a profile, in the axes of the route at their distance: ahead, left and up.
struct Section {
    distance: f64,
    points: Vec<DVec3>,
    /// Each region's outline and holes, as places in `points`.
    regions: Vec<Vec<Vec<u32>>>,
}

/// An `IfcSectionedSolidHorizontal`, or `None` if its profiles do not match point for point.
pub fn read(model: &Model<'_>, solid: Entity<'_>, most_corners: usize) -> Result<Option<Swept>, Failure> {
    let (mut sections, mut corners_left) = (Vec::new(), most_corners);
    let mut spend = |section: &Section, lengths: usize| {
        let corners = section.points.len() * lengths * prism::CORNERS_PER_POINT;
        corners_left = corners_left.checked_sub(corners).ok_or(Failure::TooLarge)?;
        Ok::<(), Failure>(())
    };
    for (shape, position) in every(solid, PROFILES)?.into_iter().zip(every(solid, POSITIONS)?) {
        let section = Section::read(model, shape, position)?;
        spend(&section, 1)?;
        sections.push(section);
    }
    sections.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let [first, others @ .., last] = sections.as_slice() else { return Err(Failure::Empty) };
    if others.iter().chain([last]).any(|section| section.regions != first.regions) {
        return Ok(None);
    }
    let route = Route::read(model, required(solid, DIRECTRIX)?)?;
    let (mut points, mut path) = (Vec::new(), Vec::new());
    for pair in sections.windows(2) {
        let shares = shares(&route, &pair[0], &pair[1])?;
        spend(first, shares.len())?;
        // The section that ends one stretch starts the next.
        for share in shares.into_iter().skip(usize::from(!path.is_empty())) {
            let station = route.at(pair[0].distance + (pair[1].distance - pair[0].distance) * share)?;
            let (axes, between) = (station.axes(), pair[0].points.iter().zip(&pair[1].points));
            points.extend(between.map(|(from, to)| station.point + axes * from.lerp(*to, share)));
            path.push(station.point);
        }
    }
    let mesh = skin(points, first, path.len() as u32);
    Ok(Some(Swept { mesh, path: path.windows(2).map(|pair| pair[1] - pair[0]).collect() }))
}

/// Where to draw a section between two, as shares of the way from 0 to 1.
fn shares(route: &Route<'_>, from: &Section, to: &Section) -> Result<Vec<f64>, Failure> {
    let mut shares = vec![0.0, 1.0];
    if to.distance > from.distance {
        let stops = route.stops([from.distance, to.distance])?;
        shares.extend(stops.into_iter().map(|stop| (stop - from.distance) / (to.distance - from.distance)));
    }
    if from.points != to.points {
        shares.extend((1..FEWEST_LENGTHS).map(|at| f64::from(at) / f64::from(FEWEST_LENGTHS)));
    }
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|next, kept| *next - *kept < 1e-9);
    Ok(shares)
}

/// The faces round `count` sections that are laid out as `section` is, and those at both ends.
fn skin(points: Vec<DVec3>, section: &Section, count: u32) -> Mesh {
    let (mut mesh, size) = (Mesh::new(points), section.points.len() as u32);
    for region in &section.regions {
        for [from, to] in region.iter().flat_map(|ring| sides(ring)) {
            for near in (0..count - 1).map(|at| at * size) {
                mesh.add_face([near + from, near + to, near + size + to, near + size + from]);
            }
        }
        let (Some((outline, holes)), far) = (region.split_first(), (count - 1) * size) else { continue };
        mesh.add_face(outline.iter().rev().copied());
        holes.iter().for_each(|hole| mesh.add_hole(hole.iter().rev().copied()));
        mesh.add_face(outline.iter().map(|corner| far + corner));
        holes.iter().for_each(|hole| mesh.add_hole(hole.iter().map(|corner| far + corner)));
    }
    mesh
}

impl Section {
    fn read(model: &Model<'_>, shape: Entity<'_>, position: Entity<'_>) -> Result<Self, Failure> {
        // The drafts of IFC4X3 give just the distance.
        let (offset, turn) = if model.class(position).name() == "IfcAxis2PlacementLinear" {
            let [x, z] = [axis_placement::REF_DIRECTION, axis_placement::AXIS].map(|axis| direction(position, axis));
            (Offset::read(required(position, axis_placement::LOCATION)?)?, axes(x?, z?))
        } else {
            (Offset::read(position)?, DMat3::IDENTITY)
        };
        let mut section = Self { distance: offset.distance, points: Vec::new(), regions: Vec::new() };
        for region in profile::regions(model, shape)? {
            let mut rings = Vec::new();
            for (place, ring) in region.into_iter().enumerate() {
                let first = section.points.len() as u32;
                let ring = wound(ring, place == 0).into_iter();
                section.points.extend(ring.map(|point| offset.by + turn * DVec3::new(0.0, point.x, point.y)));
                rings.push((first..section.points.len() as u32).collect());
            }
            section.regions.push(rings);
        }
        Ok(section)
    }
}

/// The ring without its closing point, run as an outline or as a hole, and starting where it did.
fn wound(mut ring: Vec<DVec2>, is_outline: bool) -> Vec<DVec2> {
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    if ring.len() > 1 && (signed_area(&ring) > 0.0) != is_outline {
        ring[1..].reverse();
    }
    ring
}
