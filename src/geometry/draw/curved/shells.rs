//! Reading the faces of shells, each edge once.

use rustc_hash::FxHashMap;

use super::surface::Surface;
use super::track::Track;
use super::{chart, patch};
use crate::geometry::draw::faceted;
use crate::geometry::failure::Failure;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{coordinates, every, is_false, required};
use crate::ifc::Model;
use crate::ifc::attributes::{edge, edge_loop, face, face_bound, oriented_edge, polyline, shell, vertex};
use crate::step::{Attribute, Entity};

const MOST_CORNERS_PER_FACE: usize = 10_000;

/// In the model's unit.
pub struct Shells {
    pub mesh: Mesh,
    /// What the mesh's signed volume lacks, because its triangles are flat.
    pub bulge: f64,
    /// The work that its curves and surfaces took, counted in corners of flat faces.
    pub work: usize,
}

pub fn read(model: &Model<'_>, shells: &[Entity<'_>], most_corners: usize) -> Result<Shells, Failure> {
    let (points, edges) = (FxHashMap::default(), FxHashMap::default());
    let mut reader = Reader { model, mesh: Mesh::default(), most_corners, work: 0, points, edges };
    let (mut bulge, mut rings) = (0.0, Vec::new());
    for shell in shells {
        let faces = every(*shell, shell::FACES)?;
        reader.points.reserve(faces.len());
        for face in faces {
            bulge += reader.add_face(face, &mut rings)?;
        }
    }
    Ok(Shells { mesh: reader.mesh, bulge, work: reader.work })
}

struct Reader<'m> {
    model: &'m Model<'m>,
    mesh: Mesh,
    most_corners: usize,
    work: usize,
    /// The places in the mesh of each point and each edge so far.
    points: FxHashMap<u32, u32>,
    edges: FxHashMap<u32, Vec<u32>>,
}

impl Reader<'_> {
    /// Gives the face's bulge. `rings` only saves allocating it anew.
    fn add_face(&mut self, face: Entity<'_>, rings: &mut Vec<Vec<u32>>) -> Result<f64, Failure> {
        let (mut has_edges, mut corners_left) = (false, MOST_CORNERS_PER_FACE);
        rings.clear();
        for bound in every(face, face::BOUNDS)? {
            let outline = required(bound, face_bound::LOOP)?;
            let mut ring = if self.model.class(outline).name() == "IfcPolyLoop" {
                self.polygon(outline)?
            } else {
                has_edges = true;
                let ring = self.ring(outline, corners_left)?;
                corners_left -= ring.len();
                ring
            };
            if is_false(bound, face_bound::ORIENTATION) {
                ring.reverse();
            }
            if !ring.is_empty() {
                rings.push(ring);
            }
        }
        // A face that is bounded by points alone is flat, whatever surface it names.
        let surface = if has_edges || rings.is_empty() { face.follow(face::SURFACE) } else { None };
        let Some(surface) = surface.filter(|surface| self.model.class(*surface).name() != "IfcPlane") else {
            return faceted::add_unsorted(&mut self.mesh, rings, self.most_corners).map(|()| 0.0);
        };
        let curved = Surface::read(self.model, surface)?;
        let sense = if is_false(face, face::SAME_SENSE) { -1.0 } else { 1.0 };
        let bulge = chart::flatten(&curved, &mut self.mesh.points, rings, sense)
            .and_then(|flat| patch::add(&mut self.mesh, &curved, &flat))
            .ok_or_else(|| Failure::unsupported(self.model, surface))?;
        self.spend(curved.work()).map(|()| bulge)
    }

    fn polygon(&mut self, outline: Entity<'_>) -> Result<Vec<u32>, Failure> {
        let points = every(outline, polyline::POINTS)?;
        let mut ring = Vec::with_capacity(points.len());
        for point in points {
            ring.push(self.place(point)?);
        }
        Ok(ring)
    }

    fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.work += work;
        if self.mesh.size() + self.work > self.most_corners { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// The corners of a loop of edges. One that is just a vertex has none.
    fn ring(&mut self, outline: Entity<'_>, most_corners: usize) -> Result<Vec<u32>, Failure> {
        match self.model.class(outline).name() {
            "IfcVertexLoop" => Ok(Vec::new()),
            "IfcEdgeLoop" => {
                let mut ring = Vec::new();
                for oriented in every(outline, edge_loop::EDGES)? {
                    let mut places = self.edge(required(oriented, oriented_edge::EDGE)?)?;
                    if is_false(oriented, oriented_edge::ORIENTATION) {
                        places.reverse();
                    }
                    places.pop();
                    ring.extend(places);
                    if ring.len() > most_corners {
                        return Err(Failure::TooLarge);
                    }
                }
                ring.dedup();
                Ok(ring)
            }
            _ => Err(Failure::unsupported(self.model, outline)),
        }
    }

    /// The places along an edge, from its start to its end.
    fn edge(&mut self, edge: Entity<'_>) -> Result<Vec<u32>, Failure> {
        if let Some(places) = self.edges.get(&edge.position()) {
            return Ok(places.clone());
        }
        let mut end = |attribute: Attribute| self.place(required(required(edge, attribute)?, vertex::POINT)?);
        let mut places = vec![end(edge::START)?, end(edge::END)?];
        if self.model.class(edge).name() == "IfcEdgeCurve" {
            let track = Track::read(self.model, required(edge, edge::CURVE)?)?;
            self.spend(track.size())?;
            let ([start, end], first) = ([0, 1].map(|at| self.mesh.point(places[at])), self.mesh.points.len() as u32);
            self.mesh.points.extend(match is_false(edge, edge::SAME_SENSE) {
                false => track.between(start, end),
                true => track.between(end, start).into_iter().rev().collect(),
            });
            places.splice(1..1, first..self.mesh.points.len() as u32);
        }
        self.edges.insert(edge.position(), places.clone());
        Ok(places)
    }

    fn place(&mut self, point: Entity<'_>) -> Result<u32, Failure> {
        let place = *self.points.entry(point.position()).or_insert(self.mesh.points.len() as u32);
        if place as usize == self.mesh.points.len() {
            self.mesh.points.push(coordinates(point)?);
        }
        Ok(place)
    }
}
