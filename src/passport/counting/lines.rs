//! The lines of a counted element, before they are weighed.

use super::amounts::Amounts;
use super::indicators;
use crate::matching::Match;
use crate::passport::line::Line;
use crate::takeoff::{Declared, Element, Field, Portion};

pub fn whole(element: &Element, amounts: &Amounts, product: Option<Match>) -> Line {
    let line = Line {
        material: element.substance.only_name().cloned(),
        thickness_m: element.substance.thickness_m().or(element.value(Field::Thickness)),
        volume: amounts.volume.clone(),
        area_m2: amounts.area_m2,
        length_m: amounts.length_m,
        is_envelope: amounts.is_envelope,
        product,
        ..Line::default()
    };
    rated(line, element, None)
}

pub fn of_portion(element: &Element, place: usize, portion: &Portion, product: Option<Match>) -> Line {
    let line = Line {
        number: Some(place + 1),
        material: portion.material.clone(),
        thickness_m: portion.thickness_m,
        volume: portion.volume.clone(),
        area_m2: portion.area_m2,
        length_m: element.value(Field::Length).filter(|_| portion.is_full_length),
        is_envelope: element.sizes.is_envelope,
        product,
        ..Line::default()
    };
    rated(line, element, portion.declared.as_deref())
}

/// Adds the indicators. The element's values beat its material's, and those the product's.
fn rated(line: Line, element: &Element, of_material: Option<&Declared>) -> Line {
    if line.is_air() {
        return line;
    }
    let declared = [element.substance.declared.as_deref(), of_material];
    let product = line.listed().map(|listed| &listed.product);
    Line {
        circularity: indicators::circularity(&declared, product),
        detachability: indicators::detachability(&declared, product),
        ..line
    }
}
