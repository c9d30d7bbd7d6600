//! A curve as lines and arcs, one after the other.

use std::f64::consts::{PI, TAU};

use glam::DVec3;

use crate::geometry::draw::arc::{self, Fit};
use crate::geometry::draw::conic::Conic;

/// An arc has at least this many sides per turn, and twice as many until none strays from it by [`SAG`].
const SIDES_PER_TURN: f64 = 32.0;
const MOST_SIDES_PER_TURN: f64 = 512.0;
/// In metres.
const SAG: f64 = 1e-3;

#[derive(Clone, Copy)]
pub enum Shape {
    Line([DVec3; 2]),
    /// From the first angle to the second, either way round.
    Arc(Conic, [f64; 2]),
}

impl Shape {
    /// The arc from the first point through the second to the third, unless they lie in line.
    pub fn through([start, middle, end]: [DVec3; 3]) -> Option<Self> {
        let (a, b) = (middle - start, end - start);
        let normal = a.cross(b);
        if normal.length() <= 1e-7 * a.length() * b.length() {
            return None;
        }
        let out = normal.cross(a * b.length_squared() - b * a.length_squared()) / (-2.0 * normal.length_squared());
        let conic = Conic { centre: start - out, axes: [out, normal.normalize().cross(out)] };
        Some(Self::Arc(conic, [0.0, conic.angle(end).rem_euclid(TAU)]))
    }

    /// The point at a share of the way.
    pub fn point(self, share: f64) -> DVec3 {
        match self {
            Self::Line([from, to]) => from.lerp(to, share),
            Self::Arc(conic, [from, to]) => conic.point(from + (to - from) * share),
        }
    }

    /// For an ellipse, as if it were a circle of its mean radius.
    pub fn length(self) -> f64 {
        match self {
            Self::Line([from, to]) => from.distance(to),
            Self::Arc(Conic { axes, .. }, _) => self.turn() * axes[0].length().midpoint(axes[1].length()),
        }
    }

    pub fn turn(self) -> f64 {
        match self {
            Self::Line(_) => 0.0,
            Self::Arc(_, [from, to]) => (to - from).abs(),
        }
    }

    fn between(self, shares: [f64; 2]) -> Self {
        match self {
            Self::Line(_) => Self::Line(shares.map(|share| self.point(share))),
            Self::Arc(conic, [from, to]) => Self::Arc(conic, shares.map(|share| from + (to - from) * share)),
        }
    }

    fn nearest_share(self, point: DVec3) -> f64 {
        let share = match self {
            Self::Line([from, to]) => (point - from).dot(to - from) / from.distance_squared(to),
            Self::Arc(conic, [from, to]) => {
                0.5 + ((conic.angle(point) - from.midpoint(to) + PI).rem_euclid(TAU) - PI) / (to - from)
            }
        };
        if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
    }

    /// Adds the points after its first.
    fn draw(self, fit: Fit, metres: f64, points: &mut Vec<DVec3>) {
        if let Self::Arc(conic, [from, to]) = self
            && self.turn() > 1e-6
        {
            let radius = conic.axes[0].length().max(conic.axes[1].length()) * metres;
            let mut per_turn = SIDES_PER_TURN;
            while per_turn < MOST_SIDES_PER_TURN && radius * (TAU / per_turn).powi(2) / 8.0 > SAG {
                per_turn *= 2.0;
            }
            let sides = ((self.turn().min(TAU) / TAU * per_turn - 1e-6).ceil() as usize).max(3);
            let [x, y] = [from, from + (PI / 2.0).copysign(to - from)].map(|angle| conic.point(angle) - conic.centre);
            let corners = arc::fitted(self.turn(), sides, fit).take(sides).skip(1);
            points.extend(corners.map(|corner| conic.centre + x * corner.x + y * corner.y));
        }
        points.push(self.point(1.0));
    }
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub shape: Shape,
    /// How much of the curve's parameter it takes.
    pub span: f64,
}

#[derive(Clone, Default)]
pub struct Chain {
    /// The parameter of its first point.
    pub start: f64,
    pub pieces: Vec<Piece>,
}

impl Chain {
    pub fn of(shape: Shape, span: f64) -> Self {
        Self { start: 0.0, pieces: vec![Piece { shape, span }] }
    }

    pub fn polyline(points: &[DVec3]) -> Self {
        let pieces = points.windows(2).map(|pair| Piece { shape: Shape::Line([pair[0], pair[1]]), span: 1.0 });
        Self { start: 0.0, pieces: pieces.collect() }
    }

    /// The parameter of its last point.
    pub fn end(&self) -> f64 {
        self.start + self.pieces.iter().map(|piece| piece.span).sum::<f64>()
    }

    pub fn length(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.shape.length()).sum()
    }

    /// Its first and its last point.
    pub fn ends(&self) -> Option<[DVec3; 2]> {
        Some([self.pieces.first()?.shape.point(0.0), self.pieces.last()?.shape.point(1.0)])
    }

    /// The sum of the jumps from one piece to the next.
    pub fn gaps(&self) -> f64 {
        self.pieces.windows(2).map(|pair| pair[0].shape.point(1.0).distance(pair[1].shape.point(0.0))).sum()
    }

    /// The same curve, with the distance along it as its parameter.
    pub fn by_length(self) -> Self {
        let pieces = self.pieces.into_iter().map(|Piece { shape, .. }| Piece { shape, span: shape.length() });
        Self { start: 0.0, pieces: pieces.collect() }
    }

    pub fn reversed(mut self) -> Self {
        self.pieces.reverse();
        self.pieces.iter_mut().for_each(|piece| piece.shape = piece.shape.between([1.0, 0.0]));
        self
    }

    /// The part between two parameters, which runs backwards if the second is the smaller.
    pub fn between(&self, [from, to]: [f64; 2]) -> Self {
        let (mut part, mut start) = (Self::default(), self.start);
        for piece in &self.pieces {
            let shares = [from.min(to), from.max(to)].map(|at| ((at - start) / piece.span).clamp(0.0, 1.0));
            if shares[1] > shares[0] {
                part.pieces
                    .push(Piece { shape: piece.shape.between(shares), span: piece.span * (shares[1] - shares[0]) });
            }
            start += piece.span;
        }
        if from > to { part.reversed() } else { part }
    }

    /// The parameter of its point that is nearest to the one given.
    pub fn parameter(&self, point: DVec3) -> f64 {
        let (mut start, mut nearest, mut least) = (self.start, self.start, f64::INFINITY);
        for piece in &self.pieces {
            let share = piece.shape.nearest_share(point);
            let distance = piece.shape.point(share).distance(point);
            if distance < least {
                (nearest, least) = (start + share * piece.span, distance);
            }
            start += piece.span;
        }
        nearest
    }

    /// `None` if there would be more than `most`. `metres` is the length of the model's unit.
    pub fn points(&self, fit: Fit, metres: f64, most: usize) -> Option<Vec<DVec3>> {
        // In a path, the side across a gap of rounding would turn the profile any way.
        let no_gap = if fit == Fit::Length { 1e-3 } else { 1e-5 } / metres;
        let mut points: Vec<DVec3> = Vec::with_capacity(self.pieces.len() + 1);
        for Piece { shape, .. } in &self.pieces {
            let start = shape.point(0.0);
            if points.last().is_none_or(|last| last.distance(start) > no_gap) {
                points.push(start);
            }
            shape.draw(fit, metres, &mut points);
            if points.len() > most {
                return None;
            }
        }
        Some(points)
    }
}
