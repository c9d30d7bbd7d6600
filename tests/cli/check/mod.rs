//! `ifcpass check`. A test states a few records and a facet, and asserts which instances fail.

mod builtin;
mod command;
mod facets;
mod malformed;
mod properties;
mod reports;
mod restrictions;

use serde_json::Value;

use crate::harness::{Run, Scratch, step_file, test_files};

/// A whole IDS around some specifications, which start on line 3.
fn document(specifications: &str) -> String {
    format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n\
         <info><title>Test</title></info><specifications>\n{specifications}\n</specifications></ids>"
    )
}

/// An optional specification.
fn specification(applicability: &str, requirements: &str) -> String {
    format!(
        "<specification name='S' ifcVersion='IFC4'><applicability minOccurs='0' maxOccurs='unbounded'>{applicability}\
         </applicability><requirements>{requirements}</requirements></specification>"
    )
}

/// A facet's parameter: a restriction if `value` is XML, and else a simple value.
fn parameter(name: &str, value: &str) -> String {
    match value.starts_with('<') {
        true => format!("<{name}><xs:restriction base='xs:string'>{value}</xs:restriction></{name}>"),
        false => format!("<{name}><simpleValue>{value}</simpleValue></{name}>"),
    }
}

/// A facet from its opening tag's content, such as `material cardinality='optional'`.
fn facet(tag: &str, parameters: &[(&str, &str)]) -> String {
    let inner: String = parameters.iter().map(|(name, value)| parameter(name, value)).collect();
    format!("<{tag}>{inner}</{}>", tag.split(' ').next().unwrap())
}

fn entity(name: &str) -> String {
    facet("entity", &[("name", name)])
}

fn pattern(source: &str) -> String {
    format!("<xs:pattern value='{source}'/>")
}

fn run(schema: &str, records: &str, ids: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("model.ifc", step_file(schema, records)).write("test.ids", ids);
    scratch.run(&["check", "model.ifc", "--ids", "test.ids"])
}

/// The first specification's result, from a run whose exit code must agree with it.
#[track_caller]
fn outcome(schema: &str, records: &str, specification: &str) -> Value {
    let run = run(schema, records, &document(specification));
    let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"));
    assert_eq!(run.code, i32::from(report["passed"] == false));
    report["models"][0]["specifications"][0].clone()
}

fn failed_ids(outcome: &Value) -> Vec<u64> {
    let failures = outcome["requirements"][0]["failures"].as_array().into_iter().flatten();
    failures.map(|failure| failure["step_id"].as_u64().unwrap()).collect()
}

/// The instances of a class that fail a requirement, in an IFC4 model.
#[track_caller]
fn failing(records: &str, class: &str, requirement: &str) -> Vec<u64> {
    let outcome = outcome("IFC4", records, &specification(&entity(class), requirement));
    assert_ne!(outcome["applicable"], 0);
    failed_ids(&outcome)
}

/// The instances that some facets apply to, found by prohibiting them.
#[track_caller]
fn applicable(schema: &str, records: &str, applicability: &str) -> Vec<u64> {
    failed_ids(&outcome(schema, records, &specification(applicability, "").replace("unbounded", "0")))
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn every_case_of_the_standard_gives_its_named_result() {
    let (cases, scratch) = (test_files("ids/cases", &["ids"]), Scratch::new());
    assert_eq!(cases.len(), 318);
    for case in cases {
        let model = case.with_extension("ifc");
        let run = scratch.run(&["check", model.to_str().unwrap(), "--ids", case.to_str().unwrap()]);
        let allowed: &[i32] = match case.file_name().unwrap().to_str().unwrap().split('-').next() {
            Some("pass") => &[0],
            Some("fail") => &[1],
            _ => &[1, 2],
        };
        assert!(allowed.contains(&run.code), "{}: {run:?}", case.display());
    }
}
