//! Several models: as the disciplines of one building, and as a portfolio.

use serde_json::json;

use crate::harness::Scratch;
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
