//! The JSON report. Its types are apart from the working ones, so that a refactoring cannot change it.

mod alignment;
mod building;
mod element;
mod findings;
mod life_cycle;
mod line;
mod number;
mod quality;
mod stream;
mod totals;
mod writer;

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use serde::Serialize;

use crate::passport::{Grouping, Lack, Passport, Unmatched};
use crate::takeoff::{ClassificationSystem, GeometryMode, ModelDetails};
use crate::world::OverlapMode;
use element::Element;
use findings::{Assumption, Excluded, LeftOut, Overlaps, Warning};
use number::Number;
use stream::Stream;

/// How many elements are made at a time, and how many of those share a buffer.
const BATCH: usize = 512;
const RUN: usize = 32;
/// Enough for most, so that a buffer seldom grows.
const BYTES_PER_ELEMENT: usize = 4096;

/// `groupings` are those to give totals by.
pub fn write(passport: &Passport, groupings: &[Grouping], out: &mut dyn Write) -> io::Result<()> {
    let figures = &passport.figures;
    Stream::report(out, |report| {
        report.field("format_version", super::FORMAT_VERSION)?;
        report.field("generator", concat!("ifcpass ", env!("CARGO_PKG_VERSION")))?;
        report.list("models", passport.basis.models.iter().map(Model::from))?;
        report.field("settings", Settings::of(passport))?;
        report.list("alignment", alignment::moves(passport))?;
        report.field("notes", super::wording::notes(passport))?;
        report.field("building", building::Building::of(passport))?;
        report.object("totals", |totals| totals::write(passport, groupings, totals))?;
        report.field("quality", quality::Quality::of(passport))?;
        report.list("assumptions", figures.assumptions.iter().map(|own| Assumption::of(passport, own)))?;
        report.list("not_material", figures.left_out.iter().map(|own| LeftOut::of(passport, own)))?;
        report.field("overlaps", Overlaps::of(passport))?;
        report.list("unmatched", figures.unmatched.iter().map(Name::from))?;
        report.list("excluded", passport.excluded().map(|(entry, rule)| Excluded::of(passport, entry, rule)))?;
        report.list("warnings", passport.warnings.iter().map(|own| Warning::of(passport, own)))?;
        report.written_list("elements", |out| write_elements(passport, out))
    })
}

/// Each batch is made on all cores while the one before it is written.
fn write_elements(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let [mut made, mut next] = [(); 2].map(|()| vec![Vec::new(); BATCH / RUN]);
    let count = passport.entries().len();
    for start in (0..count).step_by(BATCH) {
        let end = count.min(start + BATCH);
        let mut outcome = Ok(());
        next.truncate((end - start).div_ceil(RUN));
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                let runs = (start..end).into_par_iter().step_by(RUN).zip(&mut next);
                outcome = runs.try_for_each(|(first, bytes)| elements(passport, first..end.min(first + RUN), bytes));
            });
            made.iter().try_for_each(|bytes| out.write_all(bytes))
        })?;
        outcome?;
        std::mem::swap(&mut made, &mut next);
    }
    made.iter().try_for_each(|bytes| out.write_all(bytes))
}

/// Puts the elements at these places in the place of what `bytes` held.
fn elements(passport: &Passport, run: Range<usize>, bytes: &mut Vec<u8>) -> io::Result<()> {
    bytes.clear();
    bytes.reserve(run.len() * BYTES_PER_ELEMENT);
    for place in run {
        bytes.extend_from_slice(if place == 0 { b"\n    " } else { b",\n    " });
        writer::append(&Element::of(passport, place), 2, bytes)?;
    }
    Ok(())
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
    material_filter: Option<String>,
    building: Option<&'p str>,
    estimates: bool,
    overlaps: OverlapMode,
    study_period_years: Number,
}

impl<'p> Settings<'p> {
    fn of(passport: &'p Passport) -> Self {
        let basis = &passport.basis;
        Self {
            databases: &basis.databases,
            geometry: basis.geometry,
            match_order: &basis.match_order,
            languages: &basis.languages,
            exclusions: &basis.exclusions,
            material_filter: basis.material_filter.as_ref().map(ToString::to_string),
            building: passport.building.as_deref(),
            estimates: basis.has_estimates,
            overlaps: basis.overlap_mode,
            study_period_years: Number(basis.method.study_period_years),
        }
    }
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
