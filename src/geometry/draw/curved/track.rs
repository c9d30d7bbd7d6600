//! Curves as functions of a parameter: the edges of faces, and what their surfaces are swept from.

use std::f64::consts::{PI, TAU};

use glam::DVec3;

use crate::geometry::draw::conic::Conic;
use crate::geometry::draw::curve;
use crate::geometry::draw::spline::Spline;
use crate::geometry::failure::Failure;
use crate::geometry::read::{coordinates, is_false, required};
use crate::ifc::Model;
use crate::ifc::attributes::{line, scaled_vector, surface_curve, trimmed_curve};
use crate::step::Entity;

const SIDES_PER_TURN: f64 = 40.0;

/// The values that a parameter takes.
#[derive(Clone, Copy)]
pub struct Span {
    pub start: f64,
    pub end: f64,
    /// Whether the end is the start again.
    pub is_closed: bool,
    /// How many straight sides follow it closely.
    pub sides: f64,
}

impl Span {
    pub fn angles(start: f64, turn: f64) -> Self {
        Self { start, end: start + turn, is_closed: turn > TAU - 1e-6, sides: turn / TAU * SIDES_PER_TURN }
    }

    /// The span of a curve's parameter. It is closed if the curve ends where it starts.
    pub fn along([start, end]: [f64; 2], sides: usize, point: impl Fn(f64) -> DVec3) -> Self {
        let [first, middle, last] = [start, start.midpoint(end), end].map(point);
        Self { start, end, is_closed: first.distance(last) < 1e-5 * first.distance(middle), sides: sides as f64 }
    }

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    /// The same place within the span if it is closed, and else the nearest.
    pub fn within(self, at: f64) -> f64 {
        if self.is_closed {
            self.start + (at - self.start).rem_euclid(self.length())
        } else {
            at.max(self.start).min(self.end)
        }
    }
}

pub enum Track {
    /// A point and a direction of length 1.
    Line(DVec3, DVec3),
    Conic(Conic, Span),
    Spline(Spline),
    /// Two points or more, at whole parameters.
    Polyline(Vec<DVec3>),
}

impl Track {
    pub fn read(model: &Model<'_>, mut curve: Entity<'_>) -> Result<Self, Failure> {
        if model.class(curve).is_a("IfcSurfaceCurve") {
            curve = required(curve, surface_curve::CURVE)?;
        }
        let is_trimmed = model.class(curve).name() == "IfcTrimmedCurve";
        let basis = if is_trimmed { required(curve, trimmed_curve::BASIS)? } else { curve };
        let sense = if is_trimmed && is_false(curve, trimmed_curve::SENSE) { -1.0 } else { 1.0 };
        match model.class(basis).name() {
            "IfcLine" => {
                let direction = coordinates(required(required(basis, line::VECTOR)?, scaled_vector::ORIENTATION)?)?;
                let direction = direction.try_normalize().ok_or(Failure::Unreadable)?;
                Ok(Self::Line(coordinates(required(basis, line::POINT)?)?, direction * sense))
            }
            "IfcCircle" | "IfcEllipse" => {
                let mut conic = Conic::read(model, basis)?;
                conic.axes[1] *= sense;
                let drawn = if is_trimmed { curve::points(model, curve)? } else { Vec::new() };
                let span = match drawn[..] {
                    [first, .., last] => {
                        let [start, end] = [first, last].map(|point| conic.angle(point));
                        let turn = (end - start).rem_euclid(TAU);
                        Span::angles(start, if turn > 1e-6 { turn } else { TAU })
                    }
                    _ => Span::angles(0.0, TAU),
                };
                Ok(Self::Conic(conic, span))
            }
            "IfcBSplineCurveWithKnots" | "IfcRationalBSplineCurveWithKnots" if !is_trimmed => {
                Spline::read(curve).map(Self::Spline)
            }
            _ => {
                let points = curve::points(model, curve)?;
                if points.len() > 1 { Ok(Self::Polyline(points)) } else { Err(Failure::Unreadable) }
            }
        }
    }

    /// `None` for a line, which is straight and has no ends.
    pub fn span(&self) -> Option<Span> {
        let (domain, sides) = match self {
            Self::Line(..) => return None,
            Self::Conic(_, span) => return Some(*span),
            Self::Spline(spline) => (spline.knots.domain(), spline.knots.coarse_sides()),
            Self::Polyline(points) => ([0.0, points.len() as f64 - 1.0], points.len() - 1),
        };
        Some(Span::along(domain, sides, |at| self.point(at)))
    }

    /// How much work it is to read and to draw.
    pub fn size(&self) -> usize {
        self.span().map_or(1, |span| span.sides as usize * 8)
    }

    pub fn point(&self, at: f64) -> DVec3 {
        match self {
            Self::Line(origin, direction) => origin + direction * at,
            Self::Conic(conic, _) => conic.point(at),
            Self::Spline(spline) => spline.point(at),
            Self::Polyline(points) => {
                let side = (at as usize).min(points.len() - 2);
                points[side].lerp(points[side + 1], at - side as f64)
            }
        }
    }

    /// The points between two that lie on the track, in that order. A closed track is followed forwards.
    pub fn between(self, start: DVec3, end: DVec3) -> Vec<DVec3> {
        if let Self::Spline(spline) = &self {
            return Self::Polyline(spline.points()).between(start, end);
        }
        let Some(span) = self.span() else { return Vec::new() };
        let [from, mut to] = [start, end].map(|point| self.nearest(point, span));
        if span.is_closed {
            let ahead = (to - from).rem_euclid(span.length());
            to = from + if ahead < 1e-6 * span.length() { span.length() } else { ahead };
        }
        let mut stations: Vec<f64> = if let Self::Polyline(_) = self {
            // A corner just beside an end would make a side of no length.
            ((from.min(to) + 0.01).ceil() as usize..=(from.max(to) - 0.01) as usize).map(|at| at as f64).collect()
        } else {
            let sides = ((to - from).abs() / TAU * SIDES_PER_TURN - 1e-6).ceil().max(2.0);
            (1..sides as usize).map(|side| from.min(to) + (to - from).abs() * side as f64 / sides).collect()
        };
        if from > to {
            stations.reverse();
        }
        stations.into_iter().map(|at| self.point(span.within(at))).collect()
    }

    /// The parameter of a point on a conic or a polyline.
    fn nearest(&self, point: DVec3, span: Span) -> f64 {
        if let Self::Conic(conic, _) = self {
            let middle = span.start.midpoint(span.end);
            return middle - PI + (conic.angle(point) - middle + PI).rem_euclid(TAU);
        }
        let on_side = |side: usize| {
            let [from, to] = [side, side + 1].map(|at| self.point(at as f64));
            side as f64
                + ((point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
        };
        let distance = |at: &f64| self.point(*at).distance_squared(point);
        (0..span.end as usize).map(on_side).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0.0)
    }
}
