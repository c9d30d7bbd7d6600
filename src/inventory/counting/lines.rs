//! The lines of a counted element, before they are weighed.

use super::Line;
use super::sums::Sums;
use crate::inventory::line::{Extent, Mass};
use crate::matching::Match;
use crate::takeoff::{Element, Field, Portion};

/// A sheet's line has the area of one face. Another's has the element's area, until it is weighed by area.
pub fn whole(element: &Element, amounts: &Sums, product: Option<Match>) -> Line {
    let is_sheet = || element.identity.class.is_built_up() || element.identity.class.is_a("IfcPlate");
    let face_m2 = amounts.face_m2.filter(|_| amounts.face_m2 != amounts.area_m2 && is_sheet());
    Line {
        number: None,
        material: element.substance.only_name().cloned(),
        thickness_m: element.substance.thickness_m().or(element.value(Field::Thickness)),
        is_envelope: amounts.is_envelope,
        product,
        extent: Extent {
            volume: amounts.volume.clone(),
            area_m2: face_m2.or(amounts.area_m2),
            length_m: amounts.length_m,
        },
        mass: Mass::Unknown,
        is_mass_borrowed: false,
        share: 1.0,
        verdict: (),
    }
}

pub fn of_portion(element: &Element, place: usize, portion: &Portion, product: Option<Match>) -> Line {
    let length_m = element.value(Field::Length).filter(|_| portion.is_full_length);
    Line {
        number: Some(place + 1),
        material: portion.material.clone(),
        thickness_m: portion.thickness_m,
        is_envelope: element.sizes.is_envelope,
        product,
        extent: Extent { volume: portion.volume.clone(), area_m2: portion.area_m2, length_m },
        mass: Mass::Unknown,
        is_mass_borrowed: false,
        share: 1.0,
        verdict: (),
    }
}
