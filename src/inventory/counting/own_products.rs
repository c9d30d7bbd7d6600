//! Fitting a product of the user's to the material that it is given to.
//!
//! A product says what a material is, and never how much of it there is. So the built-in reading of the material's name
//! stays with it, and goes on saying that studs are studs. It also lends what a declaration rarely has: a family, a
//! service life and a mass.

use std::sync::{Arc, LazyLock};

use regex::Regex;

use super::{Line, faces};
use crate::database::{Family, Figure, Listed, Product, Unit};
use crate::finding::{Cause, Detail, Finding, Number};
use crate::matching::{Key, Match, Matcher};
use crate::memo::Memo;
use crate::takeoff::Element;

/// Thicknesses within this share of each other differ by rounding alone.
const ROUNDING: f64 = 1e-6;
/// A difference in thickness within this share is not worth a warning.
const SLIGHT: f64 = 0.01;
/// A mass per m² suits a layer if it is within this factor of what the built-in density gives.
const SUITS: f64 = 1.5;

pub struct OwnProducts<'m> {
    matcher: &'m Matcher,
    generics: Memo<Arc<str>, Option<Arc<Listed>>>,
    fitted: Memo<Fit, Arc<Listed>>,
}

/// The products are known by their addresses.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Fit {
    own: usize,
    generic: Option<usize>,
    is_scaled: bool,
}

impl<'m> OwnProducts<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        Self { matcher, generics: Memo::default(), fitted: Memo::default() }
    }

    /// Says whether the line has a product of the user's.
    pub fn fit(&self, element: &Element, line: &mut Line, findings: &mut Vec<Finding>) -> bool {
        let Some(found) = line.product.as_ref().filter(|found| !found.listed.is_builtin() && !line.is_air()) else {
            return false;
        };
        let (own, generic) = (&found.listed, self.generic(line, &found.listed));
        let declared_m = scaled_from(element, line, found, generic.as_deref(), findings);
        let fit = Fit {
            own: Arc::as_ptr(own).addr(),
            generic: generic.as_ref().map(|generic| Arc::as_ptr(generic).addr()),
            is_scaled: declared_m.is_some(),
        };
        let listed = self.fitted.get(&fit, || Arc::new(fitted(own, generic, declared_m)));
        line.product = Some(Match { listed, ..found.clone() });
        true
    }

    /// The family that a line's product has, or will have once it is fitted.
    pub fn family(&self, line: &Line) -> Option<Family> {
        let listed = line.listed()?;
        listed.product.family.or_else(|| self.generic(line, listed)?.product.family)
    }

    /// A `same_as` says better what a material is than its name does, unless the name says how the thing is built.
    fn generic(&self, line: &Line, own: &Listed) -> Option<Arc<Listed>> {
        let of_name = |name: &Arc<str>| self.generics.get(name, || self.matcher.generic(name).cloned());
        let named = line.material.as_ref().and_then(of_name).filter(|named| named.product.family() != Family::Air);
        let is_way_of_building = named.as_ref().is_some_and(|named| !named.product.has_mass());
        if is_way_of_building { named } else { own.generic.clone().or(named) }
    }
}

fn fitted(own: &Listed, generic: Option<Arc<Listed>>, declared_m: Option<f64>) -> Listed {
    let mut product = own.product.clone();
    if let Some(Listed { product: model, .. }) = generic.as_deref() {
        product.family = product.family.or(model.family);
        product[Figure::ServiceLife] = product[Figure::ServiceLife].or(model[Figure::ServiceLife]);
        if product.family == model.family && own.materials.is_empty() {
            product.waste_code = product.waste_code.or_else(|| model.waste_code.clone());
        }
    }
    if let Some(thickness_m) = declared_m {
        product[Figure::Density] =
            product[Figure::KgPerM2].take().map(|kg| kg / thickness_m).or(product[Figure::Density]);
        if product.gwp_unit == Some(Unit::M2) {
            product.gwp_unit = Some(Unit::M3);
            Figure::PER_UNIT
                .into_iter()
                .for_each(|figure| product[figure] = product[figure].map(|own| own / thickness_m));
        }
    }
    Listed { product, generic, ..own.clone() }
}

