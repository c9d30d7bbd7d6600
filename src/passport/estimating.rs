//! Giving the lines of one model their estimates, and withdrawing the masses that cannot be true.

use rayon::prelude::*;

use super::entry::Entry;
use super::line::{Line, MassBasis};
use crate::estimate::{Approach, Clues, CountedLine, Estimator, Judge, Standing, Verdict};
use crate::matching::{Key, Matcher};
use crate::takeoff::{Declaration, Element, Field, Source};
use crate::warning::{Notice, WarningCode, brief};

/// A stated weight or a user's density that is below this has the air allowed for already, or may have.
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
    read_as_drawn(entry);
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

/// Whether `enrich` has listed the line as one whose volume is only what was drawn, and gave no mass.
fn is_as_drawn(element: &Element, line: &Line) -> bool {
    let mut others = element.substance.declared.iter().flat_map(|declared| &declared.others);
    let listed = others.find(|(name, _)| name == Declaration::LinesAsDrawn.name()).and_then(|(_, list)| list.as_str());
    listed.is_some_and(|list| list.split(';').any(|number| number.trim().parse() == Ok(line.number.unwrap_or(1))))
}

/// Such a line gets no mass from its declared volume, and is no envelope although it may be written as one.
fn read_as_drawn(entry: &mut Entry) {
    for line in &mut entry.lines {
        if is_as_drawn(&entry.element, line) {
            (line.is_envelope, entry.element.sizes.is_envelope) = (false, false);
            if standing(&entry.element, line) == Standing::Drawn {
                withdraw(line);
            }
        }
    }
}

fn counted<'e>(element: &'e Element, line: &'e Line) -> CountedLine<'e> {
    let portion = line.portion(element);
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
    let weight = element.sizes.quantities[Field::Weight].as_ref();
    let sources = [line.volume.as_ref(), weight].map(|quantity| quantity.map(|own| &own.source));
    let mut sources = sources.into_iter().chain([element.substance.source()]);
    let is_declared = sources.any(|source| matches!(source, Some(Source::Declared(_)))) && !is_as_drawn(element, line);
    let key = line.product.as_ref().map(|found| found.key);
    // Authoring tools work a weight out from the same solid.
    let is_as_solid = line.mass_kg.zip(line.volume_m3()).is_some_and(|(mass, volume)| mass >= SOLID_KG_M3 * volume);
    let is_firm = match line.mass_basis {
        Some(MassBasis::Air) => true,
        Some(MassBasis::StatedWeight) => !is_as_solid,
        _ => false,
    };
    if is_firm || is_declared || key.is_some_and(|key| key < Key::TypeName) {
        return Standing::Firm;
    }
    let criterion = line.product.as_ref().and_then(|found| found.criterion.as_ref());
    let is_chosen = key == Some(Key::TypeName)
        || criterion.is_some_and(|own| own.drafted_for.is_some())
        || matches!(line.mass_basis, Some(MassBasis::PerPiece | MassBasis::PerMetre | MassBasis::PerSquareMetre))
        || (line.listed().is_some_and(|listed| !listed.is_generic) && !is_as_solid);
    if is_chosen { Standing::Chosen } else { Standing::Drawn }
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
