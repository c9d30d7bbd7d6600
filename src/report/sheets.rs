//! The passport as tables. A column's name ends in its unit.

use super::language::Words;
use super::table::{Cell, Sheet};
use super::wording;
use super::wording::basis::{self, Files};
use crate::assessment::{Assessed, Stage};
use crate::inventory::{Certainty, Owner};
use crate::passport::{Grouping, Measure, Passport, Share, Total};
use crate::takeoff::Source;

pub fn all(passport: &Passport) -> Vec<Sheet<'_>> {
    let mut sheets = vec![
        summary(passport),
        materials(passport),
        lines(passport),
        unmatched(passport),
        warnings(passport),
        totals(passport),
    ];
    sheets.extend(passport.corrections().next().map(|_| corrections(passport)));
    sheets.extend(passport.excluded().next().map(|_| excluded(passport)));
    sheets
}

/// Defines a sheet by its columns, each with the way to get its cell from an item.
macro_rules! sheet {
    ($name:literal, for $item:pat in $items:expr => { $($column:literal: $cell:expr),+ $(,)? }) => {
        Sheet::new($name, [$($column),+], $items.map(move |$item| [$(Cell::from($cell)),+]))
    };
}

pub fn lines(passport: &Passport) -> Sheet<'_> {
    let items = passport.rows().map(|Assessed { row, impact }| {
        let Owner { entry, line, .. } = row.owner;
        (row, entry, &entry.element, line, line.listed(), impact)
    });
    sheet!("Lines", for (row, entry, element, line, listed, impact) in items => {
        "model": passport.model_name(entry),
        "step_id": Cell::Count(element.identity.step_id),
        "global_id": &*element.identity.global_id,
        "line_id": line.id(element),
        "ifc_class": element.identity.class.name(),
        "name": element.identity.name.as_deref(),
        "type_name": element.identity.type_name.as_deref(),
        "storey": element.situation.storey.as_deref(),
        "phase": element.situation.phase.name(),
        "classification": element.situation.classification.as_ref().map(|found| &*found.code),
        "shearing_layer": element.situation.shearing_layer.name(),
        "building_numbers": wording::building_numbers(element),
        "material": line.material.as_deref(),
        "element_materials": element.substance.names().join(", "),
        "product_id": listed.map(|listed| listed.product.id.as_str()),
        "product_name": listed.map(|listed| listed.product.name.as_str()),
        "family": listed.map(|listed| listed.product.family().name()),
        "thickness_m": line.thickness_m,
        "volume_m3": line.volume_m3(),
        "envelope": if line.is_envelope { "true" } else { "false" },
        "area_m2": line.area_m2(),
        "length_m": line.length_m(),
        "mass_kg": line.mass_kg(),
        "gwp_kg_co2e": impact.known_gwp_kg_co2e(),
        "circularity": impact.circularity,
        "detachability": impact.detachability,
        "volume_source": line.volume_source().map(Source::as_str),
        "mass_source": line.mass_basis().map(|basis| basis.name()),
        "matched_by": line.product.as_ref().map(|found| found.key.name()),
        "criterion": line.product.as_ref().and_then(|found| Some(found.criterion.as_ref()?.to_string())),
        "database": listed.map(|listed| &*listed.database),
        "estimated_mass_kg": line.estimated_mass_kg().map(|range| range.likely),
        "estimated_mass_low_kg": line.estimated_mass_kg().map(|range| range.low),
        "estimated_mass_high_kg": line.estimated_mass_kg().map(|range| range.high),
        "estimated_gwp_kg_co2e": impact.estimated_gwp_kg_co2e().map(|range| range.likely),
        "estimated_gwp_low_kg_co2e": impact.estimated_gwp_kg_co2e().map(|range| range.low),
        "estimated_gwp_high_kg_co2e": impact.estimated_gwp_kg_co2e().map(|range| range.high),
        "estimate_rule": line.estimate().map(|own| &*own.rule),
        "estimate_evidence": line.estimate().map(|own| &*own.evidence),
        "not_material": line.not_material().map(|reason| reason.name()),
        "building_part": row.building_part().name(),
        "gwp_a4_kg_co2e": impact.kg_co2e(Stage::A4, Certainty::Known),
        "gwp_a5_kg_co2e": impact.kg_co2e(Stage::A5, Certainty::Known),
        "gwp_b4_kg_co2e": impact.kg_co2e(Stage::B4, Certainty::Known),
        "gwp_c1_kg_co2e": impact.kg_co2e(Stage::C1, Certainty::Known),
        "gwp_c2_kg_co2e": impact.kg_co2e(Stage::C2, Certainty::Known),
        "gwp_c3_kg_co2e": impact.kg_co2e(Stage::C3, Certainty::Known),
        "gwp_c4_kg_co2e": impact.kg_co2e(Stage::C4, Certainty::Known),
        "gwp_d_kg_co2e": impact.kg_co2e(Stage::D, Certainty::Known),
        "modules_from_defaults": impact.defaults(Certainty::Known).map(Stage::name).collect::<Vec<_>>().join(" "),
        "replacements": Cell::Count(impact.replacements.into()),
        "service_life_years": impact.life.years,
        "part": row.group().map(|group| group.name()),
    })
}

