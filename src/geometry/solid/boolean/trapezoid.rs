//! A piece of a face between two upright lines.

use glam::DVec2;

/// Coordinates that differ by less than this, in metres, differ by rounding.
pub const ROUNDING: f64 = 1e-8;

/// Each pair is its left and its right value.
#[derive(Clone, Copy)]
pub struct Trapezoid {
    pub x: [f64; 2],
    pub bottom: [f64; 2],
    pub top: [f64; 2],
}

impl Trapezoid {
    /// Anticlockwise. A side of no height gives one corner.
    pub fn corners(self) -> impl Iterator<Item = DVec2> {
        let [left, right] = [0, 1].map(|end| DVec2::new(self.x[end], self.bottom[end]));
        let tops = [1, 0].into_iter().filter(move |end| self.top[*end] - self.bottom[*end] > ROUNDING);
        [left, right].into_iter().chain(tops.map(move |end| DVec2::new(self.x[end], self.top[end])))
    }

    pub fn height(self) -> f64 {
        (self.top[0] - self.bottom[0]).max(self.top[1] - self.bottom[1])
    }

    pub fn is_thinner(self, tolerance: f64) -> bool {
        let width = self.x[1] - self.x[0];
        let diagonal = (self.top[1] - self.bottom[0]).abs().max((self.top[0] - self.bottom[1]).abs()).max(width);
        self.height() * width < tolerance * diagonal
    }

    /// The two as one, if `next` goes straight on from this one.
    pub fn joined(self, next: Self) -> Option<Self> {
        let share = (self.x[1] - self.x[0]) / (next.x[1] - self.x[0]);
        let is_straight = |own: [f64; 2], other: [f64; 2]| {
            (own[1] - other[0]).abs() <= ROUNDING && (own[0] + (other[1] - own[0]) * share - own[1]).abs() <= ROUNDING
        };
        (is_straight(self.bottom, next.bottom) && is_straight(self.top, next.top)).then_some(Self {
            x: [self.x[0], next.x[1]],
            bottom: [self.bottom[0], next.bottom[1]],
            top: [self.top[0], next.top[1]],
        })
    }
}
