//! The area of one face, net of openings. Layers and figures per m² need that, and no other kind of area.

use std::ops::Range;

use super::case::{Case, is_near};
use super::volume::MOST;
use crate::finding::FaceDoubt;
use crate::geometry::{Measurement, Outline};
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::{Sense, StatedValue};

/// Values within this share of each other are the same but for rounding.
const SAME: f64 = 0.002;
/// The two faces of a mitred wall, or a probed face and the true one, differ by up to this share.
pub const ALIKE: f64 = 0.04;
/// An area of this many faces is that of both, with the edges.
const BOTH_FACES: Range<f64> = 1.8..2.7;
/// Classes that lie flat as a rule, so that their footprint is their face.
const LYING: &[&str] = &["IfcSlab", "IfcFooting", "IfcPavement", "IfcCourse"];

struct Face {
    area: Option<Quantity>,
    doubt: Option<FaceDoubt>,
}

/// Settles the face, and gives it with its source.
pub fn settle(case: &mut Case<'_>) -> Option<Quantity> {
    let documented = case.stated.documented(Field::Area);
    let as_stated = |doubt| Face { area: case.sizes.quantities[Field::Area].clone(), doubt };
    let Face { area, doubt } = match case.measure().zip(case.outline()) {
        _ if case.sense(Field::Area) == Some(Sense::Chosen) => as_stated(None),
        _ if case.mode == GeometryMode::Off => as_stated(documented.and_then(|value| doubt_about(case, value))),
        Some((measure, outline)) => Face { area: of_body(case, measure, outline), doubt: None },
        None => without_body(case),
    };
    case.sizes.face_m2 = area.as_ref().map(|area| area.value);
    case.sizes.face_doubt = doubt;
    area
}

/// The stated areas that may be one face: the net ones, then those that do not say, then the gross ones.
fn faces<'c>(case: &'c Case<'_>) -> impl Iterator<Item = &'c StatedValue> {
    let of_sense = |sense| case.stated.of(Field::Area).filter(move |value| value.sense == sense);
    [Sense::Net, Sense::Plain, Sense::Gross].into_iter().flat_map(of_sense)
}

/// The counted volume over a thickness.
fn spread(case: &Case<'_>, thickness: Option<f64>) -> Option<Quantity> {
    let volume =
        case.sizes.quantities[Field::Volume].as_ref().filter(|own| !matches!(own.source, Source::Derived(_)))?;
    let is_measured = case.measure().is_some_and(|measure| is_near(volume.value, measure.volume_m3, SAME));
    let source = if is_measured { Source::Measured } else { Source::Derived("volume ÷ thickness".into()) };
    Some(Quantity { value: volume.value / thickness.filter(|thickness| *thickness > 0.0)?, source })
}

fn of_body(case: &Case<'_>, measure: &Measurement, outline: Outline) -> Option<Quantity> {
    let measured = |value: f64| Quantity { value, source: Source::Measured };
    let stated_near = |reference: f64, share: f64| {
        let is_gross = |value: &StatedValue| value.sense == Sense::Gross && measure.uncut_volume_m3 > measure.volume_m3;
        let fits =
            |value: &&StatedValue| is_near(value.quantity.value, reference, if is_gross(value) { SAME } else { share });
        faces(case).find(fits).map(|value| value.quantity.clone())
    };
    let by_layers = spread(case, case.substance.thickness_m());
    if let Some(stated) = by_layers.as_ref().and_then(|face| stated_near(face.value, SAME)) {
        return Some(stated);
    }
    // Mitred and bevelled edges make the two faces differ. In a flat roof, it is rather a fall that thins it.
    let is_as_thick =
        |side: &f64| case.substance.thickness_m().is_some_and(|layers| is_near(*side, layers, 5.0 * SAME));
    let may_fall = case.lies_flat() && is_as_thick(&outline.sides_m[0]);
    if let Some(mean) = by_layers.as_ref().filter(|_| outline.sides_m.iter().any(is_as_thick) && !may_fall) {
        return Some(mean.clone());
    }
    let is_plate = |side: &f64| is_near(side * outline.sides_m[0], measure.volume_m3, SAME);
    if let Some(exact) = measure.side_area_m2.filter(is_plate) {
        return stated_near(exact, SAME).or(Some(measured(exact)));
    }
    let by_layers = by_layers.filter(|face| measure.side_area_m2.is_none_or(|side| is_near(face.value, side, ALIKE)));
    match by_layers.or(measure.side_area_m2.map(measured)) {
        Some(face) => stated_near(face.value, ALIKE).or(Some(face)),
        None => within_outline(case, measure, outline).or_else(|| of_outline(measure, outline).map(measured)),
    }
}

