//! A body as the stretches of the rays that are inside it, from which other bodies can be taken one by one.

use super::grid::{Crossing, Grid};
use super::shaft::Framed;
use super::steps::{Obstacle, Steps};

/// A stretch shorter than this, in metres, is rounding between two faces in one plane.
const SHORTEST: f64 = 1e-7;

/// Sorting passes every ray, and this many take as long as a step.
const RAYS_PER_STEP: usize = 8;

/// A part of a ray that lies in one layer.
#[derive(Clone, Copy)]
struct Stretch {
    ray: u32,
    layer: usize,
    from: f64,
    to: f64,
}

/// What is left of a body.
pub struct Stretches<'g> {
    grid: &'g Grid,
    layer_count: usize,
    /// Ray by ray, in order of depth.
    left: Vec<Stretch>,
    /// By ray: whether anything is left on it.
    is_live: Vec<bool>,
}

impl<'g> Stretches<'g> {
    pub fn of(body: &Framed, grid: &'g Grid, steps: &mut Steps) -> Result<Self, Obstacle> {
        let is_live = vec![true; grid.ray_count()];
        let left = inside(body, grid, &is_live, steps)?;
        Ok(Self { grid, layer_count: body.layer_count(), left, is_live })
    }

    pub fn is_empty(&self) -> bool {
        self.left.is_empty()
    }

    /// In m³, by layer.
    pub fn volumes(&self) -> Vec<f64> {
        let mut volumes = vec![0.0; self.layer_count];
        for own in &self.left {
            volumes[own.layer] += (own.to - own.from) * self.grid.area_of(own.ray);
        }
        volumes
    }

    /// Takes away what another body fills, and gives its volumes. `fills` says whether a layer of that body takes
    /// from a layer of this one.
    pub fn take(
        &mut self,
        other: &Framed,
        fills: impl Fn(usize, usize) -> bool,
        steps: &mut Steps,
    ) -> Result<Vec<f64>, Obstacle> {
        let (others, mut volumes) = (inside(other, self.grid, &self.is_live, steps)?, vec![0.0; self.layer_count]);
        if others.is_empty() {
            return Ok(volumes);
        }
        steps.spend(self.left.len())?;
        let (mut left, mut ahead) = (Vec::with_capacity(self.left.len()), others.as_slice());
        for &own in &self.left {
            let passed = ahead.iter().take_while(|other| (other.ray, other.to) <= (own.ray, own.from)).count();
            ahead = &ahead[passed..];
            let met = ahead.iter().take_while(|other| other.ray == own.ray && other.from < own.to);
            let mut from = own.from;
            for other in met.filter(|other| fills(other.layer, own.layer)) {
                let (start, end) = (other.from.max(from), other.to.min(own.to));
                if end - start > SHORTEST {
                    volumes[own.layer] += (end - start) * self.grid.area_of(own.ray);
                    left.extend((start - from > SHORTEST).then_some(Stretch { from, to: start, ..own }));
                    from = end;
                }
            }
            left.extend((own.to - from > SHORTEST).then_some(Stretch { from, ..own }));
        }
        self.is_live.fill(false);
        left.iter().for_each(|own| self.is_live[own.ray as usize] = true);
        self.left = left;
        Ok(volumes)
    }
}

/// The stretches of the live rays that are in a body, whose solids may overlap, and which may be mirrored.
fn inside(body: &Framed, grid: &Grid, is_live: &[bool], steps: &mut Steps) -> Result<Vec<Stretch>, Obstacle> {
    let mut crossings = by_ray(grid.crossings(&body.triangles, is_live, steps)?, grid.ray_count());
    let (mut stretches, mut stops) = (Vec::with_capacity(crossings.len() / 2), Vec::new());
    let [near, far] = grid.depths();
    for along in crossings.chunk_by_mut(|a, b| a.ray == b.ray) {
        along.sort_unstable_by(|a, b| a.depth.total_cmp(&b.depth));
        let (ray, mut winding) = (along[0].ray, 0);
        for [crossing, next] in along.array_windows() {
            winding += crossing.winding;
            let (from, to) = (crossing.depth.max(near), next.depth.min(far));
            if winding == 0 || to - from <= SHORTEST {
                continue;
            }
            let Some(layering) = &body.layering else {
                stretches.push(Stretch { ray, layer: 0, from, to });
                continue;
            };
            let start = grid.place_of(ray).extend(from);
            stops.clear();
            stops.extend(layering.crossings(start, 2).filter(|depth| *depth > from && *depth < to).chain([from, to]));
            stops.sort_unstable_by(f64::total_cmp);
            stretches.extend(stops.array_windows().map(|&[from, to]| Stretch {
                ray,
                layer: layering.layer_at(start.with_z(from.midpoint(to))),
                from,
                to,
            }));
        }
    }
    steps.spend(stretches.len() + grid.ray_count() / RAYS_PER_STEP)?;
    Ok(stretches)
}

/// Sorts by counting, since there are few crossings per ray.
fn by_ray(crossings: Vec<Crossing>, ray_count: usize) -> Vec<Crossing> {
    if crossings.is_empty() {
        return crossings;
    }
    let mut places = vec![0_usize; ray_count];
    crossings.iter().for_each(|crossing| places[crossing.ray as usize] += 1);
    places.iter_mut().fold(0, |before, place| before + std::mem::replace(place, before));
    let mut sorted = crossings.clone();
    for crossing in crossings {
        let place = &mut places[crossing.ray as usize];
        sorted[*place] = crossing;
        *place += 1;
    }
    sorted
}
