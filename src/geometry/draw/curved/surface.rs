//! Curved surfaces as functions of two parameters, and the way back from a point to those.

use std::cell::{Cell, OnceCell};
use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DMat2, DQuat, DVec2, DVec3, DVec4};

use super::track::{Span, Track};
use crate::geometry::draw::conic::Conic;
use crate::geometry::draw::spline::{self, Knots};
use crate::geometry::failure::Failure;
use crate::geometry::frame::{Axis, axis, frame};
use crate::geometry::read::{direction, number, required};
use crate::ifc::Model;
use crate::ifc::attributes::{arbitrary_profile, extrusion, revolution, round_surface, spline_surface};
use crate::step::{Entity, Value};

const MOST_STEPS: usize = 12;
const SEEDS_PER_SPAN: f64 = 16.0;
const SEEDS_TRIED: usize = 6;

enum Shape {
    /// The first parameter is the angle round the axis.
    Revolved {
        track: Track,
        origin: DVec3,
        axis: DVec3,
    },
    /// The second parameter is the distance along the direction.
    Extruded {
        track: Track,
        direction: DVec3,
    },
    Spline {
        knots: [Knots; 2],
        controls: Vec<Vec<DVec4>>,
    },
}

pub struct Surface {
    shape: Shape,
    position: DAffine3,
    /// `None` for a parameter that is a distance along a straight line.
    pub spans: [Option<Span>; 2],
    /// Places all over the surface, to start a search from.
    seeds: OnceCell<Vec<Seed>>,
    work: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Seed {
    at: DVec2,
    point: DVec3,
}

/// The parameters that were found for a point, and how far from it they lead.
pub struct Found {
    pub at: DVec2,
    pub off: f64,
}

impl Surface {
    pub fn read(model: &Model<'_>, surface: Entity<'_>) -> Result<Self, Failure> {
        let radius = |attribute| number(surface, attribute);
        let round = |track| Shape::Revolved { track, origin: DVec3::ZERO, axis: DVec3::Z };
        let circle = |centre, radius: f64| {
            round(Track::Conic(Conic { centre, axes: [DVec3::X * radius, DVec3::Z * radius] }, Span::angles(0.0, TAU)))
        };
        let swept =
            || Track::read(model, required(required(surface, extrusion::PROFILE)?, arbitrary_profile::OUTER_CURVE)?);
        let (shape, position) = match model.class(surface).name() {
            "IfcCylindricalSurface" => {
                (round(Track::Line(DVec3::X * radius(round_surface::RADIUS)?, DVec3::Z)), Some(round_surface::POSITION))
            }
            "IfcSphericalSurface" => {
                (circle(DVec3::ZERO, radius(round_surface::RADIUS)?), Some(round_surface::POSITION))
            }
            "IfcToroidalSurface" => {
                let centre = DVec3::X * radius(round_surface::RADIUS)?;
                (circle(centre, radius(round_surface::MINOR_RADIUS)?), Some(round_surface::POSITION))
            }
            "IfcSurfaceOfRevolution" => {
                let Axis { origin, direction: axis } = axis(surface, revolution::AXIS)?;
                (Shape::Revolved { track: swept()?, origin, axis }, Some(extrusion::POSITION))
            }
            "IfcSurfaceOfLinearExtrusion" => {
                let direction = direction(surface, extrusion::DIRECTION)?.ok_or(Failure::Unreadable)?;
                (Shape::Extruded { track: swept()?, direction }, Some(extrusion::POSITION))
            }
            "IfcBSplineSurfaceWithKnots" | "IfcRationalBSplineSurfaceWithKnots" => (Shape::spline(surface)?, None),
            _ => return Err(Failure::unsupported(model, surface)),
        };
        let position = position.map_or(Ok(DAffine3::IDENTITY), |position| frame(model, surface, position))?;
        Ok(Self { spans: shape.spans(), work: shape.size().into(), shape, position, seeds: OnceCell::new() })
    }

    /// The work that has been done on it so far, counted in corners of flat faces.
    pub fn work(&self) -> usize {
        self.work.get()
    }

    pub fn point(&self, at: DVec2) -> DVec3 {
        self.work.update(|work| match &self.shape {
            Shape::Spline { knots: [u, v], .. } => work + 1 + u.degree * v.degree * (u.degree + v.degree) / 50,
            _ => work + 1,
        });
        let within = |axis: usize| self.spans[axis].map_or(at[axis], |span| span.within(at[axis]));
        self.position.transform_point3(self.shape.point(DVec2::new(within(0), within(1))))
    }

    /// The parameters of the nearest point round about `seed`, by the Gauss-Newton method.
    pub fn nearest(&self, point: DVec3, seed: DVec2) -> DVec2 {
        let mut at = seed;
        for _ in 0..MOST_STEPS {
            let here = self.point(at);
            // Towards the middle, so that the step stays on the surface.
            let steps = DVec2::from([0, 1].map(|axis| {
                self.spans[axis]
                    .map_or(1e-2, |span| (1e-4 * span.length()).copysign(span.start.midpoint(span.end) - at[axis]))
            }));
            let [u, v] = DVec2::AXES.map(|axis| self.point(at + steps * axis) - here);
            // The damping leaves a parameter alone where it does not move the point.
            let damping = 1e-12 * (u.length_squared() + v.length_squared());
            let normal = DMat2::from_cols_array(&[u.dot(u) + damping, u.dot(v), u.dot(v), v.dot(v) + damping]);
            let change = normal.inverse() * DVec2::new(u.dot(point - here), v.dot(point - here)) * steps;
            if !change.is_finite() {
                break;
            }
            let before = at;
            for (axis, span) in self.spans.into_iter().enumerate() {
                at[axis] = span.map_or(at[axis] + change[axis], |span| {
                    span.within(at[axis] + change[axis].min(span.length() / 8.0).max(-span.length() / 8.0))
                });
            }
            if ((at - before) / steps).abs().max_element() < 1e-3 {
                break;
            }
        }
        at
    }

