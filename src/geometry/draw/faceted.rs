//! Face sets, which list their points and then their flat faces. Reading them directly keeps them in `f64`.

use glam::DVec3;

use crate::geometry::failure::Failure;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{every, indices, point_list, required};
use crate::ifc::Model;
use crate::ifc::attributes::{face_set, indexed_face, polygonal_face_set, surface_model, triangulated_face_set};
use crate::step::{Attribute, Entity, Value};

/// The mesh of a face set in the model's unit, or `None` if the item is of another kind.
pub fn read_face_set(model: &Model<'_>, item: Entity<'_>, most_corners: usize) -> Result<Option<Mesh>, Failure> {
    match model.class(item).name() {
        "IfcTriangulatedFaceSet" | "IfcTriangulatedIrregularNetwork" => triangulated(item).map(Some),
        "IfcPolygonalFaceSet" => polygonal(item, most_corners).map(Some),
        _ => Ok(None),
    }
}

/// The shells of a surface model. Other items have none.
pub fn shells<'m>(model: &Model<'_>, item: Entity<'m>) -> Vec<Entity<'m>> {
    let is_surface_model = model.class(item).is_any(&["IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"]);
    if is_surface_model { item.follow_all(surface_model::SHELLS) } else { Vec::new() }
}

/// Makes a face of the rings, of which the largest is the outer. Not every exporter marks that, or puts it first.
pub fn add_unsorted(mesh: &mut Mesh, rings: &mut Vec<Vec<u32>>, most_corners: usize) -> Result<(), Failure> {
    if rings.len() > 1 {
        rings.sort_by(|a, b| mesh.ring_area(b).length().total_cmp(&mesh.ring_area(a).length()));
    }
    add_face(mesh, rings.drain(..), most_corners)
}

fn add_face(mesh: &mut Mesh, mut rings: impl Iterator<Item = Vec<u32>>, most_corners: usize) -> Result<(), Failure> {
    if let Some(outer) = rings.next() {
        mesh.add_face(outer);
    }
    rings.for_each(|hole| mesh.add_hole(hole));
    if mesh.size() > most_corners { Err(Failure::TooLarge) } else { Ok(()) }
}

fn triangulated(item: Entity<'_>) -> Result<Mesh, Failure> {
    let points = points(item, triangulated_face_set::POINT_INDEX)?;
    let mut corners = Vec::new();
    for triangle in item.value(triangulated_face_set::TRIANGLES).members() {
        let triangle: [u32; 3] = indices(triangle, points.len())?.try_into().map_err(|_| Failure::Unreadable)?;
        corners.extend(triangle);
    }
    Ok(Mesh::from_triangles(points, corners))
}

fn polygonal(item: Entity<'_>, most_corners: usize) -> Result<Mesh, Failure> {
    let mut mesh = Mesh::new(points(item, polygonal_face_set::POINT_INDEX)?);
    for face in every(item, polygonal_face_set::FACES)? {
        let (outer, holes) = (face.value(indexed_face::OUTER), face.value(indexed_face::INNER));
        let rings = std::iter::once(&outer).chain(holes.members()).map(|ring| indices(ring, mesh.points.len()));
        let rings = rings.collect::<Result<Vec<_>, _>>()?;
        add_face(&mut mesh, rings.into_iter(), most_corners)?;
    }
    Ok(mesh)
}

/// A face set's points, in the order of its point index if it has one.
fn points(item: Entity<'_>, point_index: Attribute) -> Result<Vec<DVec3>, Failure> {
    let points = point_list(required(item, face_set::COORDINATES)?)?;
    let order = item.value(point_index);
    // The first edition of IFC4 has lists of normals in this place.
    if !matches!(order.members(), [Value::Integer(_), ..]) {
        return Ok(points);
    }
    Ok(indices(&order, points.len())?.into_iter().map(|place| points[place as usize]).collect())
}
