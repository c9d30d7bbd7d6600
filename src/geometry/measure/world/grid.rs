//! A grid of parallel rays whose cells follow the corners of the bodies.
//!
//! Between two corners, a right-angled body does not change. One ray per cell then gives its volume exactly,
//! however thin a flange is. Only where faces slant are the cells divided further.

use glam::{DVec2, DVec3};

use super::steps::{Obstacle, Steps};
use crate::geometry::mesh::Bounds;

/// Corners closer than this, in metres, share a grid line.
const SAME_LINE: f64 = 1e-6;
/// The most grid lines along an axis that follow corners: for right-angled bodies, for others, and for a crowd.
const MOST_LINES: usize = 128;
const MOST_LINES_IF_SLANTED: usize = 32;
const MOST_LINES_OF_CROWD: usize = 10;
/// Of a slanted body with more corners than this, some stand for all.
const MOST_MARKS_IF_SLANTED: usize = 512;
/// Where sampling is needed, no cell is wider than the box divided by this.
const FEWEST_CELLS: f64 = 24.0;
const FEWEST_CELLS_IN_CROWD: f64 = 12.0;
/// Where in its cell a ray runs. The very middle would lie on the diagonals of faces.
const NEAR_MIDDLE: [f64; 2] = [0.500_013_7, 0.499_970_9];

/// Rays along z, numbered row by row.
pub struct Grid {
    columns: Vec<Cell>,
    rows: Vec<Cell>,
    depths: [f64; 2],
}

struct Cell {
    ray: f64,
    width: f64,
}

/// Where some bodies change.
#[derive(Default)]
pub struct Marks {
    /// Along x and along y.
    pub places: [Vec<f64>; 2],
    pub is_slanted: bool,
}

/// Where a ray passes through the surface of a body.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub ray: u32,
    /// 1 one way through the surface, and -1 the other.
    pub winding: i32,
    pub depth: f64,
}

impl Grid {
    /// It follows the marks of a `crowd` only roughly, so that the number of rays does not grow with the crowd.
    pub fn new(bounds: Bounds, own: &Marks, crowd: &Marks) -> Self {
        let [columns, rows] = [0, 1].map(|axis| cells([bounds.min[axis], bounds.max[axis]], axis, own, crowd));
        Self { columns, rows, depths: [bounds.min.z, bounds.max.z] }
    }

    pub fn ray_count(&self) -> usize {
        self.columns.len() * self.rows.len()
    }

    /// Where the rays enter the box, and where they leave it.
    pub fn depths(&self) -> [f64; 2] {
        self.depths
    }

    pub fn place_of(&self, ray: u32) -> DVec2 {
        let [column, row] = self.cells_of(ray);
        DVec2::new(column.ray, row.ray)
    }

    pub fn area_of(&self, ray: u32) -> f64 {
        let [column, row] = self.cells_of(ray);
        column.width * row.width
    }

    fn cells_of(&self, ray: u32) -> [&Cell; 2] {
        [&self.columns[ray as usize % self.columns.len()], &self.rows[ray as usize / self.columns.len()]]
    }

    /// Where the rays that are live meet some triangles.
    pub fn crossings(
        &self,
        triangles: &[[DVec3; 3]],
        is_live: &[bool],
        steps: &mut Steps,
    ) -> Result<Vec<Crossing>, Obstacle> {
        let mut crossings = Vec::new();
        for triangle in triangles {
            steps.spend(self.cross(triangle, is_live, &mut crossings))?;
        }
        Ok(crossings)
    }

    /// Gives the number of rays that were tried.
    fn cross(&self, triangle: &[DVec3; 3], is_live: &[bool], crossings: &mut Vec<Crossing>) -> usize {
        let [a, b, c] = triangle.map(DVec3::truncate);
        let area = (b - a).perp_dot(c - a);
        if area.abs() < 1e-14 {
            return 0;
        }
        let (low, high) = (a.min(b).min(c), a.max(b).max(c));
        let within = |cells: &[Cell], axis: usize| {
            cells.partition_point(|cell| cell.ray < low[axis])..cells.partition_point(|cell| cell.ray <= high[axis])
        };
        let columns = within(&self.columns, 0);
        let rows = if columns.is_empty() { 0..0 } else { within(&self.rows, 1) };
        let (depths, winding) = (DVec3::from(triangle.map(|point| point.z)), if area < 0.0 { 1 } else { -1 });
        for (row, across) in rows.clone().zip(&self.rows[rows.clone()]) {
            let (first, found) = (row * self.columns.len() + columns.start, crossings.len());
            for (at, cell) in self.columns[columns.clone()].iter().enumerate().filter(|(at, _)| is_live[first + at]) {
                let place = DVec2::new(cell.ray, across.ray);
                let [a, b, c] = [a - place, b - place, c - place];
                let weights = DVec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)) / area;
                if weights.min_element() > 0.0 {
                    crossings.push(Crossing { ray: (first + at) as u32, winding, depth: weights.dot(depths) });
                } else if crossings.len() > found {
                    // A row leaves a triangle only once.
                    break;
                }
            }
        }
        rows.len() * columns.len()
    }
}

fn cells([low, high]: [f64; 2], axis: usize, own: &Marks, crowd: &Marks) -> Vec<Cell> {
    let distinct = |mut lines: Vec<f64>| {
        lines.retain(|line| *line > low + SAME_LINE && *line < high - SAME_LINE);
        lines.sort_unstable_by(f64::total_cmp);
        lines.dedup_by(|line, kept| *line - *kept < SAME_LINE);
        lines
    };
    let (mut lines, mut is_sampled) = (Vec::new(), own.is_slanted || crowd.is_slanted);
    let most_of_own = if own.is_slanted { MOST_LINES_IF_SLANTED } else { MOST_LINES };
    for (marks, most) in [(own, most_of_own), (crowd, MOST_LINES_OF_CROWD)] {
        let places = &marks.places[axis];
        let every = if marks.is_slanted { places.len().div_ceil(MOST_MARKS_IF_SLANTED).max(1) } else { 1 };
        let all = distinct(places.iter().copied().step_by(every).collect());
        let step = all.len().div_ceil(most).max(1);
        is_sampled |= step > 1;
        // The outermost lines stay, since they bound the slivers that a near copy leaves.
        lines.extend(all.iter().step_by(step).chain(all.last()));
    }
    let fewest = if crowd.places[axis].is_empty() { FEWEST_CELLS } else { FEWEST_CELLS_IN_CROWD };
    let (mut cells, mut from) = (Vec::new(), low);
    for to in distinct(lines).into_iter().chain([high]) {
        let count = if is_sampled { ((to - from) / (high - low) * fewest).ceil().max(1.0) } else { 1.0 };
        let width = (to - from) / count;
        cells.extend((0..count as usize).map(|at| Cell { ray: from + (at as f64 + NEAR_MIDDLE[axis]) * width, width }));
        from = to;
    }
    cells
}
