//! Several models: as the disciplines of one building, and as a portfolio.

use serde_json::json;

use crate::harness::{Run, Scratch};
use crate::model::{Ifc, Report, assert_close};
use crate::reports::csv_rows;

fn walls(walls: &[(&str, f64)]) -> Ifc {
    let mut model = Ifc::new();
    for (name, volume) in walls {
        model.wall(name, "Brick", *volume);
    }
    model
}

fn combine(first: &Ifc, second: &Ifc) -> Report {
    Report(
        Scratch::new()
            .write("a.ifc", first.text())
            .write("b.ifc", second.text())
            .run(&["convert", "a.ifc", "b.ifc"])
            .json(),
    )
}

#[test]
fn an_element_that_two_models_share_is_counted_once() {
    let report = combine(&walls(&[("own", 1.0), ("shared", 2.0)]), &walls(&[("shared", 2.0), ("other", 4.0)]));
    assert_close(report.last("volume_m3"), 7.0);
    assert_eq!(
        json!(report.elements().iter().map(|own| &own["model"]).collect::<Vec<_>>()),
        json!(["a.ifc", "a.ifc", "b.ifc"])
    );
    assert!(report.warning("shared_element").contains("also in a.ifc"));
}

#[test]
fn a_wall_that_one_model_has_whole_and_another_in_parts_is_counted_once() {
    let (whole, mut in_parts) = (walls(&[("wall", 3.0)]), Ifc::new());
    let (wall, parts) =
        (in_parts.wall("wall", "Brick", 3.0), [in_parts.wall("a", "Brick", 1.0), in_parts.wall("b", "Brick", 2.0)]);
    in_parts.aggregate(wall, &parts);
    for (first, second) in
        [(&whole, &in_parts), (&in_parts, &whole), (&in_parts, &in_parts), (&walls(&[("a", 1.0)]), &in_parts)]
    {
        assert_close(combine(first, second).last("volume_m3"), 3.0);
    }
}

fn portfolio() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("in/a.ifc", walls(&[("a", 1.0)]).text()).write("in/a.IFCZIP", walls(&[("a", 2.0)]).text());
    scratch
        .write("in/deep/er/b.ifc", walls(&[("a", 4.0)]).text())
        .write("in/deep/bad.ifc", "nonsense")
        .write("in/notes.txt", "no model");
    scratch
}

#[test]
fn folders_are_mirrored_and_a_bad_file_does_not_stop_the_others() {
    let scratch = portfolio();
    scratch
        .run(&["convert", "in", "--out-dir", "out"])
        .assert_refused(&["bad.ifc, line 1: not an IFC file", "3 converted"]);
    let rows = csv_rows(&scratch.read("out/portfolio.csv"));
    let found: Vec<[&str; 3]> =
        rows.iter().map(|row| ["report", "status", "volume_m3"].map(|column| row[column].as_str())).collect();
    assert_eq!(
        found,
        [["a-2.json", "ok", "1"], ["a.json", "ok", "2"], ["", "failed", ""], ["deep/er/b.json", "ok", "4"]]
    );
    assert_close(Report(serde_json::from_str(&scratch.read("out/deep/er/b.json")).unwrap()).last("volume_m3"), 4.0);
    // As disciplines of one building, a missing one would make the passport wrong.
    scratch.run(&["convert", "in", "-o", "one.json"]).assert_refused(&["bad.ifc"]);
    assert!(!scratch.path("one.json").exists());
}

#[test]
fn a_run_resumes_with_a_whole_portfolio() {
    let scratch = portfolio();
    let resume =
        |flags: &[&str]| scratch.run(&[&["convert", "in", "--out-dir", "out", "--skip-existing"], flags].concat());
    resume(&[]);
    std::fs::remove_file(scratch.path("out/a.json")).unwrap();
    scratch.write("out/a-2.json", "kept").write("in/deep/bad.ifc", walls(&[("a", 8.0)]).text());
    let run = resume(&[]);
    assert!(run.code == 0 && run.stderr.contains("2 converted") && run.stderr.contains("2 skipped"), "{run:?}");
    let whole = scratch.read("out/portfolio.csv");
    assert_eq!(csv_rows(&whole).iter().map(|row| row["volume_m3"].parse::<f64>().unwrap()).sum::<f64>(), 15.0);
    std::fs::remove_file(scratch.path("out/portfolio.csv")).unwrap();
    assert_eq!(
        (resume(&[]).code, scratch.read("out/portfolio.csv"), scratch.read("out/a-2.json")),
        (0, whole, "kept".to_owned())
    );
    assert_eq!(resume(&["--min-classified", "0.5"]).code, 1);
}

