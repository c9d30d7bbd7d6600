//! A profile swept along a path, with mitred corners. The kernel pinches those corners, or leaves them open.

use glam::{DAffine3, DVec2, DVec3};

use super::arc::{self, Corner};
use super::{curve, prism, profile, section};
use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{coordinates, number, optional_number, required};
use crate::geometry::region::Region;
use crate::ifc::Model;
use crate::ifc::attributes::{arbitrary_profile, extrusion, plane, sweep, swept_disk};
use crate::step::{Attribute, Entity};

/// Points that are closer than this share of the path's length are one.
const SAME_POINT: f64 = 1e-7;
/// The cosine of a turn so sharp that its mitre would be a long spike. Both pieces end square there.
const DOUBLING_BACK: f64 = -0.995;
/// The sine of the least turn that is a bend, and no rounding.
const LEAST_BEND: f64 = 0.003;

/// A mesh in the model's unit, closed and consistently wound.
pub struct Swept {
    pub mesh: Mesh,
    /// The straight steps of the path, if the solid is a bar.
    pub path: Vec<DVec3>,
}

impl Swept {
    pub fn moved(mut self, transform: &DAffine3) -> Self {
        self.mesh.transform(transform);
        self.path.iter_mut().for_each(|step| *step = transform.transform_vector3(*step));
        self
    }
}

/// What keeps the profile from turning round the path.
#[derive(Clone, Copy)]
enum Roll {
    /// Its first axis is as near to this as can be.
    Towards(DVec3),
    /// Its first axis is the normal of a surface that is extruded this way from the path.
    Across(DVec3),
    Free,
}

/// An area that is swept along a curve, or `None` if only the kernel can tell how it is turned.
pub fn area(model: &Model<'_>, solid: Entity<'_>, most_corners: usize) -> Result<Option<Swept>, Failure> {
    let (path, reference) = (path(model, solid, sweep::AREA_PATH)?, required(solid, sweep::REFERENCE)?);
    let roll = match model.class(reference).name() {
        "IfcPlane" => Roll::Towards(frame(model, reference, plane::POSITION)?.matrix3.z_axis),
        "IfcDirection" => Roll::Towards(coordinates(reference)?),
        "IfcSurfaceOfLinearExtrusion" => Roll::Across(extruded_from(model, reference, &path)?),
        _ => return Ok(None),
    };
    let regions = profile::regions(model, required(solid, extrusion::PROFILE)?)?;
    Ok(Some(along(&path, roll, &regions, most_corners)?.moved(&frame(model, solid, extrusion::POSITION)?)))
}

/// A disk that is swept along a curve.
pub fn disk(model: &Model<'_>, solid: Entity<'_>, most_corners: usize) -> Result<Swept, Failure> {
    let mut path = path(model, solid, sweep::DISK_PATH)?;
    if let Some(radius) = optional_number(solid, swept_disk::FILLET)? {
        let is_inner = |at: usize| at > 0 && at + 1 < path.len();
        let corners = path
            .iter()
            .enumerate()
            .map(|(at, point)| Corner { point: *point, radius: if is_inner(at) { radius } else { 0.0 } });
        path = distinct(arc::rounded(&corners.collect::<Vec<_>>()));
    }
    let inner = optional_number(solid, swept_disk::INNER_RADIUS)?.unwrap_or(0.0);
    along(&path, Roll::Free, &[section::ring(number(solid, swept_disk::RADIUS)?, inner)], most_corners)
}

fn path(model: &Model<'_>, solid: Entity<'_>, attribute: Attribute) -> Result<Vec<DVec3>, Failure> {
    curve::path(model, solid, required(solid, attribute)?).map(distinct)
}

