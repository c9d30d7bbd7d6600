//! No word is missing, in any language, and none is left over.

use std::collections::BTreeSet;

use regex::Regex;

use super::{CLASS_TITLES, CLASSES, KEYED, TEXTS, Words, keyed_rows};
use crate::assessment::Stage;
use crate::database::Family;
use crate::estimate::{Approach, Ground, NotMaterial};
use crate::inventory::Certainty;
use crate::passport::{Flow, Lack, Measure, ReportLanguage};
use crate::takeoff::building::AreaOrigin;
use crate::takeoff::{BuildingPart, ElementGroup, Phase, ShearingLayer};
use crate::warning::WarningCode;

/// The text of every file under a folder of `src/` that has one of these extensions.
fn sources(folder: &str, extensions: &[&str]) -> String {
    let files = walkdir::WalkDir::new(format!("{}/src/{folder}", env!("CARGO_MANIFEST_DIR"))).into_iter();
    let paths = files.map(|file| file.unwrap().into_path());
    let paths = paths.filter(|path| path.extension().is_some_and(|own| extensions.iter().any(|wanted| own == *wanted)));
    paths.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

fn captures<'t>(pattern: &Regex, text: &'t str) -> BTreeSet<&'t str> {
    pattern.captures_iter(text).map(|found| found.get(1).unwrap().as_str()).collect()
}

#[test]
fn every_row_has_every_language_with_the_same_placeholders() {
    let languages: Vec<&str> = ReportLanguage::ALL.iter().map(|language| language.name()).collect();
    let placeholder = Regex::new(r"\{(\w+)\}").unwrap();
    for texts in TEXTS.values().chain(CLASS_TITLES.values()) {
        for text in texts {
            assert!(!text.trim().is_empty(), "{texts:?}");
            assert_eq!(captures(&placeholder, text), captures(&placeholder, texts[0]), "{texts:?}");
        }
    }
    assert!(KEYED.iter().all(|file| file.contains(&format!("key\t{}\n", languages.join("\t")))));
    assert_eq!(KEYED.into_iter().flat_map(keyed_rows).count(), TEXTS.len(), "a key is there twice");
}

/// The reader drops a cell too many, so a stray tab would cut a text short.
#[test]
fn every_row_has_as_many_cells_as_its_header() {
    for file in KEYED.into_iter().chain([CLASSES]) {
        let rows: Vec<&str> = file.lines().filter(|row| !row.is_empty() && !row.starts_with('#')).collect();
        for row in &rows {
            assert_eq!(row.matches('\t').count(), rows[0].matches('\t').count(), "{row}");
        }
    }
}

#[test]
fn every_key_in_the_source_has_a_text_and_every_text_is_used() {
    let (source, script) = (sources("report", &["rs", "html"]), sources("report/html", &["js"]));
    let kinds: BTreeSet<&str> = TEXTS.keys().filter_map(|key| key.split('.').next()).collect();
    let pattern = format!(r#""((?:{})\.[a-z0-9_]+)""#, Vec::from_iter(kinds).join("|"));
    let mut used: BTreeSet<String> =
        captures(&Regex::new(&pattern).unwrap(), &source).into_iter().map(str::to_owned).collect();
    used.retain(|key| ![".tsv", ".css", ".html"].iter().any(|extension| key.ends_with(extension)));
    used.extend(
        captures(&Regex::new(r"\bwords\.(\w+)").unwrap(), &script).into_iter().map(|name| format!("table.{name}")),
    );
    let has = |key: &str| TEXTS.contains_key(key);
    for key in &used {
        assert!(has(key) || (has(&format!("{key}.one")) && has(&format!("{key}.many"))), "no text for {key}");
    }
    for [key, ..] in keyed_rows(KEYED[0]) {
        assert!(used.contains(key.trim_end_matches(".one").trim_end_matches(".many")), "{key} is not used");
    }
}

#[test]
fn every_named_value_has_a_title() {
    fn missing<T: ToString>(kind: &str, values: &[T]) -> Vec<String> {
        let keys = values.iter().map(|value| format!("{kind}.{}", value.to_string()));
        keys.filter(|key| Words::ENGLISH.find(key).is_none()).collect()
    }
    let missing = [
        missing("family", Family::ALL),
        missing("phase", Phase::ALL),
        missing("layer", ShearingLayer::ALL),
        missing("holding", ShearingLayer::ALL),
        missing("part", BuildingPart::ALL),
        missing("group", ElementGroup::ALL),
        missing("approach", Approach::ALL),
        missing("ground", Ground::ALL),
        missing("reason", NotMaterial::ALL),
        missing("lack", Lack::ALL),
        missing("with", &Measure::QUALITY),
        missing("measure", &Measure::TOTALLED),
        missing("area", AreaOrigin::ALL),
        missing("stage", Stage::ALL),
        missing("certainty", Certainty::ALL),
        missing("flow", Flow::ALL),
        missing("warning", WarningCode::ALL),
    ];
    assert_eq!(missing.concat(), [""; 0]);
}

#[test]
fn every_built_in_class_has_its_title_in_each_language() {
    let (tables, translated) = (sources("takeoff/codes/tables", &["tsv"]), CLASS_TITLES.keys().copied().collect());
    let titles: BTreeSet<&str> =
        tables.lines().filter(|row| !row.starts_with('#')).filter_map(|row| row.split('\t').nth(2)).collect();
    assert_eq!(titles, translated);
}

#[test]
fn braces_in_a_value_stay_text() {
    assert_eq!(Words::ENGLISH.between("{high}", "{"), "{high} to {");
}
