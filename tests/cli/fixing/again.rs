//! A second draft onto a file that someone has worked on.

use std::io::Read;

use calamine::{Data, Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{Format, Formula, Workbook};
use serde_json::{Value, json};

use super::unmatched_model;
use crate::harness::Scratch;
use crate::model::{Ifc, Report};

/// The model of the first draft, and a later one with one more unmatched name.
fn two_models() -> Scratch {
    let mut later: Ifc = unmatched_model();
    later.wall("new", "Xq <é> & _x0041_", 1.0);
    let scratch = unmatched_model().scratch();
    scratch.write("later.ifc", later.text());
    scratch
}

#[track_caller]
fn draft(scratch: &Scratch, model: &str, name: &str) -> Vec<u8> {
    let run = scratch.run(&["db", "draft", model, "-o", name]);
    assert_eq!(run.code, 0, "{run:?}");
    std::fs::read(scratch.path(name)).unwrap()
}

pub fn part(scratch: &Scratch, name: &str, path: &str) -> String {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(scratch.path(name)).unwrap()).unwrap();
    let mut text = String::new();
    archive.by_name(path).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn the_same_draft_again_changes_no_byte() {
    let scratch = two_models();
    for name in ["own.json", "own.csv", "own.xlsx"] {
        let first = draft(&scratch, "model.ifc", name);
        assert_eq!(draft(&scratch, "model.ifc", name), first, "{name}");
        let second = draft(&scratch, "later.ifc", name);
        assert!(second != first && scratch.run(&["db", "check", name]).stdout.contains("4 products"), "{name}");
        assert_eq!(scratch.run(&["db", "draft", "later.ifc", "--db", name, "--db", "builtin", "-o", name]).code, 0);
        assert_eq!(std::fs::read(scratch.path(name)).unwrap(), second, "{name}");
    }
}

#[test]
fn text_files_keep_all_that_was_typed() {
    let scratch = two_models();
    draft(&scratch, "model.ifc", "own.csv");
    let typed =
        scratch.read("own.csv").replace("Conkrete,,,", "Conkrete,,from-another-file,").replace('\n', ",note_ours\r\n");
    scratch.write("own.csv", &typed);
    draft(&scratch, "later.ifc", "own.csv");
    let added = scratch.read("own.csv").strip_prefix(&typed).unwrap().to_owned();
    assert!(added.lines().count() == 1 && added.contains("Xq <é>") && added.ends_with("\r\n"), "{added}");

    let typed = "{\"_about\": [1.50],\n \"products\": [{\"id\": \"own-conkrete\", \"name\": \"Other\", \"note\": \"ours\"}], \"name\": \"Ours\"}";
    draft(scratch.write("own.json", typed), "later.ifc", "own.json");
    let (text, (start, end)) = (scratch.read("own.json"), typed.rsplit_once(']').unwrap());
    assert!(text.starts_with(start) && text.ends_with(end), "{text}");
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["products"][1]["id"], "own-conkrete-2");
}

#[test]
fn a_workbook_keeps_its_formulas_styles_and_other_sheets() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Prices").unwrap().write(0, 0, "Ours").unwrap();
    let (sheet, yellow) =
        (workbook.add_worksheet().set_name("R&D").unwrap(), Format::new().set_background_color("FFFF00"));
    sheet.write(0, 0, "A title").unwrap().write_row(2, 1, ["name", "id", "density_kg_m3", "note"]).unwrap();
    sheet
        .write_row(3, 1, ["Conkrete", "c"])
        .unwrap()
        .write_with_format(3, 3, Formula::new("=2*50").set_result("100"), &yellow)
        .unwrap();
    sheet.write_blank(2, 5, &yellow).unwrap().write_blank(4, 1, &yellow).unwrap().write_blank(40, 1, &yellow).unwrap();
    let scratch = two_models();
    let bytes = workbook.save_to_buffer().unwrap();
    draft(scratch.write("before.xlsx", &bytes).write("own.xlsx", &bytes), "later.ifc", "own.xlsx");
    for path in ["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/sharedStrings.xml"] {
        assert_eq!(part(&scratch, "own.xlsx", path), part(&scratch, "before.xlsx", path));
    }
    assert!(
        part(&scratch, "own.xlsx", "xl/worksheets/sheet2.xml")
            .contains("<c r=\"D4\" s=\"1\"><f>2*50</f><v>100</v></c>")
    );
    let cells = open_workbook::<Xlsx<_>, _>(scratch.path("own.xlsx")).unwrap().worksheet_range("R&D").unwrap();
    let mut names: Vec<String> = (3..8).filter_map(|row| cells.get_value((row, 1))).map(Data::to_string).collect();
    names.sort();
    assert_eq!(names, ["=1+1", "Conkrete", "Conkrete", "Fixed 900 (type)", "Xq <é> & _x0041_"]);
    let report = Report(scratch.run(&["convert", "later.ifc", "--db", "own.xlsx"]).json());
    assert_eq!(report.of_lines("Conkrete", "/mass_kg"), json!([500.0]));
}

#[test]
fn a_file_that_cannot_be_read_is_left_alone() {
    let scratch = two_models();
    scratch
        .write("own.json", "[{\"id\": \"a\",}]")
        .run(&["db", "draft", "model.ifc", "-o", "own.json"])
        .assert_refused(&["left as it is", "trailing comma"]);
    assert_eq!(scratch.read("own.json"), "[{\"id\": \"a\",}]");
}

#[test]
fn a_drafted_workbook_has_a_list_to_pick_from_and_instructions() {
    let scratch = two_models();
    draft(&scratch, "model.ifc", "own.xlsx");
    draft(&scratch, "later.ifc", "own.xlsx");
    let mut workbook: Xlsx<_> = open_workbook(scratch.path("own.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["Products", "Choices", "Instructions"]);
    let choices = workbook.worksheet_range("Choices").unwrap();
    assert!(choices.rows().any(|row| row[0] == "concrete"));
    let list = format!("<formula1>Choices!$A$2:$A${}</formula1>", choices.height());
    assert!(part(&scratch, "own.xlsx", "xl/worksheets/sheet1.xml").contains(&list));
}
