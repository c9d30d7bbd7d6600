//! Profiles that are given by a few sizes, such as steel sections, in the middle of their bounding box.
//!
//! The kernel lacks some of these, and leaves out slopes and roundings that are several percent of others.
//! A sloping flange has its stated thickness where steel tables give it: a quarter of the width from the
//! tip for I and T, and half for U and L.

use glam::{DVec2, DVec3};

use super::arc::{self, Corner};
use crate::geometry::failure::Failure;
use crate::geometry::read::{number, optional_number};
use crate::geometry::region::Region;
use crate::ifc::attributes::{
    asymmetric_i_shape, c_shape, circle_profile, ellipse_profile, hollow_rectangle, i_shape, l_shape,
    rectangle_profile, rounded_rectangle, t_shape, trapezium, u_shape,
};
use crate::ifc::{Dimension, Model, Schema};
use crate::step::{Attribute, Entity};

/// The region in the model's unit, or `None` if the profile is of another kind.
pub fn region(model: &Model<'_>, shape: Entity<'_>) -> Result<Option<Region>, Failure> {
    let sizes = Sizes { model, shape };
    let outline = match model.class(shape).name() {
        "IfcRectangleProfileDef" => rectangle(sizes.half_rectangle()?, 0.0),
        "IfcRoundedRectangleProfileDef" => rectangle(sizes.half_rectangle()?, sizes.radius(rounded_rectangle::RADIUS)?),
        "IfcRectangleHollowProfileDef" => return sizes.hollow_rectangle().map(Some),
        "IfcCircleProfileDef" => arc::circle(number(shape, circle_profile::RADIUS)?),
        "IfcCircleHollowProfileDef" => {
            let [radius, wall] = sizes.all([circle_profile::RADIUS, circle_profile::WALL_THICKNESS])?;
            return Ok(Some(ring(radius, radius - wall)));
        }
        "IfcEllipseProfileDef" => {
            let axes = DVec2::from(sizes.all([ellipse_profile::SEMI_AXIS_1, ellipse_profile::SEMI_AXIS_2])?);
            arc::circle(1.0).into_iter().map(|point| point * axes).collect()
        }
        "IfcTrapeziumProfileDef" => sizes.trapezium()?,
        "IfcIShapeProfileDef" => sizes.i_shape(BOTH_FLANGES, BOTH_FLANGES)?,
        "IfcAsymmetricIShapeProfileDef" => sizes.asymmetric_i_shape()?,
        "IfcTShapeProfileDef" => sizes.t_shape()?,
        "IfcLShapeProfileDef" => sizes.l_shape()?,
        "IfcUShapeProfileDef" => sizes.u_shape()?,
        "IfcZShapeProfileDef" => sizes.z_shape()?,
        "IfcCShapeProfileDef" => sizes.c_shape()?,
        _ => return Ok(None),
    };
    Ok(Some(vec![outline]))
}

/// A disk, with a hole if the inner radius is positive.
pub fn ring(radius: f64, inner: f64) -> Region {
    std::iter::once(radius).chain((inner > 0.0).then_some(inner)).map(arc::circle).collect()
}

pub fn rectangle(half: DVec2, radius: f64) -> Vec<DVec2> {
    let corners = [-half, half.with_y(-half.y), half, half.with_x(-half.x)];
    if radius > 0.0 { outline(corners.map(|corner| [corner.x, corner.y, radius])) } else { corners.to_vec() }
}

/// From corners that are each x, y and a radius.
fn outline(corners: impl IntoIterator<Item = [f64; 3]>) -> Vec<DVec2> {
    let corners: Vec<Corner> =
        corners.into_iter().map(|[x, y, radius]| Corner { point: DVec3::new(x, y, 0.0), radius }).collect();
    arc::rounded(&corners).into_iter().map(DVec3::truncate).collect()
}

/// From half of the corners, and their mirror image, for which `signs` turns one coordinate.
fn mirrored(half: &[[f64; 3]], signs: [f64; 2]) -> Vec<DVec2> {
    let image = half.iter().rev().map(|&[x, y, radius]| [x * signs[0], y * signs[1], radius]);
    outline(half.iter().copied().chain(image))
}

/// Where the sizes of a flange of an I are.
#[derive(Clone, Copy)]
struct Flange {
    width: Attribute,
    thickness: Attribute,
    fillet: Attribute,
    /// IFC2X3 lacks it.
    edge: Option<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    radius: Attribute,
    slope: Attribute,
}

