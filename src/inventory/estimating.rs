//! Giving an element's lines their verdicts, and withdrawing the masses that cannot be true.

use super::line::{Line, Mass, MassBasis};
use crate::database::Figure;
use crate::estimate::{Approach, CountedLine, Estimate, Judge, Standing, Verdict};
use crate::finding::{Cause, Detail, Finding};
use crate::matching::Key;
use crate::takeoff::{Declaration, Element, Field, Source};

/// A stated weight that is below this has the air allowed for already, or may have.
const SOLID_KG_M3: f64 = 2000.0;
/// A user's density that is below this share of the built-in one may allow for air.
const MOST_BULK: f64 = 0.8;

/// Without a judge, every line stays as it was counted.
pub fn judge_lines(
    judge: Option<&Judge<'_>>,
    element: &mut Element,
    mut lines: Vec<Line<()>>,
    findings: &mut Vec<Finding>,
) -> Vec<Line> {
    let verdicts = judge.filter(|_| !lines.is_empty()).map(|judge| {
        read_as_drawn(element, &mut lines);
        judge.verdicts(element, &lines.iter().map(|line| counted(element, line)).collect::<Vec<_>>())
    });
    let mut verdicts = verdicts.into_iter().flatten();
    let judged = lines.into_iter().map(|mut line| {
        let verdict = verdicts.next().unwrap_or(Verdict::Unchanged);
        if let Some(finding) = withdrawal(&line, &verdict) {
            line.mass = Mass::Withdrawn;
            findings.push(finding.about(element.identity.step_id));
        }
        line.judged(verdict)
    });
    judged.collect()
}

/// Whether `enrich` has listed the line as one whose volume is only what was drawn, and gave no mass.
fn is_as_drawn(element: &Element, line: &Line<()>) -> bool {
    let mut others = element.substance.declared.iter().flat_map(|declared| &declared.others);
    let listed = others.find(|(name, _)| name == Declaration::LinesAsDrawn.name()).and_then(|(_, list)| list.as_str());
    listed.is_some_and(|list| list.split(';').any(|number| number.trim().parse() == Ok(line.number.unwrap_or(1))))
}

/// Such a line gets no mass from its declared volume, and is no envelope although it may be written as one.
fn read_as_drawn(element: &mut Element, lines: &mut [Line<()>]) {
    for line in lines {
        if is_as_drawn(element, line) {
            let is_unweighed_envelope = line.is_envelope && line.mass_kg().is_none();
            (line.is_envelope, element.sizes.is_envelope) = (false, false);
            if is_unweighed_envelope || standing(element, line) == Standing::Drawn {
                line.mass = Mass::Withdrawn;
            }
        }
    }
}

fn counted<'e>(element: &'e Element, line: &'e Line<()>) -> CountedLine<'e> {
    let (portion, listed) = (line.portion(element), line.product.as_ref().map(|found| &found.listed));
    CountedLine {
        material: line.material.as_ref(),
        product: listed.and_then(|listed| listed.as_generic().or(line.is_air().then_some(listed))),
        own: listed.filter(|listed| !listed.is_builtin() && !line.is_air()),
        layer_m: line.thickness_m.filter(|_| line.number.is_some()),
        volume_m3: line.volume_m3(),
        area_m2: line.area_m2(),
        surface_m2: portion.and_then(|portion| portion.surface_m2),
        mass_kg: line.mass_kg(),
        lacks_factor: line.lacks_factor(),
        standing: standing(element, line),
    }
}

fn standing(element: &Element, line: &Line<()>) -> Standing {
    let weight = element.sizes.quantities[Field::Weight].as_ref();
    let sources = [line.volume_source(), weight.map(|own| &own.source), element.substance.source()];
    let is_declared =
        sources.iter().any(|source| matches!(source, Some(Source::Declared(_)))) && !is_as_drawn(element, line);
    let key = line.product.as_ref().map(|found| found.key);
    // Authoring tools work a weight out from the same solid.
    let is_as_solid = line.mass_kg().zip(line.volume_m3()).is_some_and(|(mass, volume)| mass >= SOLID_KG_M3 * volume);
    let is_firm = match line.mass_basis() {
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
        || matches!(line.mass_basis(), Some(MassBasis::PerPiece | MassBasis::PerMetre | MassBasis::PerSquareMetre));
    // A layer that is given a metal is studs or sheeting of it, and the row says nothing of how much.
    let is_metal_layer = line.is_layer()
        && line.mass_basis() == Some(MassBasis::Density)
        && line.listed().is_some_and(|listed| listed.product.family().is_metal())
        && is_as_solid;
    if is_chosen && !is_metal_layer {
        Standing::Chosen
    } else if may_be_bulk(line) {
        Standing::Bulk
    } else {
        Standing::Drawn
    }
}

/// Whether the line is weighed by a density of the user's that is not simply that of the built-in material.
fn may_be_bulk(line: &Line<()>) -> bool {
    let Some(own) = line.weighed_as().filter(|own| !own.is_builtin() && line.mass_basis() == Some(MassBasis::Density))
    else {
        return false;
    };
    let solid = own.generic.as_ref().and_then(|generic| generic.product[Figure::Density]);
    solid.zip(own.product[Figure::Density]).is_none_or(|(solid, density)| density < MOST_BULK * solid)
}

/// Why a verdict takes a line's known mass away, if it does.
fn withdrawal(line: &Line<()>, verdict: &Verdict) -> Option<Finding> {
    let drawn_kg = line.mass_kg()?;
    match verdict {
        Verdict::Unchanged => None,
        Verdict::NotMaterial(reason) => {
            Some(Cause::NotBuildingMaterial { reason: reason.name() }.with(Detail::Drawn { kg: drawn_kg }))
        }
        Verdict::Estimated(estimate) => {
            let estimated_kg = estimate.whole_mass_kg()?.likely;
            Some(cause_of(line, estimate).with(Detail::Estimated { drawn_kg, estimated_kg }))
        }
    }
}

fn cause_of(line: &Line<()>, estimate: &Estimate) -> Cause {
    let (product, rule) = (line.listed().map(|listed| listed.product.name.as_str().into()), estimate.rule.clone());
    match estimate.approach {
        Approach::MostlyAir => Cause::MostlyAir { product, rule },
        Approach::Contradicted => Cause::Contradicted { product, rule },
        Approach::DrawnSolid => Cause::DrawnTooThick { product, rule },
        _ => Cause::DrawnVolumeMisleads { product, rule },
    }
}
