//! Warnings about the file as a whole.

use rustc_hash::FxHashMap;

use super::{Element, Field, Source};
use crate::ifc::{Dimension, Model};
use crate::step::{File, FlawKind, line_of};
use crate::warning::{Notice, WarningCode};

/// The flaws in everything that has been read.
pub fn of_file(file: &File<'_>) -> Vec<Notice> {
    // Flaws come in file order, so the lines are counted in one pass.
    let (mut offset, mut line) = (0, 1);
    let notices = file.flaws().into_iter().map(|flaw| {
        line += line_of(&file.bytes()[offset..], flaw.offset - offset) - 1;
        offset = flaw.offset;
        let (code, cause, detail) = match flaw.kind {
            FlawKind::DanglingReference(target) => (
                WarningCode::DanglingReference,
                "a record refers to an instance that is not in the file, so that value is missing",
                format!(", refers to #{target}"),
            ),
            FlawKind::UnreadableValue(attribute) => (
                WarningCode::UnreadableValue,
                "a value cannot be read, and is left out",
                format!(", attribute {}", attribute + 1),
            ),
            FlawKind::UnreadableRecord => {
                (WarningCode::UnreadableValue, "a record cannot be read, and is left out", String::new())
            }
            FlawKind::DuplicateInstance => (
                WarningCode::DuplicateInstance,
                "an instance number is used again; only its first record is read",
                String::new(),
            ),
            FlawKind::SuspectEncoding => (
                WarningCode::SuspectEncoding,
                "text holds control characters, as another code page's bytes do; if names look wrong, \
                 pass that code page, such as --encoding shift_jis or --encoding utf-8",
                String::new(),
            ),
            FlawKind::MissingTrailer => {
                (WarningCode::MissingTrailer, "the file lacks its last line, END-ISO-10303-21", String::new())
            }
        };
        Notice { instance: flaw.instance, ..Notice::new(code, cause).with(format!("line {line}{detail}")) }
    });
    notices.collect()
}

/// Units that are broken, and those that are missing where SI is a doubtful stand-in.
pub fn of_units(model: &Model<'_>, elements: &[Element]) -> Vec<Notice> {
    let units = model.units();
    let is_in_metres = units.is_declared(Dimension::Length) && units.factor(Dimension::Length) == Some(1.0);
    let is_stated = |field: Field| {
        let sources = elements.iter().flat_map(|element| {
            element.quantities[field].iter().chain(
                element
                    .corrections
                    .iter()
                    .filter(move |correction| correction.field == field)
                    .map(|correction| &correction.stated),
            )
        });
        sources
            .into_iter()
            .any(|quantity| matches!(quantity.source, Source::Declared(_) | Source::Stated(_) | Source::Guessed(_)))
    };
    let uses = [
        (Dimension::Length, "m", elements.iter().any(|element| element.has_body) || is_stated(Field::Length)),
        (Dimension::Area, "m²", !is_in_metres && is_stated(Field::Area)),
        (Dimension::Volume, "m³", !is_in_metres && is_stated(Field::Volume)),
        (Dimension::Mass, "kg", false),
        (Dimension::PlaneAngle, "radians", false),
    ];
    let notices = uses.into_iter().filter_map(|(dimension, si, is_in_doubt)| {
        let unit = dimension.unit_type();
        if units.factor(dimension).is_none() {
            let cause = format!("the project's {unit} is circular or cannot be read, so values in it are unknown");
            return Some(Notice::new(WarningCode::UnreadableUnit, cause));
        }
        let cause = format!("the project declares no {unit}, so values without a unit of their own are read as {si}");
        (is_in_doubt && !units.is_declared(dimension)).then(|| Notice::new(WarningCode::MissingUnit, cause))
    });
    notices.collect()
}

pub fn duplicate_global_ids(elements: &[Element]) -> Vec<Notice> {
    let mut firsts = FxHashMap::default();
    let repeats = elements.iter().filter(|element| !element.global_id.is_empty()).filter_map(|element| {
        let first = *firsts.entry(&*element.global_id).or_insert(element.step_id);
        (first != element.step_id).then(|| {
            let notice =
                Notice::new(WarningCode::DuplicateGlobalId, "a GlobalId is used again; each element is counted");
            notice.about(element.step_id).with(format!("{}, as #{first}", element.global_id))
        })
    });
    repeats.collect()
}
