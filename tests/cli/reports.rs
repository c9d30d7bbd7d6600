//! The report formats, the example building, and how output is written.

use std::collections::HashMap;

use calamine::{Data, Reader};
use serde_json::{Value, json};

use crate::harness::{Scratch, fixture};
use crate::model::{Ifc, Report, assert_close};

/// A name that is a formula to a spreadsheet, markup to a browser and a command to a terminal.
pub const HOSTILE: &str = r"=1+1</script><img src=x onerror=alert(1)>\X\1B[2J\X\9B\X2\202E\X0\";

pub fn hostile_model() -> Ifc {
    let mut model = Ifc::new();
    let wall = model.wall(HOSTILE, HOSTILE, 1.5);
    model.labels(wall, "Pset_Madaster", &[("Phase", HOSTILE), ("BuildingNumbers", HOSTILE)]);
    model.records.iter_mut().for_each(|record| *record = record.replace("'Project'", &format!("'{HOSTILE}'")));
    model
}

pub fn csv_rows(text: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn sheet(scratch: &Scratch, file: &str, name: &str) -> Vec<HashMap<String, Data>> {
    let range = calamine::open_workbook_auto(scratch.path(file)).unwrap().worksheet_range(name).unwrap();
    range.rows().skip(1).map(|row| range.headers().unwrap().into_iter().zip(row.iter().cloned()).collect()).collect()
}

#[track_caller]
pub fn assert_valid(schema: &str, document: &Value) {
    let validator = jsonschema::validator_for(&Scratch::new().run(&["schema", schema]).json()).unwrap();
    let errors: Vec<String> =
        validator.iter_errors(document).take(3).map(|error| format!("{}: {error}", error.instance_path())).collect();
    assert!(errors.is_empty(), "{errors:?}");
}

/// Runs on copies, so that no path of the checkout is in the report.
fn example(database: &str, flags: &[&str]) -> String {
    let scratch = Scratch::new();
    scratch
        .write("building.ifc", std::fs::read(fixture("building.ifc")).unwrap())
        .write("materials", std::fs::read(fixture(database)).unwrap());
    let run = scratch.run(&[&["convert", "building.ifc", "--db", "materials"], flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

#[test]
fn the_example_building_has_the_mass_that_its_dimensions_give() {
    let report = Report(serde_json::from_str(&example("materials.json", &[])).unwrap());
    let cavity_walls = (2.0 * (18.0 - 2.3) + 2.0 * 7.34 * 3.0) * (0.1 * 1800.0 + 0.12 * 61.0 + 0.1 * 1800.0);
    let kept = cavity_walls + 2.0 * 12.0 * 0.6 * 0.4 * 2400.0 + 96.0 * (0.2 * 2400.0 + 0.1 * 16.0) + 6.606 * 1800.0;
    let demolished = 12.0 * 0.21 * 3.0 * 1800.0 + 96.0 * 0.12 * 2400.0;
    let rear_walls = 2.0 * (18.0 - 6.6) * (0.02 * 474.0 + 0.18 * 61.0 + 0.1 * 470.0);
    let windows = 2.0 * ((6.6 - 2.86 * 2.06) * 0.1 * 474.0 + 2.86 * 2.06 * 0.012 * 2500.0);
    let frame = (0.15 * 0.15 - 0.134 * 0.134) * (2.0 * 2.8 + 5.49) * 7850.0;
    let new = rear_walls
        + windows
        + frame
        + 2.0 * 53.0
        + 2.0 * 5.49 * 7.34 * 0.05 * 1750.0
        + 96.0 * (5.5 + 0.16 * 31.0 + 0.18 * 470.0);
    assert_close(&report.0["totals"]["current"]["mass_kg"], kept + demolished);
    assert_close(report.last("mass_kg"), kept + new);
    assert_close(&report.0["totals"]["per_m2"]["mass_kg"], (kept + new) / 96.0);
    assert_eq!(report.of_lines("Front door A02", "/product/matched_by"), json!(["gtin"]));
}

#[test]
fn the_json_database_and_its_csv_twin_give_the_same_passport() {
    assert_eq!(example("materials.json", &[]), example("materials.csv", &[]));
}

#[test]
fn reports_keep_their_shape() {
    insta::assert_snapshot!("summary", example("materials.json", &["--format", "summary"]));
    insta::assert_snapshot!("csv", example("materials.json", &["--format", "csv"]));
    let mut model = Ifc::new();
    model.wall("wall", "Stuff", 2.0);
    let scratch = model.scratch();
    let json = scratch
        .write("db.csv", "id,name,density_kg_m3\ns,Stuff,10\n")
        .run(&["convert", "model.ifc", "--db", "db.csv"])
        .stdout;
    insta::assert_snapshot!("json", json.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn real_output_meets_the_schemas_and_other_documents_do_not() {
    for flags in [&[][..], &["--building", "A02", "--exclude", "Screed*", "--db", "builtin"]] {
        assert_valid("report", &serde_json::from_str(&example("materials.json", flags)).unwrap());
    }
    assert_valid("report", &hostile_model().convert(&[]).0);
    assert_valid("database", &serde_json::from_slice(&std::fs::read(fixture("materials.json")).unwrap()).unwrap());
    assert_valid("database", &Scratch::new().run(&["db", "export"]).json());
    assert_valid("database", &Scratch::new().run(&["db", "draft", &fixture("building.ifc")]).json());
    for schema in ["report", "database"] {
        assert!(!jsonschema::is_valid(
            &Scratch::new().run(&["schema", schema]).json(),
            &json!({"products": [{"id": "a"}]})
        ));
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads_or_the_locale() {
    let (scratch, model) = (Scratch::new(), fixture("building.ifc"));
    for format in ["json", "csv", "xlsx", "html", "summary", "lcax"] {
        let output = |threads, locale| {
            scratch
                .command(&["convert", &model, "--format", format])
                .envs([("RAYON_NUM_THREADS", threads), ("LC_ALL", locale)])
                .output()
                .unwrap()
                .stdout
        };
        assert!(output("1", "C").len() > 1000 && output("1", "C") == output("7", "de_DE.UTF-8"), "{format}");
    }
}

#[test]
fn users_text_stays_text() {
    let scratch = hostile_model().scratch();
    let steers = |text: &str| text.contains(['\u{1B}', '\u{9B}', '\u{202E}']);
    for arguments in [
        "convert model.ifc --format json",
        "convert model.ifc --format csv",
        "convert model.ifc --format summary",
        "explain model.ifc #6",
        "db draft model.ifc",
        "convert model.ifc --building none",
    ] {
        let run = scratch.run(&arguments.split(' ').collect::<Vec<_>>());
        assert!(
            (run.stdout.clone() + &run.stderr).contains("=1+1") && !steers(&run.stdout) && !steers(&run.stderr),
            "{arguments}: {run:?}"
        );
    }
    assert!(
        csv_rows(&scratch.run(&["convert", "model.ifc", "--format", "csv"]).stdout)[0]["name"].starts_with("'=1+1")
    );
    let page = scratch.run(&["convert", "model.ifc", "--format", "html"]).stdout;
    assert!(page.contains("=1+1") && !page.contains("<img"));
    scratch.run(&["convert", "model.ifc", "-o", "out.xlsx"]);
    let line = &sheet(&scratch, "out.xlsx", "Lines")[0];
    assert!(matches!(&line["name"], Data::String(name) if name.starts_with("=1+1")));
    assert_eq!((&line["volume_m3"], &line["mass_kg"]), (&Data::Float(1.5), &Data::Empty));
}

#[test]
fn a_workbook_has_its_sheets_with_filters_and_frozen_headers() {
    let scratch = hostile_model().scratch();
    scratch.run(&["convert", "model.ifc", "-o", "OUT.XLSX"]);
    let names = calamine::open_workbook::<calamine::Xlsx<_>, _>(scratch.path("OUT.XLSX")).unwrap().sheet_names();
    assert_eq!(names[..6], ["Summary", "Materials", "Lines", "Unmatched", "Warnings", "Totals"]);
    let mut archive = zip::ZipArchive::new(std::fs::File::open(scratch.path("OUT.XLSX")).unwrap()).unwrap();
    for number in 1..=6 {
        let xml =
            std::io::read_to_string(archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).unwrap()).unwrap();
        assert!(xml.contains("state=\"frozen\"") && xml.contains("<autoFilter") && !xml.contains("<f>"));
    }
}

#[test]
fn csv_can_have_semicolons_and_decimal_commas() {
    let text = |flags: &[&str]| hostile_model().run(&[&["--format", "csv"], flags].concat()).stdout;
    assert!(text(&["--decimal-comma"]).contains(";1,5;") && text(&["--delimiter", "semicolon"]).contains(";1.5;"));
}

#[test]
fn csv_keeps_commas_quotation_marks_and_line_breaks() {
    let mut model = Ifc::new();
    model.wall(r#"a, "b"\X\0Ac"#, "Brick", 1.0);
    assert_eq!(csv_rows(&model.run(&["--format", "csv"]).stdout)[0]["name"], "a, \"b\"\nc");
}

#[test]
fn a_failed_run_leaves_an_earlier_report_whole_and_no_input_is_overwritten() {
    let scratch = Scratch::new();
    scratch.write("out.json", "earlier").write("bad.ifc", "ISO-10303-21;").write("db.json", "[]");
    scratch.run(&["convert", "bad.ifc", "-o", "out.json"]).assert_refused(&["bad.ifc"]);
    assert_eq!(scratch.read("out.json"), "earlier");
    let model = fixture("building.ifc");
    scratch.run(&["convert", &model, "--db", "db.json", "-o", "./db.json"]).assert_refused(&["overwrite"]);
    scratch.run(&["convert", &model, "-o", "out.pdf"]).assert_refused(&["out.pdf", ".html"]);
    scratch.run(&["convert", &model, "-o", "absent/out.json"]).assert_refused(&["no folder absent"]);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_leaves_an_earlier_report_whole() {
    let (scratch, model) = (Scratch::new(), fixture("building.ifc"));
    scratch.run(&["convert", &model, "--format", "json", "-o", "/dev/full"]).assert_refused(&["/dev/full", "No space"]);
    // A limit on the size of files fails a write halfway, as a full disk does.
    let script =
        format!("trap '' XFSZ; ulimit -f 8; exec '{}' convert '{model}' -o out.json", env!("CARGO_BIN_EXE_ifcpass"));
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(scratch.write("out.json", "earlier").path(""))
        .output()
        .unwrap();
    assert_eq!((output.status.code(), scratch.read("out.json").as_str()), (Some(2), "earlier"));
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let model = fixture("building.ifc");
    for arguments in [
        &["convert", &model][..],
        &["convert", &model, "--format", "csv"],
        &["convert", &model, "--format", "html"],
        &["db", "export"],
        &["man"],
    ] {
        let (scratch, (reader, writer)) = (Scratch::new(), std::io::pipe().unwrap());
        drop(reader);
        let status = scratch.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{arguments:?}");
    }
}

#[test]
fn completions_the_man_page_and_the_help_know_the_flags() {
    for arguments in [&["completions", "bash"][..], &["completions", "zsh"], &["man"], &["convert", "--help"]] {
        assert!(Scratch::new().run(arguments).stdout.replace('\\', "").contains("--split-buildings"), "{arguments:?}");
    }
}
