//! Laws that hold for any model. The cases are random, but the same in every run.

use std::sync::LazyLock;

use ifcpass::{Converter, CsvStyle, Database, Format, ModelFile, Options, TextFile};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::harness::fixture;
use crate::model::{Id, Ifc, Report, assert_close};

const GROUPINGS: [&str; 12] = [
    "phase",
    "product",
    "material",
    "family",
    "classification",
    "shearing_layer",
    "storey",
    "building_number",
    "likely_material",
    "likely_family",
    "building_part",
    "waste_code",
];
const MATERIALS: &[&str] = &["Reinforced concrete", "Brick", "Air", "Oak", "Mystery"];

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::new(vec![Database::builtin()], Options::default()).unwrap());

#[derive(Debug, Clone)]
struct Element {
    layers: Vec<(&'static str, f64)>,
    quantities: [Option<f64>; 3],
    height: Option<f64>,
    phase: &'static str,
    buildings: &'static str,
    parent: Option<Index>,
}

fn elements() -> impl Strategy<Value = Vec<Element>> {
    let layers = prop::collection::vec((select(MATERIALS), select(&[0.0, 0.1, 0.25][..])), 0..4);
    let (phase, buildings) = (
        select(&["", "New", "Sloop", "Casco"][..]),
        select(&["", "A", "A, B, C", "A (70%), B (20%)", "B (90%), C (90%)"][..]),
    );
    let amount = || prop::option::of(0.0..50.0);
    let element =
        (layers, [amount(), amount(), amount()], prop::option::of(0.1..9.0), phase, buildings, any::<Option<Index>>());
    let element = element.prop_map(|(layers, quantities, height, phase, buildings, parent)| Element {
        layers,
        quantities,
        height,
        phase,
        buildings,
        parent,
    });
    prop::collection::vec(element, 1..12)
}

fn build(elements: &[Element]) -> Ifc {
    let (mut model, mut ids) = (Ifc::new(), Vec::<Id>::new());
    for (place, element) in elements.iter().enumerate() {
        let body: Vec<Id> =
            element.height.map(|height| model.cuboid([0.0; 3], [4.0, 0.3, height])).into_iter().collect();
        let wall = if body.is_empty() {
            model.element("IFCWALL", &place.to_string())
        } else {
            model.shaped("IFCWALL", &place.to_string(), &body)
        };
        let quantities = ["NetVolume", "NetSideArea", "Weight"]
            .into_iter()
            .zip(element.quantities)
            .filter_map(|(name, value)| Some((name, value?)));
        model.layered(wall, &element.layers).quantities(wall, &quantities.collect::<Vec<_>>());
        model.labels(wall, "Pset_Madaster", &[("Phase", element.phase), ("BuildingNumbers", element.buildings)]);
        if let Some(parent) = element.parent.filter(|_| place > 0) {
            model.aggregate(*parent.get(&ids), &[wall]);
        }
        ids.push(wall);
    }
    model
}

fn passport(text: &[u8]) -> Result<ifcpass::Passport, ifcpass::Error> {
    CONVERTER.convert(&ModelFile::read("model", text)?[0])
}

pub fn report(passport: &ifcpass::Passport) -> Report {
    let mut json = Vec::new();
    passport.write(Format::Json, CsvStyle::default(), &mut json).unwrap();
    Report(serde_json::from_slice(&json).unwrap())
}

fn sum<'v>(values: impl Iterator<Item = &'v Value>) -> f64 {
    values.filter_map(Value::as_f64).sum()
}

/// Asserts that the whole, and every grouping, adds up to the lines.
pub fn assert_totals_add_up(report: &Report) {
    for (state, left_out) in [("current", "new"), ("final", "demolition"), ("all", "")] {
        for (total, figure, of_envelopes) in [
            ("mass_kg", "mass_kg", None),
            ("gwp_kg_co2e", "gwp_kg_co2e", None),
            ("volume_m3", "volume_m3", Some(false)),
            ("envelope_volume_m3", "volume_m3", Some(true)),
        ] {
            let lines = report.lines().filter(|(element, line)| {
                element["phase"] != left_out && of_envelopes.is_none_or(|wanted| line["envelope"] == wanted)
            });
            let expected = sum(lines.map(|(_, line)| &line[figure]));
            assert_close(&sum([&report.0["totals"][state][total]].into_iter()).into(), expected);
            for grouping in GROUPINGS {
                let groups = report.0["totals"][format!("by_{grouping}")].as_array().unwrap();
                assert_close(&sum(groups.iter().map(|group| &group[state][total])).into(), expected);
            }
        }
    }
}