/// A row of the sheet Summary.
struct SummaryRow {
    section: &'static str,
    figure: &'static str,
    value: Cell<'static>,
    unit: &'static str,
    covered: Option<Share>,
}

impl SummaryRow {
    fn new(section: &'static str, figure: &'static str, value: impl Into<Cell<'static>>, unit: &'static str) -> Self {
        Self { section, figure, value: value.into(), unit, covered: None }
    }

    fn covering(self, share: Share) -> Self {
        Self { covered: Some(share), ..self }
    }
}

fn summary(passport: &Passport) -> Sheet<'_> {
    let rows = main_figures(passport).into_iter().chain(groundwork(passport));
    sheet!("Summary", for row in rows => {
        "section": row.section,
        "figure": row.figure,
        "value": row.value,
        "unit": row.unit,
        "share_of_elements": Cell::share(row.covered.and_then(|own| own.by_count)),
        "share_of_volume": Cell::share(row.covered.and_then(|own| own.by_volume)),
    })
}

fn main_figures(passport: &Passport) -> Vec<SummaryRow> {
    const FINAL: &str = "Final building";
    let (figures, last, mut rows) = (&passport.figures, &passport.figures.whole.last, Vec::new());
    for (section, total) in [(FINAL, last), ("Current building", &figures.whole.current)] {
        for own in wording::INDICATORS {
            rows.push(SummaryRow::new(section, own.title, (own.value)(total), own.unit).covering(total[own.measure]));
        }
        rows.push(SummaryRow::new(section, "Envelope volume", total.envelope_volume_m3, "m³"));
        rows.push(SummaryRow::new(section, "Elements", total.elements, ""));
    }
    if let Some(area) = &passport.floor_area {
        let mass = SummaryRow::new(FINAL, "Mass per m²", figures.mass_kg_per_m2, "kg/m²");
        let carbon = SummaryRow::new(FINAL, "Embodied carbon per m²", figures.gwp_kg_co2e_per_m2, "kg CO₂e/m²");
        rows.push(SummaryRow::new(FINAL, "Gross floor area", area.value, "m²"));
        rows.extend([mass.covering(last[Measure::Mass]), carbon.covering(last[Measure::Gwp])]);
    }
    if let Some(areas) = passport.basis.building.areas.as_ref().filter(|_| passport.building.is_none()) {
        let sizes = wording::building::sizes(areas);
        rows.extend(sizes.map(|own| SummaryRow::new("Plans", Words::ENGLISH.get(own.key), own.found.value, own.unit)));
    }
    rows
}

/// What the main figures rest on.
fn groundwork(passport: &Passport) -> Vec<SummaryRow> {
    const ORIGIN: &str = "Volume by origin";
    let (telling, mut rows) = (wording::in_english(passport), Vec::new());
    for origin in basis::volume_origins(&telling) {
        rows.push(SummaryRow::new(ORIGIN, origin.title, origin.volume_m3, "m³"));
    }
    rows.push(SummaryRow::new(ORIGIN, "Elements without a volume", passport.figures.volumes.unknown_elements, ""));
    for quality in basis::quality(&telling) {
        rows.push(SummaryRow::new("Quality", quality.title, Cell::Empty, "").covering(quality.share));
    }
    for fact in basis::facts(&telling, Files::AsGiven) {
        rows.push(SummaryRow::new("Basis", fact.name, fact.text, ""));
    }
    for note in basis::notes(&telling) {
        rows.push(SummaryRow::new("Basis", "Note", note, ""));
    }
    rows
}

