//! Looking at the totals as a consultant would.

use super::basis::Basis;
use super::totals::Figures;
use crate::assessment::{Assessed, Assessment};
use crate::database::Biogenic;
use crate::estimate::Range;
use crate::finding::{Cause, Detail, Finding, ModelFinding, Number};
use crate::inventory::{Entry, Inventory, Owner};
use crate::takeoff::{Origin, Phase};

/// What whole buildings weigh per m² of floor. It is the 5th percentile of 408 western European buildings (Heeren and
/// Fishman's material intensity database), and the 95th of 115 (Röck and others' Embodied Carbon of European
/// Buildings database).
const USUAL_KG_PER_M2: [f64; 2] = [397.0, 3045.0];
/// The most is the 95th percentile of 316 buildings in the second database. Its 5th is not credible, so the least is
/// an assumption: half of its 25th.
const USUAL_KG_CO2E_PER_M2: [f64; 2] = [116.0, 535.0];

/// This many doubtful lines are a few, and this share of the carbon is much.
const FEW_LINES: usize = 5;
const MUCH: f64 = 1.0 / 3.0;
/// In a smaller model, a few lines are bound to dominate.
const LEAST_LINES: usize = 30;
/// Classes that are really made of solid metal.
const SOLID_METAL: &[&str] = &["IfcBeam", "IfcColumn", "IfcMember", "IfcPile", "IfcRail", "IfcReinforcingElement"];

pub fn findings(basis: &Basis, inventory: &Inventory, assessment: &Assessment, figures: &Figures) -> Vec<ModelFinding> {
    let (last, mut causes) = (&figures.whole.last, Vec::new());
    if basis.material_filter.is_none() && is_whole_building(inventory.entries()) {
        let outside = |expected: Option<Range>, [least, most]: [f64; 2]| {
            figures.per_m2(expected?.likely).filter(|per_m2| *per_m2 < least || *per_m2 > most).map(Number)
        };
        // The published range is without the biogenic credit.
        let has_credit = last.life_cycle.biogenic.is_some_and(|way| way != Biogenic::Excluded);
        let mass = outside(last.mass_kg.expected(), USUAL_KG_PER_M2);
        let carbon = outside(last.gwp_kg_co2e.expected().filter(|_| !has_credit), USUAL_KG_CO2E_PER_M2);
        causes.extend(mass.map(|per_m2| Cause::UnusualMass { per_m2, usual: USUAL_KG_PER_M2.map(Number) }));
        causes.extend(carbon.map(|per_m2| Cause::UnusualCarbon { per_m2, usual: USUAL_KG_CO2E_PER_M2.map(Number) }));
    }
    if figures.whole.all.life_cycle.biogenic == Some(Biogenic::Mixed) {
        causes.push(Cause::MixedCredits);
    }
    let of_run = causes.into_iter().map(|cause| Finding::from(cause).in_model(None));
    of_run.chain(doubtful_lines(assessment.rows(inventory), last.gwp_kg_co2e.expected())).collect()
}

/// A model of one trade is far below the published figures, and rightly so.
fn is_whole_building(entries: &[Entry]) -> bool {
    let has = |classes: &[&str]| entries.iter().any(|entry| entry.element.identity.class.is_any(classes));
    has(&["IfcWall"]) && has(&["IfcSlab"]) && has(&["IfcDoor", "IfcWindow", "IfcCurtainWall"])
}

fn is_doubtful(Owner { entry, line, .. }: Owner<'_>) -> bool {
    let is_corrected = line.volume_source().is_some_and(|source| source.origin() == Origin::Corrected);
    let is_generic_metal = line.listed().is_some_and(|listed| listed.is_generic && listed.product.family().is_metal());
    line.estimate().is_some() || is_corrected || (is_generic_metal && !entry.element.identity.class.is_any(SOLID_METAL))
}

/// One finding for each of the few doubtful lines, if they hold much of the final building's carbon.
fn doubtful_lines<'a>(rows: impl Iterator<Item = Assessed<'a>> + Clone, whole: Option<Range>) -> Vec<ModelFinding> {
    let lines = rows.filter(|own| own.row.element().situation.phase != Phase::Demolition);
    let whole = whole.map_or(0.0, |whole| whole.likely);
    if whole <= 0.0 || lines.clone().count() < LEAST_LINES {
        return Vec::new();
    }
    let doubtful = lines.filter(|own| is_doubtful(own.row.owner));
    let mut largest: Vec<(&Entry, f64)> =
        doubtful.filter_map(|own| Some((own.row.owner.entry, own.impact.expected_gwp_kg_co2e()?.likely))).collect();
    largest.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    largest.truncate(FEW_LINES);
    let share = largest.iter().map(|(_, gwp)| gwp).sum::<f64>() / whole;
    if share < MUCH {
        return Vec::new();
    }
    let findings = largest.into_iter().map(|(entry, kg_co2e)| {
        let identity = &entry.element.identity;
        let element = identity.name.as_deref().unwrap_or(identity.class.name()).into();
        let cause = Cause::DoubtfulLinesDominate { share: Number(share), lines: FEW_LINES };
        cause.with(Detail::Carbon { element, kg_co2e }).about(identity.step_id).in_model(Some(entry.model))
    });
    findings.collect()
}