/// Two buildings whose models have one name, of 4 and 2 m³.
fn namesakes() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("east/m.ifc", walls(&[("a", 4.0)]).text()).write("west/m.ifc", walls(&[("a", 2.0)]).text());
    scratch
}

/// Each row of the portfolio in `out` as its report and its volume, which a JSON report must have too.
fn volumes(scratch: &Scratch) -> Vec<String> {
    let rows = csv_rows(&scratch.read("out/portfolio.csv"));
    let rows = rows.iter().map(|row| {
        let report = std::fs::read_to_string(scratch.path("out").join(&row["report"])).unwrap_or_default();
        if let Ok(report) = serde_json::from_str(&report) {
            assert_close(Report(report).last("volume_m3"), row["volume_m3"].parse().unwrap());
        }
        format!("{} {}", row["report"], row["volume_m3"])
    });
    rows.collect()
}

fn into_out(scratch: &Scratch, arguments: &[&str]) -> Run {
    scratch.run(&[&["convert", "--out-dir", "out"], arguments].concat())
}

#[test]
fn a_report_is_skipped_only_for_the_model_that_it_is_of() {
    for has_portfolio in [true, false] {
        let scratch = namesakes();
        into_out(&scratch, &["west/m.ifc"]);
        if !has_portfolio {
            std::fs::remove_file(scratch.path("out/portfolio.csv")).unwrap();
        }
        into_out(&scratch, &["east/m.ifc", "./west/m.ifc", "--skip-existing"]);
        assert_eq!(volumes(&scratch), ["m-2.json 4", "m.json 2"]);
        assert!(into_out(&scratch, &["west", "east", "--skip-existing"]).stderr.contains("2 skipped"));
    }
    let scratch = namesakes();
    for folder in ["west", "east", "west"] {
        let mut command =
            scratch.command(&["convert", "m.ifc", "--out-dir", "../out", "--skip-existing", "--format", "csv"]);
        assert!(command.current_dir(scratch.path(folder)).output().unwrap().status.success());
    }
    assert_eq!(volumes(&scratch), ["m-2.csv 4", "m.csv 2"]);
}

#[test]
fn a_later_run_keeps_one_row_for_each_model_whose_report_stays() {
    let scratch = namesakes();
    scratch.write("n.ifc", walls(&[("a", 1.0)]).text());
    into_out(&scratch, &["east", "west", "--min-classified", "1"]);
    into_out(&scratch, &["n.ifc", "--split-buildings"]);
    into_out(&scratch, &["west"]);
    assert_eq!(volumes(&scratch), ["m-2.json 2", "m.json 4", "n.json 1"]);
    assert_eq!(csv_rows(&scratch.read("out/portfolio.csv"))[1]["status"], "below_gate");
    std::fs::remove_file(scratch.path("out/n.unassigned.json")).unwrap();
    into_out(&scratch, &["west", "--format", "csv"]);
    assert_eq!(volumes(&scratch), ["m-2.csv 2", "m.json 4"]);
    // Without --skip-existing a report is written over, and its row with it.
    let run = into_out(scratch.write("m.ifc", walls(&[("a", 8.0)]).text()), &["m.ifc"]);
    assert!(run.stderr.contains("m.json was of east"), "{run:?}");
    assert_eq!(volumes(&scratch), ["m-2.csv 2", "m.json 8"]);
}

#[test]
fn runs_into_one_folder_keep_each_others_rows() {
    let scratch = namesakes();
    let start = |model| scratch.command(&["convert", model, "--out-dir", "out", "--skip-existing"]).spawn().unwrap();
    ["east", "west"].map(start).into_iter().for_each(|run| assert!(run.wait_with_output().unwrap().status.success()));
    assert_eq!((volumes(&scratch).len(), std::fs::read_dir(scratch.path("out")).unwrap().count()), (2, 3));
}

#[test]
fn wildcards_that_no_shell_expanded_are_expanded() {
    let scratch = Scratch::new();
    for (file, wall) in [("a.ifc", "a"), ("B.IFC", "b"), ("._a.ifc", "twin"), ("set [1]/c1.ifc", "c"), ("d.txt", "d")] {
        scratch.write(file, walls(&[(wall, 1.0)]).text());
    }
    let report = Report(scratch.run(&["convert", "*.ifc", "set [1]/c?.ifc"]).json());
    let names: Vec<_> = report.elements().iter().map(|element| &element["name"]).collect();
    assert_eq!(names, ["b", "a", "c"]);
    scratch.run(&["convert", "*.ifczip"]).assert_refused(&["*.ifczip", "nothing matches"]);
}
