//! What a comparison needs of a JSON report. Every release's reports hold these fields, or may lack them.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use serde_json::error::Category;

use super::amounts::{Amounts, Figure};
use crate::error::Error;
use crate::passport::Passport;
use crate::report::FORMAT_VERSION;

/// The latest report format that this release knows.
const LATEST_FORMAT: f64 = FORMAT_VERSION as f64;

/// One version of a building.
#[derive(Debug, Deserialize)]
#[serde(expecting = "an object")]
pub struct Version {
    #[serde(skip)]
    pub(super) name: String,
    /// Only tells a report from other JSON that has elements.
    #[serde(rename = "totals")]
    _totals: IgnoredAny,
    /// A script that rewrote the report may have made it 1.0.
    format_version: f64,
    pub(super) generator: Option<String>,
    #[serde(default)]
    pub(super) settings: BTreeMap<String, Value>,
    pub(super) elements: Vec<Element>,
}

#[derive(Debug, Deserialize)]
pub struct Element {
    pub global_id: String,
    pub ifc_class: String,
    pub name: Option<String>,
    pub type_name: Option<String>,
    pub storey: Option<String>,
    pub phase: String,
    pub classification: Option<Classification>,
    #[serde(default)]
    pub materials: Vec<String>,
    pub volume_m3: Option<f64>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub weight_kg: Option<f64>,
    pub lines: Vec<Line>,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Classification {
    code: String,
}

#[derive(Debug, Deserialize)]
pub struct Line {
    pub material: Option<String>,
    pub volume_m3: Option<f64>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub mass_kg: Option<f64>,
    pub mass_source: Option<String>,
    gwp_kg_co2e: Option<f64>,
    pub product: Option<Product>,
    estimate: Option<Estimate>,
}

#[derive(Debug, Deserialize)]
pub struct Product {
    pub id: String,
    pub name: String,
}

#[derive(Debug, Deserialize)]
struct Estimate {
    mass_kg: Option<f64>,
    gwp_kg_co2e: Option<f64>,
}

impl Version {
    /// The version that a passport shows. `name` stands for it in the comparison.
    pub fn of(name: &str, passport: &Passport) -> Result<Self, Error> {
        // By way of the report, so that a model and its stored report cannot differ in a last digit.
        let mut report = Vec::new();
        passport.write_for_comparison(&mut report).map_err(|error| Error::new(name, error))?;
        Self::parse(name, &report)
    }

    /// Reads a report in UTF-8.
    pub(super) fn parse(name: &str, report: &[u8]) -> Result<Self, Error> {
        let version: Self = serde_json::from_slice(report).map_err(|error| refusal(name, report, &error))?;
        if version.format_version > LATEST_FORMAT {
            return Err(too_new(name, version.format_version));
        }
        Ok(Self { name: name.to_owned(), ..version })
    }

    pub(super) fn has_estimates(&self) -> bool {
        self.settings.get("estimates") == Some(&Value::Bool(true))
    }
}

fn too_new(name: &str, format_version: impl std::fmt::Display) -> Error {
    Error::new(name, format!("the report has format version {format_version}, which needs a later ifcpass"))
}

/// Says what a file is when it is no report.
fn refusal(name: &str, report: &[u8], error: &serde_json::Error) -> Error {
    /// The fields by which ifcpass's other JSON files are known.
    #[derive(Default, Deserialize)]
    struct Marks {
        format_version: Option<Value>,
        elements: Option<IgnoredAny>,
        products: Option<IgnoredAny>,
        changed: Option<IgnoredAny>,
        assemblies: Option<IgnoredAny>,
    }
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause);
    let no_report = |what: &str| Error::new(name, format!("not a report of `ifcpass convert`: {what}"));
    let cut_off = || Error::at(name, error.line(), "the JSON ends early; the file may have been cut off");
    match (error.classify(), serde_json::from_slice(report).unwrap_or_default()) {
        (Category::Eof, _) => cut_off(),
        // A cut within a number reads as a bad number.
        (Category::Syntax, _) if matches!(report.last(), Some(b'.' | b'-' | b'e')) => cut_off(),
        (Category::Syntax | Category::Io, _) => Error::at(name, error.line(), format!("not valid JSON: {cause}")),
        (_, Marks { products: Some(_), .. }) => no_report("this is a database"),
        (_, Marks { changed: Some(_), .. }) => no_report("this is a comparison"),
        (_, Marks { assemblies: Some(_), .. }) => no_report("this is an LCAx project; use --format json"),
        (_, Marks { format_version: Some(version), .. }) if version.as_f64() > Some(LATEST_FORMAT) => {
            too_new(name, version)
        }
        (_, Marks { elements: None, .. }) => no_report("it has no list of 'elements'"),
        _ => Error::at(name, error.line(), format!("not a report of `ifcpass convert`: {cause}")),
    }
}

impl Element {
    /// The lines that it adds to the final building.
    pub fn final_lines(&self) -> &[Line] {
        if self.phase == "demolition" { &[] } else { &self.lines }
    }
}

impl Line {
    /// What it is listed under: its material in the model, else its product.
    pub fn subject(&self) -> Option<&str> {
        self.material.as_deref().or(self.product.as_ref().map(|product| product.name.as_str()))
    }

    pub fn product_id(&self) -> Option<&str> {
        self.product.as_ref().map(|product| product.id.as_str())
    }

    pub fn lacks_figures(&self) -> bool {
        self.mass_kg.is_none() && self.gwp_kg_co2e.is_none()
    }

    pub fn amounts(&self, with_estimates: bool) -> Amounts {
        let estimate = self.estimate.as_ref().filter(|_| with_estimates);
        Amounts::from_fn(|figure| match figure {
            Figure::Mass => self.mass_kg,
            Figure::Gwp => self.gwp_kg_co2e,
            Figure::ExpectedMass => self.mass_kg.or(estimate.and_then(|own| own.mass_kg)),
            Figure::ExpectedGwp => self.gwp_kg_co2e.or(estimate.and_then(|own| own.gwp_kg_co2e)),
        })
    }
}
