//! Filling a product's gaps from its `composition` and its `same_as`.

use super::carbon::Module;
use super::conventions::{Biogenic, Unit};
use super::product::{Figure, Product};

/// A component of a composition, resolved.
pub struct Part<'p> {
    pub product: &'p Product,
    /// Of the mass.
    pub share: f64,
}

/// The product with what it leaves empty taken from its parts, and then from its model.
pub fn complete(own: &Product, parts: &[Part<'_>], model: Option<&Product>) -> Product {
    let mut product = own.without_criteria();
    let blend = (!parts.is_empty()).then(|| blend(parts));
    if let Some(blend) = &blend {
        product[Figure::Density] = product[Figure::Density].or(blend[Figure::Density]);
        take_sets(&mut product, blend, &[&Figure::INPUTS, &Figure::OUTPUTS]);
    }
    if let Some(model) = model {
        // Masses and shares come as sets: an own density must not lose to the model's mass per m².
        take_sets(&mut product, model, &[&Figure::MASSES, &Figure::INPUTS, &Figure::OUTPUTS]);
        take_sets(
            &mut product,
            model,
            &[&[Figure::InputEfficiency], &[Figure::OutputEfficiency], &[Figure::Thickness]],
        );
        product.family = product.family.or(model.family);
        product.detachability = product.detachability.or(&model.detachability);
        product.source = product.source.or_else(|| model.source.clone());
    }
    for other in blend.iter().chain(model) {
        take_carbon(&mut product, other);
        take_sets(&mut product, other, &[&[Figure::ServiceLife]]);
        product.waste_code = product.waste_code.or_else(|| other.waste_code.clone());
    }
    product[Figure::Gwp] = product.gwp_per_kg(Module::A1A3);
    product
}

fn take_sets(product: &mut Product, other: &Product, sets: &[&[Figure]]) {
    for set in sets {
        if set.iter().all(|figure| product[*figure].is_none()) {
            set.iter().for_each(|figure| product[*figure] = other[*figure]);
        }
    }
}

fn take_carbon(product: &mut Product, other: &Product) {
    let has_a1_a3 = product.gwp(Module::A1A3).is_some();
    let has_credit = |product: &Product| product.biogenic().is_some_and(|way| way != Biogenic::Excluded);
    // A credit without its release, or a release without its credit, would be wrong by all the carbon in the wood.
    let counts_otherwise = has_a1_a3
        && has_credit(product) != has_credit(other)
        && (product.holds_biogenic_carbon() || other.holds_biogenic_carbon());
    if !product.has_figures_per_unit() {
        // A product with masses of another kind can only be counted through the kg.
        let loses_mass = |unit: Unit| other.kg_per(unit).is_some() && product.kg_per(unit).is_none();
        product.gwp_unit = other.gwp_unit.map(|unit| if loses_mass(unit) { Unit::Kg } else { unit });
    }
    for figure in Figure::PER_UNIT {
        let is_barred = match figure {
            Figure::GwpA1A3 => has_a1_a3,
            Figure::GwpC3 | Figure::GwpC4 | Figure::GwpD => counts_otherwise,
            _ => false,
        };
        if product[figure].is_none() && !is_barred {
            product[figure] = in_unit_of(product, other, figure);
        }
    }
    if !has_a1_a3 {
        product[Figure::Gwp] = other.gwp_per_kg(Module::A1A3);
        product.standard = product.standard.or(other.standard);
        product.stated_biogenic = product.stated_biogenic.or(other.stated_biogenic);
        product.scenario = product.scenario.take().or_else(|| other.scenario.clone());
        product.valid_until = product.valid_until.or(other.valid_until);
    }
}

/// A figure of `other`, for the unit that `product` is declared for.
fn in_unit_of(product: &Product, other: &Product, figure: Figure) -> Option<f64> {
    if product.gwp_unit == other.gwp_unit {
        return other[figure];
    }
    Some(other.per_kg(figure)? * product.kg_per(product.gwp_unit?)?)
}

/// One kg of the parts together. A figure is known only where all of them have it.
fn blend(parts: &[Part<'_>]) -> Product {
    let mean = |value: &dyn Fn(&Product) -> Option<f64>| -> Option<f64> {
        parts.iter().map(|part| Some(value(part.product)? * part.share)).sum()
    };
    let products = || parts.iter().map(|part| part.product);
    let mut blend = Product::default();
    let bulk: Option<f64> = parts.iter().map(|part| Some(part.share / part.product[Figure::Density]?)).sum();
    blend[Figure::Density] = bulk.map(f64::recip);
    for side in [Figure::INPUTS.as_slice(), &Figure::OUTPUTS] {
        if products().all(|product| side.iter().any(|share| product[*share].is_some())) {
            side.iter().for_each(|share| blend[*share] = mean(&|product| product[*share].or(Some(0.0))));
        }
    }
    blend[Figure::Gwp] = mean(&|product| product.gwp_per_kg(Module::A1A3));
    for module in Module::ALL.iter().filter(|module| **module != Module::A1A3) {
        blend[module.figure()] = mean(&|product| product.gwp_per_kg(*module));
    }
    if products().any(|product| product.stored_co2().is_some()) {
        let stored =
            |product: &Product| product.stored_co2_per_kg().or((!product.holds_biogenic_carbon()).then_some(0.0));
        blend[Figure::StoredCo2] = mean(&stored);
    }
    blend.gwp_unit = blend.has_figures_per_unit().then_some(Unit::Kg);
    // The whole lasts as long as its weakest part.
    let lives: Option<Vec<f64>> = products().map(|product| product[Figure::ServiceLife]).collect();
    blend[Figure::ServiceLife] = lives.and_then(|lives| lives.into_iter().reduce(f64::min));
    blend.waste_code = common(products().map(|product| product.waste_code.clone()));
    blend.standard = common(products().map(|product| product.standard));
    blend.valid_until = products().filter_map(|product| product.valid_until).min();
    blend.stated_biogenic = blended_biogenic(parts);
    blend
}

fn blended_biogenic(parts: &[Part<'_>]) -> Option<Biogenic> {
    let products = || parts.iter().map(|part| part.product);
    let ways: Vec<Option<Biogenic>> =
        products().filter(|product| product.holds_biogenic_carbon()).map(Product::biogenic).collect();
    if ways.is_empty() {
        return common(products().map(Product::biogenic));
    }
    let has_credit = ways.iter().flatten().any(|way| *way != Biogenic::Excluded);
    common(ways.into_iter()).or(has_credit.then_some(Biogenic::Mixed))
}

/// The value that all have.
fn common<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next().flatten();
    if values.all(|value| value == first) { first } else { None }
}