    /// The parameters of a point on the surface. The search ends once they are no further off than `enough`.
    pub fn locate(&self, point: DVec3, hint: Option<DVec2>, enough: f64) -> Found {
        let from = |seed: DVec2| {
            let at = self.nearest(point, seed);
            Found { at, off: self.point(at).distance(point) }
        };
        let mut best = hint.map_or(Found { at: DVec2::ZERO, off: f64::INFINITY }, from);
        if best.off <= enough {
            return best;
        }
        let mut seeds = self.seeds().to_vec();
        self.work.update(|work| work + seeds.len());
        seeds.sort_by(|a, b| a.point.distance_squared(point).total_cmp(&b.point.distance_squared(point)));
        for found in seeds.into_iter().take(SEEDS_TRIED).map(|seed| from(seed.at)) {
            if found.off < best.off / 2.0 {
                best = found;
            }
            if best.off <= enough {
                break;
            }
        }
        best
    }

    fn seeds(&self) -> &[Seed] {
        self.seeds.get_or_init(|| {
            let [us, vs] = self.spans.map(|span| match span {
                Some(span) => {
                    let count = span.sides.clamp(SEEDS_PER_SPAN, 4.0 * SEEDS_PER_SPAN).round();
                    (0..count as usize).map(|at| span.start + span.length() * (at as f64 + 0.5) / count).collect()
                }
                None => vec![0.0],
            });
            us.iter()
                .flat_map(|u| vs.iter().map(|v| DVec2::new(*u, *v)))
                .map(|at| Seed { at, point: self.point(at) })
                .collect()
        })
    }
}

impl Shape {
    fn spline(surface: Entity<'_>) -> Result<Self, Failure> {
        use spline_surface::{
            CONTROL_POINTS, U_DEGREE, U_KNOTS, U_MULTIPLICITIES, V_DEGREE, V_KNOTS, V_MULTIPLICITIES, WEIGHTS,
        };
        let (rows, weights) = (surface.value(CONTROL_POINTS), surface.value(WEIGHTS));
        let point = |value: &Value<'_>| match value {
            Value::Reference(id) => surface.reach(*id),
            _ => None,
        };
        let mut controls = Vec::new();
        for (row, weights) in rows.members().iter().zip(weights.members().iter().chain(std::iter::repeat(&Value::Null)))
        {
            let points: Vec<_> = row.members().iter().map(point).collect::<Option<_>>().ok_or(Failure::Unreadable)?;
            controls.push(spline::weighted(&points, weights)?);
        }
        let columns = controls.iter().map(Vec::len).min().unwrap_or(0);
        let u = Knots::read(surface, [U_DEGREE, U_MULTIPLICITIES, U_KNOTS], controls.len());
        let v = Knots::read(surface, [V_DEGREE, V_MULTIPLICITIES, V_KNOTS], columns);
        Ok(Self::Spline { knots: u.zip(v).ok_or(Failure::Unreadable)?.into(), controls })
    }

    fn size(&self) -> usize {
        match self {
            Self::Revolved { track, .. } | Self::Extruded { track, .. } => track.size(),
            Self::Spline { controls, .. } => controls.iter().map(Vec::len).sum(),
        }
    }

    fn point(&self, at: DVec2) -> DVec3 {
        match self {
            Self::Revolved { track, origin, axis } => {
                origin + DQuat::from_axis_angle(*axis, at.x) * (track.point(at.y) - origin)
            }
            Self::Extruded { track, direction } => track.point(at.x) + direction * at.y,
            Self::Spline { knots: [u, v], controls } => {
                u.blend(at.x, |row| v.blend(at.y, |column| controls[row][column])).project()
            }
        }
    }

    fn spans(&self) -> [Option<Span>; 2] {
        match self {
            // All of a circle round a point on the axis would cover the sphere twice.
            Self::Revolved { track: Track::Conic(Conic { centre, axes }, span), origin, axis }
                if span.is_closed && (centre - origin).cross(*axis).length() < 1e-6 * axes[0].length() =>
            {
                let top = axes[1].dot(*axis).atan2(axes[0].dot(*axis));
                [Some(Span::angles(0.0, TAU)), Some(Span::angles(top - PI, PI))]
            }
            Self::Revolved { track, .. } => [Some(Span::angles(0.0, TAU)), track.span()],
            Self::Extruded { track, .. } => [track.span(), None],
            Self::Spline { knots, .. } => [0, 1].map(|axis| {
                let [from, to] = knots[1 - axis].domain();
                let across = |along: f64| {
                    let at = DVec2::new(along, from + 0.4 * (to - from));
                    self.point(if axis == 0 { at } else { DVec2::new(at.y, at.x) })
                };
                Some(Span::along(knots[axis].domain(), knots[axis].coarse_sides(), across))
            }),
        }
    }
}