fn materials(passport: &Passport) -> Sheet<'_> {
    let items = passport
        .figures
        .by(Grouping::Material)
        .iter()
        .map(|group| (group, group.listed.as_deref(), &group.totals.last));
    sheet!("Materials", for (group, listed, last) in items => {
        "product_id": group.key.as_deref(),
        "name": wording::group_title(Grouping::Material, group),
        "family": listed.map(|listed| listed.product.family().name()),
        "elements": last.elements,
        "volume_m3": last.volume_m3,
        "envelope_volume_m3": last.envelope_volume_m3,
        "mass_kg": last.known_mass_kg(),
        "gwp_kg_co2e": last.known_gwp_kg_co2e(),
        "circularity": last.circularity,
        "share_with_mass": Cell::share(last[Measure::Mass].by_count),
        "current_volume_m3": group.totals.current.volume_m3,
        "current_mass_kg": group.totals.current.known_mass_kg(),
        "database": listed.map(|listed| &*listed.database),
        "source": listed.and_then(|listed| listed.product.source.as_deref()),
    })
}

fn totals(passport: &Passport) -> Sheet<'_> {
    let groups = Grouping::ALL.iter().flat_map(|by| passport.figures.by(*by).iter().map(move |group| (*by, group)));
    let items = groups.flat_map(|(by, group)| {
        let states: [(&str, &Total); 2] = [("final", &group.totals.last), ("current", &group.totals.current)];
        states.into_iter().filter(|(_, total)| total.lines > 0).map(move |(state, total)| (by, group, state, total))
    });
    sheet!("Totals", for (by, group, state, total) in items => {
        "grouping": by.name(),
        "building": state,
        "key": group.key.as_deref(),
        "name": wording::group_title(by, group),
        "elements": total.elements,
        "volume_m3": total.volume_m3,
        "envelope_volume_m3": total.envelope_volume_m3,
        "mass_kg": total.known_mass_kg(),
        "gwp_kg_co2e": total.known_gwp_kg_co2e(),
        "circularity": total.circularity,
        "detachability": total.detachability,
        "share_of_elements_with_mass": Cell::share(total[Measure::Mass].by_count),
        "share_of_volume_with_mass": Cell::share(total[Measure::Mass].by_volume),
        "expected_mass_kg": total.mass_kg.expected().map(|range| range.likely),
        "expected_mass_low_kg": total.mass_kg.expected().map(|range| range.low),
        "expected_mass_high_kg": total.mass_kg.expected().map(|range| range.high),
        "expected_gwp_kg_co2e": total.gwp_kg_co2e.expected().map(|range| range.likely),
        "expected_gwp_low_kg_co2e": total.gwp_kg_co2e.expected().map(|range| range.low),
        "expected_gwp_high_kg_co2e": total.gwp_kg_co2e.expected().map(|range| range.high),
    })
}

fn unmatched(passport: &Passport) -> Sheet<'_> {
    sheet!("Unmatched", for unmatched in passport.figures.unmatched.iter() => {
        "name": unmatched.name.as_str(),
        "kind": unmatched.kind.name(),
        "elements": unmatched.elements,
        "volume_m3": unmatched.volume_m3,
        "envelope_volume_m3": unmatched.envelope_volume_m3,
    })
}

fn warnings(passport: &Passport) -> Sheet<'_> {
    sheet!("Warnings", for warning in passport.warnings.iter() => {
        "code": warning.code.name(),
        "count": warning.count,
        "message": warning.to_string(),
        "model": warning.model.map(|model| passport.basis.models[model].name.as_str()),
        "step_ids": warning.step_ids.iter().map(|id| format!("#{id}")).collect::<Vec<_>>().join(" "),
    })
}

fn corrections(passport: &Passport) -> Sheet<'_> {
    sheet!("Corrections", for (entry, correction) in passport.corrections() => {
        "model": passport.model_name(entry),
        "global_id": &*entry.element.identity.global_id,
        "name": entry.element.identity.name.as_deref(),
        "stated_source": correction.stated.source.as_str(),
        "stated": correction.stated.value,
        "counted": correction.counted,
        "unit": wording::unit_of(correction.field),
    })
}

fn excluded(passport: &Passport) -> Sheet<'_> {
    sheet!("Excluded", for (entry, rule) in passport.excluded() => {
        "model": passport.model_name(entry),
        "global_id": &*entry.element.identity.global_id,
        "ifc_class": entry.element.identity.class.name(),
        "name": entry.element.identity.name.as_deref(),
        "rule": rule,
    })
}
