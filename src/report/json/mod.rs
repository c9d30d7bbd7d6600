//! The JSON report. Its types are apart from the working ones, so that a refactoring cannot change it.

mod element;
mod findings;
mod life_cycle;
mod line;
mod number;
mod quality;
mod totals;
mod writer;

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use crate::passport::{Entry, Lack, Passport, Unmatched};
use crate::takeoff::{ClassificationSystem, GeometryMode, ModelDetails};
use crate::warning::WarningCode;
use crate::world::OverlapMode;
use element::Element;
use findings::{Assumption, LeftOut, Overlaps};
use number::Number;

/// How many elements are made at a time, and how many of those share a buffer.
const BATCH: usize = 512;
const RUN: usize = 32;
/// Enough for most, so that a buffer seldom grows.
const BYTES_PER_ELEMENT: usize = 4096;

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
    let mut head = Vec::new();
    writer::append(&report, 0, &mut head)?;
    // The elements are nearly all of the report, and follow as the last field.
    out.write_all(head.strip_suffix(b"\n}").unwrap_or(&head))?;
    out.write_all(b",\n  \"elements\": [")?;
    write_elements(passport, out)?;
    out.write_all(b"\n  ]\n}\n")
}

/// Each batch is made on all cores while the one before it is written.
fn write_elements(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let [mut made, mut next] = [(); 2].map(|()| vec![Vec::new(); BATCH / RUN]);
    for (number, batch) in passport.entries.chunks(BATCH).enumerate() {
        let mut outcome = Ok(());
        next.truncate(batch.len().div_ceil(RUN));
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                let runs = batch.par_chunks(RUN).zip(&mut next).enumerate();
                outcome =
                    runs.try_for_each(|(place, (run, bytes))| elements(passport, run, number + place == 0, bytes));
            });
            made.iter().try_for_each(|bytes| out.write_all(bytes))
        })?;
        outcome?;
        std::mem::swap(&mut made, &mut next);
    }
    made.iter().try_for_each(|bytes| out.write_all(bytes))
}

/// Puts a run of elements in the place of what `bytes` held.
fn elements(passport: &Passport, run: &[Entry], opens_list: bool, bytes: &mut Vec<u8>) -> io::Result<()> {
    bytes.clear();
    bytes.reserve(run.len() * BYTES_PER_ELEMENT);
    for (place, entry) in run.iter().enumerate() {
        bytes.extend_from_slice(if opens_list && place == 0 { b"\n    " } else { b",\n    " });
        writer::append(&Element::of(passport, entry), 2, bytes)?;
    }
    Ok(())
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
