//! A flat thing seen from the front. This needs no closed body, and no two bodies that are drawn alike.

use glam::{DAffine3, DVec3};

use super::grid::Grid;
use super::placed::Placed;
use super::shaft::{Framed, Shaft, TOUCHING};
use super::steps::{Obstacle, Steps};
use crate::geometry::mesh::Bounds;

/// The box around a thing's bodies, in the axes of the largest, seen through its thinnest side.
#[derive(Clone, Copy)]
pub struct Face(Shaft);

/// Where a line of sight first meets a thing, and where last, in metres.
#[derive(Clone, Copy)]
pub struct Depths {
    near: f64,
    far: f64,
}

impl Depths {
    pub fn thickness_m(self) -> f64 {
        self.far - self.near
    }

    /// It is negative where there is a gap between the two.
    pub fn shared_m(self, other: Self) -> f64 {
        self.far.min(other.far) - self.near.max(other.near)
    }
}

impl Face {
    /// `None` without a body.
    pub fn of(bodies: &[Placed]) -> Option<Self> {
        let size = |body: &Placed| body.shape.size.length_squared();
        let Shaft { to_frame, .. } = Shaft::around(bodies.iter().max_by(|a, b| size(a).total_cmp(&size(b)))?);
        let shaft = Shaft { to_frame, bounds: bounds_under(bodies, &to_frame) };
        Some(Self(shaft.along(shaft.bounds.size().min_position())))
    }

    pub fn thickness_m(&self) -> f64 {
        self.0.bounds.size().z
    }

    /// The shorter of its other sides.
    pub fn width_m(&self) -> f64 {
        self.0.bounds.size().truncate().min_element()
    }

    pub fn box_m3(&self) -> f64 {
        (self.0.bounds.size() + TOUCHING).element_product()
    }

    pub fn normal(&self) -> DVec3 {
        self.0.to_frame.matrix3.row(2)
    }

    /// The share of some bodies' box that lies in this one, if this is `beside_m` larger all round and `before_m` on
    /// both faces.
    pub fn share_held(&self, bodies: &[Placed], beside_m: f64, before_m: f64) -> f64 {
        let grown = |Bounds { min, max }: Bounds, by: DVec3| Bounds { min: min - by, max: max + by };
        let other = grown(bounds_under(bodies, &self.0.to_frame), DVec3::splat(TOUCHING));
        grown(self.0.bounds, DVec3::new(beside_m, beside_m, before_m)).common(other).volume() / other.volume()
    }

    /// The share of the outline of its `own` bodies that each of some other things covers, and none before that does.
    /// `is_one` says from the depths of the two whether they are in one place.
    pub fn covered(
        &self,
        own: &[Placed],
        others: &[&[Placed]],
        is_one: impl Fn(Depths, Depths) -> bool,
        steps: &mut Steps,
    ) -> Result<Vec<f64>, Obstacle> {
        let Bounds { min, max } = self.0.bounds;
        // Corners at any depth mark the grid.
        let shaft = Shaft { bounds: Bounds { min: min.with_z(f64::MIN), max: max.with_z(f64::MAX) }, ..self.0 };
        let mut framed = |bodies: &[Placed]| -> Result<Vec<Framed>, Obstacle> {
            bodies.iter().map(|body| shaft.framed(body, None, steps)).collect()
        };
        let own = framed(own)?;
        let others: Vec<Vec<Framed>> = others.iter().map(|bodies| framed(bodies)).collect::<Result<_, _>>()?;
        let grid = shaft.grid(&own, others.iter().flatten());
        let own = depths(&own, &grid, &vec![true; grid.ray_count()], steps)?;
        let mut is_live: Vec<bool> = own.iter().map(Option::is_some).collect();
        let area = |ray: usize| grid.area_of(ray as u32);
        let whole: f64 = (0..own.len()).filter(|ray| is_live[*ray]).map(area).sum();
        let shares = others.iter().map(|other| {
            let mut covered = 0.0;
            for (ray, (own, other)) in own.iter().zip(depths(other, &grid, &is_live, steps)?).enumerate() {
                if own.zip(other).is_some_and(|(own, other)| is_one(own, other)) {
                    is_live[ray] = false;
                    covered += area(ray) / whole;
                }
            }
            Ok(covered)
        });
        shares.collect()
    }
}

fn bounds_under(bodies: &[Placed], to_frame: &DAffine3) -> Bounds {
    Bounds::of(bodies.iter().map(|body| body.bounds_under(to_frame)).flat_map(|own| [own.min, own.max]))
}

/// One per ray.
fn depths(
    bodies: &[Framed],
    grid: &Grid,
    is_live: &[bool],
    steps: &mut Steps,
) -> Result<Vec<Option<Depths>>, Obstacle> {
    steps.spend(grid.ray_count())?;
    let mut depths: Vec<Option<Depths>> = vec![None; grid.ray_count()];
    for body in bodies {
        for crossing in grid.crossings(&body.triangles, is_live, steps)? {
            let depth = crossing.depth;
            let own = depths[crossing.ray as usize].get_or_insert(Depths { near: depth, far: depth });
            *own = Depths { near: own.near.min(depth), far: own.far.max(depth) };
        }
    }
    Ok(depths)
}
