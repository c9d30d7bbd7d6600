//! Items that are open by themselves, but may make solids after all.

use glam::DVec3;

use super::closed::Solid;
use super::holes;
use crate::geometry::mesh::Mesh;

/// Holes do not matter while they are under this share of a body's surface, and can change its volume by no more.
const NEGLIGIBLE: f64 = 0.01;

/// A mesh that is not closed.
#[derive(Clone)]
pub struct Sheet {
    pub mesh: Mesh,
    /// The position of the representation item that it came from.
    pub item: u32,
}

/// The solids that a body's sheets make beside its other `solids`, or `None` if the body is open.
pub fn close(sheets: &[Sheet], solids: &[Solid]) -> Option<Vec<Solid>> {
    let surface: f64 = solids.iter().map(|solid| &solid.mesh).chain(meshes(sheets)).map(Mesh::area).sum();
    let uncovered: DVec3 = meshes(sheets).flat_map(Mesh::faces).map(|face| face.area).sum();
    let patched = |sheets: &[Sheet]| {
        let may_be_small = uncovered.length() <= NEGLIGIBLE * surface;
        if may_be_small { patch(sheets, solids, surface) } else { None }
    };
    let [first, _, ..] = sheets else { return patched(sheets) };
    // Some exporters give each face, or each colour, as an item of its own.
    let mut joined = Mesh::default();
    meshes(sheets).for_each(|mesh| joined.append(mesh));
    match Solid::from_surface(joined, first.item) {
        Ok(solid) => Some(vec![solid]),
        Err(mesh) => patched(sheets).or_else(|| patched(&[Sheet { mesh, item: first.item }])),
    }
}

fn meshes(sheets: &[Sheet]) -> impl Iterator<Item = &Mesh> {
    sheets.iter().map(|sheet| &sheet.mesh)
}

fn patch(sheets: &[Sheet], solids: &[Solid], surface: f64) -> Option<Vec<Solid>> {
    let (mut closed, mut holes, mut error) = (Vec::new(), 0.0, 0.0);
    for sheet in sheets {
        let patched = holes::patch(&sheet.mesh)?;
        error += patched.error;
        match Solid::from_surface(patched.mesh, sheet.item) {
            Ok(solid) => {
                holes += patched.area;
                closed.push(Solid { error: patched.error, ..solid });
            }
            // It holds nothing, as a pane does that is drawn as one face. What it stands for is missing.
            Err(_) => holes += sheet.mesh.area(),
        }
        if holes > NEGLIGIBLE * surface {
            return None;
        }
    }
    let volume: f64 = solids.iter().chain(&closed).map(|solid| solid.volume).sum();
    (volume > 0.0 && error <= NEGLIGIBLE * volume).then_some(closed)
}
