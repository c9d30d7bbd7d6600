//! A figure per m² applies to one net face, whichever area the element states.

use super::Line;
use super::sums::Sums;
use crate::database::{Figure, Listed, Unit};
use crate::finding::{Cause, Detail, Finding};
use crate::takeoff::{Element, Field};

/// Gives a line the face as its area if its product is by area, and warns if that is not the stated area or is in doubt.
pub fn apply(element: &Element, amounts: &Sums, line: &mut Line, findings: &mut Vec<Finding>) {
    let is_per_area =
        |listed: &Listed| listed.product[Figure::KgPerM2].is_some() || listed.product.gwp_unit == Some(Unit::M2);
    if line.is_envelope || !line.listed().is_some_and(is_per_area) {
        return;
    }
    match line.portion(element) {
        None => line.extent.area_m2 = amounts.face_m2,
        // A wall's constituents are its layers, or as much of one as their items cover.
        Some(portion) if line.area_m2().is_none() && element.identity.class.is_built_up() => {
            let covered = portion.surface_m2.map_or(f64::INFINITY, |surface| surface / 2.0);
            line.extent.area_m2 = amounts.face_m2.map(|face| face.min(covered));
        }
        Some(_) if line.area_m2().is_none() && line.thickness_m.is_none() => return,
        Some(_) => {}
    }
    let Some(stated) = &element.sizes.quantities[Field::Area] else { return };
    let source = || stated.source.name();
    let finding: Finding = match (element.sizes.face_m2, element.sizes.face_doubt) {
        (Some(_), Some(doubt)) => Cause::FigureOnDoubtfulArea { source: source(), doubt }.into(),
        (Some(face_m2), None) if (face_m2 - stated.value).abs() > 0.02 * face_m2 => {
            Cause::FaceForArea { source: source() }.with(Detail::Face { stated_m2: stated.value, face_m2 })
        }
        (None, _) => Cause::NoFace { source: source() }.into(),
        _ => return,
    };
    if !findings.iter().any(|other| other.cause == finding.cause) {
        findings.push(finding);
    }
}
