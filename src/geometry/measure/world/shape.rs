//! A body's triangles, in axes that suit them.

use std::sync::OnceLock;

use glam::{DAffine3, DMat3, DVec3};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::geometry::failure::Failure;
use crate::geometry::measure::element::Drawn;
use crate::geometry::mesh::{Bounds, Mesh};

/// With fewer triangles than this, it is quicker to try them all than to index them.
const LEAST_INDEXED: usize = 512;

/// The boxes of triangles, each with the place of its piece and its own place in that.
type TriangleIndex = RTree<GeomWithData<Rectangle<[f64; 3]>, [u32; 2]>>;

/// Triangles in metres, within the box from the origin to `size`. The axes follow the largest faces, so that
/// the box is tight also around a body that the model draws askew.
#[derive(Debug)]
pub struct Shape {
    pub pieces: Vec<Piece>,
    pub size: DVec3,
    /// Whether it bounds just the element's volume: no piece is open, and every opening is cut.
    pub is_solid: bool,
    /// Takes it to the coordinates that it was drawn in.
    pub(super) to_drawn: DAffine3,
    /// It is made when a small part of a large shape is first asked for.
    index: OnceLock<TriangleIndex>,
}

/// One solid of a shape, wound outwards, or one open surface.
#[derive(Debug)]
pub struct Piece {
    pub points: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
    pub is_closed: bool,
    /// The position of the representation item that it came from.
    pub item: u32,
}

impl Shape {
    pub(super) fn of(Drawn { shapes, is_cut }: &Drawn) -> Result<Self, Failure> {
        let solids = shapes.solids.iter().map(|solid| Piece::of(&solid.mesh, solid.item, true));
        let sheets = shapes.sheets.iter().map(|sheet| Piece::of(&sheet.mesh, sheet.item, false));
        let mut pieces: Vec<Piece> = solids.chain(sheets).filter(|piece| !piece.triangles.is_empty()).collect();
        if pieces.is_empty() {
            return Err(Failure::Empty);
        }
        if !pieces.iter().flat_map(|piece| &piece.points).all(|point| point.is_finite()) {
            return Err(Failure::Unreadable);
        }
        let areas: Vec<DVec3> = shapes.meshes().flat_map(Mesh::faces).map(|face| face.area).collect();
        let axes = tighter_axes(&pieces, &areas);
        let bounds = bounds_along(&pieces, axes);
        for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
            *point = axes.transpose() * *point - bounds.min;
        }
        Ok(Self {
            pieces,
            size: bounds.size(),
            is_solid: *is_cut && shapes.sheets.is_empty(),
            to_drawn: DAffine3::from_mat3_translation(axes, axes * bounds.min),
            index: OnceLock::new(),
        })
    }

    /// The same with all lengths multiplied.
    pub(super) fn scaled(&self, factor: f64) -> Self {
        let scaled = |piece: &Piece| Piece {
            points: piece.points.iter().map(|point| *point * factor).collect(),
            triangles: piece.triangles.clone(),
            ..*piece
        };
        Self {
            pieces: self.pieces.iter().map(scaled).collect(),
            size: self.size * factor,
            is_solid: self.is_solid,
            to_drawn: DAffine3 { translation: self.to_drawn.translation * factor, ..self.to_drawn },
            index: OnceLock::new(),
        }
    }

    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        self.pieces.iter().flat_map(|piece| piece.points.iter().copied())
    }

    pub(super) fn triangle_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.triangles.len()).sum()
    }

    /// `None` unless it is one solid, since several may overlap.
    pub(super) fn exact_volume(&self) -> Option<f64> {
        let [piece @ Piece { is_closed: true, .. }] = self.pieces.as_slice() else { return None };
        let triangles = (0..piece.triangles.len()).map(|triangle| piece.corners(triangle));
        Some(triangles.map(|[a, b, c]| a.dot(b.cross(c))).sum::<f64>().abs() / 6.0)
    }

    /// A box that holds the shape under a transform.
    pub(super) fn bounds_under(&self, transform: &DAffine3) -> Bounds {
        moved(Bounds { min: DVec3::ZERO, max: self.size }, transform)
    }

    /// Visits the triangles under a transform: all that then meet a box, and maybe more.
    pub(super) fn for_triangles_near(&self, near: Bounds, transform: &DAffine3, mut visit: impl FnMut([DVec3; 3])) {
        /// A box is a small part of the shape if it is no more than this share as long on some side.
        const SMALL: f64 = 0.25;
        let own = (self.triangle_count() >= LEAST_INDEXED).then(|| moved(near, &transform.inverse()));
        if let Some(own) = own.filter(|own| own.size().cmplt(SMALL * self.size).any()) {
            for found in self.index.get_or_init(|| self.indexed()).locate_in_envelope_intersecting(envelope(own)) {
                let [piece, triangle] = found.data.map(|place| place as usize);
                visit(self.pieces[piece].corners(triangle).map(|point| transform.transform_point3(point)));
            }
            return;
        }
        for piece in &self.pieces {
            let points: Vec<DVec3> = piece.points.iter().map(|point| transform.transform_point3(*point)).collect();
            piece.triangles.iter().for_each(|corners| visit(corners.map(|corner| points[corner as usize])));
        }
    }

    fn indexed(&self) -> TriangleIndex {
        let boxes = self.pieces.iter().enumerate().flat_map(|(place, piece)| {
            (0..piece.triangles.len()).map(move |triangle| {
                GeomWithData::new(envelope(Bounds::of(piece.corners(triangle))).into(), [place as u32, triangle as u32])
            })
        });
        RTree::bulk_load(boxes.collect())
    }
}

