//! Real models, against IfcOpenShell's reading of them. Where the two differ, the reason stands here.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use calamine::DataType;
use serde_json::Value;

use crate::harness::{Scratch, test_data, test_files};
use crate::model::{Report, assert_close, assert_within};
use crate::properties::assert_totals_add_up;
use crate::reports::{assert_valid, csv_rows, sheet};

type Row = HashMap<String, String>;

/// The models with measured volumes that differ by over 2%: how many at most, and why.
const MEASURED_OTHERWISE: &[(&str, usize, &str)] = &[
    ("de-heating-luartx", 19, "the reference takes faces as wound, and so subtracts solids that are inside out"),
    ("house-blenderbim", 2, "of three sweeps, the reference subtracts one in #2591 and leaves one out in #2837"),
    ("nl-schep-staal-tekla18", 23, "the solids of one group of bolts overlap; the reference counts that twice"),
    ("rebar-allplan2014", 3, "the reference gives bars of over a kilogram a volume below 1e-15 m³"),
    ("uk-house-bonsai", 9, "the reference has the windows' Clearance boxes, not their bodies"),
    ("us-aalseth-feet-revit2019", 3, "studs overlap within one body; the reference counts that twice"),
    ("de-house-adt2003-arched-wall", 1, "the opening in #10983 is a half disk; the reference reads its 180 as radians"),
    (
        "ru-apartments-revit2021-ifc4",
        51,
        "pipes are drawn inside the boxes around them; the reference counts that twice",
    ),
    ("uk-lab-revit2021-ifc4-advbrep", 2, "the solids of two railings overlap; the reference counts that twice"),
];

/// The models whose counted total is not within 5% of the reference's: the ratio, and why.
const TOTALLED_OTHERWISE: &[(&str, f64, &str)] = &[
    ("jp-sjis-vectorworks2013", 0.84, "slab #2469 is a copy of #2307 in the same place, and is counted once"),
    ("ru-apartments-revit2021-ifc4", 0.73, "the reference counts solids that overlap within a body twice"),
    ("nl-schep-kozijnen-archicad18", 0.81, "it states volumes smaller than its bodies, and those stand"),
    ("uk-house-bonsai", 0.82, "the reference has the windows' Clearance boxes; without the windows, the totals agree"),
];

struct Model {
    name: String,
    path: String,
    /// The reference's rows by instance number.
    expected: HashMap<u64, Row>,
}

/// The models of both sets: those on which the rules were made, and those on which they first did badly.
fn all_models() -> impl Iterator<Item = Model> {
    models_in("corpus", 39).into_iter().chain(models_in("field", 14))
}

fn models_in(folder: &str, count: usize) -> Vec<Model> {
    let models = test_files(folder, &["ifc", "ifczip"]).into_iter().map(|path| {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let rows = csv_rows(&std::fs::read_to_string(test_data(&format!("{folder}/expected/{name}.csv"))).unwrap());
        let expected = rows.into_iter().map(|row| (row["step_id"].parse().unwrap(), row)).collect();
        Model { name, path: path.display().to_string(), expected }
    });
    let models: Vec<Model> = models.collect();
    assert_eq!(models.len(), count);
    models
}

fn convert(path: &str, geometry: &str) -> Report {
    Report(Scratch::new().run(&["convert", path, "--geometry", geometry, "--no-estimates"]).json())
}

