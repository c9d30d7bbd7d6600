//! One `IfcCurveSegment` of an alignment: a line, an arc, a spiral or a polynomial, laid at a point and a bearing.

use std::f64::consts::{PI, TAU};

use glam::DVec2;

use crate::geometry::failure::Failure;
use crate::geometry::frame::frame;
use crate::geometry::read::{number, optional_number, required};
use crate::ifc::Model;
use crate::ifc::attributes::conic;
use crate::step::{Attribute, Entity, Value};

const PLACEMENT: Attribute = Attribute(1);
const START: Attribute = Attribute(2);
const LENGTH: Attribute = Attribute(3);
const PARENT: Attribute = Attribute(4);
const COEFFICIENTS: [Attribute; 2] = [Attribute(1), Attribute(2)];

/// The highest power of the distance in each spiral's curvature. Its terms follow its position, from that one down.
const SPIRALS: [(&str, usize); 4] = [
    ("IfcClothoid", 1),
    ("IfcSecondOrderPolynomialSpiral", 2),
    ("IfcThirdOrderPolynomialSpiral", 3),
    ("IfcSeventhOrderPolynomialSpiral", 7),
];
/// A side of an alignment turns by no more than this, in radians.
pub const TURN_PER_SIDE: f64 = 0.005;
const MOST_SIDES: f64 = 2_000.0;

/// A point, and the direction of travel there.
pub struct Course {
    pub point: DVec2,
    pub bearing: DVec2,
}

enum Parent {
    /// By its curvature: the factors of the distance's powers, and those of half a cosine and a whole sine.
    Spiral { powers: Vec<f64>, cosine: f64, sine: f64 },
    /// By the factors of a parameter's powers, in x and in y.
    Polynomial([Vec<f64>; 2]),
}

pub struct Segment {
    origin: Course,
    parent: Parent,
    /// Where on the parent it starts, and how far it runs. A negative length runs backwards.
    start: f64,
    length: f64,
}

/// How long a segment is, without reading more of it than that takes.
pub fn length(model: &Model<'_>, segment: Entity<'_>) -> Result<f64, Failure> {
    Ok(distance(model, segment, LENGTH)?.abs())
}

pub fn origin(model: &Model<'_>, segment: Entity<'_>) -> Result<Course, Failure> {
    let frame = frame(model, segment, PLACEMENT)?;
    Ok(Course { point: frame.translation.truncate(), bearing: frame.matrix3.x_axis.truncate() })
}

/// A distance along the parent, which on a circle may be given as an angle in radians.
fn distance(model: &Model<'_>, segment: Entity<'_>, attribute: Attribute) -> Result<f64, Failure> {
    let value = segment.value(attribute);
    let stated = value.number().ok_or(Failure::Unreadable)?;
    if matches!(value, Value::Typed(kind, _) if kind.eq_ignore_ascii_case("IfcParameterValue")) {
        let parent = required(segment, PARENT)?;
        if model.class(parent).name() == "IfcCircle" {
            return Ok(stated * number(parent, conic::RADIUS)?);
        }
    }
    Ok(stated)
}

impl Segment {
    pub fn read(model: &Model<'_>, segment: Entity<'_>) -> Result<Self, Failure> {
        let parent = Parent::read(model, required(segment, PARENT)?)?;
        let (start, length) = (distance(model, segment, START)?, distance(model, segment, LENGTH)?);
        Ok(Self { origin: origin(model, segment)?, parent, start, length })
    }

    pub fn length(&self) -> f64 {
        self.length.abs()
    }