/// A fixture with some stretches replaced by others of it.
fn mangled(name: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    let original = std::fs::read(fixture(name)).unwrap();
    prop::collection::vec((any::<Index>(), 0..9_usize, any::<Index>(), 0..9_usize), 1..20).prop_map(move |edits| {
        let mut bytes = original.clone();
        for (at, removed, from, added) in edits {
            let (at, from) = (at.index(bytes.len() - removed), from.index(original.len() - added));
            bytes.splice(at..at + removed, original[from..from + added].iter().copied());
        }
        bytes
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn totals_are_sums_of_lines(elements in elements()) {
        assert_totals_add_up(&report(&passport(build(&elements).text().as_bytes()).unwrap()));
    }

    #[test]
    fn every_element_is_counted_exactly_once_on_its_path_to_the_top(elements in elements()) {
        let report = report(&passport(build(&elements).text().as_bytes()).unwrap());
        let all = report.elements();
        for leaf in all.iter().filter(|leaf| all.iter().all(|other| other["parent"] != leaf["step_id"])) {
            let path = std::iter::successors(Some(leaf), |below| all.iter().find(|above| above["step_id"] == below["parent"]));
            // A whole that is counted through its parts keeps its membranes.
            let is_counted = |element: &&Value| match element["counted"].as_str().unwrap() {
                "beside_children" => element["lines"].as_array().unwrap().iter().any(|line| line["thickness_m"] != 0.0),
                _ => element["lines"][0].is_object(),
            };
            prop_assert_eq!(path.filter(is_counted).count(), 1);
        }
    }

    #[test]
    fn with_geometry_an_elements_lines_add_up_to_its_volume(elements in elements()) {
        let report = report(&passport(build(&elements).text().as_bytes()).unwrap());
        let with_lines = report.elements().iter().filter(|element| element["counted"] != "beside_children" && element["lines"][0].is_object());
        for element in with_lines.filter(|element| element["volume_m3"].is_number()) {
            let lines = element["lines"].as_array().unwrap().iter().map(|line| &line["volume_m3"]);
            assert_close(&element["volume_m3"], sum(lines));
        }
    }

    #[test]
    fn the_buildings_and_the_unassigned_part_make_up_the_whole(elements in elements()) {
        let whole = passport(build(&elements).text().as_bytes()).unwrap();
        let parts: Vec<Report> = whole.building_numbers().map(|number| report(&whole.for_building(number, None))).collect();
        parts.iter().for_each(assert_totals_add_up);
        for figure in ["mass_kg", "volume_m3", "gwp_kg_co2e"] {
            assert_close(&sum(parts.iter().map(|part| part.last(figure))).into(), report(&whole).last(figure).as_f64().unwrap_or(0.0));
        }
    }

    #[test]
    fn reordering_and_respacing_changes_no_total(
        (model, records) in elements().prop_map(|elements| build(&elements).records).prop_flat_map(|records| (Just(records.clone()), Just(records).prop_shuffle())),
        gap in select(&["", " ", "\r\n\t", "/* it's; #1=( */"][..]),
    ) {
        let respace = |record: &String| record.split('\'').enumerate().map(|(place, part)| match place % 2 {
            0 => ['=', '(', ',', ')'].iter().fold(part.to_owned(), |part, mark| part.replace(*mark, &format!("\0{mark}\0"))).replace('\0', gap),
            _ => part.to_owned(),
        }).collect::<Vec<_>>().join("'");
        let [before, after] = [model, records.iter().map(respace).collect()].map(|records| report(&passport(Ifc { records }.text().as_bytes()).unwrap()));
        for state in ["current", "final"] {
            for (figure, expected) in before.0["totals"][state].as_object().unwrap().iter().filter(|(_, value)| !value.is_object()) {
                match expected.as_f64() {
                    Some(expected) => assert_close(&after.0["totals"][state][figure], expected),
                    None => prop_assert!(after.0["totals"][state][figure].is_null()),
                }
            }
        }
    }

    #[test]
    fn any_text_survives_the_escapes(name in "[^\\p{C}\\s]\\PC{0,12}[^\\p{C}\\s]") {
        let escaped: String = name.encode_utf16().map(|unit| format!("{unit:04X}")).collect();
        let mut model = Ifc::new();
        for written in &[format!(r"\X2\{escaped}\X0\"), name.replace('\\', r"\\").replace('\'', "''")] {
            model.element("IFCWALL", written);
        }
        let report = report(&passport(model.text().as_bytes()).unwrap());
        prop_assert_eq!(report.elements().iter().map(|element| element["name"].as_str().unwrap()).collect::<Vec<_>>(), [&name, &name]);
    }

    #[test]
    fn a_mangled_model_is_refused_or_adds_up(bytes in mangled("building.ifc")) {
        match passport(&bytes) {
            Ok(passport) => assert_totals_add_up(&report(&passport)),
            Err(error) => prop_assert_eq!(error.file(), "model"),
        }
    }

    #[test]
    fn a_mangled_database_is_read_or_refused_with_its_line(bytes in prop_oneof![mangled("materials.json"), mangled("materials.csv")]) {
        if let Err(error) = TextFile::decode("db", &bytes).and_then(|file| Database::parse(&file)) {
            prop_assert!(error.line().is_some(), "{}", error);
        }
    }
}
