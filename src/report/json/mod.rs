//! The JSON report. Its types are apart from the working ones, so that a refactoring cannot change it.

mod element;
mod findings;
mod layout;
mod life_cycle;
mod line;
mod number;
mod quality;
mod totals;

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use crate::Passport;
use crate::passport::{Lack, Unmatched};
use crate::takeoff::{ClassificationSystem, GeometryMode, ModelDetails};
use crate::warning::WarningCode;
use crate::world::OverlapMode;
use element::Element;
use findings::{Assumption, LeftOut, Overlaps};
use number::Number;

const BATCH: usize = 1024;

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let basis = &passport.basis;
    let report = Report {
        format_version: super::FORMAT_VERSION,
        generator: concat!("ifcpass ", env!("CARGO_PKG_VERSION")),
        models: basis.models.iter().map(Model::from).collect(),
        settings: Settings {
            databases: &basis.databases,
            geometry: basis.geometry,
            match_order: &basis.match_order,
            languages: &basis.languages,
            exclusions: &basis.exclusions,
            material_filter: basis.material_filter.as_deref(),
            building: passport.building.as_deref(),
            estimates: basis.has_estimates,
            overlaps: basis.overlap_mode,
            study_period_years: Number(basis.assessment.study_period_years),
        },
        notes: super::wording::notes(passport),
        totals: totals::Totals::of(passport),
        quality: quality::Quality::of(passport),
        assumptions: passport.figures.assumptions.iter().map(|own| Assumption::of(passport, own)).collect(),
        not_material: passport.figures.left_out.iter().map(|own| LeftOut::of(passport, own)).collect(),
        overlaps: Overlaps::of(passport),
        unmatched: passport.figures.unmatched.iter().map(Name::from).collect(),
        excluded: (passport.excluded())
            .map(|(entry, rule)| Excluded {
                model: passport.model_name(entry),
                step_id: entry.element.identity.step_id,
                global_id: &entry.element.identity.global_id,
                ifc_class: entry.element.identity.class.name(),
                name: entry.element.identity.name.as_deref(),
                rule,
            })
            .collect(),
        warnings: (passport.warnings.iter())
            .map(|warning| Warning {
                code: warning.code,
                step_id: warning
                    .step_ids
                    .first()
                    .copied()
                    .filter(|_| warning.step_ids.len() == 1 && warning.code != WarningCode::UnknownPhase),
                message: warning.to_string(),
                model: warning.model.map(|model| basis.models[model].name.as_str()),
                count: warning.count,
                step_ids: &warning.step_ids,
            })
            .collect(),
    };
    let head = layout::to_bytes(&report, 0)?;
    // The elements are nearly all of the report. They follow as the last field, made on all cores a batch at a time.
    out.write_all(head.strip_suffix(b"\n}").unwrap_or(&head))?;
    out.write_all(b",\n  \"elements\": [")?;
    let mut separator = "";
    for batch in passport.entries.chunks(BATCH) {
        let elements = batch.par_iter().map(|entry| layout::to_bytes(&Element::of(passport, entry), 2));
        for element in elements.collect::<io::Result<Vec<_>>>()? {
            write!(out, "{}\n    ", std::mem::replace(&mut separator, ","))?;
            out.write_all(&element)?;
        }
    }
    out.write_all(b"\n  ]\n}\n")
}

#[derive(Serialize)]
struct Report<'p> {
    format_version: u32,
    generator: &'static str,
    models: Vec<Model<'p>>,
    settings: Settings<'p>,
    notes: Vec<&'static str>,
    totals: totals::Totals<'p>,
    quality: quality::Quality,
    assumptions: Vec<Assumption<'p>>,
    not_material: Vec<LeftOut<'p>>,
    overlaps: Overlaps<'p>,
    unmatched: Vec<Name<'p>>,
    excluded: Vec<Excluded<'p>>,
    warnings: Vec<Warning<'p>>,
}

#[derive(Serialize)]
struct Model<'p> {
    name: &'p str,
    schema: &'p str,
    project: Option<&'p str>,
    authoring_tool: &'p str,
    exported: &'p str,
    classification_system: Option<ClassificationSystem>,
}

impl<'p> From<&'p ModelDetails> for Model<'p> {
    fn from(model: &'p ModelDetails) -> Self {
        Self {
            name: &model.name,
            schema: &model.schema,
            project: model.project.as_deref(),
            authoring_tool: &model.authoring_tool,
            exported: &model.exported,
            classification_system: model.classification_system,
        }
    }
}

#[derive(Serialize)]
struct Settings<'p> {
    databases: &'p [String],
    geometry: GeometryMode,
    match_order: &'p str,
    languages: &'p [String],
    exclusions: &'p [String],
    material_filter: Option<&'p str>,
    building: Option<&'p str>,
    estimates: bool,
    overlaps: OverlapMode,
    study_period_years: Number,
}

#[derive(Serialize)]
struct Name<'p> {
    name: &'p str,
    kind: Lack,
    elements: usize,
    volume_m3: Option<Number>,
    envelope_volume_m3: Number,
}

impl<'p> From<&'p Unmatched> for Name<'p> {
    fn from(unmatched: &'p Unmatched) -> Self {
        Self {
            name: &unmatched.name,
            kind: unmatched.kind,
            elements: unmatched.elements,
            volume_m3: unmatched.volume_m3.map(Number),
            envelope_volume_m3: Number(unmatched.envelope_volume_m3),
        }
    }
}

#[derive(Serialize)]
struct Excluded<'p> {
    model: &'p str,
    step_id: u64,
    global_id: &'p str,
    ifc_class: &'p str,
    name: Option<&'p str>,
    rule: String,
}

#[derive(Serialize)]
struct Warning<'p> {
    code: WarningCode,
    step_id: Option<u64>,
    message: String,
    model: Option<&'p str>,
    count: usize,
    step_ids: &'p [u64],
}
