//! Working out the impact of one row.

use super::impact::{Carbon, Impact};
use super::indicators;
use super::lives::ServiceLife;
use super::method::Method;
use super::stage::{ByStage, Stage};
use crate::database::{Biogenic, Family, Listed, Module, Product};
use crate::estimate::Range;
use crate::inventory::{Amounts, Certainty, Rated, Row};

type Modules = ByStage<Option<Carbon>>;

pub fn impact(row: Row<'_>, method: &Method) -> Impact {
    let line = row.owner.line;
    if line.is_air() {
        let nothing = Carbon { kg_co2e: 0.0, certainty: Certainty::Known, is_default: false };
        return Impact { modules: ByStage::from_fn(|_| Some(nothing)), ..Impact::default() };
    }
    // Insulation lasts as long as the studs that hold it.
    let life = method.lives.of(row);
    match row.halves() {
        Some([frame, filling]) => Impact::of_both(of_material(frame, life, method), of_material(filling, life, method)),
        None => of_material(row, life, method),
    }
}

fn of_material(row: Row<'_>, life: ServiceLife, method: &Method) -> Impact {
    let (product, amounts, share) = (row.product.map(|listed| &listed.product), row.whole_amounts(), row.share());
    let stand_in = row.estimate().and_then(|estimate| estimate.stand_in.as_deref());
    let mut modules = product.map(|product| declared(product, &amounts, row)).unwrap_or_default();
    let has_own_carbon = modules[Stage::A1A3].is_some() && row.product.is_some_and(|listed| listed.has_own_carbon);
    let embodied = embodied(row, modules[Stage::A1A3], stand_in, &amounts);
    modules[Stage::A1A3] =
        embodied.map(|own| Carbon { kg_co2e: own.value.likely, certainty: own.certainty, is_default: false });
    let biogenic = product.and_then(|product| product.biogenic().filter(|_| product.holds_biogenic_carbon()));
    if let Some((mass_kg, lender)) = amounts.mass_kg.zip(lender(row, stand_in, method)) {
        let has_credit = biogenic.is_some_and(|way| way != Biogenic::Excluded);
        fill_gaps(&mut modules, method, lender, Rated { value: mass_kg, certainty: row.certainty }, has_credit);
    }
    let replacements = life.replacements(row.element(), method.study_period_years);
    modules[Stage::B4] = one_life(&modules, method).map(|once| Carbon {
        kg_co2e: f64::from(replacements) * once.value,
        certainty: once.certainty,
        is_default: false,
    });

    let stored = product.and_then(|product| amounts.times(product.stored_co2(), product.stored_co2_per_kg()));
    let line = row.owner.line;
    let (declared, matched) = (line.declared(row.element()), line.listed().map(|listed| &listed.product));
    Impact {
        modules: ByStage::from_fn(|stage| modules[stage].map(|own| Carbon { kg_co2e: own.kg_co2e * share, ..own })),
        embodied: embodied.map(|own| own.value * share).unwrap_or_default(),
        stored_co2_kg: stored.map(|(kg, unit)| Rated { value: kg * share, certainty: row.certainty_of(unit) }),
        life,
        replacements,
        biogenic: embodied.and(biogenic),
        circularity: indicators::circularity(&declared, matched),
        detachability: indicators::detachability(&declared, matched),
        has_own_carbon,
        halves: None,
    }
}

/// A module needs no mass where the row has the unit that the product is declared for.
fn declared(product: &Product, amounts: &Amounts, row: Row<'_>) -> Modules {
    ByStage::from_fn(|stage| {
        let module = stage.module()?;
        let (kg_co2e, unit) = amounts.times(product.gwp(module), product.gwp_per_kg(module))?;
        Some(Carbon { kg_co2e, certainty: row.certainty_of(unit), is_default: false })
    })
}

