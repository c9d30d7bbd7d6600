//! Following a curve by the distance along it, as the alignments of IFC4X3 are.
//!
//! A route may be long and a solid short, so only the segments that are asked for are read in full.

use glam::{DMat3, DVec3};

use super::chain::Piece;
use super::reader::{self, MOST_PIECES};
use super::segment::{self, Course, Segment, TURN_PER_SIDE};
use crate::geometry::failure::Failure;
use crate::geometry::read::{every, number, optional_number, required};
use crate::ifc::Model;
use crate::ifc::attributes::composite_curve;
use crate::step::{Attribute, Entity};

/// Of a gradient curve or a segmented reference curve.
const BASE_CURVE: Attribute = Attribute(2);
const OFFSET_BASIS: Attribute = Attribute(0);
const OFFSETS: Attribute = Attribute(1);
/// Of an `IfcPointByDistanceExpression`.
const DISTANCE: Attribute = Attribute(0);
const LATERAL: Attribute = Attribute(1);
const VERTICAL: Attribute = Attribute(2);
const LONGITUDINAL: Attribute = Attribute(3);
const MOST_DEPTH: usize = 8;

pub fn is_alignment(model: &Model<'_>, curve: Entity<'_>) -> bool {
    let is_segment = |segment: &Entity<'_>| model.class(*segment).name() == "IfcCurveSegment";
    match model.class(curve).name() {
        "IfcGradientCurve" | "IfcSegmentedReferenceCurve" | "IfcOffsetCurveByDistances" => true,
        "IfcCompositeCurve" => curve.follow_all(composite_curve::SEGMENTS).first().is_some_and(is_segment),
        _ => false,
    }
}

/// A point of a route, and the direction of travel there.
#[derive(Clone, Copy)]
pub struct Station {
    pub point: DVec3,
    pub tangent: DVec3,
}

impl Station {
    /// Ahead, level to the left, and up.
    pub fn axes(self) -> DMat3 {
        let left = DVec3::Z.cross(self.tangent).normalize_or(DVec3::Y);
        DMat3::from_cols(self.tangent, left, self.tangent.cross(left))
    }

    pub fn moved(self, by: DVec3) -> Self {
        Self { point: self.point + self.axes() * by, ..self }
    }
}

/// A place beside a route.
pub struct Offset {
    pub distance: f64,
    /// Along the axes of the station there.
    pub by: DVec3,
}

impl Offset {
    pub fn read(expression: Entity<'_>) -> Result<Self, Failure> {
        let along = |attribute| Ok::<f64, Failure>(optional_number(expression, attribute)?.unwrap_or(0.0));
        let by = DVec3::new(along(LONGITUDINAL)?, along(LATERAL)?, along(VERTICAL)?);
        Ok(Self { distance: number(expression, DISTANCE)?, by })
    }
}

/// A part of a route, and the distance at which it starts.
struct Leg<S> {
    segment: S,
    start: f64,
}

/// The place of the leg that covers a distance.
fn leg_at<S>(legs: &[Leg<S>], distance: f64) -> usize {
    legs.partition_point(|leg| leg.start < distance).saturating_sub(1)
}

enum Kind<'m> {
    Plain(Vec<Leg<Piece>>),
    Plan(Vec<Leg<Entity<'m>>>),
    /// Heights over another route, whose distances hold.
    Gradient(Box<Route<'m>>, Vec<Entity<'m>>),
    Beside(Box<Route<'m>>, Vec<Offset>),
}

pub struct Route<'m> {
    model: &'m Model<'m>,
    kind: Kind<'m>,
    length: f64,
}

impl<'m> Route<'m> {
    pub fn read(model: &'m Model<'m>, curve: Entity<'m>) -> Result<Self, Failure> {
        Self::nested(model, curve, 0)
    }

    fn nested(model: &'m Model<'m>, curve: Entity<'m>, depth: usize) -> Result<Self, Failure> {
        if depth > MOST_DEPTH {
            return Err(Failure::Circular);
        }
        let base = |attribute| Self::nested(model, required(curve, attribute)?, depth + 1).map(Box::new);
        match model.class(curve).name() {
            // Its own segments give the cant, which moves a solid by centimetres and does not change it.
            "IfcSegmentedReferenceCurve" => Ok(*base(BASE_CURVE)?),
            "IfcGradientCurve" => {
                let (base, segments) = (base(BASE_CURVE)?, every(curve, composite_curve::SEGMENTS)?);
                Ok(Self { model, length: base.length, kind: Kind::Gradient(base, segments) })
            }
            "IfcOffsetCurveByDistances" => {
                let offsets = every(curve, OFFSETS)?.into_iter().map(Offset::read).collect::<Result<_, _>>()?;
                let base = base(OFFSET_BASIS)?;
                Ok(Self { model, length: base.length, kind: Kind::Beside(base, offsets) })
            }
            _ if is_alignment(model, curve) => {
                let (mut legs, mut length) = (Vec::new(), 0.0);
                for segment in every(curve, composite_curve::SEGMENTS)? {
                    legs.push(Leg { segment, start: length });
                    length += segment::length(model, segment)?;
                }
                Ok(Self { model, kind: Kind::Plan(legs), length })
            }
            _ => {
                let (mut legs, mut length) = (Vec::new(), 0.0);
                let chain = reader::read(model, curve, [None; 2])?.by_length();
                for segment in chain.pieces.into_iter().filter(|piece| piece.span > 0.0) {
                    legs.push(Leg { segment, start: length });
                    length += segment.span;
                }
                Ok(Self { model, kind: Kind::Plain(legs), length })
            }
        }
    }

