//! The part of a curve between two of its points or parameters.

use std::f64::consts::{PI, TAU};

use glam::DVec3;

use super::chain::{Chain, Shape};
use crate::geometry::draw::conic::Conic;
use crate::geometry::failure::Failure;
use crate::geometry::read::{coordinates, is_false};
use crate::ifc::attributes::trimmed_curve;
use crate::step::{Attribute, Entity, Value};

const MASTER: Attribute = Attribute(4);

/// A curve that has no ends, or may have none.
pub enum Basis {
    /// A point, and the step for each unit of the parameter.
    Line(DVec3, DVec3),
    Conic(Conic),
    Bounded(Chain),
}

/// The unit of the angles that conics are trimmed by.
#[derive(Clone, Copy)]
pub struct AngleUnit {
    pub radians: f64,
    pub is_declared: bool,
}

/// One end. It has a point, a parameter or both.
#[derive(Clone, Copy)]
struct Trim {
    point: Option<DVec3>,
    parameter: Option<f64>,
}

pub struct Trims {
    ends: [Trim; 2],
    is_forwards: bool,
    prefers_parameters: bool,
}

impl Trims {
    pub fn read(curve: Entity<'_>) -> Result<Self, Failure> {
        let trim = |attribute: Attribute| {
            let mut trim = Trim { point: None, parameter: None };
            for member in curve.value(attribute).members() {
                match member {
                    Value::Reference(id) => {
                        trim.point = Some(coordinates(curve.reach(*id).ok_or(Failure::Unreadable)?)?)
                    }
                    value => trim.parameter = value.number(),
                }
            }
            Ok::<Trim, Failure>(trim)
        };
        let prefers_parameters =
            matches!(curve.value(MASTER), Value::Enumeration(name) if name.eq_ignore_ascii_case("PARAMETER"));
        Ok(Self {
            ends: [trim(trimmed_curve::TRIM_1)?, trim(trimmed_curve::TRIM_2)?],
            is_forwards: !is_false(curve, trimmed_curve::SENSE),
            prefers_parameters,
        })
    }

    pub fn from_parameters(parameters: [f64; 2]) -> Self {
        let ends = parameters.map(|parameter| Trim { point: None, parameter: Some(parameter) });
        Self { ends, is_forwards: true, prefers_parameters: true }
    }

    pub fn apply(&self, basis: Basis, unit: AngleUnit) -> Result<Chain, Failure> {
        match basis {
            Basis::Line(origin, step) => {
                let [from, to] = self.each(|trim| trim.point.or(trim.parameter.map(|at| origin + step * at)))?;
                Ok(Chain::of(Shape::Line([from, to]), from.distance(to) / step.length()))
            }
            Basis::Conic(conic) => self.of_conic(conic, unit),
            Basis::Bounded(chain) => self.of_chain(&chain),
        }
    }

    fn each<T>(&self, read: impl Fn(Trim) -> Option<T>) -> Result<[T; 2], Failure> {
        let [Some(from), Some(to)] = self.ends.map(read) else { return Err(Failure::Unreadable) };
        Ok([from, to])
    }

    fn of_conic(&self, conic: Conic, unit: AngleUnit) -> Result<Chain, Failure> {
        // More than two turns can only be degrees, in a model that declares radians or nothing.
        let is_beyond = |trim: &Trim| trim.parameter.is_some_and(|angle| (angle * unit.radians).abs() > 2.01 * TAU);
        let is_in_degrees = self.ends.iter().any(is_beyond);
        let radians = if is_in_degrees { 1_f64.to_radians() } else { unit.radians };
        let trusts_parameters = self.prefers_parameters && unit.is_declared && !is_in_degrees;
        let [from, to] = self.each(|trim| {
            let (of_point, stated) =
                (trim.point.map(|point| conic.angle(point)), trim.parameter.map(|at| at * radians));
            if trusts_parameters { stated.or(of_point) } else { of_point.or(stated) }
        })?;
        let sense = if self.is_forwards { 1.0 } else { -1.0 };
        let mut turn = ((to - from) * sense).rem_euclid(TAU);
        let is_rounded_whole = turn < 1e-3 && (to - from) * sense > PI && self.ends[0].point.is_none();
        if turn < 1e-7 || is_rounded_whole {
            turn = TAU;
        }
        Ok(Chain::of(Shape::Arc(conic, [from, from + turn * sense]), turn / radians))
    }

    fn of_chain(&self, chain: &Chain) -> Result<Chain, Failure> {
        let [from, to] = self.each(|trim| {
            let of_point = trim.point.map(|point| chain.parameter(point));
            if self.prefers_parameters { trim.parameter.or(of_point) } else { of_point.or(trim.parameter) }
        })?;
        let is_closed = chain.ends().is_some_and(|[first, last]| first.distance(last) <= 1e-6 * chain.length());
        let passes_start = is_closed && if self.is_forwards { to <= from } else { to >= from };
        if !passes_start {
            return Ok(chain.between([from, to]));
        }
        let [exit, entry] = if self.is_forwards { [chain.end(), chain.start] } else { [chain.start, chain.end()] };
        let mut part = chain.between([from, exit]);
        part.pieces.extend(chain.between([entry, to]).pieces);
        Ok(part)
    }
}
