//! A grid of parallel rays whose cells follow the corners of the bodies.
//!
//! Between two corners, a right-angled body does not change. One ray per cell then gives its volume exactly,
//! however thin a flange is. Only where faces slant are the cells divided further.

use glam::{DVec2, DVec3};

use crate::geometry::mesh::Bounds;

/// Corners closer than this, in metres, share a grid line.
const SAME_LINE: f64 = 1e-6;
/// The most grid lines along an axis that follow corners, for right-angled bodies and for others.
const MOST_LINES: usize = 128;
const MOST_LINES_IF_SLANTED: usize = 32;
/// Where sampling is needed, no cell is wider than the box divided by this.
const FEWEST_CELLS: f64 = 24.0;
/// Where in its cell a ray runs. The very middle would lie on the diagonals of faces.
const NEAR_MIDDLE: [f64; 2] = [0.500_013_7, 0.499_970_9];

/// Rays along z, numbered row by row.
pub struct Grid {
    columns: Vec<Cell>,
    rows: Vec<Cell>,
}

struct Cell {
    ray: f64,
    width: f64,
}

/// Where a ray passes through the surface of a body.
pub struct Crossing {
    pub ray: u32,
    pub body: u16,
    /// 1 one way through the surface, and -1 the other.
    pub winding: i16,
    pub depth: f64,
}

impl Grid {
    /// `marks` are the places along x and along y where a body changes.
    pub fn new(bounds: Bounds, marks: [Vec<f64>; 2], is_slanted: bool) -> Self {
        let [across, along] = marks;
        Self { columns: cells(bounds, 0, across, is_slanted), rows: cells(bounds, 1, along, is_slanted) }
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

    /// Adds where the rays meet a triangle, and gives the number of rays that were tried.
    pub fn cross(&self, triangle: &[DVec3; 3], body: u16, crossings: &mut Vec<Crossing>) -> usize {
        let [a, b, c] = triangle.map(DVec3::truncate);
        let area = (b - a).perp_dot(c - a);
        if area.abs() < 1e-14 {
            return 0;
        }
        let (low, high) = (a.min(b).min(c), a.max(b).max(c));
        let within = |cells: &[Cell], axis: usize| {
            cells.partition_point(|cell| cell.ray < low[axis])..cells.partition_point(|cell| cell.ray <= high[axis])
        };
        let (columns, rows) = (within(&self.columns, 0), within(&self.rows, 1));
        let (depths, winding) = (DVec3::from(triangle.map(|point| point.z)), if area < 0.0 { 1 } else { -1 });
        for row in rows.clone() {
            for column in columns.clone() {
                let ray = DVec2::new(self.columns[column].ray, self.rows[row].ray);
                let [a, b, c] = [a - ray, b - ray, c - ray];
                let weights = DVec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)) / area;
                if weights.min_element() > 0.0 {
                    let ray = (row * self.columns.len() + column) as u32;
                    crossings.push(Crossing { ray, body, winding, depth: weights.dot(depths) });
                }
            }
        }
        rows.len() * columns.len()
    }
}

fn cells(bounds: Bounds, axis: usize, mut lines: Vec<f64>, is_slanted: bool) -> Vec<Cell> {
    let (low, high) = (bounds.min[axis], bounds.max[axis]);
    lines.retain(|line| *line > low + SAME_LINE && *line < high - SAME_LINE);
    lines.sort_unstable_by(f64::total_cmp);
    lines.dedup_by(|line, kept| *line - *kept < SAME_LINE);
    let step = lines.len().div_ceil(if is_slanted { MOST_LINES_IF_SLANTED } else { MOST_LINES }).max(1);
    let is_sampled = is_slanted || step > 1;
    let (mut cells, mut from) = (Vec::new(), low);
    for to in lines.into_iter().step_by(step).chain([high]) {
        let count = if is_sampled { ((to - from) / (high - low) * FEWEST_CELLS).ceil().max(1.0) } else { 1.0 };
        let width = (to - from) / count;
        cells.extend((0..count as usize).map(|at| Cell { ray: from + (at as f64 + NEAR_MIDDLE[axis]) * width, width }));
        from = to;
    }
    cells
}
