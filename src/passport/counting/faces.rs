//! A figure per m² applies to one net face, whichever area the element states.

use super::amounts::Amounts;
use crate::database::{Figure, Listed, Unit};
use crate::passport::line::Line;
use crate::takeoff::{Element, Field};
use crate::warning::{Notice, WarningCode, brief};

/// Gives a line the face as its area if its product is by area, and warns if that is not the stated area or is in doubt.
pub fn apply(element: &Element, amounts: &Amounts, line: &mut Line, notices: &mut Vec<Notice>) {
    let is_per_area =
        |listed: &Listed| listed.product[Figure::KgPerM2].is_some() || listed.product.gwp_unit == Some(Unit::M2);
    if line.is_envelope || !line.listed().is_some_and(is_per_area) {
        return;
    }
    match line.portion(element) {
        None => line.area_m2 = amounts.face_m2,
        // A wall's constituents are its layers, or as much of one as their items cover.
        Some(portion) if line.area_m2.is_none() && element.identity.class.is_built_up() => {
            let covered = portion.surface_m2.map_or(f64::INFINITY, |surface| surface / 2.0);
            line.area_m2 = amounts.face_m2.map(|face| face.min(covered));
        }
        Some(_) if line.area_m2.is_none() && line.thickness_m.is_none() => return,
        Some(_) => {}
    }
    let Some(stated) = &element.sizes.quantities[Field::Area] else { return };
    let notice = match (element.sizes.face_m2, element.sizes.face_doubt) {
        (Some(_), Some(doubt)) => {
            let cause = format!("the area from {} {doubt}, and a figure per m² rests on it", stated.source);
            Notice::new(WarningCode::MisleadingArea, cause)
        }
        (Some(face), None) if (face - stated.value).abs() > 0.02 * face => {
            let cause = format!("the area from {} is not one net face; that is used for figures per m²", stated.source);
            let both = format!("stated {} m², face {} m²", brief(stated.value), brief(face));
            Notice::new(WarningCode::AreaCorrected, cause).with(both)
        }
        (None, _) => {
            let cause = format!("the area from {} is not one face, so no figure per m² applies", stated.source);
            Notice::new(WarningCode::MisleadingArea, cause)
        }
        _ => return,
    };
    if !notices.iter().any(|other| other.cause == notice.cause) {
        notices.push(notice);
    }
}