/// A box as an R-tree takes it.
pub fn envelope(bounds: Bounds) -> AABB<[f64; 3]> {
    AABB::from_corners(bounds.min.into(), bounds.max.into())
}

/// A box that holds another under a transform.
fn moved(bounds: Bounds, transform: &DAffine3) -> Bounds {
    let half = bounds.size() / 2.0;
    let (middle, reach) = (transform.transform_point3(bounds.min + half), transform.matrix3.abs() * half);
    Bounds { min: middle - reach, max: middle + reach }
}

impl Piece {
    fn corners(&self, triangle: usize) -> [DVec3; 3] {
        self.triangles[triangle].map(|corner| self.points[corner as usize])
    }

    /// Keeps only the points that the triangles use, since cuts and shared point lists leave others.
    fn of(mesh: &Mesh, item: u32, is_closed: bool) -> Self {
        let (mut points, mut places) = (Vec::new(), vec![None; mesh.points.len()]);
        let mut place = |corner: u32| {
            *places[corner as usize].get_or_insert_with(|| {
                points.push(mesh.point(corner));
                points.len() as u32 - 1
            })
        };
        let corners = mesh.triangulate();
        let triangles = corners.as_chunks::<3>().0.iter().map(|triangle| triangle.map(&mut place)).collect();
        Self { points, triangles, is_closed, item }
    }
}

fn bounds_along(pieces: &[Piece], axes: DMat3) -> Bounds {
    Bounds::of(pieces.iter().flat_map(|piece| &piece.points).map(|point| axes.transpose() * *point))
}

/// The axes of the largest face and of the largest one square to it, if their box is the smaller.
fn tighter_axes(pieces: &[Piece], areas: &[DVec3]) -> DMat3 {
    /// The cosine of an angle that is taken for a right one.
    const SQUARE: f64 = 1e-3;
    /// Gives the box of a flat sheet a volume to compare, in metres.
    const PADDING: f64 = 1e-3;
    let by_size = |a: &&DVec3, b: &&DVec3| a.length_squared().total_cmp(&b.length_squared());
    let Some(first) = areas.iter().max_by(by_size).and_then(|area| area.try_normalize()) else {
        return DMat3::IDENTITY;
    };
    let square = areas.iter().filter(|area| area.dot(first).abs() < SQUARE * area.length()).max_by(by_size);
    let second = square.and_then(|area| area.reject_from_normalized(first).try_normalize());
    let second = second.unwrap_or_else(|| first.any_orthonormal_vector());
    let axes = DMat3::from_cols(first, second, first.cross(second));
    let room = |axes: DMat3| (bounds_along(pieces, axes).size() + PADDING).element_product();
    if room(axes) < 0.999 * room(DMat3::IDENTITY) { axes } else { DMat3::IDENTITY }
}
