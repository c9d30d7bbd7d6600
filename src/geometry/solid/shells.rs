//! The separate shells of a mesh: its faces, grouped by the points that they share.

use crate::geometry::mesh::Mesh;

pub struct Shells {
    /// The shell of each point that a face starts with.
    of_point: Vec<usize>,
    /// A point of each shell.
    origins: Vec<u32>,
}

impl Shells {
    pub fn of(mesh: &Mesh) -> Self {
        let mut parents: Vec<u32> = (0..mesh.points.len() as u32).collect();
        for polygon in mesh.polygons() {
            let first = root(&mut parents, polygon.outline()[0]);
            for &corner in polygon.corners() {
                let other = root(&mut parents, corner);
                parents[other as usize] = first;
            }
        }
        let (mut of_root, mut shells) =
            (vec![None; parents.len()], Self { of_point: vec![0; parents.len()], origins: Vec::new() });
        for corner in mesh.polygons().map(|polygon| polygon.outline()[0]) {
            shells.of_point[corner as usize] = *of_root[root(&mut parents, corner) as usize].get_or_insert_with(|| {
                shells.origins.push(corner);
                shells.origins.len() - 1
            });
        }
        shells
    }

    /// Whether some face inwards and others outwards. Those are either cavities or solids drawn inside out.
    pub fn are_opposed(&self, mesh: &Mesh) -> bool {
        if self.origins.len() < 2 {
            return false;
        }
        let mut volumes = vec![0.0; self.origins.len()];
        for polygon in mesh.polygons() {
            let (shell, face) = (self.of_point[polygon.outline()[0] as usize], polygon.face());
            volumes[shell] += (face.point - mesh.point(self.origins[shell])).dot(face.area);
        }
        volumes.iter().any(|volume| *volume > 0.0) && volumes.iter().any(|volume| *volume < 0.0)
    }

    /// A mesh for each.
    pub fn split(&self, mesh: &Mesh) -> Vec<Mesh> {
        let (mut meshes, mut places) = (vec![Mesh::default(); self.origins.len()], vec![None; mesh.points.len()]);
        for polygon in mesh.polygons() {
            meshes[self.of_point[polygon.outline()[0] as usize]].add_polygon(polygon, &mut places);
        }
        meshes
    }
}

fn root(parents: &mut [u32], mut point: u32) -> u32 {
    while parents[point as usize] != point {
        parents[point as usize] = parents[parents[point as usize] as usize];
        point = parents[point as usize];
    }
    point
}
