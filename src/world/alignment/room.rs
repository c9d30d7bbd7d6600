//! Whether one figure stands in the room or the material of another.

use glam::{DAffine3, DVec3};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::figure::{Figure, scattered};
use crate::geometry::world::{Bounds, Placed};

/// How many points stand for the material of a figure.
const POINTS: usize = 256;
/// How many bodies are asked whether they hold one point.
const MOST_HOLDERS: usize = 8;
/// Neighbours may share a wall or a floor, so this much at a figure's rim, in metres, is not its own.
const RIM: f64 = 0.75;

/// The box around a figure, along its largest face and without its rim.
pub struct Room {
    to_axes: DAffine3,
    bounds: Bounds,
}

impl Room {
    pub fn of(figure: &Figure<'_>) -> Self {
        let largest = figure.faces.iter().max_by(|a, b| a.weight.total_cmp(&b.weight));
        let to_axes = DAffine3::from_rotation_z(-largest.map_or(0.0, |face| face.normal.to_angle()));
        let corners = figure.faces.iter().flat_map(|face| [0, 1].map(|at| face.ends[at].extend(face.levels[at])));
        let whole = Bounds::of(corners.map(|corner| to_axes.transform_point3(corner)));
        let rim = (whole.size() / 4.0).min(DVec3::splat(RIM));
        Self { to_axes, bounds: Bounds { min: whole.min + rim, max: whole.max - rim } }
    }

    pub fn holds(&self, point: DVec3) -> bool {
        is_within(self.to_axes.transform_point3(point), self.bounds)
    }
}

fn is_within(point: DVec3, bounds: Bounds) -> bool {
    point.cmpge(bounds.min).all() && point.cmple(bounds.max).all()
}

/// Points in the material of a figure, more of them in its larger bodies, and none in those that are passed over.
pub fn points_in(figure: &Figure<'_>, passed_over: &FxHashSet<usize>) -> Vec<DVec3> {
    /// Steps that fill a cube evenly.
    const STEPS: DVec3 = DVec3::new(0.819_172_513_396_164, 0.671_043_606_703_789, 0.549_700_477_901_970);
    const TRIES: usize = 8;
    let point = |place: usize| {
        let face = figure.samples.get((scattered(place) * figure.samples.len() as f64) as usize)?;
        let body = figure.bodies.get(face.body).filter(|_| !passed_over.contains(&face.body))?;
        let mut tries = (1..=TRIES).map(|own| (STEPS * (place * TRIES + own) as f64).fract() * body.shape.size);
        tries.find(|point| encloses(body, *point)).map(|point| body.transform.transform_point3(point))
    };
    (0..POINTS).into_par_iter().filter_map(point).collect()
}

/// Those of the points that lie in the material of a figure.
pub fn embedded(points: &[DVec3], figure: &Figure<'_>) -> Vec<DVec3> {
    let boxes: Vec<Bounds> = figure.bodies.iter().map(Placed::bounds).collect();
    let is_embedded = |point: &DVec3| {
        let around = figure.bodies.iter().zip(&boxes).filter(|(_, bounds)| is_within(*point, **bounds));
        let own = around.map(|(body, _)| (body, body.transform.inverse().transform_point3(*point)));
        let near = own.filter(|(body, point)| is_within(*point, Bounds { min: DVec3::ZERO, max: body.shape.size }));
        near.take(MOST_HOLDERS).any(|(body, point)| encloses(body, point))
    };
    points.par_iter().copied().filter(is_embedded).collect()
}

/// Whether a ray from a point, in the coordinates of the body's shape, crosses one of its pieces an odd number of times.
fn encloses(body: &Placed, point: DVec3) -> bool {
    body.shape.pieces.iter().any(|piece| {
        let crosses = |corners: &&[u32; 3]| {
            let [a, b, c] = corners.map(|corner| piece.points[corner as usize] - point);
            let shares = [(b, c), (c, a), (a, b)].map(|(from, to)| from.truncate().perp_dot(to.truncate()));
            let is_over = shares.iter().all(|share| *share > 0.0) || shares.iter().all(|share| *share < 0.0);
            is_over && DVec3::from(shares).dot(DVec3::new(a.z, b.z, c.z)) * shares[0] > 0.0
        };
        piece.triangles.iter().filter(crosses).count() % 2 == 1
    })
}