    /// How many straight sides follow it closely.
    pub fn sides(&self) -> usize {
        let bearings = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| self.at(share * self.length()).bearing);
        let sharpest = bearings.windows(2).map(|pair| pair[0].angle_to(pair[1]).abs()).fold(0.0, f64::max);
        (4.0 * sharpest / TURN_PER_SIDE).ceil().clamp(1.0, MOST_SIDES) as usize
    }

    /// At a distance from its start.
    pub fn at(&self, distance: f64) -> Course {
        let sense = self.length.signum();
        let own = match &self.parent {
            Parent::Spiral { powers, cosine, sine } => {
                let whole = self.length().max(f64::MIN_POSITIVE);
                let heading = |at: f64| {
                    let of_powers =
                        powers.iter().zip(1..).map(|(factor, power)| factor * at.powi(power) / f64::from(power));
                    let of_waves = cosine * (PI * at / whole).sin() - sine * (TAU * at / whole).cos() / 2.0;
                    of_powers.sum::<f64>() + of_waves * whole / PI
                };
                let first = heading(self.start);
                let bearing = |along: f64| DVec2::from_angle(heading(self.start + sense * along) - first);
                Course { point: integral(distance, bearing), bearing: bearing(distance) }
            }
            Parent::Polynomial(factors) => {
                let [from, to] = [self.start, self.start + sense * distance].map(|along| parameter(factors, along));
                let back = (slope(factors, from) * sense).normalize() * DVec2::new(1.0, -1.0);
                let point = integral(to - from, |at| slope(factors, from + at));
                Course { point: back.rotate(point), bearing: back.rotate((slope(factors, to) * sense).normalize()) }
            }
        };
        let Course { point, bearing } = self.origin;
        Course { point: point + bearing.rotate(own.point), bearing: bearing.rotate(own.bearing) }
    }

    /// For a segment of a profile, whose first coordinate is the distance along the plan: where that is `x`.
    pub fn over(&self, x: f64) -> Course {
        let mut distance = x - self.origin.point.x;
        for _ in 0..3 {
            let Course { point, bearing } = self.at(distance);
            distance += (x - point.x) / bearing.x;
        }
        self.at(distance)
    }
}

impl Parent {
    fn read(model: &Model<'_>, curve: Entity<'_>) -> Result<Self, Failure> {
        // The standard gives each term as a length A, for a curvature of ±distanceⁿ / |A|ⁿ⁺¹.
        let term = |position: usize, power: usize| {
            let stated = optional_number(curve, Attribute(position))?.filter(|length| *length != 0.0);
            Ok::<f64, Failure>(stated.map_or(0.0, |length| length.signum() / length.abs().powi(power as i32 + 1)))
        };
        let spiral = |powers: Vec<f64>| Self::Spiral { powers, cosine: 0.0, sine: 0.0 };
        let class = model.class(curve).name();
        if let Some(&(_, highest)) = SPIRALS.iter().find(|(name, _)| *name == class) {
            return Ok(spiral((0..=highest).map(|power| term(1 + highest - power, power)).collect::<Result<_, _>>()?));
        }
        match class {
            "IfcLine" => Ok(spiral(Vec::new())),
            "IfcCircle" => Ok(spiral(vec![term(conic::RADIUS.0, 0)?])),
            "IfcCosineSpiral" => Ok(Self::Spiral { powers: vec![term(2, 0)?], cosine: term(1, 0)?, sine: 0.0 }),
            "IfcSineSpiral" => {
                Ok(Self::Spiral { powers: vec![term(3, 0)?, term(2, 1)?], cosine: 0.0, sine: term(1, 0)? })
            }
            "IfcPolynomialCurve" => {
                let read =
                    |attribute| curve.value(attribute).members().iter().map(Value::number).collect::<Option<_>>();
                let [Some(x), Some(y)] = COEFFICIENTS.map(read) else { return Err(Failure::Unreadable) };
                Ok(Self::Polynomial([x, y]))
            }
            _ => Err(Failure::unsupported(model, curve)),
        }
    }
}

fn slope(factors: &[Vec<f64>; 2], at: f64) -> DVec2 {
    DVec2::from([0, 1].map(|axis| {
        factors[axis]
            .iter()
            .zip(0..)
            .skip(1)
            .map(|(factor, power)| factor * f64::from(power) * at.powi(power - 1))
            .sum()
    }))
}

/// The parameter of a polynomial at a distance along it, by Newton's method.
fn parameter(factors: &[Vec<f64>; 2], distance: f64) -> f64 {
    let speed = |at: f64| slope(factors, at).length();
    (0..5).fold(0.0, |at, _| at + (distance - integral(at, |at| DVec2::X * speed(at)).x) / speed(at))
}

/// From 0 to `end`, by the three-point Gauss rule on each of eight parts.
fn integral(end: f64, function: impl Fn(f64) -> DVec2) -> DVec2 {
    const PARTS: u32 = 8;
    let (step, aside) = (end / f64::from(PARTS), 0.15_f64.sqrt());
    let part = |part: u32| {
        let at = |offset: f64| function((f64::from(part) + 0.5 + offset) * step);
        (at(-aside) + at(aside)) * 5.0 + at(0.0) * 8.0
    };
    (0..PARTS).map(part).sum::<DVec2>() * step / 18.0
}
