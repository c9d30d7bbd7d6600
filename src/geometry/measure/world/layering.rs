//! Where the layers of a flat wall or slab lie in its body.

use glam::{DAffine3, DVec3};

use super::placed::Placed;
use crate::geometry::{frame, placement};
use crate::ifc::Model;
use crate::ifc::attributes::{boolean_result, extrusion, representation};
use crate::step::{Attribute, Entity};

const USAGE_AXIS: Attribute = Attribute(1);
const USAGE_SENSE: Attribute = Attribute(2);
/// A body that is not as thick as its layers, to within this share, is curved, tapered or stepped.
const FIT: f64 = 0.05;
/// Ends the walk along a chain of cuts that is circular.
const MOST_CUTS: usize = 2_000;

/// The planes between the layers of a body, in the coordinates of its shape.
#[derive(Debug, Clone)]
pub struct Layering {
    /// From the first layer to the last.
    pub normal: DVec3,
    /// Where along the normal each layer but the first begins.
    pub levels: Vec<f64>,
}

impl Layering {
    /// `None` if the model does not say which way the layers run, or the body does not fit them.
    pub fn read<'m>(model: &'m Model<'m>, element: Entity<'m>, placed: &Placed, thicknesses: &[f64]) -> Option<Self> {
        let usage = model.materials_of(element).find(|own| model.class(*own).is_a("IfcMaterialLayerSetUsage"))?;
        let axis = match usage.enumeration(USAGE_AXIS)?.to_ascii_uppercase().as_str() {
            "AXIS1" => DVec3::X,
            "AXIS2" => DVec3::Y,
            _ => profile_normal(model, element).unwrap_or(DVec3::Z),
        };
        let is_reversed = usage.enumeration(USAGE_SENSE).is_some_and(|sense| sense.eq_ignore_ascii_case("NEGATIVE"));
        let to_shape = placed.transform.matrix3.inverse() * placement::in_world(model, element).ok()?.matrix3;
        let normal = (to_shape * if is_reversed { -axis } else { axis }).try_normalize()?;
        let depths = || placed.shape.points().map(|point| point.dot(normal));
        let (first, last) = (depths().reduce(f64::min)?, depths().reduce(f64::max)?);
        let stretch = (last - first) / thicknesses.iter().sum::<f64>();
        let (_, before_last) = thicknesses.split_last()?;
        let levels = before_last.iter().scan(first, |level, thickness| {
            *level += thickness * stretch;
            Some(*level)
        });
        ((stretch - 1.0).abs() <= FIT).then(|| Self { normal, levels: levels.collect() })
    }

    pub fn count(&self) -> usize {
        self.levels.len() + 1
    }

    /// The same planes, under a transform that keeps sizes.
    pub(super) fn under(&self, transform: &DAffine3) -> Self {
        let normal = transform.matrix3.inverse().transpose() * self.normal;
        Self { normal, levels: self.levels.iter().map(|level| level + normal.dot(transform.translation)).collect() }
    }

    pub(super) fn layer_at(&self, point: DVec3) -> usize {
        self.levels.partition_point(|level| *level <= point.dot(self.normal))
    }

    /// Where the planes cross the line through `point` along an axis. Not finite if they run along it.
    pub(super) fn crossings(&self, point: DVec3, axis: usize) -> impl Iterator<Item = f64> {
        self.levels.iter().map(move |level| point[axis] + (level - point.dot(self.normal)) / self.normal[axis])
    }
}

/// A slab's layers start from the plane of its profile, which exporters tilt or turn upside down.
fn profile_normal<'m>(model: &'m Model<'m>, element: Entity<'m>) -> Option<DVec3> {
    let item = *model.body_of(element)?.follow_all(representation::ITEMS).first()?;
    let uncut = |item: &Entity<'m>| match model.class(*item).is_a("IfcBooleanResult") {
        true => item.follow(boolean_result::FIRST_OPERAND),
        false => None,
    };
    let mut chain = std::iter::successors(Some(item), uncut).take(MOST_CUTS);
    let solid = chain.find(|item| model.class(*item).is_a("IfcExtrudedAreaSolid"))?;
    Some(frame::frame(model, solid, extrusion::POSITION).ok()?.matrix3.z_axis)
}
