//! Databases as people save them, invalid ones, and the built-in one.

mod as_typed;
mod life_cycle;

use serde_json::{Value, json};

use crate::harness::{Run, Scratch};
use crate::model::{Ifc, Report};

const CLEAN: &str = "id,name,family,density_kg_m3,gwp_kg_co2e_per_kg,criterion,type\nb,Blåstein,stone,2600,0.25,blå,starts_with\nb,,,,,other,word\n";

fn convert(name: &str, database: impl AsRef<[u8]>) -> Run {
    let mut model = Ifc::new();
    model.wall("wall", "Blå stein", 2.0);
    model.scratch().write(name, database).run(&["convert", "model.ifc", "--db", name])
}

#[track_caller]
fn assert_read(name: &str, database: impl AsRef<[u8]>) {
    let report = Report(convert(name, database).json());
    let line = &report.element("wall")["lines"][0];
    assert_eq!(
        json!([line["product"]["name"], line["product"]["family"], line["mass_kg"], line["gwp_kg_co2e"]]),
        json!(["Blåstein", "stone", 5200.0, 1300.0])
    );
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let semicolons = CLEAN.replace(',', ";").replace("0.25", "0,25");
    let forms = [
        format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n")),
        format!("sep=;\n{semicolons}"),
        format!("Our materials, 2026;;\n;;\n\n{}\n;;;;;;\n", semicolons.replace("2600", "2 600")),
        CLEAN.replace(',', "\t").replace('\n', "\r"),
        CLEAN
            .replace(',', " , ")
            .replace("density_kg_m3", "Density KG M3")
            .replace("stone", "STONE")
            .replace("starts_with", "Starts With"),
        CLEAN.replace(",type\n", ",type,note_on_price\n").replace("0.25", "\"0,25\""),
    ];
    forms.iter().for_each(|form| assert_read("db.csv", form));
    assert_read("db.txt", encoding_rs::WINDOWS_1252.encode(&semicolons).0);
    assert_read("db.csv", format!("\u{FEFF}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
}

#[test]
fn a_workbook_is_read_from_the_sheet_with_the_header() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "A cover sheet").unwrap();
    let sheet = workbook.add_worksheet();
    for (row, line) in (2..).zip(CLEAN.lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    assert_read("db.xlsx", workbook.save_to_buffer().unwrap());
}

#[test]
fn an_invalid_table_is_refused_with_its_line_and_cause() {
    let cases = [
        (CLEAN.replace("2600", "\"1,800\""), "line 2: density_kg_m3 of 'b': '1,800' is ambiguous"),
        (CLEAN.replace(',', ";").replace("2600", "1.800"), "'1.800' is ambiguous"),
        (CLEAN.replace("2600", "1,800"), "line 2: the row has more cells"),
        (CLEAN.replace("2600", "heavy"), "'heavy' is not a number"),
        (CLEAN.replace("2600", "-1"), "-1 is negative"),
        (
            CLEAN.replace("density_kg_m3", "densty_kg_m3"),
            "line 1: unknown column 'densty_kg_m3'; did you mean 'density_kg_m3'?",
        ),
        (CLEAN.replace("gwp_kg_co2e_per_kg", "GWP"), "did you mean 'gwp_kg_co2e_per_kg'?"),
        (CLEAN.replace("stone", "stoen"), "did you mean 'stone'?"),
        (CLEAN.replace("word", "regex"), "line 3: unknown criterion type 'regex'"),
        (CLEAN.replace("b,,,,", "\n\nb,,,99,"), "line 5: duplicate id 'b'"),
        (CLEAN.replace("b,,", ",,"), "line 3: the row has no id"),
        (CLEAN.replace("Blåstein", "\"Blåstein"), "line 2: a quotation mark"),
        (
            "id,name,gtin\na,A,8.71E+12\n".to_owned(),
            "line 2: gtin of 'a': a spreadsheet has turned the number into '8.71E+12'",
        ),
        ("id,name,recycled_input\na,A,30\n".to_owned(), "30 is not a share"),
        ("id,family\na,wood\n".to_owned(), "'name' is missing"),
        ("\n".to_owned(), "empty"),
    ];
    cases.iter().for_each(|(database, cause)| convert("db.csv", database).assert_refused(&["db.csv", cause]));
}

#[test]
fn invalid_json_is_refused_with_its_line_and_cause() {
    let cases = [
        ("[\n{\"id\": \"a\",\n", "line 3: not valid JSON"),
        ("[\n\n{\"id\": \"a\"}]", "line 3: product 'a' has no name"),
        ("[{\"id\": \"a\", \"name\": \"A\",\n\"densty_kg_m3\": 1}]", "line 2: unknown field 'densty_kg_m3'"),
        ("[{\"id\": \"a\", \"name\": \"A\", \"criteria\": [\n{\"text\": \" \"}]}]", "line 2: a criterion has no text"),
        ("[{\"id\": \"a\", \"name\": \"A\"},\n{\"id\": \"a\", \"name\": \"B\"}]", "line 2: duplicate id 'a'"),
        ("{\"format_version\": 2, \"products\": []}", "format_version 2 is not supported"),
        ("{\"name\": \"x\"}", "'products' is missing"),
        (
            r#"[{"id": "a", "name": "A", "composition": "b:1"}, {"id": "b", "name": "B", "composition": "a:1"}]"#,
            "is made of itself",
        ),
        (r#"[{"id": "a", "name": "A", "composition": "a:1"}]"#, "is made of itself"),
        (r#"[{"id": "a", "name": "A", "composition": "moon-rock:1"}]"#, "names 'moon-rock'"),
        (r#"[{"id": "a", "name": "A", "composition": "steel:0.5"}]"#, "add up to 0.5"),
    ];
    cases.iter().for_each(|(database, cause)| convert("db.json", database).assert_refused(&["db.json, line", cause]));
}

#[test]
fn an_unknown_column_and_a_density_of_zero_are_said_to_be_ignored() {
    let report = Report(convert("db.csv", CLEAN.replace(",type\n", ",type,supplier\n").replace("2600", "0")).json());
    assert_eq!(report.codes(), ["mass_unknown", "database_ignored", "database_ignored"]);
    assert_eq!(report.last("mass_kg"), &Value::Null);
}

#[test]
fn the_built_in_database_is_used_only_by_default_or_by_name() {
    let mut model = Ifc::new();
    model.wall("wall", "Concrete", 1.0);
    let found = |report: Report| {
        (report.of_lines("wall", "/product/database"), report.0["notes"].to_string().contains("database are generic"))
    };
    assert_eq!(found(model.convert(&[])), (json!(["builtin"]), true));
    assert_eq!(found(model.convert_with(&[json!([])], &[])), (json!([null]), false));
    assert_eq!(found(model.convert_with(&[json!([])], &["--db", "builtin"])), (json!(["builtin"]), true));
}

#[test]
fn the_built_in_criteria_give_each_listed_name_its_family_also_after_export() {
    let rows = include_str!("../../data/material_names.tsv")
        .lines()
        .filter(|row| !row.starts_with('#'))
        .filter_map(|row| row.split_once('\t'));
    let rows: Vec<(&str, &str)> = rows.collect();
    let mut model = Ifc::new();
    for (name, _) in &rows {
        model.wall("", &name.replace('\\', r"\\").replace('\'', "''"), 1.0);
    }
    let scratch = model.scratch();
    let built_in = Report(scratch.run(&["convert", "model.ifc"]).json());
    let families = built_in.lines().map(|(_, line)| line["product"]["family"].as_str().unwrap_or("-"));
    let wrong: Vec<_> = rows.iter().zip(families).filter(|((_, expected), found)| expected != found).collect();
    assert!(rows.len() > 500 && wrong.is_empty(), "{wrong:?}");
    for export in
        [&["-o", "b.json"][..], &["-o", "b.csv"], &["-o", "comma.csv", "--decimal-comma", "--bom"], &["-o", "b.xlsx"]]
    {
        assert_eq!(scratch.run(&[&["db", "export"], export].concat()).code, 0);
        let exported = Report(scratch.run(&["convert", "model.ifc", "--db", export[1]]).json());
        assert_eq!(exported.lines().count(), rows.len());
        for ((_, copy), (_, original)) in exported.lines().zip(built_in.lines()) {
            // A copy is a database of the user's, whose density goes before the one in a material's name.
            let fields = if original["mass_source"] == "model_density" {
                assert_eq!(copy["mass_source"], "density_kg_m3", "{export:?}");
                &["/product/id", "/circularity"][..]
            } else {
                &["/product/id", "/circularity", "/mass_kg", "/gwp_kg_co2e"]
            };
            for field in fields {
                assert_eq!(copy.pointer(field), original.pointer(field), "{export:?}: {}", original["material"]);
            }
        }
    }
}

#[test]
fn the_built_in_database_passes_its_own_check_and_sources_every_figure() {
    assert_eq!(Scratch::new().run(&["db", "check", "builtin"]).code, 0);
    let exported = Scratch::new().run(&["db", "export"]).json();
    let has_figure = |product: &&Value| product.as_object().unwrap().values().any(Value::is_number);
    let products: Vec<&Value> = exported["products"].as_array().unwrap().iter().filter(has_figure).collect();
    assert!(products.len() >= 150 && products.iter().all(|product| product["source"].is_string()));
}
