//! Reading a curve as a chain of lines and arcs.

use std::f64::consts::TAU;

use glam::DVec3;

use super::chain::{Chain, Piece, Shape};
use super::trimming::{AngleUnit, Basis, Trims};
use crate::geometry::draw::conic::Conic;
use crate::geometry::draw::spline::Spline;
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::read::{coordinates, direction, every, indices, is_false, number, point_list, required};
use crate::ifc::attributes::{
    composite_curve, curve_segment, line, polyline, scaled_vector, surface_curve, trimmed_curve,
};
use crate::ifc::{Dimension, Model};
use crate::step::{Attribute, Entity, Value};

const MAGNITUDE: Attribute = Attribute(1);
const INDEXED_POINTS: Attribute = Attribute(0);
const INDEXED_SEGMENTS: Attribute = Attribute(1);
/// Curves nested deeper than this are taken to be circular.
const MOST_DEPTH: usize = 16;
/// Bounds a curve that repeats a long segment over and over.
pub const MOST_PIECES: usize = 1_000_000;

/// The whole of a curve, or its part between two parameters.
pub fn read(model: &Model<'_>, curve: Entity<'_>, range: [Option<f64>; 2]) -> Result<Chain, Failure> {
    let radians = model.units().factor(Dimension::PlaneAngle).unwrap_or(1.0);
    let unit = AngleUnit { radians, is_declared: model.units().is_declared(Dimension::PlaneAngle) };
    let mut reader = Reader { model, unit, pieces_left: MOST_PIECES };
    let chain = reader.part(curve, range, 0)?;
    if chain.gaps() <= 0.01 * chain.length() {
        return Ok(chain);
    }
    // Segments that do not meet show that the angles are not in the unit that the model declares.
    reader.unit.radians = if radians == 1.0 { radians.to_radians() } else { 1.0 };
    let other = reader.part(curve, range, 0)?;
    Ok(if other.gaps() < 0.1 * chain.gaps() { other } else { chain })
}

struct Reader<'m> {
    model: &'m Model<'m>,
    unit: AngleUnit,
    pieces_left: usize,
}

impl Reader<'_> {
    fn part(&mut self, curve: Entity<'_>, [from, to]: [Option<f64>; 2], depth: usize) -> Result<Chain, Failure> {
        let basis = self.basis(curve, depth)?;
        let [start, end] = match basis {
            Basis::Bounded(chain) if from.is_none() && to.is_none() => return Ok(chain),
            Basis::Bounded(ref chain) => [chain.start, chain.end()],
            Basis::Line(..) => [0.0, 1.0],
            Basis::Conic(_) => [0.0, TAU / self.unit.radians],
        };
        Trims::from_parameters([from.unwrap_or(start), to.unwrap_or(end)]).apply(basis, self.unit)
    }

    fn basis(&mut self, curve: Entity<'_>, depth: usize) -> Result<Basis, Failure> {
        if depth > MOST_DEPTH {
            return Err(Failure::Circular);
        }
        self.spend(1)?;
        let class = self.model.class(curve);
        let chain = match class.name() {
            "IfcLine" => {
                let vector = required(curve, line::VECTOR)?;
                let step = direction(vector, scaled_vector::ORIENTATION)?.ok_or(Failure::Unreadable)?;
                return Ok(Basis::Line(coordinates(required(curve, line::POINT)?)?, step * number(vector, MAGNITUDE)?));
            }
            "IfcCircle" | "IfcEllipse" => return Conic::read(self.model, curve).map(Basis::Conic),
            "IfcPolyline" => {
                let points = every(curve, polyline::POINTS)?.into_iter().map(coordinates);
                Chain::polyline(&points.collect::<Result<Vec<_>, _>>()?)
            }
            "IfcIndexedPolyCurve" => indexed(curve)?,
            "IfcTrimmedCurve" => {
                let basis = self.basis(required(curve, trimmed_curve::BASIS)?, depth + 1)?;
                Trims::read(curve)?.apply(basis, self.unit)?
            }
            _ if class.is_a("IfcCompositeCurve") => self.composite(curve, depth)?,
            _ if class.is_a("IfcBSplineCurveWithKnots") => spline(&Spline::read(curve)?),
            _ if class.is_a("IfcSurfaceCurve") => return self.basis(required(curve, surface_curve::CURVE)?, depth + 1),
            _ => Chain::polyline(&kernel::curve(self.model, curve)?),
        };
        self.spend(chain.pieces.len())?;
        Ok(Basis::Bounded(chain))
    }

    fn composite(&mut self, curve: Entity<'_>, depth: usize) -> Result<Chain, Failure> {
        let mut chain = Chain::default();
        for segment in every(curve, composite_curve::SEGMENTS)? {
            if !self.model.class(segment).is_a("IfcCompositeCurveSegment") {
                return Err(Failure::unsupported(self.model, segment));
            }
            let own = self.part(required(segment, curve_segment::CURVE)?, [None; 2], depth + 1)?;
            let is_reversed = match (chain.ends(), own.ends()) {
                // Some exporters get the flag wrong, so where only one end meets the last segment, that decides.
                (Some([_, last]), Some([start, end])) if end.distance(last) < 1e-3 * start.distance(last) => true,
                (Some([_, last]), Some([start, end])) if start.distance(last) < 1e-3 * end.distance(last) => false,
                _ => is_false(segment, curve_segment::SAME_SENSE),
            };
            chain.pieces.extend(if is_reversed { own.reversed() } else { own }.pieces);
        }
        Ok(chain)
    }

    fn spend(&mut self, pieces: usize) -> Result<(), Failure> {
        self.pieces_left = self.pieces_left.checked_sub(pieces).ok_or(Failure::TooLarge)?;
        Ok(())
    }
}

fn indexed(curve: Entity<'_>) -> Result<Chain, Failure> {
    let (points, segments) = (point_list(required(curve, INDEXED_POINTS)?)?, curve.value(INDEXED_SEGMENTS));
    if segments.members().is_empty() {
        return Ok(Chain::polyline(&points));
    }
    let mut chain = Chain::default();
    for segment in segments.members() {
        let own: Vec<DVec3> = indices(segment, points.len())?.into_iter().map(|place| points[place as usize]).collect();
        let arc = match (segment, own.as_slice()) {
            (Value::Typed(kind, _), &[start, middle, end]) if kind.eq_ignore_ascii_case("IfcArcIndex") => {
                Shape::through([start, middle, end])
            }
            _ => None,
        };
        chain.pieces.extend(arc.map_or_else(|| Chain::polyline(&own), |arc| Chain::of(arc, 1.0)).pieces);
    }
    Ok(chain)
}

fn spline(spline: &Spline) -> Chain {
    let stations = spline.knots.stations();
    let points: Vec<DVec3> = stations.iter().map(|at| spline.point(*at)).collect();
    let piece = |side: usize| Piece {
        shape: Shape::Line([points[side], points[side + 1]]),
        span: stations[side + 1] - stations[side],
    };
    Chain { start: stations[0], pieces: (0..stations.len() - 1).map(piece).collect() }
}
