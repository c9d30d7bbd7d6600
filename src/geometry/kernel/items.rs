//! Items and curves as the kernel reads them.

use glam::{DVec3, Vec3};
use ifc_lite_core::IfcSchema;
use ifc_lite_geometry::{BoolFailureReason, GeometryRouter, ProfileProcessor, RouterConfig, TessellationQuality};

use super::excerpt::Excerpt;
use crate::geometry::failure::Failure;
use crate::geometry::mesh::Mesh;
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

const QUALITY: TessellationQuality = TessellationQuality::High;

thread_local! {
    static PROFILES: ProfileProcessor = ProfileProcessor::new(IfcSchema::new());
}

/// The mesh of any representation item, in metres. It is empty where cuts have taken all of it.
pub fn mesh(model: &Model<'_>, item: Entity<'_>) -> Result<Mesh, Failure> {
    let unit_scale = model.units().factor(Dimension::Length).ok_or(Failure::Unreadable)?;
    let config =
        RouterConfig { unit_scale, tessellation_quality: QUALITY, local_frame: Some(true), ..RouterConfig::default() };
    let router = GeometryRouter::from_config(config);
    let excerpt = Excerpt::near_origin(model, item)?;
    let shift = excerpt.shift();
    let meshed = excerpt.decode(model, |item, decoder| router.process_representation_item(item, decoder));
    let meshed = meshed
        .filter(|_| router.take_unsupported_items().is_empty())
        .ok_or_else(|| Failure::unsupported(model, item))?;
    // The kernel goes on after a failed cut, which suits a viewer but overstates a volume.
    let failures = router.take_csg_failures();
    let reasons = || failures.values().flatten().map(|failure| &failure.reason);
    if let Some(reason) = reasons().find(|reason| !is_harmless(reason)) {
        tracing::debug!("a cut in #{} failed: {reason:?}", item.id());
        return Err(Failure::Cut);
    }
    if meshed.indices.is_empty() && !model.class(item).is_a("IfcBooleanResult") {
        return Err(Failure::unsupported(model, item));
    }
    let origin = DVec3::from(meshed.origin) + shift * unit_scale;
    let points = meshed.positions.chunks_exact(3).map(|point| Vec3::from_slice(point).as_dvec3() + origin);
    Ok(Mesh::from_triangles(points.collect(), meshed.indices))
}

fn is_harmless(reason: &BoolFailureReason) -> bool {
    match reason {
        BoolFailureReason::NoBoundsOverlap
        | BoolFailureReason::EmptyOperand
        | BoolFailureReason::CutterUnionUnavailable => true,
        // The kernel's remark on hairline cracks. Our own test of closure decides.
        BoolFailureReason::KernelError(remark) => remark.starts_with("open topology"),
        _ => false,
    }
}

/// The points along a curve, in the model's unit.
pub fn curve(model: &Model<'_>, curve: Entity<'_>) -> Result<Vec<DVec3>, Failure> {
    let points = Excerpt::of(model, curve)?.decode(model, |curve, decoder| {
        PROFILES.with(|profiles| {
            profiles.arm_solid_budget();
            profiles.get_directrix_points(curve, decoder, None, None, QUALITY)
        })
    });
    let points = points.filter(|points| points.len() >= 2).ok_or_else(|| Failure::unsupported(model, curve))?;
    Ok(points.iter().map(|point| DVec3::new(point.x, point.y, point.z)).collect())
}
