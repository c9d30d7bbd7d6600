//! The lines of a counted element, before they are weighed.

use super::amounts::Amounts;
use super::indicators;
use crate::matching::Match;
use crate::passport::line::Line;
use crate::takeoff::{Element, Field, Portion};

/// A sheet's line has the area of one face. Another's has the element's area, until it is weighed by area.
pub fn whole(element: &Element, amounts: &Amounts, product: Option<Match>) -> Line {
    let is_sheet = || element.identity.class.is_built_up() || element.identity.class.is_a("IfcPlate");
    let face_m2 = amounts.face_m2.filter(|_| amounts.face_m2 != amounts.area_m2 && is_sheet());
    Line {
        material: element.substance.only_name().cloned(),
        thickness_m: element.substance.thickness_m().or(element.value(Field::Thickness)),
        volume: amounts.volume.clone(),
        area_m2: face_m2.or(amounts.area_m2),
        length_m: amounts.length_m,
        is_envelope: amounts.is_envelope,
        product,
        ..Line::default()
    }
}

pub fn of_portion(element: &Element, place: usize, portion: &Portion, product: Option<Match>) -> Line {
    Line {
        number: Some(place + 1),
        material: portion.material.clone(),
        thickness_m: portion.thickness_m,
        volume: portion.volume.clone(),
        area_m2: portion.area_m2,
        length_m: element.value(Field::Length).filter(|_| portion.is_full_length),
        is_envelope: element.sizes.is_envelope,
        product,
        ..Line::default()
    }
}

/// Adds the indicators. The element's values beat its material's, and those the product's.
pub fn rate(line: &mut Line, element: &Element) {
    if line.is_air() {
        return;
    }
    let (declared, product) = (line.declared(element), line.listed().map(|listed| &listed.product));
    (line.circularity, line.detachability) =
        (indicators::circularity(&declared, product), indicators::detachability(&declared, product));
}
