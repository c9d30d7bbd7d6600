//! What people type into databases and lists, and what spreadsheets make of it.

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};
use serde_json::{Value, json};

use super::{CLEAN, assert_read, convert};
use crate::harness::Scratch;
use crate::model::{Ifc, Report};

#[test]
fn a_cell_that_says_unknown_is_unknown() {
    for word in ["n/a", "-", "–", "N.A.", "ND", "?"] {
        let report = Report(convert("db.csv", CLEAN.replace("0.25", word)).json());
        let line = &report.element("wall")["lines"][0];
        assert_eq!(json!([line["mass_kg"], line["gwp_kg_co2e"]]), json!([5200.0, null]), "{word}");
    }
}

#[test]
fn a_row_of_units_is_skipped_only_if_they_are_the_columns_own() {
    let with = |units: &str| CLEAN.replacen('\n', &format!("\n{units}\n"), 1);
    for units in [",,,kg/m3,kg CO2e/kg,,", "-,-,-,[kg/m³],kg CO₂-eq. per kg,-,-", "Unit,,,kg/m^3,,,"] {
        assert_read("db.csv", with(units));
    }
    convert("db.csv", with(",,,t/m3,kg CO2e/kg,,")).assert_refused(&["line 2", "'t/m3' under density_kg_m3"]);
    convert("db.csv", with(",,,kg/m3,kg CO2e/m3,,")).assert_refused(&["'kg CO2e/m3' under gwp_kg_co2e_per_kg"]);
    convert("db.csv", "id,name,recycled_input\n,,%\na,A,1\n").assert_refused(&["'%' under recycled_input"]);
}

#[test]
fn a_slip_in_json_is_named() {
    for (database, cause) in [
        ("[{\"id\": \"a\", \"name\": \"A\"},\n]", "line 1: not valid JSON: a trailing comma"),
        ("[{\"id\": \"a\",\n\"name\": \"A\",\n}]", "line 2: not valid JSON: a trailing comma"),
        ("// ours\n[]", "line 1: not valid JSON: a comment"),
        ("[{\"id\": \"a\", /* ours */ \"name\": \"A\"}]", "a comment"),
        ("[{\"id\": \"a\" // ours\n}]", "a comment"),
        ("[{'id': 'a'}]", "straight double quotation marks"),
        ("[{\"id\": “a”}]", "straight double quotation marks"),
        ("[{\"density_kg_m3\": 0,5}]", "a decimal comma"),
        ("[{\"source\": \"C:\\Data\"}]", "a backslash"),
        ("[{\"id\": \"a\"\n\"name\": \"A\"}]", "line 2: not valid JSON: a comma is missing"),
    ] {
        convert("db.json", database).assert_refused(&["db.json", cause]);
    }
}

#[test]
fn all_bad_cells_are_named_at_once_with_a_suggestion_for_same_as() {
    let table = "id,name,family,density_kg_m3,same_as\na,A,stoen,heavy,\nb,B,,-1,\nc,C,,,CONCRETE\n";
    let causes =
        ["line 2: family", "line 2: density_kg_m3", "line 3: density_kg_m3", "line 4", "did you mean 'concrete'"];
    convert("db.csv", table).assert_refused(&causes);
    let references = "id,name,density_kg_m3,same_as\npine-1,Our pine,500,\nb,B,,Our pine\nc,C,,pine-11\n";
    let run = convert("db.csv", references);
    assert_eq!((run.code, run.stderr.matches("did you mean 'pine-1' (Our pine)?").count()), (2, 2), "{}", run.stderr);
}

#[test]
fn a_formula_without_a_result_is_named_and_unknown() {
    let convert_with = |formula: Formula| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["id", "name", "density_kg_m3", "gwp_kg_co2e_per_kg"]).unwrap();
        sheet.write_row(1, 0, ["b", "Blå stein"]).unwrap().write(1, 2, 1800).unwrap().write(1, 3, formula).unwrap();
        let run = convert("db.xlsx", workbook.save_to_buffer().unwrap());
        (Report(run.json()).of_lines("wall", "/gwp_kg_co2e"), run.stderr.contains("D2 of sheet 'Sheet1'"))
    };
    assert_eq!(convert_with(Formula::new("=360/C2")), (json!([null]), true));
    assert_eq!(convert_with(Formula::new("=360/C2").set_result("0.2")), (json!([2.0 * 1800.0 * 0.2]), false));
}

#[test]
fn a_code_that_is_stored_as_a_number_is_read_as_shown() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["code", "title"]).unwrap().write(1, 1, "Our retaining walls").unwrap();
    sheet.write_with_format(1, 0, 16.2, &Format::new().set_num_format("0.00")).unwrap();
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Concrete", 1.0);
    let scratch = model.classified(wall, "NL-SfB", "16.20").scratch();
    let run = scratch.write("list.xlsx", workbook.save_to_buffer().unwrap()).run(&[
        "convert",
        "model.ifc",
        "--classification-file",
        "list.xlsx",
    ]);
    let totals: &Value = &run.json()["totals"];
    assert!(run.stdout.contains("Our retaining walls"), "{totals}");
}

#[test]
fn a_date_cell_is_read_as_its_day() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["id", "name", "valid_until"]).unwrap().write_row(1, 0, ["a", "A"]).unwrap();
    let (day, format) = (ExcelDateTime::from_ymd(2027, 3, 4).unwrap(), Format::new().set_num_format("dd/mm/yyyy"));
    sheet.write_datetime_with_format(1, 2, day, &format).unwrap();
    let scratch = Scratch::new();
    let run = scratch.write("db.xlsx", workbook.save_to_buffer().unwrap()).run(&[
        "db",
        "check",
        "db.xlsx",
        "--valid-on",
        "2028",
    ]);
    assert!(run.stdout.contains("expired on 2027-03-04"), "{run:?}");
}

#[test]
fn a_figure_in_the_wrong_unit_is_implausible() {
    let header = "id,name,family,density_kg_m3,gwp_kg_co2e_per_kg,gwp_unit,gwp_a1_a3,gwp_c3";
    for (cells, finding) in [
        ("2400,280,,,", "gwp_kg_co2e_per_kg of 280 is implausible"),
        ("400,45,,,", "gwp_kg_co2e_per_kg of 45 is implausible"),
        ("2400,,kg,280,", "gwp_a1_a3 of 280 per kg is implausible"),
        ("2400,,m3,0.12,", "gwp_a1_a3 of 0.12 per m3, which is 0.00005 per kg, is implausible"),
        ("2400,0.1,kg,,800", "gwp_c3 of 800 per kg is implausible"),
        ("2400,0.2,m3,240,", "comes to 0.1 per kg"),
        ("2400,0.1,m3,240,5", "no problems"),
    ] {
        let run =
            Scratch::new().write("db.csv", format!("{header}\nc,C,concrete,{cells}\n")).run(&["db", "check", "db.csv"]);
        assert!(run.stdout.contains(finding), "{cells}: {run:?}");
    }
}

#[test]
fn convert_warns_of_an_implausible_figure_only_where_it_uses_it() {
    let warns = |database: String| convert("db.csv", database).stderr.contains("of 280 is implausible");
    assert!(warns(CLEAN.replace("0.25", "280")));
    assert!(!warns(format!("{CLEAN}unused,Unused,stone,2600,280,,\n")));
}
