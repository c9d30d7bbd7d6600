//! A figure per m² applies to one net face, whichever area the element states.

use super::Line;
use super::sums::Sums;
use crate::database::{Family, Listed};
use crate::finding::{Cause, Detail, Finding};
use crate::takeoff::{Element, Field, Portion};

/// Gives a line the face as its area if its product is by area, and warns if that is not the stated area or is in doubt.
pub fn apply(element: &Element, amounts: &Sums, line: &mut Line, findings: &mut Vec<Finding>) {
    let is_per_area =
        |listed: &Listed| listed.product.is_per_area() || listed.generic.iter().any(|own| own.product.is_per_area());
    let Some(listed) = line.listed().filter(|listed| !line.is_envelope && is_per_area(listed)) else { return };
    let is_glass = listed.product.family() == Family::Glass;
    match line.portion(element) {
        None => line.extent.area_m2 = amounts.face_m2.map(|face| face * count(element, line)),
        // A wall's constituents are its layers, or as much of one as their items cover.
        Some(portion) if line.area_m2().is_none() && element.identity.class.is_built_up() => {
            let covered = portion.surface_m2.map_or(f64::INFINITY, |surface| surface / 2.0);
            line.extent.area_m2 = amounts.face_m2.map(|face| face.min(covered));
        }
        Some(portion) if line.area_m2().is_none() && is_glass => {
            return line.extent.area_m2 = pane_m2(element, portion);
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

/// How many faces a line has. Layers of one material are one line, and each of them is a face.
pub fn count(element: &Element, line: &Line) -> f64 {
    let parts = element.substance.materials.iter().filter(|_| line.number.is_none()).flat_map(|own| &own.parts);
    let is_one_material = element.substance.only_name().is_some();
    let is_built_up = element.identity.class.is_built_up();
    parts
        .filter(|part| is_one_material && (part.thickness_m.is_some() || (is_built_up && part.share.is_some())))
        .count()
        .max(1) as f64
}

/// One side of the glass in a door or a window. Panes that lie behind each other are one unit.
fn pane_m2(element: &Element, portion: &Portion) -> Option<f64> {
    let (half_m2, volume_m3) = (portion.surface_m2? / 2.0, portion.volume.as_ref()?.value);
    // Half the surface is one side and two edges, which are taken to be those of a square.
    let side_m2 = half_m2 - 2.0 * volume_m3 / half_m2.sqrt();
    let [_, middle, long] = element.sizes.shape.as_ref()?.outline.sides_m;
    let panes = (side_m2 / (middle * long)).ceil();
    (side_m2 > 0.0).then(|| side_m2 / panes)
}
