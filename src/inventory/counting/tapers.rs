//! A body that varies in thickness does so in one layer. The others keep their thickness.

use super::Line;
use super::own_products::OwnProducts;
use crate::database::Family;
use crate::finding::{Cause, Detail, Finding};
use crate::takeoff::{Element, NameHint};

/// Gives the likeliest layer all that the others leave of the volume. Until then the layers share it by thickness.
pub fn apply(element: &Element, lines: &mut [Line], products: &OwnProducts<'_>, findings: &mut Vec<Finding>) {
    let nominal = |line: &Line| line.area_m2().zip(line.thickness_m).map_or(0.0, |(area, thickness)| area * thickness);
    let spare: f64 = lines.iter().map(|line| line.volume_m3().unwrap_or(0.0) - nominal(line)).sum();
    let able = lines.iter().enumerate().filter(|(_, line)| nominal(line) > 0.0 && nominal(line) + spare > 0.0);
    let likeliest = able.max_by(|(_, a), (_, b)| {
        let of = |line| likelihood(element, line, products.family(line));
        of(a).cmp(&of(b)).then(nominal(a).total_cmp(&nominal(b)))
    });
    let Some((varying, line)) = likeliest else {
        return findings.push(Cause::ThinnerThanLayers.into());
    };
    let detail = Detail::VaryingLayer { counted_m3: nominal(line) + spare, nominal_m3: nominal(line) };
    findings.push(Cause::LayerAssumed { material: line.material.clone() }.with(detail));
    for (place, line) in lines.iter_mut().enumerate() {
        let value = nominal(line) + if place == varying { spare } else { 0.0 };
        if let Some(volume) = &mut line.extent.volume {
            volume.value = value;
        }
    }
}

/// How likely a layer is to be the one that varies, from the least to the most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    Unlikely,
    Possible,
    Screed,
    Insulation,
    Fall,
}

/// Falls are made in insulation, else in screed, else in fill. In a wall, or where cores are drawn, it is the
/// structure that varies, and among equals the thickest layer is taken for that.
fn likelihood(element: &Element, line: &Line, family: Option<Family>) -> Likelihood {
    let is_named = |hint: NameHint| line.material.as_deref().is_some_and(|name| hint.is_in(name));
    let is_insulation = family.map_or_else(|| is_named(NameHint::Insulation), |own| own == Family::Insulation);
    if element.identity.class.is_a("IfcWall") || element.sizes.is_net_of_voids {
        return if is_insulation { Likelihood::Unlikely } else { Likelihood::Possible };
    }
    let signs = [
        (Likelihood::Fall, is_named(NameHint::Fall)),
        (Likelihood::Insulation, is_insulation),
        (Likelihood::Screed, family.map_or_else(|| is_named(NameHint::Screed), |own| own == Family::Mortar)),
        (Likelihood::Possible, matches!(family, Some(Family::Earth | Family::Air))),
    ];
    signs.into_iter().find(|(_, holds)| *holds).map_or(Likelihood::Unlikely, |(likelihood, _)| likelihood)
}