const BOTH_FLANGES: Flange = Flange {
    width: i_shape::WIDTH,
    thickness: i_shape::FLANGE,
    fillet: i_shape::FILLET,
    edge: Some(Edge { radius: i_shape::EDGE, slope: i_shape::SLOPE }),
};

struct Sizes<'m> {
    model: &'m Model<'m>,
    shape: Entity<'m>,
}

type Outline = Result<Vec<DVec2>, Failure>;

impl Sizes<'_> {
    fn all<const N: usize>(&self, attributes: [Attribute; N]) -> Result<[f64; N], Failure> {
        let mut sizes = [0.0; N];
        for (size, attribute) in sizes.iter_mut().zip(attributes) {
            *size = number(self.shape, attribute)?;
        }
        Ok(sizes)
    }

    fn radius(&self, attribute: Attribute) -> Result<f64, Failure> {
        Ok(optional_number(self.shape, attribute)?.unwrap_or(0.0))
    }

    /// The rise over the run. One so steep that the flange would end within `run` is not heeded: exporters write
    /// percentages and degrees there, and the area hardly depends on it.
    fn slope(&self, attribute: Attribute, thickness: f64, run: f64) -> Result<f64, Failure> {
        let radians = self.model.units().factor(Dimension::PlaneAngle).unwrap_or(0.0);
        let angle = optional_number(self.shape, attribute)?.unwrap_or(0.0) * radians;
        Ok(if angle.abs() < thickness.atan2(run) { angle.tan() } else { 0.0 })
    }

    fn half_rectangle(&self) -> Result<DVec2, Failure> {
        Ok(DVec2::from(self.all([rectangle_profile::WIDTH, rectangle_profile::DEPTH])?) / 2.0)
    }

    fn hollow_rectangle(&self) -> Result<Region, Failure> {
        let half = self.half_rectangle()?;
        let inner = half - number(self.shape, hollow_rectangle::WALL)?;
        let mut region = vec![rectangle(half, self.radius(hollow_rectangle::OUTER_FILLET)?)];
        if inner.min_element() > 0.0 {
            region.push(rectangle(inner, self.radius(hollow_rectangle::INNER_FILLET)?));
        }
        Ok(region)
    }

    fn trapezium(&self) -> Outline {
        let [bottom, top, depth, offset] =
            self.all([trapezium::BOTTOM, trapezium::TOP, trapezium::DEPTH, trapezium::TOP_OFFSET])?;
        let middle = DVec2::new(f64::midpoint(offset.min(0.0), bottom.max(offset + top)), depth / 2.0);
        let corners = [[0.0, 0.0], [bottom, 0.0], [offset + top, depth], [offset, depth]];
        Ok(corners.map(|corner| DVec2::from(corner) - middle).to_vec())
    }

    fn i_shape(&self, bottom: Flange, top: Flange) -> Outline {
        let [y, web] = self.all([i_shape::DEPTH, i_shape::WEB])?.map(|size| size / 2.0);
        let corners = |flange: Flange, side: f64| {
            let [width, thickness] = self.all([flange.width, flange.thickness])?;
            let (edge, slope) = match flange.edge {
                Some(Edge { radius, slope }) => (self.radius(radius)?, self.slope(slope, thickness, width / 4.0)?),
                None => (0.0, 0.0),
            };
            let (tip, inside) = (width / 2.0, |x: f64| side * (y - thickness + (x - width / 4.0) * slope));
            Ok([[tip, side * y, 0.0], [tip, inside(tip), edge], [web, inside(web), self.radius(flange.fillet)?]])
        };
        let half: Vec<_> = corners(bottom, -1.0)?.into_iter().chain(corners(top, 1.0)?.into_iter().rev()).collect();
        Ok(mirrored(&half, [-1.0, 1.0]))
    }

    fn asymmetric_i_shape(&self) -> Outline {
        use asymmetric_i_shape::{BOTTOM_EDGE, BOTTOM_SLOPE, TOP_EDGE, TOP_FILLET, TOP_FLANGE, TOP_SLOPE, TOP_WIDTH};
        let has_edges = self.model.schema() != Schema::Ifc2x3;
        let thickness = if self.shape.value(TOP_FLANGE).is_absent() { i_shape::FLANGE } else { TOP_FLANGE };
        self.i_shape(
            Flange { edge: has_edges.then_some(Edge { radius: BOTTOM_EDGE, slope: BOTTOM_SLOPE }), ..BOTH_FLANGES },
            Flange {
                width: TOP_WIDTH,
                thickness,
                fillet: TOP_FILLET,
                edge: Some(Edge { radius: TOP_EDGE, slope: TOP_SLOPE }),
            },
        )
    }

    fn t_shape(&self) -> Outline {
        let [depth, width, web, flange] = self.all([t_shape::DEPTH, t_shape::WIDTH, t_shape::WEB, t_shape::FLANGE])?;
        let (x, y) = (width / 2.0, depth / 2.0);
        let (taper, slope) =
            (self.slope(t_shape::WEB_SLOPE, web / 2.0, y)?, self.slope(t_shape::FLANGE_SLOPE, flange, x / 2.0)?);
        let (side, underside) = (|at: f64| web / 2.0 + at * taper, |at: f64| y - flange + (at - x / 2.0) * slope);
        let root = underside(web / 2.0) / (1.0 - slope * taper);
        let half = [
            [side(-y), -y, self.radius(t_shape::WEB_EDGE)?],
            [side(root), root, self.radius(t_shape::FILLET)?],
            [x, underside(x), self.radius(t_shape::FLANGE_EDGE)?],
            [x, y, 0.0],
        ];
        Ok(mirrored(&half, [-1.0, 1.0]))
    }

    fn l_shape(&self) -> Outline {
        let [depth, thickness] = self.all([l_shape::DEPTH, l_shape::THICKNESS])?;
        let (x, y) = (optional_number(self.shape, l_shape::WIDTH)?.unwrap_or(depth) / 2.0, depth / 2.0);
        let (edge, slope) = (self.radius(l_shape::EDGE)?, self.slope(l_shape::SLOPE, thickness, x.max(y))?);
        let (top, side) = (|at: f64| thickness - y - at * slope, |at: f64| thickness - x - at * slope);
        let root = top(side(0.0)) / (1.0 - slope * slope);
        Ok(outline([
            [-x, -y, 0.0],
            [x, -y, 0.0],
            [x, top(x), edge],
            [side(root), root, self.radius(l_shape::FILLET)?],
            [side(y), y, edge],
            [-x, y, 0.0],
        ]))
    }

    fn u_shape(&self) -> Outline {
        let [depth, width, web, flange] = self.all([u_shape::DEPTH, u_shape::WIDTH, u_shape::WEB, u_shape::FLANGE])?;
        let (x, y) = (width / 2.0, depth / 2.0);
        let slope = self.slope(u_shape::SLOPE, flange, x)?;
        let inside = |at: f64, radius: f64| [at, flange - y - at * slope, radius];
        let (tip, root) = (inside(x, self.radius(u_shape::EDGE)?), inside(web - x, self.radius(u_shape::FILLET)?));
        Ok(mirrored(&[[-x, -y, 0.0], [x, -y, 0.0], tip, root], [1.0, -1.0]))
    }

    /// It has the attributes of a U, but no slope.
    fn z_shape(&self) -> Outline {
        let [depth, width, web, flange] = self.all([u_shape::DEPTH, u_shape::WIDTH, u_shape::WEB, u_shape::FLANGE])?;
        let (web, y) = (web / 2.0, depth / 2.0);
        let half = [
            [-web, -y, 0.0],
            [width - web, -y, 0.0],
            [width - web, flange - y, self.radius(u_shape::EDGE)?],
            [web, flange - y, self.radius(u_shape::FILLET)?],
        ];
        Ok(outline(half.into_iter().chain(half.map(|[x, y, radius]| [-x, -y, radius]))))
    }

    fn c_shape(&self) -> Outline {
        let [depth, width, wall, girth] = self.all([c_shape::DEPTH, c_shape::WIDTH, c_shape::WALL, c_shape::GIRTH])?;
        let (x, y, inner) = (width / 2.0, depth / 2.0, self.radius(c_shape::FILLET)?);
        let outer = if inner > 0.0 { inner + wall } else { 0.0 };
        let half = [
            [-x, -y, outer],
            [x, -y, outer],
            [x, girth - y, 0.0],
            [x - wall, girth - y, 0.0],
            [x - wall, wall - y, inner],
            [wall - x, wall - y, inner],
        ];
        Ok(mirrored(&half, [1.0, -1.0]))
    }
}
