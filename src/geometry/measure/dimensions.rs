//! The side area and the length of a body, found along its own main directions.

use super::own_box::OwnBox;
use super::request::Form;
use crate::geometry::mesh::Face;
use crate::geometry::solid::closed::{Solid, meshes};
use crate::geometry::solid::rays::{self, Rays, Stretch};

/// How many times larger than the next a dimension must be to make a body a sheet or a bar.
const SLENDER: f64 = 3.0;
/// A window frame is no deeper than this, in metres, and a wall is higher.
const DEEPEST_FRAME: f64 = 0.4;
/// Faces that are nearer than this, in metres, lie in one plane.
const SAME_PLANE: f64 = 7e-5;
const RAYS_PER_SIDE: usize = 32;

pub struct Dimensions<'s> {
    pub solids: &'s [Solid],
    pub own_box: OwnBox,
    pub volume: f64,
    pub surface: f64,
}

impl Dimensions<'_> {
    /// The sum of the lengths of the solids, each along its own path or its own box.
    pub fn total_length(&self) -> f64 {
        let own_box = |solid: &Solid| match self.solids {
            [_] => self.own_box,
            _ => OwnBox::around(std::iter::once(&solid.mesh)),
        };
        self.solids.iter().map(|solid| solid.path_length().unwrap_or_else(|| own_box(solid).sides()[2])).sum()
    }

    pub fn length(&self, form: Form) -> Option<f64> {
        let [thin, middle, long] = self.own_box.sides();
        let is_bar = long >= SLENDER * middle && middle < SLENDER * thin;
        if !(form == Form::Linear || (form == Form::Either && is_bar)) {
            return None;
        }
        let swept: Option<f64> = self.solids.iter().map(Solid::path_length).sum();
        swept.or(Some(long))
    }

    /// The area of one side. Openings are left out of it.
    pub fn side_area(&self, form: Form, may_probe: bool) -> Option<f64> {
        let [thin, middle, _] = self.own_box.sides();
        if !(form == Form::Sheet || (form == Form::Either && middle >= SLENDER * thin)) {
            return None;
        }
        let (depth, shadow) =
            (self.own_box.bounds.size().z, self.faces().map(|face| face.area.z.max(0.0)).sum::<f64>());
        let is_plate = (shadow * depth - self.volume).abs() <= 1e-3 * self.volume;
        // The largest faces that look one way may be the top and bottom of a curved wall.
        let is_on_edge = depth > DEEPEST_FRAME
            && depth * self.surface > 2.0 * SLENDER * self.volume
            && shadow < 0.5 * self.own_box.bounds.size().truncate().element_product();
        if is_plate && !is_on_edge && self.solids.len() == 1 {
            return Some(self.volume / depth);
        }
        if !may_probe {
            return None;
        }
        let rays = Rays::new(self.own_box.frame, self.own_box.bounds, RAYS_PER_SIDE);
        let crossings = rays.crossings(meshes(self.solids));
        let stretches: Vec<Stretch> = rays::stretches(&crossings, 1).collect();
        let by_ray = || stretches.chunk_by(|a, b| a.ray == b.ray);
        let outline = by_ray().count() as f64 * rays.cell_area();
        let thickest = by_ray().map(|ray| ray[ray.len() - 1].to - ray[0].from).fold(0.0, f64::max);
        let is_flat = !is_on_edge
            && depth <= 1.5 * thickest
            && depth * SLENDER <= self.own_box.bounds.size().truncate().max_element();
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
            .map(|face| Face { point: self.own_box.frame * face.point, area: self.own_box.frame * face.area })
    }

    /// The largest area that faces the same way in one plane across the third axis.
    fn largest_plane(&self) -> f64 {
        let mut faces: Vec<Face> =
            self.faces().filter(|face| face.area.z.abs() > 0.9999 * face.area.length()).collect();
        faces.sort_by(|a, b| a.point.z.total_cmp(&b.point.z));
        let planes = faces.chunk_by(|a, b| b.point.z - a.point.z < SAME_PLANE);
        let facing = |plane: &[Face], way: f64| plane.iter().map(|face| (way * face.area.z).max(0.0)).sum::<f64>();
        planes.map(|plane| facing(plane, 1.0).max(facing(plane, -1.0))).fold(0.0, f64::max)
    }

    /// For a curved or folded sheet: the volume over the thickness, which is probed from its largest facet.
    fn bent_area(&self) -> Option<f64> {
        let mut facets = Vec::new();
        for mesh in meshes(self.solids) {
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
        let [thin, ..] = self.own_box.sides();
        (thin > 1.2 * thickness).then(|| self.volume / thickness)
    }

    fn thickness_behind(&self, facet: Face) -> Option<f64> {
        let stretches = rays::along(facet.point, -facet.area.try_normalize()?, meshes(self.solids));
        // Layers drawn as solids of their own follow each other without a gap.
        let (mut from, mut to) = (0.0_f64, 0.0_f64);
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
