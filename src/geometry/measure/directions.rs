//! The main directions of a body, which turn with it.
//!
//! Nothing here depends on the axes that the body is given in. Directions are told apart by the angle between them,
//! and of those that only rounding sets apart in area, the one whose face comes first is taken.

use glam::{DMat3, DVec2, DVec3};
use rustc_hash::FxHashMap;

use crate::geometry::mesh::{Face, Mesh};

/// Faces within this angle of each other, in radians, look the same way.
const PARALLEL: f64 = 0.0015;
/// An area of at least this share of the largest is as large. It is no round number, which sizes would hit exactly.
const AS_LARGE: f64 = 0.9931;
/// The sine of the least angle between the first direction and the second.
const ACROSS: f64 = 0.2;
/// Directions are looked up in cubes, so many to the unit.
const CELLS: f64 = 101.0;
/// Bounds the work on an outline with a great many sides.
const MOST_SIDES_TRIED: usize = 256;

/// Takes a point to the body's own axes. The third is the normal of the largest faces.
pub fn frame<'m>(meshes: impl Iterator<Item = &'m Mesh> + Clone) -> DMat3 {
    let areas = areas_by_direction(meshes.clone());
    let Some(z) = largest(areas.iter().copied()) else { return DMat3::IDENTITY };
    let is_across = |area: &DVec3| area.cross(z).length_squared() > ACROSS * ACROSS * area.length_squared();
    let x = match largest(areas.iter().copied().filter(is_across)) {
        Some(across) => across.reject_from_normalized(z).normalize(),
        None => along_outline(z, meshes.flat_map(Mesh::corner_points)),
    };
    DMat3::from_cols(x, z.cross(x), z).transpose()
}

/// The direction of the first area that is as large as any.
fn largest(mut areas: impl Iterator<Item = DVec3> + Clone) -> Option<DVec3> {
    let most = areas.clone().map(DVec3::length_squared).fold(0.0, f64::max);
    areas.find(|area| area.length_squared() >= AS_LARGE * AS_LARGE * most)?.try_normalize()
}

/// The faces that look in each direction, either way, added up. They are in the order of their first faces.
fn areas_by_direction<'m>(meshes: impl Iterator<Item = &'m Mesh>) -> Vec<DVec3> {
    let mut directions = Directions::default();
    let mut areas: Vec<DVec3> = Vec::new();
    for Face { area, .. } in meshes.flat_map(Mesh::faces) {
        let Some(normal) = area.try_normalize() else { continue };
        if let Some(place) = directions.find(normal) {
            let sum = &mut areas[place];
            *sum += area * sum.dot(area).signum();
        } else {
            directions.add(normal, areas.len());
            areas.push(area);
        }
    }
    areas
}

/// Unit vectors, to be found by one that is parallel. Each is listed in all cells that such a one can lie in, so the
/// borders of the cells decide nothing.
#[derive(Default)]
struct Directions {
    /// The place in `entries` of each cell's last.
    cells: FxHashMap<[u8; 3], usize>,
    entries: Vec<Entry>,
}

struct Entry {
    normal: DVec3,
    number: usize,
    before_in_cell: Option<usize>,
}

impl Directions {
    /// The number of the first that is parallel.
    fn find(&self, normal: DVec3) -> Option<usize> {
        let entry = |place: usize| &self.entries[place];
        let last = self.cells.get(&cell(normal.abs())).copied().map(entry);
        let in_cell = std::iter::successors(last, |own| own.before_in_cell.map(entry));
        let parallel = in_cell.filter(|own| own.normal.cross(normal).length_squared() <= PARALLEL * PARALLEL);
        parallel.last().map(|own| own.number)
    }

    fn add(&mut self, normal: DVec3, number: usize) {
        let [low, high] = [-PARALLEL, PARALLEL].map(|reach| cell(normal.abs() + reach));
        for x in low[0]..=high[0] {
            for y in low[1]..=high[1] {
                for z in low[2]..=high[2] {
                    let before_in_cell = self.cells.insert([x, y, z], self.entries.len());
                    self.entries.push(Entry { normal, number, before_in_cell });
                }
            }
        }
    }
}

fn cell(point: DVec3) -> [u8; 3] {
    (point * CELLS + 0.5).to_array().map(|part| part as u8)
}

/// For a body whose faces all look along `normal`: the direction of the rectangle round it that is the shortest way
/// round. That lies along a side of the convex hull.
fn along_outline(normal: DVec3, points: impl Iterator<Item = DVec3>) -> DVec3 {
    let (u, v) = normal.any_orthonormal_pair();
    let hull = convex_hull(points.map(|point| DVec2::new(point.dot(u), point.dot(v))).collect());
    let mut sides: Vec<DVec2> = hull.windows(2).map(|pair| pair[1] - pair[0]).collect();
    sides.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));
    let width = |way: DVec2| {
        let reaches = hull.iter().map(|point| point.dot(way));
        reaches.clone().fold(f64::NEG_INFINITY, f64::max) - reaches.fold(f64::INFINITY, f64::min)
    };
    let ways = sides.into_iter().take(MOST_SIDES_TRIED).filter_map(DVec2::try_normalize);
    let best = ways.map(|way| (width(way) + width(way.perp()), way)).min_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or(u, |(_, way)| u * way.x + v * way.y)
}

/// By Andrew's monotone chain. Both halves have both of their ends.
fn convex_hull(mut points: Vec<DVec2>) -> Vec<DVec2> {
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    [half_hull(points.iter().copied()), half_hull(points.iter().rev().copied())].concat()
}

fn half_hull(points: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let mut half: Vec<DVec2> = Vec::new();
    for point in points {
        while matches!(half[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
            half.pop();
        }
        half.push(point);
    }
    half
}
