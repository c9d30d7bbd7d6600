//! Working out the impact of one row.

use super::impact::{Carbon, Impact};
use super::indicators;
use super::method::Method;
use super::stage::{ByStage, Stage};
use crate::database::{Biogenic, Family, Figure, Product};
use crate::estimate::{Range, StandIn};
use crate::inventory::{Amounts, Certainty, Rated, Row};

type Modules = ByStage<Option<Carbon>>;

pub fn impact(row: Row<'_>, method: &Method) -> Impact {
    let line = row.owner.line;
    if line.is_air() {
        let nothing = Carbon { kg_co2e: 0.0, certainty: Certainty::Known, is_default: false };
        return Impact { modules: ByStage::from_fn(|_| Some(nothing)), ..Impact::default() };
    }
    let (product, amounts, share) = (row.product.map(|listed| &listed.product), row.whole_amounts(), row.share());
    let mut modules = product.map(|product| declared(product, &amounts, row.certainty)).unwrap_or_default();
    let estimated = of_stand_ins(row.stand_ins());
    if line.estimate().is_some() {
        modules[Stage::A1A3] =
            estimated.map(|range| Carbon { kg_co2e: range.likely, certainty: Certainty::Estimated, is_default: false });
    }
    let biogenic = product.and_then(|product| product.biogenic().filter(|_| product.holds_biogenic_carbon()));
    if let Some(mass_kg) = amounts.mass_kg.filter(|_| method.has_defaults) {
        let mass_kg = Rated { value: mass_kg, certainty: row.certainty };
        let has_credit = biogenic.is_some_and(|way| way != Biogenic::Excluded);
        fill_gaps(&mut modules, method, product.map_or(Family::Other, Product::family), mass_kg, has_credit);
    }
    let life = method.lives.of(row);
    let replacements = life.replacements(row.element(), method.study_period_years);
    modules[Stage::B4] = one_life(&modules, method).map(|once| Carbon {
        kg_co2e: f64::from(replacements) * once.value,
        certainty: once.certainty,
        is_default: false,
    });

    let production = modules[Stage::A1A3].map(|carbon| Range::exact(carbon.kg_co2e));
    let stored = product.and_then(|product| amounts.times(product.stored_co2(), product.stored_co2_per_kg()));
    let (declared, matched) = (line.declared(row.element()), line.listed().map(|listed| &listed.product));
    Impact {
        modules: ByStage::from_fn(|stage| modules[stage].map(|own| Carbon { kg_co2e: own.kg_co2e * share, ..own })),
        embodied: estimated.or(production).unwrap_or_default() * share,
        stored_co2_kg: stored.map(|kg| Rated { value: kg * share, certainty: row.certainty }),
        life,
        replacements,
        biogenic: production.and(biogenic),
        circularity: indicators::circularity(&declared, matched),
        detachability: indicators::detachability(&declared, matched),
    }
}

/// A module needs no mass where the row has the unit that the product is declared for.
fn declared(product: &Product, amounts: &Amounts, certainty: Certainty) -> Modules {
    ByStage::from_fn(|stage| {
        let module = stage.module()?;
        let kg_co2e = amounts.times(product.gwp(module), product.gwp_per_kg(module))?;
        Some(Carbon { kg_co2e, certainty, is_default: false })
    })
}

fn of_stand_ins(stand_ins: &[StandIn]) -> Option<Range> {
    stand_ins.iter().filter_map(|own| Some(own.mass_kg * own.product.product[Figure::Gwp]?)).reduce(|a, b| a + b)
}

/// The sum of the modules that a replacement causes again. It is no surer than any of them, and needs A1-A3.
fn one_life(modules: &Modules, method: &Method) -> Option<Rated<f64>> {
    let parts = || method.stages(|rule| rule.is_in_replacement).filter_map(|stage| modules[stage]);
    let certainty = modules[Stage::A1A3].and(parts().map(|carbon| carbon.certainty).max())?;
    Some(Rated { value: parts().map(|carbon| carbon.kg_co2e).sum(), certainty })
}

/// Gives the modules that the product lacks their defaults. `has_credit` says that A1-A3 holds a biogenic credit.
fn fill_gaps(modules: &mut Modules, method: &Method, family: Family, mass_kg: Rated<f64>, has_credit: bool) {
    let Some(defaults) = method.defaults(family) else { return };
    let by_mass = |per_kg: f64| mass_kg.map(|kg| kg * per_kg);
    fill_gap(&mut modules[Stage::A4], by_mass(defaults.a4_per_kg));
    for &stage in Stage::ALL {
        if let Some(per_kg) = method.modules[stage].kg_co2e_per_kg {
            fill_gap(&mut modules[stage], by_mass(per_kg));
        }
    }
    // A declaration with one of the two has chosen its way of disposal. And these defaults release no
    // biogenic CO₂, so they would leave a credit standing as if it were permanent.
    let has_disposal = modules[Stage::C3].or(modules[Stage::C4]).is_some();
    if !has_disposal && has_credit {
        return;
    }
    if !has_disposal {
        fill_gap(&mut modules[Stage::C3], by_mass(defaults.c3_per_kg));
        fill_gap(&mut modules[Stage::C4], by_mass(defaults.c4_per_kg));
    }
    if let Some(once) = one_life(modules, method) {
        fill_gap(&mut modules[Stage::A5], once.map(|kg_co2e| defaults.site_waste * kg_co2e));
    }
}

fn fill_gap(module: &mut Option<Carbon>, default: Rated<f64>) {
    module.get_or_insert(Carbon { kg_co2e: default.value, certainty: default.certainty, is_default: true });
}
