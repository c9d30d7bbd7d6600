//! The side area and the length of a body, found along its own main directions.

use glam::{DMat3, DVec3};
use rustc_hash::FxHashMap;

use super::request::Form;
use crate::geometry::mesh::{Bounds, Face, Mesh};
use crate::geometry::solid::closed::Solid;
use crate::geometry::solid::rays::{self, Rays, Stretch};

/// How many times larger than the next a dimension must be to make a body a sheet or a bar.
const SLENDER: f64 = 3.0;
/// A window frame is no deeper than this, in metres, and a wall is higher.
const DEEPEST_FRAME: f64 = 0.4;
const RAYS_PER_SIDE: usize = 32;

/// A body in the frame of its largest faces: the third axis is their normal.
pub struct Dimensions<'s> {
    solids: &'s [Solid],
    frame: DMat3,
    bounds: Bounds,
    volume: f64,
}

impl<'s> Dimensions<'s> {
    pub fn of(solids: &'s [Solid], volume: f64) -> Self {
        let directions = Mesh::directions_by_area(solids.iter().map(|solid| &solid.mesh));
        let z = directions.first().copied().unwrap_or(DVec3::Z);
        let across = directions.iter().map(|direction| direction.reject_from_normalized(z)).find(|x| x.length() > 0.2);
        let x = across.map_or_else(|| z.any_orthonormal_vector(), DVec3::normalize);
        let frame = DMat3::from_cols(x, z.cross(x), z).transpose();
        let points =
            solids.iter().flat_map(|solid| solid.mesh.rings().flatten().map(|corner| solid.mesh.point(*corner)));
        Self { solids, frame, bounds: Bounds::of(points.map(|point| frame * point)), volume }
    }

    pub fn box_volume(&self) -> f64 {
        self.bounds.volume()
    }

    pub fn surface(&self) -> f64 {
        self.faces().map(|face| face.area.length()).sum()
    }

    /// The box's sides, shortest first.
    fn sides(&self) -> [f64; 3] {
        let mut sides = self.bounds.size().to_array();
        sides.sort_by(f64::total_cmp);
        sides
    }

    pub fn length(&self, form: Form) -> Option<f64> {
        let [thin, middle, long] = self.sides();
        let is_bar = long >= SLENDER * middle && middle < SLENDER * thin;
        if !(form == Form::Linear || (form == Form::Either && is_bar)) {
            return None;
        }
        let swept: Option<f64> = self.solids.iter().map(|solid| solid.path_length).sum();
        swept.or(Some(long))
    }

    /// The area of one side. Openings are left out of it.
    pub fn side_area(&self, form: Form, may_probe: bool) -> Option<f64> {
        let [thin, middle, _] = self.sides();
        if !(form == Form::Sheet || (form == Form::Either && middle >= SLENDER * thin)) {
            return None;
        }
        let (depth, shadow) = (self.bounds.size().z, self.faces().map(|face| face.area.z.max(0.0)).sum::<f64>());
        let is_plate = (shadow * depth - self.volume).abs() <= 1e-3 * self.volume;
        // The largest faces that look one way may be the top and bottom of a curved wall.
        let is_on_edge = depth > DEEPEST_FRAME
            && depth * self.surface() > 2.0 * SLENDER * self.volume
            && shadow < 0.5 * self.bounds.size().truncate().element_product();
        if is_plate && !is_on_edge && self.solids.len() == 1 {
            return Some(self.volume / depth);
        }
        if !may_probe {
            return None;
        }
        let rays = Rays::new(self.frame, self.bounds, RAYS_PER_SIDE);
        let crossings = rays.crossings(self.solids.iter().map(|solid| &solid.mesh));
        let stretches: Vec<Stretch> = rays::stretches(&crossings, 1).collect();
        let by_ray = || stretches.chunk_by(|a, b| a.ray == b.ray);
        let outline = by_ray().count() as f64 * rays.cell_area();
        let thickest = by_ray().map(|ray| ray[ray.len() - 1].to - ray[0].from).fold(0.0, f64::max);
        let is_flat =
            !is_on_edge && depth <= 1.5 * thickest && depth * SLENDER <= self.bounds.size().truncate().max_element();
        if !is_flat
            && let Some(area) = self.bent_area()
            && area > outline
        {
            return Some(area);
        }
        // An exact figure is preferred where the rays bear it out.
        let exact = [shadow, self.largest_plane()].into_iter().find(|area| (area - outline).abs() <= 0.05 * outline);
        exact.or((outline > 0.0).then_some(outline))
    }

    /// The faces, in the frame.
    fn faces(&self) -> impl Iterator<Item = Face> {
        self.solids
            .iter()
            .flat_map(|solid| solid.mesh.faces())
            .map(|face| Face { point: self.frame * face.point, area: self.frame * face.area })
    }

    /// The largest area that faces the same way in one plane across the third axis.
    fn largest_plane(&self) -> f64 {
        let mut planes: FxHashMap<(i64, bool), f64> = FxHashMap::default();
        for Face { point, area } in self.faces().filter(|face| face.area.z.abs() > 0.9999 * face.area.length()) {
            *planes.entry(((point.z * 1e4).round() as i64, area.z > 0.0)).or_default() += area.z.abs();
        }
        planes.into_values().fold(0.0, f64::max)
    }

    /// For a curved or folded sheet: the volume over the thickness, which is probed from its largest facet.
    fn bent_area(&self) -> Option<f64> {
        let mut facets = Vec::new();
        for mesh in self.solids.iter().map(|solid| &solid.mesh) {
            facets.extend(mesh.triangulate().chunks(3).map(|facet| Face {
                point: mesh.point(facet[0]) * 0.3 + mesh.point(facet[1]) * 0.33 + mesh.point(facet[2]) * 0.37,
                area: mesh.ring_area(facet),
            }));
        }
        facets.sort_by(|a, b| b.area.length().total_cmp(&a.area.length()));
        // The largest facets of a finely curved wall are on its top, so several are tried.
        let tried = facets[..facets.len().div_ceil(2)].iter().step_by(facets.len().div_ceil(24).max(1));
        let mut thicknesses: Vec<f64> = tried.filter_map(|facet| self.thickness_behind(*facet)).collect();
        thicknesses.sort_by(f64::total_cmp);
        let thickness = *thicknesses.get(thicknesses.len() / 3)?;
        // A body of thin parts that lie beside each other, such as a window, is no bent sheet.
        let [thin, ..] = self.sides();
        (thin > 1.2 * thickness).then(|| self.volume / thickness)
    }

    fn thickness_behind(&self, facet: Face) -> Option<f64> {
        let z = -facet.area.try_normalize()?;
        let (x, y) = z.any_orthonormal_pair();
        let frame = DMat3::from_cols(x, y, z).transpose();
        let start = frame * facet.point;
        let ray = Rays::new(frame, Bounds { min: start - 5e-5, max: start + 5e-5 }, 1);
        let crossings = ray.crossings(self.solids.iter().map(|solid| &solid.mesh));
        // Layers drawn as solids of their own follow each other without a gap.
        let (mut from, mut to) = (start.z, start.z);
        let stretches: Vec<Stretch> = rays::stretches(&crossings, 1).collect();
        for stretch in &stretches {
            if stretch.from <= to + 1e-4 {
                to = to.max(stretch.to);
            }
        }
        for stretch in stretches.iter().rev() {
            if stretch.to >= from - 1e-4 {
                from = from.min(stretch.from);
            }
        }
        (to - from > 1e-5).then_some(to - from)
    }
}