    /// Past its ends, the route goes on as it did there.
    pub fn at(&self, distance: f64) -> Result<Station, Failure> {
        let station = match &self.kind {
            Kind::Plain(legs) => {
                let Leg { segment, start } = legs.get(leg_at(legs, distance)).ok_or(Failure::Empty)?;
                let share = (distance - start) / segment.span;
                let [behind, point, ahead] = [-0.01, 0.0, 0.01].map(|aside| segment.shape.point(share + aside));
                Station { point, tangent: (ahead - behind).normalize() }
            }
            Kind::Plan(legs) => {
                let leg = &legs[leg_at(legs, distance)];
                let Course { point, bearing } = Segment::read(self.model, leg.segment)?.at(distance - leg.start);
                Station { point: point.extend(0.0), tangent: bearing.extend(0.0) }
            }
            Kind::Gradient(base, segments) => {
                let segment = segments.get(self.segment_over(segments, distance)).ok_or(Failure::Empty)?;
                let (plan, profile) = (base.at(distance)?, Segment::read(self.model, *segment)?.over(distance));
                let tangent = (plan.tangent.truncate() * profile.bearing.x).extend(profile.bearing.y);
                Station { point: plan.point.with_z(profile.point.y), tangent }
            }
            Kind::Beside(base, offsets) => base.at(distance)?.moved(offset_at(offsets, distance)),
        };
        if station.point.is_finite() && station.tangent.is_finite() { Ok(station) } else { Err(Failure::Unreadable) }
    }

    /// The points between two distances, or the route's own ends.
    pub fn points(&self, [from, to]: [Option<f64>; 2]) -> Result<Vec<DVec3>, Failure> {
        let [from, to] = [from.unwrap_or(0.0), to.unwrap_or(self.length)].map(|at| at.clamp(0.0, self.length.max(0.0)));
        self.stops([from.min(to), from.max(to)])?.into_iter().map(|stop| Ok(self.at(stop)?.point)).collect()
    }

    /// Distances from one to a greater one, between which the route is as good as straight.
    pub fn stops(&self, range: [f64; 2]) -> Result<Vec<f64>, Failure> {
        let mut stops = range.to_vec();
        self.add_stops(range, &mut stops)?;
        // Segments meet only to within rounding, and a very short side could point any way.
        let shortest = 1e-5 * (range[1] - range[0]);
        stops.retain(|stop| range.contains(stop) || (range[0] + shortest < *stop && *stop < range[1] - shortest));
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|next, kept| *next - *kept < shortest);
        Ok(stops)
    }

    fn add_stops(&self, range: [f64; 2], stops: &mut Vec<f64>) -> Result<(), Failure> {
        let mut divide = |start: f64, length: f64, sides: usize| {
            stops.extend((0..=sides).map(|side| start + length * side as f64 / sides as f64));
            if stops.len() > MOST_PIECES { Err(Failure::TooLarge) } else { Ok(()) }
        };
        match &self.kind {
            Kind::Plain(legs) => {
                let [first, last] = range.map(|at| leg_at(legs, at));
                for Leg { segment, start } in legs.iter().take(last + 1).skip(first) {
                    divide(*start, segment.span, ((segment.shape.turn() / TURN_PER_SIDE).ceil() as usize).max(1))?;
                }
                Ok(())
            }
            Kind::Plan(legs) => {
                let [first, last] = range.map(|at| leg_at(legs, at));
                for leg in legs.iter().take(last + 1).skip(first) {
                    let segment = Segment::read(self.model, leg.segment)?;
                    divide(leg.start, segment.length(), segment.sides())?;
                }
                Ok(())
            }
            Kind::Gradient(base, segments) => {
                let [first, last] = range.map(|at| self.segment_over(segments, at));
                for segment in segments.iter().take(last + 1).skip(first) {
                    let segment = Segment::read(self.model, *segment)?;
                    let [start, end] = [0.0, segment.length()].map(|along| segment.at(along).point.x);
                    divide(start, end - start, segment.sides())?;
                }
                base.add_stops(range, stops)
            }
            Kind::Beside(base, offsets) => {
                stops.extend(offsets.iter().map(|offset| offset.distance));
                base.add_stops(range, stops)
            }
        }
    }

    /// The place of the profile's segment that covers a distance.
    fn segment_over(&self, segments: &[Entity<'_>], distance: f64) -> usize {
        let is_before =
            |segment: &Entity<'_>| segment::origin(self.model, *segment).is_ok_and(|at| at.point.x < distance);
        segments.partition_point(is_before).saturating_sub(1)
    }
}

/// Between two stated offsets it changes evenly, and beyond them not at all.
fn offset_at(offsets: &[Offset], distance: f64) -> DVec3 {
    let (before, after) = offsets.split_at(offsets.partition_point(|offset| offset.distance < distance));
    match (before.last(), after.first()) {
        (Some(from), Some(to)) => from.by.lerp(to.by, (distance - from.distance) / (to.distance - from.distance)),
        (Some(only), None) | (None, Some(only)) => only.by,
        (None, None) => DVec3::ZERO,
    }
}
