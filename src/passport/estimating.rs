//! Giving the lines of one model their estimates, and withdrawing the masses that cannot be true.

use rayon::prelude::*;

use super::entry::Entry;
use super::line::{Line, MassBasis};
use crate::database::Figure;
use crate::estimate::{Approach, Clues, CountedLine, Estimator, Judge, Standing, Verdict};
use crate::matching::{Key, Matcher};
use crate::takeoff::{Element, Source};
use crate::warning::{Notice, WarningCode, brief};

/// A user's product that is lighter than this has its air allowed for already, or may have.
const SOLID_KG_M3: f64 = 2000.0;

pub fn apply(
    estimator: &Estimator,
    matcher: &Matcher,
    clues: &Clues,
    entries: &mut [Entry],
    notices: &mut Vec<Notice>,
) {
    let judge = estimator.judge(matcher, clues);
    let counted = entries.par_iter_mut().filter(|entry| !entry.lines.is_empty());
    notices.par_extend(counted.flat_map_iter(|entry| apply_to(&judge, entry)));
}

fn apply_to(judge: &Judge<'_>, entry: &mut Entry) -> Vec<Notice> {
    let element = &entry.element;
    let counted: Vec<CountedLine<'_>> = entry.lines.iter().map(|line| counted(element, line)).collect();
    let verdicts = judge.verdicts(element, &counted);
    let mut notices = Vec::new();
    for (line, verdict) in entry.lines.iter_mut().zip(verdicts) {
        let notice = match verdict {
            Verdict::Unchanged => None,
            Verdict::Estimated(estimate) => {
                let withdrawn = estimate.mass_kg.and_then(|expected| {
                    let detail =
                        format!("{} kg as drawn, {} kg estimated", brief(withdraw(line)?), brief(expected.likely));
                    Some(withdrawal(line, estimate.approach, &estimate.rule).with(detail))
                });
                line.estimate = Some(estimate);
                withdrawn
            }
            Verdict::NotMaterial(reason) => {
                line.not_material = Some(reason);
                withdraw(line).map(|mass_kg| {
                    let cause = format!("the element is no building material ({reason}), so its mass is not counted");
                    Notice::new(WarningCode::NotBuildingMaterial, cause).with(format!("{} kg as drawn", brief(mass_kg)))
                })
            }
        };
        notices.extend(notice.map(|notice| notice.about(element.identity.step_id)));
    }
    notices
}

fn counted<'e>(element: &'e Element, line: &'e Line) -> CountedLine<'e> {
    let portion = line.number.and_then(|number| element.portions.get(number - 1));
    CountedLine {
        material: line.material.as_ref(),
        product: line.product.as_ref().map(|found| &found.listed),
        layer_m: line.thickness_m.filter(|_| line.number.is_some()),
        volume_m3: line.volume_m3(),
        area_m2: line.area_m2,
        surface_m2: portion.and_then(|portion| portion.surface_m2),
        mass_kg: line.mass_kg,
        has_carbon: line.gwp_kg_co2e.is_some(),
        standing: standing(element, line),
    }
}

fn standing(element: &Element, line: &Line) -> Standing {
    let sources = [line.volume.as_ref().map(|volume| &volume.source), element.substance.source()];
    let is_declared = sources.iter().any(|source| matches!(source, Some(Source::Declared(_))));
    let key = line.product.as_ref().map(|found| found.key);
    let is_identified = key.is_some_and(|key| key < Key::TypeName);
    if is_declared || is_identified || matches!(line.mass_basis, Some(MassBasis::StatedWeight | MassBasis::Air)) {
        return Standing::Firm;
    }
    let is_by_volume =
        !matches!(line.mass_basis, Some(MassBasis::PerPiece | MassBasis::PerMetre | MassBasis::PerSquareMetre));
    let is_solid = line.listed().is_none_or(|listed| {
        listed.is_generic || listed.product[Figure::Density].is_some_and(|density| density >= SOLID_KG_M3)
    });
    if is_by_volume && is_solid && key != Some(Key::TypeName) { Standing::Drawn } else { Standing::Chosen }
}

/// Takes a line's known mass away, and gives it.
fn withdraw(line: &mut Line) -> Option<f64> {
    (line.mass_basis, line.gwp_kg_co2e) = (None, None);
    line.mass_kg.take()
}

fn withdrawal(line: &Line, approach: Approach, rule: &str) -> Notice {
    let material = line.listed().map_or("its material", |listed| &listed.product.name);
    let (code, fault) = match approach {
        Approach::MostlyAir => {
            (WarningCode::MostlyAir, format!("the element is drawn as solid '{material}', but is mostly air"))
        }
        Approach::DrawnSolid => {
            (WarningCode::DrawnSolid, format!("'{material}' is drawn far thicker than it is built"))
        }
        _ => (WarningCode::DrawnSolid, format!("the drawn volume of '{material}' does not give its mass")),
    };
    Notice::new(code, format!("{fault}; its mass is estimated instead, by the rule '{rule}'"))
}
