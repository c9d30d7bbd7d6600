//! Every built-in rule is reached by an element of the kind that it is written for. `reach.tsv` has the elements.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::geometry::shapes::corners;
use crate::model::{Id, Ifc, Report};

const RULES: &str = include_str!("../../../src/estimate/tables/rules.tsv");
const RETIRED: &str = include_str!("../../../src/estimate/tables/retired.tsv");

/// A row of `reach.tsv`, whose head explains the columns.
struct Case<'t> {
    rule: &'t str,
    class: &'t str,
    name: &'t str,
    materials: &'t str,
    body: &'t str,
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|row| !row.is_empty() && !row.starts_with('#')).map(|row| row.split('\t').collect())
}

impl Case<'_> {
    fn add_to(&self, model: &mut Ifc) {
        let mut words = self.body.split(' ');
        let (form, sizes) = (words.next().unwrap(), words.map(|size| size.parse().unwrap()).collect::<Vec<f64>>());
        let bar = |model: &mut Ifc, profile: String, length| {
            let frame = model.upright([0.0; 3]);
            Some(model.extrude(&profile, frame, length))
        };
        let item = match (form, &sizes[..]) {
            ("box", &[x, y, z]) => Some(model.cuboid([0.0; 3], [x, y, z])),
            ("open", &[x, y, z]) => Some(
                model.brep(corners([0.0; 3], [x, y, z]), &[[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3]]),
            ),
            ("round", &[d, l]) => bar(model, format!("IFCCIRCLEPROFILEDEF(.AREA.,$,$,{:?})", d / 2.0), l),
            ("tube", &[d, t, l]) => bar(model, format!("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,{:?},{t:?})", d / 2.0), l),
            ("hollow", &[x, y, t, l]) => {
                bar(model, format!("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,{x:?},{y:?},{t:?},$,$)"), l)
            }
            ("section", &[x, y, t, l]) => {
                bar(model, format!("IFCISHAPEPROFILEDEF(.AREA.,$,$,{x:?},{y:?},{t:?},{t:?},$,$,$)"), l)
            }
            _ => None,
        };
        let class = format!("IFC{}", self.class.to_uppercase());
        let element = match item {
            Some(item) => model.shaped(&class, self.name, &[item]),
            None => model.element(&class, self.name),
        };
        let record = &mut model.records[element.0 as usize - 1];
        *record = record.replacen(&format!("('{}'", self.name), &format!("('{}'", self.rule), 1);
        if item.is_none() && form != "none" {
            model.quantities(element, &form.split('+').zip(sizes).collect::<Vec<_>>());
        }
        self.give_materials(model, element);
    }

    fn give_materials(&self, model: &mut Ifc, element: Id) {
        let parts = |mark| self.materials.split('|').map(move |part| part.split_once(mark).unwrap());
        if let Some(text) = self.materials.strip_prefix('~') {
            model.labels(element, "Other", &[("Material", text)]);
        } else if let Some(code) = self.materials.strip_prefix('^') {
            model.classified(element, "NL/SfB", code);
        } else if let Some((name, weight)) = self.materials.split_once('@') {
            model.made_of(element, name).quantities(element, &[("NetWeight", weight.parse().unwrap())]);
        } else if self.materials.contains('=') {
            model.layered(element, &parts('=').map(|(name, m)| (name, m.parse().unwrap())).collect::<Vec<_>>());
        } else if self.materials.contains('*') {
            model.constituted(element, &parts('*').map(|(name, share)| (name, name, share)).collect::<Vec<_>>());
        } else if self.materials != "-" {
            model.made_of(element, self.materials);
        }
    }

    fn first_line<'r>(&self, report: &'r Report) -> &'r Value {
        &report.elements().iter().find(|element| element["global_id"] == self.rule).unwrap()["lines"][0]
    }

    /// A rule that gives no figure leaves no name in the report, so it is turned off to see that it was at work.
    fn is_reached_in_silence(&self, line: &Value) -> bool {
        let mut model = Ifc::new();
        self.add_to(&mut model);
        let without =
            model.convert_with(&[json!({"estimates": [{"rule": self.rule, "off": true}]})], &["--db", "builtin"]);
        let outcome = |line: &Value| json!([line["mass_kg"], line["not_material"], line["estimate"]["rule"]]);
        line["estimate"].is_null() && outcome(self.first_line(&without)) != outcome(line)
    }
}

#[test]
fn every_built_in_rule_is_reached() {
    let table = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/estimates/reach.tsv")).unwrap();
    let cases: Vec<Case<'_>> = rows(&table)
        .map(|row| Case { rule: row[0], class: row[1], name: row[2], materials: row[3], body: row[4] })
        .collect();
    let rules: Vec<Vec<&str>> = rows(RULES).skip(1).collect();
    let tried: BTreeSet<&str> = cases.iter().map(|case| case.rule).chain(["timber-model"]).collect();
    assert_eq!(rules.iter().map(|rule| rule[0]).collect::<BTreeSet<_>>(), tried);

    let mut model = Ifc::new();
    cases.iter().for_each(|case| case.add_to(&mut model));
    let report = model.convert(&[]);
    let has_figure = |case: &Case<'_>| rules.iter().any(|rule| rule[0] == case.rule && !rule[7].is_empty());
    let missed = cases.iter().map(|case| (case, case.first_line(&report))).filter(|(case, line)| {
        if has_figure(case) { line["estimate"]["rule"] != case.rule } else { !case.is_reached_in_silence(line) }
    });
    let missed: Vec<String> = missed
        .map(|(case, line)| {
            format!("{}: {} {} {}", case.rule, line["estimate"]["rule"], line["mass_kg"], line["not_material"])
        })
        .collect();
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

#[test]
fn what_a_tool_for_timber_buildings_draws_is_timber() {
    let mut model = Ifc::new();
    model.boxed("IFCWALL", "wall", [4.0, 0.2, 3.0]);
    model.boxed("IFCCURTAINWALL", "cladding", [4.0, 0.06, 3.0]);
    let scratch = model.scratch();
    scratch.write("model.ifc", model.text().replace("(''),(''),'','',''", "(''),(''),'','cadwork 30',''"));
    let report = Report(scratch.run(&["convert", "model.ifc"]).json());
    for name in ["wall", "cladding"] {
        assert!(report.estimate(name)["rule"] == "timber-model" && report.estimate(name)["family"] == "wood", "{name}");
    }
}

#[test]
fn a_database_may_still_change_each_retired_rule() {
    let mut model = Ifc::new();
    model.boxed("IFCWALL", "thin", [4.0, 0.05, 2.0]);
    let mut estimates: Vec<Value> = rows(RETIRED).map(|row| json!({"rule": row[1], "off": true})).collect();
    *estimates.iter_mut().find(|rule| rule["rule"] == "thin-wall").unwrap() =
        json!({"rule": "thin-wall", "value": 500});
    let report = model.convert_with(&[json!({"estimates": estimates})], &["--db", "builtin"]);
    report.assert_weighs("thin", 199.9, 200.1);
}