/// A1-A3 by the row's own product, else by the one that stands in for it.
fn embodied(
    row: Row<'_>,
    declared: Option<Carbon>,
    stand_in: Option<&Listed>,
    amounts: &Amounts,
) -> Option<Rated<Range>> {
    if let Some(known) = declared.filter(|carbon| carbon.certainty == Certainty::Known) {
        return Some(Rated { value: Range::exact(known.kg_co2e), certainty: Certainty::Known });
    }
    let of_stand_in = || Some(stand_in?.product.gwp_per_kg(Module::A1A3)? * amounts.mass_kg?);
    let kg_co2e = declared.map(|carbon| carbon.kg_co2e).or_else(of_stand_in)?;
    let doubt = row.estimate().map_or(Range::exact(1.0), |estimate| estimate.carbon_doubt);
    Some(Rated { value: row.spread().times(doubt) * kg_co2e, certainty: Certainty::Estimated })
}

/// The built-in product that lends a row the modules that its own lacks.
fn lender<'r>(row: Row<'r>, stand_in: Option<&'r Listed>, method: &'r Method) -> Option<&'r Product> {
    let family = row.product.map_or(Family::Other, |listed| listed.product.family());
    let is_alike =
        |listed: &&Listed| listed.is_builtin() && (family == Family::Other || listed.product.family() == family);
    let (of_family, generic) = (method.defaults_of(family)?, row.product.and_then(|listed| listed.generic.as_deref()));
    Some(&generic.filter(is_alike).or(stand_in.filter(is_alike)).unwrap_or(of_family).product)
}

/// The sum of the modules that a replacement causes again. It is no surer than any of them, and needs A1-A3.
fn one_life(modules: &Modules, method: &Method) -> Option<Rated<f64>> {
    let parts = || method.stages(|rule| rule.is_in_replacement).filter_map(|stage| modules[stage]);
    let certainty = modules[Stage::A1A3].and(parts().map(|carbon| carbon.certainty).max())?;
    Some(Rated { value: parts().map(|carbon| carbon.kg_co2e).sum(), certainty })
}

/// Gives the modules that the product lacks their defaults. `has_credit` says that A1-A3 holds a biogenic credit.
fn fill_gaps(modules: &mut Modules, method: &Method, lender: &Product, mass_kg: Rated<f64>, has_credit: bool) {
    let lend = |modules: &mut Modules, stage: Stage| {
        let per_kg = || lender.gwp_per_kg(stage.module()?);
        modules[stage] = modules[stage].or_else(|| per_kg().map(|per_kg| default(mass_kg.map(|kg| kg * per_kg))));
    };
    [Stage::A4, Stage::C1, Stage::C2].into_iter().for_each(|stage| lend(modules, stage));
    // A declaration with one of the two has chosen its way of disposal. And the built-in products release no
    // biogenic CO₂, so they would leave a credit standing as if it were permanent.
    if modules[Stage::C3].or(modules[Stage::C4]).is_none() {
        if has_credit {
            return;
        }
        [Stage::C3, Stage::C4].into_iter().for_each(|stage| lend(modules, stage));
    }
    let wasted = || one_life(modules, method).zip(site_waste(lender));
    let of_waste =
        modules[Stage::A5].or_else(|| wasted().map(|(once, share)| default(once.map(|kg_co2e| share * kg_co2e))));
    modules[Stage::A5] = of_waste;
}

/// The share of a built-in product that is wasted on site. Its A5 is that share of these other modules.
fn site_waste(builtin: &Product) -> Option<f64> {
    let wasted = [Module::A1A3, Module::A4, Module::C2, Module::C3, Module::C4];
    let whole: f64 = wasted.into_iter().filter_map(|module| builtin.gwp_per_kg(module)).sum();
    Some(builtin.gwp_per_kg(Module::A5)? / whole).filter(|share| share.is_finite())
}

fn default(kg_co2e: Rated<f64>) -> Carbon {
    Carbon { kg_co2e: kg_co2e.value, certainty: kg_co2e.certainty, is_default: true }
}