fn number(row: &Row, column: &str) -> Option<f64> {
    row[column].parse().ok()
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn without_geometry_the_documented_reading_agrees() {
    let (mut all, mut with_other_materials) = (0, Vec::new());
    for Model { name, path, expected } in all_models() {
        let report = convert(&path, "off");
        assert_eq!(report.elements().len(), expected.len(), "{name}");
        for element in report.elements() {
            let row = &expected[&element["step_id"].as_u64().unwrap()];
            assert_eq!(element["ifc_class"], row["ifc_class"]);
            for (field, column, source) in
                [("volume_m3", "stated_volume_m3", "volume_name"), ("area_m2", "stated_area_m2", "area_name")]
            {
                let own_source = element["sources"][field].as_str().unwrap_or_default();
                match number(row, column) {
                    Some(stated) => {
                        assert_within(&element[field], stated, 1e-5);
                        assert!(own_source.ends_with(&row[source]), "{name} {element}");
                    }
                    // The reference knows only the documented names. Ours are translated, or derived.
                    None => assert!(
                        ![".NetVolume", ".Volume", ".GrossVolume", ".NetSideArea", ".Area"]
                            .iter()
                            .any(|own| own_source.ends_with(own)),
                        "{name} {element}"
                    ),
                }
            }
            let theirs: BTreeSet<&str> =
                row["materials"].split('|').map(str::trim).filter(|name| !name.is_empty()).collect();
            let ours: BTreeSet<&str> =
                element["materials"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
            if ours != theirs {
                // The reference has no inheritance, and reads only the first of several associations.
                let is_explained =
                    element["sources"]["materials"] == "parent" || report.codes().contains(&"several_materials");
                assert!(is_explained && ours.is_superset(&theirs), "{name} {element}");
                with_other_materials.push(element["step_id"].clone());
            }
            all += 1;
        }
    }
    println!("{all} elements, {} with other materials", with_other_materials.len());
    assert!(with_other_materials.len() * 1000 <= all);
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn measured_volumes_agree() {
    let (mut bodies, mut with_volume, mut differing) = (0, 0, 0);
    for Model { name, path, expected } in all_models() {
        let report = convert(&path, "check");
        let leaves = report.elements().iter().filter_map(|element| {
            let row = &expected[&element["step_id"].as_u64().unwrap()];
            Some((element, number(row, "mesh_volume_m3").filter(|_| row["children"] == "0")?))
        });
        let leaves: Vec<(&Value, f64)> = leaves.collect();
        let differs = |(element, theirs): &&(&Value, f64)| {
            element["measured_volume_m3"].as_f64().is_none_or(|ours| (ours - theirs).abs() > 0.02 * theirs)
        };
        let own_differing = leaves.iter().filter(differs).count();
        let known = MEASURED_OTHERWISE.iter().find(|(model, ..)| *model == name).map_or(0, |(_, count, _)| *count);
        assert!(own_differing <= known, "{name}: {own_differing} differ");
        bodies += leaves.len();
        with_volume += leaves.iter().filter(|(element, _)| element["volume_m3"].is_number()).count();
        differing += own_differing;

        let ratio = |leaves: &mut dyn Iterator<Item = &(&Value, f64)>| {
            let counted = |element: &Value| {
                element["lines"].as_array().unwrap().iter().filter_map(|line| line["volume_m3"].as_f64()).sum::<f64>()
            };
            let (ours, theirs) =
                leaves.fold((0.0, 0.0), |(ours, theirs), (element, volume)| (ours + counted(element), theirs + volume));
            Value::from(ours / theirs)
        };
        match TOTALLED_OTHERWISE.iter().find(|(model, ..)| *model == name) {
            Some((_, known, _)) => assert_within(&ratio(&mut leaves.iter()), *known, 0.01),
            // The reference has no mesh for two of the models.
            None if leaves.is_empty() => {}
            None => assert_within(&ratio(&mut leaves.iter()), 1.0, 0.05),
        }
        if name == "uk-house-bonsai" {
            // Window #299 has the Clearance #606, a box of 0.91 × 0.37 × 2.23 m. IfcOpenShell gives
            // 0.03835825 m³ when it is asked for the Body, #574.
            let (window, theirs) = leaves.iter().find(|(element, _)| element["step_id"] == 299).unwrap();
            assert_within(&(*theirs).into(), 0.91 * 0.37 * 2.23, 1e-6);
            assert_within(&window["volume_m3"], 0.03835825, 1e-5);
            assert_within(
                &ratio(&mut leaves.iter().filter(|(element, _)| element["ifc_class"] != "IfcWindow")),
                1.0,
                0.05,
            );
        }
        if name == "house-blenderbim" {
            // Each sweep is its profile's area × the mitred path of its centroid.
            for (id, sweeps) in [(2591, [0.6870306, 0.2644610, 0.1928333]), (2837, [2.0784034, 0.4607146, 0.0998365])] {
                let (element, _) = leaves.iter().find(|(element, _)| element["step_id"] == id).unwrap();
                assert_within(&element["measured_volume_m3"], sweeps.iter().sum(), 1e-6);
            }
        }
        if name == "de-heating-luartx" {
            // IfcOpenShell's volumes for the four solids of tee #3692, of which it takes the third as negative.
            let (tee, theirs) = leaves.iter().find(|(element, _)| element["step_id"] == 3692).unwrap();
            assert_within(&(*theirs).into(), 2.89054e-5 + 1.14549e-5 - 2.00305e-5 + 1.14549e-5, 1e-4);
            assert_within(&tee["volume_m3"], 2.89054e-5 + 1.14549e-5 + 2.00305e-5 + 1.14549e-5, 1e-3);
        }
    }
    println!("{bodies} closed bodies, {with_volume} with a volume, {differing} differ by over 2%");
    assert!(with_volume * 100 >= bodies * 99 && differing * 100 <= bodies);
}

/// The number after a title in text with thousands separators, which has at least three digits.
fn shown(text: &str, title: &str) -> Option<f64> {
    text.split_once(title)?
        .1
        .split(|c: char| c.is_whitespace() || c == '<' || c == '*')
        .find(|word| !word.is_empty())?
        .replace(',', "")
        .parse()
        .ok()
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn all_formats_agree_on_every_total() {
    let scratch = Scratch::new();
    let folder = test_data("corpus").display().to_string();
    for format in ["json", "csv", "xlsx", "html", "summary"] {
        let flags = ["--out-dir", "out", "--format", format, "--quiet", "--no-view"];
        assert_eq!(scratch.run(&[&["convert", &folder], &flags[..]].concat()).code, 0);
    }
    let portfolio = csv_rows(&scratch.read("out/portfolio.csv"));
    for Model { name, .. } in models_in("corpus", 39) {
        let read = |extension: &str| scratch.read(&format!("out/{name}.{extension}"));
        let report = Report(serde_json::from_str(&read("json")).unwrap());
        assert_valid("report", &report.0);
        assert_totals_add_up(&report);
        let workbook = |title: &str| sheet(&scratch, &format!("out/{name}.xlsx"), title);
        let (rows, lines, materials, summary, page) =
            (csv_rows(&read("csv")), workbook("Lines"), workbook("Materials"), workbook("Summary"), read("html"));
        let of_model =
            portfolio.iter().find(|row| Path::new(&row["model"]).file_stem().unwrap() == name.as_str()).unwrap();
        for (figure, title) in [("mass_kg", "Mass"), ("gwp_kg_co2e", "Embodied carbon"), ("volume_m3", "Volume")] {
            let total = report.last(figure).as_f64();
            let counts =
                |phase: &str, envelope: &str| phase != "demolition" && (figure != "volume_m3" || envelope == "false");
            let of_csv =
                rows.iter().filter(|row| counts(&row["phase"], &row["envelope"])).filter_map(|row| number(row, figure));
            let of_lines = lines
                .iter()
                .filter(|row| counts(&row["phase"].to_string(), &row["envelope"].to_string()))
                .filter_map(|row| row[figure].as_f64());
            for sum in
                [of_csv.sum::<f64>(), of_lines.sum(), materials.iter().filter_map(|row| row[figure].as_f64()).sum()]
            {
                assert_close(&sum.into(), total.unwrap_or(0.0));
            }
            assert_eq!(
                (
                    summary.iter().find(|row| row["figure"] == title).unwrap()["value"].as_f64(),
                    number(of_model, figure)
                ),
                (total, total),
                "{name}"
            );
            let assert_shown = |found: Option<f64>, total: Option<f64>| {
                assert_eq!(found.is_some(), total.is_some(), "{name} {figure}");
                assert_within(&found.unwrap_or(0.0).into(), total.unwrap_or(0.0), 0.005);
            };
            assert_shown(shown(&read("txt"), &format!("  {title} ")), total);
            // A volume is never estimated, and the page has no card for it.
            if figure == "volume_m3" {
                continue;
            }
            let (expected, estimated) = (report.last("expected")[figure].as_f64(), format!("estimated_{figure}"));
            let of_csv =
                rows.iter().filter(|row| row["phase"] != "demolition").filter_map(|row| number(row, &estimated));
            let of_lines = lines.iter().filter(|row| row["phase"] != "demolition");
            for sum in [of_csv.sum::<f64>(), of_lines.filter_map(|row| row[&estimated].as_f64()).sum()] {
                assert_close(&(total.unwrap_or(0.0) + sum).into(), expected.unwrap_or(0.0));
            }
            let card = page.split_once(&format!("<h3>{title}")).unwrap().1.split_once("</p>").unwrap().0;
            let per_unit = if card.contains("\"unit\">t") { 1000.0 } else { 1.0 };
            assert_shown(shown(card, "\">").map(|value| value * per_unit), expected);
            if expected != total {
                assert_shown(
                    shown(read("txt").split_once("With estimates").unwrap().1, &format!("  {title} ")),
                    expected,
                );
            }
        }
        for row in workbook("Totals") {
            let groups = report.0["totals"][format!("by_{}", row["grouping"])].as_array().unwrap();
            let group = groups.iter().find(|group| group["key"].as_str() == row["key"].get_string()).unwrap();
            for figure in ["mass_kg", "volume_m3", "gwp_kg_co2e", "circularity"] {
                assert_eq!(row[figure].as_f64(), group[row["building"].to_string()][figure].as_f64(), "{name} {row:?}");
            }
            for figure in ["mass_kg", "mass_low_kg", "mass_high_kg", "gwp_kg_co2e"] {
                let of_json = group[row["building"].to_string()]["expected"][figure].as_f64();
                assert_eq!(row[&format!("expected_{figure}")].as_f64(), of_json, "{name} {row:?}");
            }
        }
    }
}
