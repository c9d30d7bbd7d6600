//! What makes a comparison less than it seems.

use rustc_hash::FxHashSet;

use super::amounts::Figure;
use super::version::{Element, Version};

/// Below this share of the smaller version, the two are hardly one model.
const LEAST_SHARED: f64 = 0.5;

/// The settings that change which elements count or how large they are. Other databases show as other products.
const SETTINGS: [&str; 5] = ["geometry", "exclusions", "material_filter", "building", "overlaps"];

named_enum! {
    pub enum Code: "warning code" {
        FewSharedIds = "few_shared_ids",
        RepeatedIds = "repeated_ids",
        OtherRelease = "other_release",
        OtherSettings = "other_settings",
        OtherCoverage = "other_coverage",
    }
}

#[derive(serde::Serialize)]
pub struct Caution {
    pub code: Code,
    pub message: String,
}

/// `shared` is the number of elements that are in both versions.
pub fn of(old: &Version, new: &Version, shared: usize) -> Vec<Caution> {
    let caution = |code: &Code| {
        let message = match code {
            Code::FewSharedIds => few_shared_ids(old, new, shared),
            Code::RepeatedIds => repeated_ids(old, new),
            Code::OtherRelease => other_release(old, new),
            Code::OtherSettings => other_settings(old, new),
            Code::OtherCoverage => other_coverage(old, new),
        };
        message.map(|message| Caution { code: *code, message })
    };
    Code::ALL.iter().filter_map(caution).collect()
}

fn few_shared_ids(old: &Version, new: &Version, shared: usize) -> Option<String> {
    let (old, new) = (old.elements.len(), new.elements.len());
    ((shared as f64) < LEAST_SHARED * old.min(new) as f64).then(|| {
        format!(
            "few GlobalIds are shared: {shared} of {old} old and {new} new elements. These are different models, or \
             the export gave new ids. The totals and materials still hold; the lists of elements say little"
        )
    })
}

fn repeated_ids(old: &Version, new: &Version) -> Option<String> {
    let repeated = |version: &Version| {
        let ids: FxHashSet<&str> = version.elements.iter().map(|element| element.global_id.as_str()).collect();
        version.elements.len() - ids.len()
    };
    let (old, new) = (repeated(old), repeated(new));
    (old + new > 0)
        .then(|| format!("{old} old and {new} new elements repeat a GlobalId; those are matched in their order"))
}

fn other_release(old: &Version, new: &Version) -> Option<String> {
    (old.generator != new.generator || !old.settings.keys().eq(new.settings.keys())).then(|| {
        "the two were made by different releases of ifcpass, whose rules and built-in figures differ; convert \
         the old model again to see the change in the design alone"
            .to_owned()
    })
}

fn other_settings(old: &Version, new: &Version) -> Option<String> {
    let mut differences = Vec::new();
    for name in SETTINGS {
        if let (Some(old), Some(new)) = (old.settings.get(name), new.settings.get(name))
            && old != new
        {
            differences.push(format!("{name} was {old} and is {new}, which shows as a change in the model"));
        }
    }
    if old.has_estimates() != new.has_estimates() {
        differences.push("only one of the two has estimates, so only what is known is compared".to_owned());
    }
    (!differences.is_empty()).then(|| differences.join("; "))
}

fn other_coverage(old: &Version, new: &Version) -> Option<String> {
    let lacking = |version: &Version| {
        let lines = version.elements.iter().flat_map(Element::final_lines);
        lines.filter(|line| line.amounts(false)[Figure::Gwp].is_none()).count()
    };
    let (old, new) = (lacking(old), lacking(new));
    (old != new).then(|| {
        format!(
            "the lines without known carbon went from {old} to {new}; known carbon leaves them out, so its \
             change is not the whole change"
        )
    })
}
