//! B-splines.

use std::ops::RangeInclusive;

use glam::{DVec3, DVec4};

use crate::geometry::failure::Failure;
use crate::geometry::read::{coordinates, every};
use crate::ifc::attributes::spline_curve;
use crate::step::{Attribute, Entity, Value};

const HIGHEST_DEGREE: usize = 25;
/// A curve gets this many sides between two knots, and fewer where it has many knots.
const SIDES_PER_SPAN: RangeInclusive<usize> = 2..=32;
const SIDES_PER_CURVE: usize = 256;

/// The knots along one parameter, each as often as it counts.
pub struct Knots {
    pub degree: usize,
    values: Vec<f64>,
}

impl Knots {
    /// From the attributes for the degree, the multiplicities and the knots, for `controls` control points.
    pub fn read(spline: Entity<'_>, attributes: [Attribute; 3], controls: usize) -> Option<Self> {
        let [degree, counts, knots] = attributes.map(|attribute| spline.value(attribute));
        let degree = Some(degree.number()? as usize).filter(|degree| (1..=HIGHEST_DEGREE).contains(degree))?;
        let mut values = Vec::new();
        for (count, knot) in numbers(&counts)?.into_iter().zip(numbers(&knots)?) {
            values.extend(std::iter::repeat_n(knot, (count as usize).min(degree + 1)));
        }
        let is_sound = controls > degree && values.len() == controls + degree + 1 && values.is_sorted();
        (is_sound && values[degree] < values[controls]).then_some(Self { degree, values })
    }

    fn inner(&self) -> &[f64] {
        &self.values[self.degree..self.values.len() - self.degree]
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.inner()[0], self.inner()[self.inner().len() - 1]]
    }

    /// How many sides follow the spline well enough to correct for the rest.
    pub fn coarse_sides(&self) -> usize {
        let spans = self.inner().windows(2).filter(|pair| pair[0] < pair[1]).count();
        if self.degree == 1 { spans } else { (4 * spans).max(16) }
    }

    /// Parameters all along it, near enough together to draw by.
    pub fn stations(&self) -> Vec<f64> {
        let mut knots = self.inner().to_vec();
        knots.dedup();
        let sides = (SIDES_PER_CURVE / knots.len()).clamp(*SIDES_PER_SPAN.start(), *SIDES_PER_SPAN.end());
        let sides = if self.degree == 1 { 1 } else { sides };
        let span = |pair: &[f64]| {
            let (from, step) = (pair[0], (pair[1] - pair[0]) / sides as f64);
            (0..sides).map(move |side| from + step * side as f64)
        };
        knots.windows(2).flat_map(span).chain(knots.last().copied()).collect()
    }

    /// De Boor's algorithm, on control points that are multiplied by their weights.
    pub fn blend(&self, at: f64, control: impl Fn(usize) -> DVec4) -> DVec4 {
        let [start, end] = self.domain();
        let at = at.clamp(start, end);
        let first = self.inner().partition_point(|knot| *knot <= at && *knot < end).saturating_sub(1);
        let mut points = [DVec4::ZERO; HIGHEST_DEGREE + 1];
        points.iter_mut().zip(first..=first + self.degree).for_each(|(point, place)| *point = control(place));
        for round in 1..=self.degree {
            for place in (round..=self.degree).rev() {
                let (from, to) = (self.values[first + place], self.values[first + place + 1 + self.degree - round]);
                points[place] = points[place - 1].lerp(points[place], (at - from) / (to - from));
            }
        }
        points[self.degree]
    }
}

fn numbers(list: &Value<'_>) -> Option<Vec<f64>> {
    list.members().iter().map(Value::number).collect()
}

/// Control points multiplied by their weights, which are 1 where the list is empty.
pub fn weighted(points: &[Entity<'_>], weights: &Value<'_>) -> Result<Vec<DVec4>, Failure> {
    let weights = numbers(weights).ok_or(Failure::Unreadable)?.into_iter().chain(std::iter::repeat(1.0));
    points.iter().zip(weights).map(|(point, weight)| Ok(coordinates(*point)?.extend(1.0) * weight)).collect()
}

pub struct Spline {
    pub knots: Knots,
    controls: Vec<DVec4>,
}

impl Spline {
    pub fn read(curve: Entity<'_>) -> Result<Self, Failure> {
        use spline_curve::{CONTROL_POINTS, DEGREE, KNOTS, MULTIPLICITIES, WEIGHTS};
        let controls = weighted(&every(curve, CONTROL_POINTS)?, &curve.value(WEIGHTS))?;
        let knots = Knots::read(curve, [DEGREE, MULTIPLICITIES, KNOTS], controls.len()).ok_or(Failure::Unreadable)?;
        Ok(Self { knots, controls })
    }

    pub fn point(&self, at: f64) -> DVec3 {
        self.knots.blend(at, |place| self.controls[place]).project()
    }

    pub fn points(&self) -> Vec<DVec3> {
        self.knots.stations().into_iter().map(|at| self.point(at)).collect()
    }
}
