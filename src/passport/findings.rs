//! Looking at the totals as a consultant would.

use super::basis::Basis;
use super::entry::Entry;
use super::line::Line;
use super::totals::Figures;
use super::warnings::ModelNotice;
use crate::database::Biogenic;
use crate::estimate::Range;
use crate::takeoff::{Origin, Phase};
use crate::warning::{Notice, WarningCode, brief};

/// What whole buildings come to per m² of floor.
struct Published {
    subject: &'static str,
    unit: &'static str,
    least: f64,
    most: f64,
}

/// The 5th percentile of 408 western European buildings (Heeren and Fishman's material intensity database),
/// and the 95th of 115 (Röck and others' Embodied Carbon of European Buildings database).
const MASS: Published = Published { subject: "mass", unit: "kg", least: 397.0, most: 3045.0 };
/// The 95th percentile of 316 buildings in the second database. Its 5th is not credible, so the least is
/// an assumption: half of its 25th.
const CARBON: Published = Published { subject: "embodied carbon", unit: "kg CO₂e", least: 116.0, most: 535.0 };

/// This many doubtful lines are a few, and this share of the carbon is much.
const FEW_LINES: usize = 5;
const MUCH: f64 = 1.0 / 3.0;
/// In a smaller model, a few lines are bound to dominate.
const LEAST_LINES: usize = 30;
/// Classes that are really made of solid metal.
const SOLID_METAL: &[&str] = &["IfcBeam", "IfcColumn", "IfcMember", "IfcPile", "IfcRail", "IfcReinforcingElement"];

pub fn of(basis: &Basis, entries: &[Entry], figures: &Figures) -> Vec<ModelNotice> {
    let last = &figures.whole.last;
    let mut notices = Vec::new();
    if basis.material_filter.is_none() && is_whole_building(entries) {
        let has_credit = last.expected_life_cycle.biogenic.is_some_and(|way| way != Biogenic::Excluded);
        notices.extend(outside(&MASS, last.expected.mass_kg, figures));
        // The published range is without the biogenic credit.
        notices.extend(outside(&CARBON, last.expected.gwp_kg_co2e.filter(|_| !has_credit), figures));
    }
    if figures.whole.all.expected_life_cycle.biogenic == Some(Biogenic::Mixed) {
        let cause = "the totals add products that take a biogenic credit in A1-A3 to products that take none; \
                     A1-A3 alone is not comparable, so read the whole life cycle";
        notices.push(Notice::new(WarningCode::BiogenicCredit, cause));
    }
    let mut notices: Vec<_> = notices.into_iter().map(|notice| ModelNotice { model: None, notice }).collect();
    notices.extend(doubtful_lines(entries, last.expected.gwp_kg_co2e));
    notices
}

/// A model of one trade is far below the published figures, and rightly so.
fn is_whole_building(entries: &[Entry]) -> bool {
    let has = |classes: &[&str]| entries.iter().any(|entry| entry.element.identity.class.is_any(classes));
    has(&["IfcWall"]) && has(&["IfcSlab"]) && has(&["IfcDoor", "IfcWindow", "IfcCurtainWall"])
}

fn outside(published: &Published, expected: Option<Range>, figures: &Figures) -> Option<Notice> {
    let Published { subject, unit, least, most } = published;
    let per_m2 = figures.per_m2(expected?.likely)?;
    (per_m2 < *least || per_m2 > *most).then(|| {
        let cause = format!(
            "the expected {subject} is {} {unit} per m² of floor, and most buildings have {least} to {most}; \
             check the floor area, the largest lines, and what the model leaves out",
            brief(per_m2)
        );
        Notice::new(WarningCode::ImplausibleTotal, cause)
    })
}

fn is_doubtful(entry: &Entry, line: &Line) -> bool {
    let is_corrected = line.volume.as_ref().is_some_and(|volume| volume.source.origin() == Origin::Corrected);
    let is_generic_metal = line.listed().is_some_and(|listed| listed.is_generic && listed.product.family().is_metal());
    line.estimate.is_some() || is_corrected || (is_generic_metal && !entry.element.identity.class.is_any(SOLID_METAL))
}

/// One notice for each of the few doubtful lines, if they hold much of the final building's carbon.
fn doubtful_lines(entries: &[Entry], whole: Option<Range>) -> Vec<ModelNotice> {
    let last = entries.iter().filter(|entry| entry.element.situation.phase != Phase::Demolition);
    let lines = last.flat_map(|entry| entry.lines.iter().map(move |line| (entry, line)));
    let whole = whole.map_or(0.0, |whole| whole.likely);
    if whole <= 0.0 || lines.clone().count() < LEAST_LINES {
        return Vec::new();
    }
    let doubtful = lines.filter(|(entry, line)| is_doubtful(entry, line));
    let mut largest: Vec<(&Entry, f64)> =
        doubtful.filter_map(|(entry, line)| Some((entry, line.expected_gwp_kg_co2e()?.likely))).collect();
    largest.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    largest.truncate(FEW_LINES);
    let share = largest.iter().map(|(_, gwp)| gwp).sum::<f64>() / whole;
    if share < MUCH {
        return Vec::new();
    }
    let cause = format!(
        "{:.0}% of the expected carbon is in at most {FEW_LINES} lines that are estimated, corrected or taken as solid metal; \
         check those first",
        share * 100.0
    );
    let notices = largest.into_iter().map(|(entry, gwp)| {
        let identity = &entry.element.identity;
        let notice = Notice::new(WarningCode::DoubtfulLinesDominate, &cause).about(identity.step_id);
        let detail = format!("{}, {} kg CO₂e", identity.name.as_deref().unwrap_or(identity.class.name()), brief(gwp));
        ModelNotice { model: Some(entry.model), notice: notice.with(detail) }
    });
    notices.collect()
}