fn length(path: &[DVec3]) -> f64 {
    path.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

fn distinct(mut path: Vec<DVec3>) -> Vec<DVec3> {
    let nearest = SAME_POINT * length(&path);
    path.dedup_by(|a, b| a.distance(*b) <= nearest);
    path
}

/// The direction that a surface is extruded in, turned round if the path runs against the surface's own curve.
fn extruded_from(model: &Model<'_>, surface: Entity<'_>, path: &[DVec3]) -> Result<DVec3, Failure> {
    let &[start, next, ..] = path else { return Err(Failure::Empty) };
    let position = frame(model, surface, extrusion::POSITION)?;
    let direction = position.transform_vector3(coordinates(required(surface, extrusion::DIRECTION)?)?);
    let own = curve::points(model, required(required(surface, extrusion::PROFILE)?, arbitrary_profile::OUTER_CURVE)?)?;
    let seen = |point: DVec3| (point - start.midpoint(next)).cross(direction);
    let own: Vec<DVec3> = own.into_iter().map(|point| seen(position.transform_point3(point))).collect();
    let detour = |side: &[DVec3]| side[0].length() + side[1].length() - side[0].distance(side[1]);
    let nearest = own.windows(2).min_by(|a, b| detour(a).total_cmp(&detour(b)));
    Ok(if nearest.is_some_and(|side| (side[1] - side[0]).dot(seen(next)) < 0.0) { -direction } else { direction })
}

/// One straight piece of a path.
#[derive(Clone, Copy)]
struct Piece {
    tangent: DVec3,
    /// The profile's axes.
    axes: [DVec3; 2],
}

impl Piece {
    /// The axes, slid along the piece into the plane that halves its corner with `other`.
    fn mitred(self, other: Self) -> [DVec3; 2] {
        let normal = self.tangent + other.tangent;
        self.axes.map(|axis| axis - self.tangent * axis.dot(normal) / self.tangent.dot(normal))
    }

    /// Whether the two show each other the same section. Where a path leaves its plane, they are turned apart.
    fn meets(self, other: Self) -> bool {
        self.mitred(other)[0].abs_diff_eq(other.mitred(self)[0], 1e-6)
    }
}

fn pieces(path: &[DVec3], roll: Roll) -> Option<Vec<Piece>> {
    let mut pieces: Vec<Piece> = Vec::new();
    for pair in path.windows(2) {
        let tangent = (pair[1] - pair[0]).try_normalize()?;
        let wanted = match roll {
            Roll::Towards(direction) => direction.reject_from_normalized(tangent),
            Roll::Across(direction) => tangent.cross(direction),
            Roll::Free => DVec3::ZERO,
        };
        let carried = || match pieces.last() {
            Some(last) => {
                (last.tangent + tangent).try_normalize().map_or(last.axes[0], |half| last.axes[0].reflect(half))
            }
            None => normal_of_first_bend(path, tangent).unwrap_or_else(|| tangent.any_orthonormal_vector()),
        };
        let first = if wanted.length() > 1e-6 { wanted.normalize() } else { carried() };
        pieces.push(Piece { tangent, axes: [first, tangent.cross(first)] });
    }
    Some(pieces)
}

/// A free profile starts square to this, so that its facets turn with the path. `None` if that is straight.
fn normal_of_first_bend(path: &[DVec3], tangent: DVec3) -> Option<DVec3> {
    let mut normals = path.iter().filter_map(|point| Some(tangent.cross((*point - path[0]).try_normalize()?)));
    normals.find(|normal| normal.length() > LEAST_BEND).map(DVec3::normalize)
}

fn along(path: &[DVec3], roll: Roll, regions: &[Region], most_corners: usize) -> Result<Swept, Failure> {
    if path.len().saturating_mul(regions.iter().flatten().map(Vec::len).sum()) > most_corners / prism::CORNERS_PER_POINT
    {
        return Err(Failure::TooLarge);
    }
    let pieces = pieces(path, roll).filter(|pieces| !pieces.is_empty()).ok_or(Failure::Empty)?;
    let (count, length) = (pieces.len(), length(path));
    let is_loop = count > 2 && path[0].distance(path[count]) <= SAME_POINT * length;
    let mut mesh = Mesh::default();
    for (at, &piece) in pieces.iter().enumerate() {
        let goes_on = |other: &Piece| other.tangent.dot(piece.tangent) > DOUBLING_BACK;
        let before = (at > 0 || is_loop).then(|| pieces[(at + count - 1) % count]).filter(goes_on);
        let after = (at + 1 < count || is_loop).then(|| pieces[(at + 1) % count]).filter(goes_on);
        let joined = [before.filter(|before| before.meets(piece)), after.filter(|after| piece.meets(*after))];
        // Pieces that meet take their corners from the same sums, so that these are welded.
        let start = joined[0].map_or_else(|| piece.mitred(before.unwrap_or(piece)), |before| before.mitred(piece));
        let end = path[if is_loop { (at + 1) % count } else { at + 1 }];
        let ends = [(path[at], start), (end, piece.mitred(after.unwrap_or(piece)))];
        let place = |point: DVec2| ends.map(|(on_path, [x, y])| on_path + x * point.x + y * point.y);
        for region in regions {
            prism::add_prism(&mut mesh, region.clone(), joined.map(|other| other.is_none()), place);
        }
    }
    mesh.weld();
    Ok(Swept { mesh, path: path.windows(2).map(|pair| pair[1] - pair[0]).collect() })
}
