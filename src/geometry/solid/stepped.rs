//! The quick way to cut, for solids that are stacks of prisms along one direction.
//!
//! Most walls and slabs are, with their openings. Between two levels the section does not change,
//! so the kernel's flat booleans give the result, in `f64` and far sooner than its solid ones.

use glam::{DMat3, DVec2, DVec3};

use crate::geometry::kernel;
use crate::geometry::mesh::Mesh;
use crate::geometry::region::Region;

/// Levels closer than this, in metres, are one, and so is a face that leans less.
const TOLERANCE: f64 = 1e-5;
/// Results are rounded to this many steps per metre, which undoes the rounding of the flat booleans.
const GRID: f64 = 1e7;
const MOST_LEVELS: usize = 64;
const DIRECTIONS_TRIED: usize = 4;

/// A face across the direction.
struct Cap {
    level: f64,
    /// Anticlockwise where the solid starts.
    outline: Vec<DVec2>,
}

/// `host` without what the cutters cover, or `None` if they are not stacks along one direction.
pub fn subtract(host: &Mesh, cutters: &[&Mesh]) -> Option<Mesh> {
    let origin = host.bounds().min;
    Mesh::directions_by_area([host]).into_iter().take(DIRECTIONS_TRIED).find_map(|z| {
        // Axes along those of the model keep its round numbers round.
        let x = DVec3::AXES[z.abs().min_position()].reject_from_normalized(z).normalize();
        let axes = DMat3::from_cols(x, z.cross(x), z);
        let caps = |mesh: &Mesh| caps(mesh, axes.transpose(), origin);
        let mut cut = stack(&caps(host)?, &cutters.iter().map(|cutter| caps(cutter)).collect::<Option<Vec<_>>>()?)?;
        cut.weld();
        cut.points.iter_mut().for_each(|point| *point = axes * *point + origin);
        Some(cut)
    })
}

/// A mesh's caps by level, if all its other faces run along the third axis.
fn caps(mesh: &Mesh, frame: DMat3, origin: DVec3) -> Option<Vec<Cap>> {
    let mut caps = Vec::new();
    for ring in mesh.rings() {
        let area = frame * mesh.ring_area(ring);
        let points = || ring.iter().rev().map(|corner| frame * (mesh.point(*corner) - origin));
        let level = points().next()?.z;
        if points().all(|point| (point.z - level).abs() <= TOLERANCE) {
            caps.push(Cap { level, outline: points().map(DVec3::truncate).collect() });
        } else if area.z.abs() > TOLERANCE * area.length().sqrt() {
            return None;
        }
    }
    caps.sort_by(|a, b| a.level.total_cmp(&b.level));
    Some(caps)
}

/// Outlines whose windings add up to a solid's section at a level.
fn section(caps: &[Cap], level: f64) -> impl Iterator<Item = &Vec<DVec2>> {
    let below = caps.partition_point(|cap| cap.level < level);
    caps[..if below == caps.len() { 0 } else { below }].iter().map(|cap| &cap.outline)
}

fn stack(host: &[Cap], cutters: &[Vec<Cap>]) -> Option<Mesh> {
    let within = host.first()?.level + TOLERANCE..host.last()?.level - TOLERANCE;
    let of_cutters = cutters.iter().flatten().map(|cap| cap.level).filter(|level| within.contains(level));
    let mut levels: Vec<f64> = host.iter().map(|cap| cap.level).chain(of_cutters).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup_by(|later, earlier| *later - *earlier <= TOLERANCE);
    if levels.len() > MOST_LEVELS {
        return None;
    }
    let (mut mesh, mut below) = (Mesh::default(), Vec::new());
    for (place, &level) in levels.iter().enumerate() {
        let above = levels.get(place + 1).map_or_else(Vec::new, |next| {
            let middle = f64::midpoint(level, *next);
            let regions = difference(section(host, middle), cutters.iter().flat_map(|cutter| section(cutter, middle)));
            regions.iter().flatten().for_each(|ring| add_sides(&mut mesh, ring, level, *next));
            regions
        });
        for (own, other, faces_up) in [(&below, &above, true), (&above, &below, false)] {
            let open =
                if other.is_empty() { own.clone() } else { difference(own.iter().flatten(), other.iter().flatten()) };
            open.into_iter().for_each(|region| add_cap(&mut mesh, region, level, faces_up));
        }
        below = above;
    }
    Some(mesh)
}

/// Without the slivers that are left where a cutter lies flush with a face.
fn difference<'r>(
    kept: impl Iterator<Item = &'r Vec<DVec2>>,
    removed: impl Iterator<Item = &'r Vec<DVec2>>,
) -> Vec<Region> {
    let mut regions = kernel::flat_difference(kept, removed);
    regions.iter_mut().flatten().flatten().for_each(|point| *point = (*point * GRID).round() / GRID);
    regions.retain(|region| {
        let edges = || region.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        edges().map(|(a, b)| a.perp_dot(*b)).sum::<f64>()
            > TOLERANCE * edges().map(|(a, b)| a.distance(*b)).sum::<f64>()
    });
    regions
}

fn add_sides(mesh: &mut Mesh, ring: &[DVec2], bottom: f64, top: f64) {
    let first = mesh.points.len() as u32;
    mesh.points.extend(ring.iter().flat_map(|point| [point.extend(bottom), point.extend(top)]));
    mesh.add_band(first);
}

fn add_cap(mesh: &mut Mesh, region: Region, level: f64, faces_up: bool) {
    for (place, mut ring) in region.into_iter().enumerate() {
        if !faces_up {
            ring.reverse();
        }
        let first = mesh.points.len() as u32;
        mesh.points.extend(ring.iter().map(|point| point.extend(level)));
        let corners = first..mesh.points.len() as u32;
        if place == 0 { mesh.add_face(corners) } else { mesh.add_hole(corners) }
    }
}
