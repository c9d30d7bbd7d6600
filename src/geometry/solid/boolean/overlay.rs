//! What is left of a flat face within some outlines and outside others, as trapezoids.
//!
//! The face is cut into upright strips wherever a side ends or two cross. Within a strip the sides lie one
//! above the other, so counting them from below tells what each gap between two of them is in.

use glam::DVec2;

use super::trapezoid::{ROUNDING, Trapezoid};

/// The outlines that a side belongs to.
#[derive(Clone, Copy)]
pub enum Layer {
    Face,
    /// The first or second of those that the result lies within.
    Needed(usize),
    Barred,
}

/// How often each layer winds round a place.
#[derive(Default)]
struct Windings {
    face: i32,
    needed: [i32; 2],
    barred: i32,
}

impl Windings {
    fn cross(&mut self, side: &Side) {
        match side.layer {
            Layer::Face => self.face += side.step,
            Layer::Needed(which) => self.needed[which] += side.step,
            Layer::Barred => self.barred += side.step,
        }
    }

    fn is_allowed(&self, needed: usize) -> bool {
        self.barred <= 0 && self.needed[..needed].iter().all(|winding| *winding > 0)
    }
}

#[derive(Clone, Copy)]
struct Side {
    left: DVec2,
    right: DVec2,
    layer: Layer,
    /// What crossing it upwards adds to its layer's winding.
    step: i32,
    /// Its heights at the two ends of the strip in hand.
    heights: [f64; 2],
}

impl Side {
    fn height(&self, x: f64) -> f64 {
        self.left.y + (self.right.y - self.left.y) * ((x - self.left.x) / (self.right.x - self.left.x)).clamp(0.0, 1.0)
    }
}

pub enum Remainder<'o> {
    Whole,
    Parts(&'o [Trapezoid]),
}

/// The sides of one face and of the outlines over it. It keeps its memory from face to face.
#[derive(Default)]
pub struct Overlay {
    /// Slots and strips narrower than this are left out.
    tolerance: f64,
    min: DVec2,
    max: DVec2,
    sides: Vec<Side>,
    /// Whether a side of another layer comes into the face's box.
    is_touched: bool,
    is_trimmed: bool,
    active: Vec<Side>,
    /// The trapezoids of the strip in hand, those that reach up to it, and those that ended before.
    row: Vec<Trapezoid>,
    open: Vec<Trapezoid>,
    done: Vec<Trapezoid>,
    pub work: usize,
}