/// The thickness that a product per m² is declared for, if the line has another and the product comes in any.
fn scaled_from(
    element: &Element,
    line: &Line,
    found: &Match,
    generic: Option<&Listed>,
    findings: &mut Vec<Finding>,
) -> Option<f64> {
    let product = &found.listed.product;
    // An id, a type or a drafted row names the very product, whatever thickness it is drawn with.
    let is_of_material = found.key == Key::MaterialName && found.criterion.iter().all(|own| own.drafted_for.is_none());
    if !product.is_per_area() || line.material_volume_m3().is_none_or(|volume| volume <= 0.0) {
        return None;
    }
    let by_area = || Some(line.volume_m3()? / line.area_m2().filter(|area| *area > 0.0)?);
    let drawn_m = line.thickness_m.map(|whole| whole / faces::count(element, line)).or_else(by_area);
    let with_drawn = |cause: Cause| Finding { detail: drawn_m.map(|m| Detail::Thickness { m }), ..cause.into() };
    let (name, is_bulk) = (product.name.as_str().into(), comes_in_any_thickness(product, generic));
    let in_name = || thickness_in_name(&product.name).filter(|_| is_of_material && product.gwp_unit == Some(Unit::M2));
    let Some(declared_m) = product[Figure::Thickness].or_else(in_name) else {
        let by_density = generic.and_then(|generic| Some(generic.product[Figure::Density]? * drawn_m?));
        let ratio = product[Figure::KgPerM2].zip(by_density).map(|(stated, by_density)| stated / by_density);
        let suits = ratio.is_some_and(|ratio| (1.0 / SUITS..=SUITS).contains(&ratio));
        if is_bulk && is_of_material && product.gwp_unit == Some(Unit::M2) && !suits {
            findings.push(with_drawn(Cause::UnknownThickness { product: name }));
        }
        return None;
    };
    // A body may hold more than its layer's thickness over its face.
    let is_within = |share: f64| {
        let is_near = |drawn_m: f64| (drawn_m - declared_m).abs() <= share * declared_m;
        drawn_m.is_some_and(is_near) && by_area().filter(|_| is_bulk).is_none_or(is_near)
    };
    if is_within(SLIGHT) {
        return (is_bulk && !is_within(ROUNDING)).then_some(declared_m);
    }
    if is_bulk {
        findings.push(with_drawn(Cause::FigureScaled { product: name, declared_m: Number(declared_m) }));
    } else {
        findings.push(with_drawn(Cause::OtherThickness { product: name, declared_m: Number(declared_m) }));
    }
    is_bulk.then_some(declared_m)
}

/// Insulation, boards and masonry do. Membranes, glazing units, sheet metal and what is mostly air do not.
fn comes_in_any_thickness(product: &Product, generic: Option<&Listed>) -> bool {
    use Family::{Block, Brick, Ceramic, Concrete, Earth, Gypsum, Insulation, Mortar, Stone, Wood};
    let kind = generic.map_or(product, |generic| &generic.product);
    let is_solid = generic.is_none() || (kind[Figure::Density].is_some() && kind[Figure::KgPerM2].is_none());
    is_solid
        && matches!(
            kind.family(),
            Block | Brick | Ceramic | Concrete | Earth | Gypsum | Insulation | Mortar | Stone | Wood
        )
}

/// As in `Board 12.5 mm`. A name with a range or with several sizes gives none.
fn thickness_in_name(name: &str) -> Option<f64> {
    static SIZE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"^[^0-9]*[ (]([0-9]+(?:[.,][0-9]+)?) ?mm[^0-9]*$").expect("the pattern is valid"));
    let millimetres: f64 = SIZE.captures(name)?[1].replace(',', ".").parse().ok()?;
    (1.0..=600.0).contains(&millimetres).then_some(millimetres / 1e3)
}
