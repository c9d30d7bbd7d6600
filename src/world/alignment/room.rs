//! Whether one figure stands in the room or the material of another.

use glam::{DAffine3, DVec3};
use rayon::prelude::*;

use super::figure::Figure;
use crate::geometry::world::{Bounds, Placed};

/// How many points are tried in the boxes of a figure's bodies.
const POINTS: usize = 1024;
/// Two drawings of one thing differ by less than this, in metres.
const TWIN: f64 = 0.12;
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

/// A point in the material of a body.
#[derive(Clone, Copy)]
pub struct Speck<'b> {
    pub point: DVec3,
    body: &'b Placed,
}

/// Where a speck lies in another figure.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lodging {
    Clear,
    Embedded,
    /// In a body with the box of its own, so that both figures draw that thing.
    InTwin,
}

/// Spread over the material of a figure, by volume.
pub fn specks_of<'b>(figure: &'b Figure<'_>) -> Vec<Speck<'b>> {
    /// Steps that fill a cube evenly.
    const STEPS: DVec3 = DVec3::new(0.819_172_513_396_164, 0.671_043_606_703_789, 0.549_700_477_901_970);
    let add = |sum: &mut f64, body: &Placed| {
        *sum += body.shape.size.element_product();
        Some(*sum)
    };
    let sums: Vec<f64> = figure.bodies.iter().scan(0.0, add).collect();
    let speck = |place: usize| {
        let volume = sums.last()? * (place as f64 + 0.5) / POINTS as f64;
        let body = figure.bodies.get(sums.partition_point(|sum| *sum < volume))?;
        let point = (STEPS * (place + 1) as f64).fract() * body.shape.size;
        encloses(body, point).then(|| Speck { point: body.transform.transform_point3(point), body })
    };
    (0..POINTS).into_par_iter().filter_map(speck).collect()
}

/// One per speck, after a move.
pub fn lodgings(specks: &[Speck<'_>], pose: &DAffine3, figure: &Figure<'_>) -> Vec<Lodging> {
    let boxes: Vec<Bounds> = figure.bodies.iter().map(Placed::bounds).collect();
    let lodging = |speck: &Speck<'_>| {
        let (point, own) = (pose.transform_point3(speck.point), speck.body.bounds_under(pose));
        let around = figure.bodies.iter().zip(&boxes).filter(|(_, bounds)| is_within(point, **bounds));
        let near = around.filter_map(|(body, bounds)| {
            let point = body.transform.inverse().transform_point3(point);
            is_within(point, Bounds { min: DVec3::ZERO, max: body.shape.size }).then_some((body, bounds, point))
        });
        let holders = near.take(MOST_HOLDERS).filter(|(body, _, point)| encloses(body, *point));
        let is_twin =
            |other: &Bounds| (own.min - other.min).abs().max((own.max - other.max).abs()).max_element() < TWIN;
        let all = holders.map(|(_, bounds, _)| if is_twin(bounds) { Lodging::InTwin } else { Lodging::Embedded });
        all.max().unwrap_or(Lodging::Clear)
    };
    specks.par_iter().map(lodging).collect()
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