impl Overlay {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, ..Self::default() }
    }

    /// Starts on a face with these corners.
    pub fn start(&mut self, corners: impl Iterator<Item = DVec2>) {
        (self.min, self.max) = (DVec2::INFINITY, DVec2::NEG_INFINITY);
        for corner in corners {
            (self.min, self.max) = (self.min.min(corner), self.max.max(corner));
        }
        (self.is_touched, self.is_trimmed) = (false, false);
        self.sides.clear();
        self.done.clear();
    }

    /// The face's extent along the first axis.
    pub fn width(&self) -> [f64; 2] {
        [self.min.x, self.max.x]
    }

    pub fn add(&mut self, from: DVec2, to: DVec2, layer: Layer) {
        let (low, high) = (from.min(to), from.max(to));
        if high.x <= self.min.x + ROUNDING || low.x >= self.max.x - ROUNDING || low.y > self.max.y + ROUNDING {
            return;
        }
        let is_within = high.y > self.min.y + ROUNDING && low.y < self.max.y - ROUNDING;
        self.is_touched |= is_within && !matches!(layer, Layer::Face);
        if low.x == high.x {
            return;
        }
        let (mut left, mut right, step) = if from.x < to.x { (from, to, 1) } else { (to, from, -1) };
        // Sides under the face only have to be counted, and on one level they never cross.
        if high.y < self.min.y - ROUNDING {
            (left.y, right.y) = (self.min.y - 1.0, self.min.y - 1.0);
        }
        self.sides.push(Side { left, right, layer, step, heights: [0.0; 2] });
    }

    /// What is left within the first `needed` layers and outside the barred one. `None` if that takes more
    /// than `most_work`.
    pub fn remainder(&mut self, needed: usize, most_work: usize) -> Option<Remainder<'_>> {
        if !self.is_touched {
            return Some(if self.is_allowed_inside(needed) { Remainder::Whole } else { Remainder::Parts(&[]) });
        }
        self.sides.sort_unstable_by(|a, b| a.left.x.total_cmp(&b.left.x));
        let (mut stops, mut left, mut next) = (self.stops(), self.min.x, 0);
        self.active.clear();
        while let Some(&right) = stops.last() {
            let middle = left.midpoint(right);
            while let Some(side) = self.sides.get(next).filter(|side| side.left.x < middle) {
                self.active.push(*side);
                next += 1;
            }
            self.active.retain(|side| side.right.x > middle);
            self.work += 4 * self.active.len();
            if self.work > most_work {
                return None;
            }
            if let Some(crossing) = self.order([left, right]) {
                stops.push(crossing);
                continue;
            }
            self.fill([left, right], needed);
            self.join_row();
            left = right;
            stops.pop();
        }
        self.done.append(&mut self.open);
        // A face of no width has nothing to trim, and yet may reach far outside the result.
        if !self.is_trimmed && !self.done.is_empty() {
            return Some(Remainder::Whole);
        }
        self.done.retain(|part| !part.is_thinner(self.tolerance));
        Some(Remainder::Parts(&self.done))
    }

    /// For a face that no outline comes near, where one point decides.
    fn is_allowed_inside(&self, needed: usize) -> bool {
        // Corners are likely in the very middle.
        let point = self.min.lerp(self.max, 0.4871);
        let mut windings = Windings::default();
        for side in &self.sides {
            if (side.left.x..side.right.x).contains(&point.x) && side.height(point.x) < point.y {
                windings.cross(side);
            }
        }
        windings.is_allowed(needed)
    }

    /// The right ends of the strips, from the last to the first.
    fn stops(&self) -> Vec<f64> {
        let ends = self.sides.iter().flat_map(|side| [side.left.x, side.right.x]);
        let mut stops: Vec<f64> = ends.filter(|x| *x > self.min.x + ROUNDING && *x < self.max.x).collect();
        stops.push(self.max.x);
        stops.sort_unstable_by(|a, b| b.total_cmp(a));
        stops.dedup_by(|next, kept| *kept - *next <= ROUNDING);
        stops
    }

    /// Sorts the sides of a strip from the bottom up, and gives a place where two of them cross.
    fn order(&mut self, x: [f64; 2]) -> Option<f64> {
        for side in &mut self.active {
            side.heights = x.map(|x| side.height(x));
        }
        self.active.sort_by(|a, b| (a.heights[0] + a.heights[1]).total_cmp(&(b.heights[0] + b.heights[1])));
        let crossings = self.active.windows(2).filter_map(|pair| {
            let [left, right] = [0, 1].map(|end| pair[1].heights[end] - pair[0].heights[end]);
            (left.min(right) < -ROUNDING).then(|| x[0] + (x[1] - x[0]) * left / (left - right))
        });
        crossings.filter(|at| *at > x[0] + ROUNDING && *at < x[1] - ROUNDING).min_by(f64::total_cmp)
    }

    fn fill(&mut self, x: [f64; 2], needed: usize) {
        let mut windings = Windings::default();
        self.row.clear();
        for pair in self.active.windows(2) {
            windings.cross(&pair[0]);
            let gap = Trapezoid { x, bottom: pair[0].heights, top: pair[1].heights };
            if windings.face <= 0 || gap.height() <= ROUNDING {
                continue;
            }
            if !windings.is_allowed(needed) {
                self.is_trimmed = true;
                continue;
            }
            match self.row.last_mut() {
                Some(below) if (0..2).all(|end| gap.bottom[end] - below.top[end] <= self.tolerance) => {
                    below.top = gap.top
                }
                _ => self.row.push(gap),
            }
        }
    }

    /// Lengthens the open trapezoids by those of the row that go straight on from them, and ends the others.
    fn join_row(&mut self) {
        let mut first = 0;
        for &open in &self.open {
            // Both lists run from the bottom up.
            while self.row.get(first).is_some_and(|part| part.bottom[0] < open.bottom[1] - ROUNDING) {
                first += 1;
            }
            match self.row.get(first).and_then(|part| open.joined(*part)) {
                Some(joined) => {
                    self.row[first] = joined;
                    first += 1;
                }
                None => self.done.push(open),
            }
        }
        std::mem::swap(&mut self.open, &mut self.row);
    }
}
