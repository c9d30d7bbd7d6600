//! Following rays in and out of bodies and their layers.

use glam::{DVec2, DVec3};

use super::grid::Crossing;
use super::layering::Layering;

/// A stretch shorter than this, in metres, is rounding between two faces in one plane.
const SHORTEST: f64 = 1e-7;

/// A body in the frame of the rays, with the triangles that the rays may meet.
pub struct Framed<'b> {
    pub triangles: Vec<[DVec3; 3]>,
    pub layering: Option<Layering>,
    pub air_layers: &'b [usize],
}

/// Adds up the stretches of the rays that are in the first two bodies and in no other.
pub struct Walk<'w> {
    bodies: &'w [Framed<'w>],
    /// Not 0 while the ray is inside the body, whose solids may overlap, and which may be mirrored.
    windings: Vec<i32>,
    /// The bodies after the first two that the ray is inside.
    rivals: Vec<usize>,
    stops: Vec<f64>,
    /// By the layers of the first body.
    pub volumes: Vec<f64>,
}

impl<'w> Walk<'w> {
    pub fn new(bodies: &'w [Framed<'w>]) -> Self {
        let volumes = vec![0.0; bodies[0].layering.as_ref().map_or(1, Layering::count)];
        Self { bodies, windings: vec![0; bodies.len()], rivals: Vec::new(), stops: Vec::new(), volumes }
    }

    /// `crossings` are those of one ray, in order, and `area` is that of its cell.
    pub fn follow(&mut self, crossings: &[Crossing], ray: DVec2, area: f64) {
        for [crossing, next] in crossings.array_windows() {
            let body = usize::from(crossing.body);
            self.windings[body] += i32::from(crossing.winding);
            self.rivals.retain(|rival| *rival != body);
            if body >= 2 && self.windings[body] != 0 {
                self.rivals.push(body);
            }
            if self.windings[0] != 0 && self.windings[1] != 0 && next.depth - crossing.depth > SHORTEST {
                self.add(ray.extend(crossing.depth), next.depth, area);
            }
        }
        self.rivals.clear();
        for crossing in crossings {
            self.windings[usize::from(crossing.body)] = 0;
        }
    }

    /// Adds a stretch that passes no surface, though it may pass from layer to layer.
    fn add(&mut self, start: DVec3, end: f64, area: f64) {
        let bodies = self.bodies;
        let layerings = [0, 1].iter().chain(&self.rivals).filter_map(|body| bodies[*body].layering.as_ref());
        let planes = layerings.flat_map(|layering| layering.crossings(start, 2));
        self.stops.clear();
        self.stops.extend(planes.filter(|depth| *depth > start.z && *depth < end).chain([start.z, end]));
        self.stops.sort_unstable_by(f64::total_cmp);
        for [from, to] in self.stops.array_windows() {
            let middle = start.with_z(from.midpoint(*to));
            let layer_of = |body: usize| bodies[body].layering.as_ref().map_or(0, |own| own.layer_at(middle));
            let is_cavity = |body: usize| bodies[body].air_layers.contains(&layer_of(body));
            let is_filled_by = |body: usize| !is_cavity(body) || is_cavity(0);
            if is_filled_by(1) && !self.rivals.iter().any(|rival| is_filled_by(*rival)) {
                self.volumes[layer_of(0)] += (to - from) * area;
            }
        }
    }
}