/// A stated face that a body of this outline can have.
fn within_outline(case: &Case<'_>, measure: &Measurement, outline: Outline) -> Option<Quantity> {
    let [thin, middle, long] = outline.sides_m;
    let of_box = if case.identity.class.is_any(&["IfcDoor", "IfcWindow"]) { middle * long } else { f64::INFINITY };
    let possible = (1.0 - ALIKE) * measure.volume_m3 / thin..=(1.0 + ALIKE) * of_box.min(outline.surface_m2 / 2.0);
    let is_net = |value: &&StatedValue| value.sense != Sense::Gross || measure.uncut_volume_m3 <= measure.volume_m3;
    faces(case)
        .filter(is_net)
        .find(|value| possible.contains(&value.quantity.value))
        .map(|value| value.quantity.clone())
}

/// The face of a body whose class is no sheet's, such as a panel that is exported as a member.
fn of_outline(measure: &Measurement, outline: Outline) -> Option<f64> {
    let [thin, middle, long] = outline.sides_m;
    // A profiled or hollow sheet covers its box with little volume. A plate with a piece cut out has less surface too.
    let is_profiled = outline.surface_m2 >= 2.0 * middle * long && measure.fill < 0.75;
    Some(if is_profiled { middle * long } else { measure.volume_m3 / thin }).filter(|area| area.is_finite())
}

/// That of the layers, else the stated one. A wall's or a slab's is called its width.
pub fn stated_thickness(case: &Case<'_>) -> Option<f64> {
    let width = || case.value(Field::Width).filter(|_| case.identity.class.is_any(&["IfcWall", "IfcSlab"]));
    case.substance.thickness_m().or(case.value(Field::Thickness)).or_else(width)
}

fn without_body(case: &Case<'_>) -> Face {
    let by_thickness = spread(case, stated_thickness(case));
    let least = by_thickness.as_ref().map(|face| face.value);
    let fits = |value: &&StatedValue| least.is_some_and(|least| is_near(value.quantity.value, least, SAME));
    let is_credible = |value: &&StatedValue| {
        value.sense != Sense::Gross
            && !is_both_faces(case, value, least)
            && least.is_none_or(|least| value.quantity.value > least / 2.0)
    };
    let stated = faces(case).find(fits).or_else(|| faces(case).find(is_credible));
    if let Some(face) = stated.map(|value| value.quantity.clone()).or(by_thickness) {
        return Face { area: Some(face), doubt: None };
    }
    let class = &case.identity.class;
    let first = |sense| case.stated.first(Field::Area, sense).map(|value| value.quantity.clone());
    let elevation = || {
        let value = case.value(Field::Length)? * case.value(Field::Height)?;
        class.is_a("IfcWall").then(|| Quantity { value, source: Source::Derived("length × height".into()) })
    };
    let gross =
        first(Sense::Gross).or_else(elevation).or_else(|| first(Sense::Footprint).filter(|_| class.is_any(LYING)));
    let doubt = (gross.is_some() && case.has_openings()).then_some(FaceDoubt::Gross);
    Face { area: gross, doubt }
}

/// Tekla's `NetArea` is the whole surface, where its `GrossArea` is one face.
fn is_both_faces(case: &Case<'_>, value: &StatedValue, by_thickness: Option<f64>) -> bool {
    let gross = case.stated.first(Field::Area, Sense::Gross).map(|gross| gross.quantity.value);
    let one_face = gross.or(by_thickness.filter(|_| case.identity.class.is_a("IfcPlate")));
    one_face.is_some_and(|one| one > 0.0 && BOTH_FACES.contains(&(value.quantity.value / one)))
}

/// What the stated values alone show to be wrong with the documented area.
fn doubt_about(case: &Case<'_>, value: &StatedValue) -> Option<FaceDoubt> {
    let area = value.quantity.value;
    let volume = case.value(Field::Volume).filter(|volume| *volume > 0.0);
    let by_thickness = volume.zip(stated_thickness(case).filter(|own| *own > 0.0)).map(|(volume, own)| volume / own);
    if by_thickness.is_some_and(|face| is_near(area, face, SAME)) && value.sense != Sense::Gross {
        return None;
    }
    let net = case.stated.first(Field::Area, Sense::Net).map(|net| net.quantity.value);
    // Layers that do not add up have a warning of their own.
    let is_layered = case.has_layers();
    match value.sense {
        Sense::AllFaces => Some(FaceDoubt::AllFaces),
        Sense::Section => Some(FaceDoubt::Section),
        Sense::Footprint if !case.identity.class.is_any(LYING) => Some(FaceDoubt::Footprint),
        Sense::Gross | Sense::Footprint if net.map_or_else(|| case.has_openings(), |net| net < (1.0 - SAME) * area) => {
            Some(FaceDoubt::Gross)
        }
        _ if is_both_faces(case, value, by_thickness) => Some(FaceDoubt::AllFaces),
        _ => by_thickness.filter(|face| !is_layered && !is_near(area, *face, MOST - 1.0)).map(|_| FaceDoubt::Misfit),
    }
}
