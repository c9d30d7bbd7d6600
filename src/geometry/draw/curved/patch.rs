//! Covering a curved face with triangles, without adding a point to its bounds.

use glam::{DVec2, DVec3};
use spade::handles::FixedFaceHandle;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::chart::{self, Corner};
use super::surface::Surface;
use crate::geometry::mesh::Mesh;

/// The most cells that a face is divided into, each way.
const MOST_CELLS: f64 = 64.0;
/// Inner points keep this far from the bounds, in cells.
const CLEARANCE: f64 = 0.3;

struct Vertex {
    /// In cells, across each of which the surface bends about as much.
    cell: DVec2,
    corner: Corner,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        spade::mitigate_underflow(self.cell.to_array().into())
    }
}

type Triangles = ConstrainedDelaunayTriangulation<Vertex>;

/// Adds the face's triangles, wound as its outer ring is, and gives the volume between them and the surface.
/// `None` if the rings cross.
pub fn add(mesh: &mut Mesh, surface: &Surface, rings: &[Vec<Corner>]) -> Option<f64> {
    let [min, max] = chart::extent(rings.first()?);
    let cells = DVec2::from([0, 1].map(|axis| match surface.spans[axis] {
        Some(span) => (span.sides * (max - min)[axis] / span.length()).ceil().min(MOST_CELLS),
        None => 1.0,
    }));
    let cell = |at: DVec2| (at - min) / (max - min) * cells;
    let mut triangles = Triangles::new();
    let mut sides = Vec::new();
    for ring in rings {
        let vertices =
            ring.iter().map(|corner| triangles.insert(Vertex { cell: cell(corner.at), corner: *corner }).ok());
        sides.extend(vertices.collect::<Option<Vec<_>>>()?.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    for &[from, to] in &sides {
        if from != to && triangles.try_add_constraint(from, to).is_empty() {
            return None;
        }
    }
    let sides: Vec<[DVec2; 2]> = sides.iter().map(|side| side.map(|end| triangles.vertex(end).data().cell)).collect();
    let grid = (1..cells.x as u32).flat_map(|u| (1..cells.y as u32).map(move |v| DVec2::new(u.into(), v.into())));
    for cell in grid.filter(|cell| sides.iter().all(|side| distance(*cell, *side) > CLEARANCE)) {
        let at = min + cell / cells * (max - min);
        triangles.insert(Vertex { cell, corner: Corner { at, place: mesh.points.len() as u32 } }).ok()?;
        mesh.points.push(surface.point(at));
    }
    let (is_reversed, mut bulge) = (chart::area(&rings[0]) < 0.0, 0.0);
    for face in enclosed(&triangles) {
        let mut corners = triangles.face(face).vertices().map(|vertex| vertex.data().corner);
        if is_reversed {
            corners.reverse();
        }
        let places = corners.map(|corner| corner.place);
        let area = mesh.ring_area(&places);
        let middle = places.iter().map(|place| mesh.point(*place)).sum::<DVec3>() / 3.0;
        let above = surface.point(surface.nearest(middle, corners.iter().map(|corner| corner.at).sum::<DVec2>() / 3.0));
        // The mean height of a quadratic surface over a triangle is three quarters of that over its middle.
        bulge += 0.75 * (above - middle).dot(area);
        mesh.add_face(places);
    }
    Some(bulge)
}

fn distance(point: DVec2, [from, to]: [DVec2; 2]) -> f64 {
    let along = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
    point.distance(from.lerp(to, along.clamp(0.0, 1.0)))
}

/// The triangles that lie behind an odd number of bounds.
fn enclosed(triangles: &Triangles) -> Vec<FixedFaceHandle<spade::handles::InnerTag>> {
    let (mut is_seen, mut enclosed) = (vec![false; triangles.num_all_faces()], Vec::new());
    let mut waiting: Vec<_> = triangles.convex_hull().map(|edge| (edge, false)).collect();
    while let Some((edge, was_inside)) = waiting.pop() {
        let Some(face) = edge.rev().face().as_inner() else { continue };
        if !std::mem::replace(&mut is_seen[face.index()], true) {
            let is_inside = was_inside != edge.is_constraint_edge();
            if is_inside {
                enclosed.push(face.fix());
            }
            waiting.extend(face.adjacent_edges().map(|edge| (edge, is_inside)));
        }
    }
    enclosed
}
