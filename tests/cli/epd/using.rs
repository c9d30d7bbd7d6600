//! From imported products to a passport, and importing into a file that exists.

use serde_json::{Value, json};

use super::{BLOCK, TIMBER, import, product, with_examples};
use crate::harness::Scratch;
use crate::model::{Ifc, Report, assert_close};

#[test]
fn an_imported_product_is_named_in_same_as_or_matched_by_any_of_its_gtins() {
    let mut model = Ifc::new();
    model.wall("named", "Xq 12", 3.0);
    let coded = model.wall("coded", "Xq 13", 2.0);
    let scratch = with_examples(model.labels(coded, "Pset_Madaster", &[("GTIN", "2000000000022")]).scratch());
    scratch.write("own.csv", format!("id,name,same_as\nmine,Xq 12,{TIMBER}\n"));
    for name in ["epd.json", "epd.csv", "epd.xlsx"] {
        assert_eq!(import(&scratch, &["block", "timber.json", "-o", name]).code, 0);
        assert_eq!(scratch.run(&["db", "check", name]).code, 0);
        assert_eq!(
            [&[][..], &["--db", name]].map(|others| scratch.run(&[&["db", "check", "own.csv"], others].concat()).code),
            [1, 0]
        );
        let report = Report(scratch.run(&["convert", "model.ifc", "--db", "own.csv", "--db", name]).json());
        for (element, kg, carbon) in [("named", 3.0 * 500.0, 3.0 * -650.0), ("coded", 2.0 * 1800.0, 2.0 * 200.0)] {
            assert_close(&report.of_lines(element, "/mass_kg")[0], kg);
            assert_close(&report.of_lines(element, "/gwp_kg_co2e")[0], carbon);
        }
    }
}

#[test]
fn importing_again_keeps_edits_and_adds_another_scenario_under_another_id() {
    let scratch = with_examples(Scratch::new());
    let original = "[\n  {\"id\": \"mine\", \"name\": \"Mine\", \"price\": 1.50}\n]\n";
    assert_eq!(import(scratch.write("own.json", original), &["timber.json", "-o", "own.json"]).code, 0);
    let edited = scratch.read("own.json").replace("Example timber", "Our timber");
    assert!(edited.starts_with(original.trim_end_matches("\n]\n")), "{edited}");
    let again = import(scratch.write("own.json", &edited), &["timber.json", "-o", "own.json"]);
    assert!(
        again.code == 0 && again.stderr.contains("there already") && scratch.read("own.json") == edited,
        "{again:?}"
    );
    assert_eq!(import(&scratch, &["timber.json", "--scenario", "reused", "-o", "own.json"]).code, 0);
    let database = json!({"products": serde_json::from_str::<Value>(&scratch.read("own.json")).unwrap()});
    assert_eq!(
        [TIMBER, &format!("{TIMBER}-2")].map(|id| product(&database, id)["gwp_d"].as_f64()),
        [Some(-300.0), Some(-20.0)]
    );
}

#[test]
fn a_table_keeps_its_code_page_delimiter_and_decimal_comma() {
    let scratch = with_examples(Scratch::new());
    let original = b"sep=;\r\nOur list\r\nName;ID;price;gwp_kg_co2e_per_kg\r\n\"B\xE9ton;\nvert\";b;9;0,125";
    assert_eq!(import(scratch.write("own.csv", original), &["board.json", "-o", "own.csv"]).code, 0);
    let bytes = std::fs::read(scratch.path("own.csv")).unwrap();
    let text = encoding_rs::WINDOWS_1252.decode(&bytes).0;
    let lines: Vec<&str> = text.split("\r\n").collect();
    assert_eq!(lines[..2], ["sep=;", "Our list"]);
    assert!(lines[2].starts_with("Name;ID;price;gwp_kg_co2e_per_kg;family;"), "{text}");
    assert_eq!(lines[3].trim_end_matches(';'), "\"Béton;\nvert\";b;9;0,125");
    assert!(lines[4].starts_with("Example board;example-board;;;") && lines[4].contains(";-0,5;"), "{text}");
}

#[test]
fn an_output_that_is_no_database_or_is_an_input_is_left_alone() {
    let scratch = with_examples(Scratch::new());
    import(scratch.write("own.csv", "id,name,density_kg_m3\na,A,heavy\n"), &["block", "-o", "own.csv"])
        .assert_refused(&["left as it is", "heavy"]);
    assert!(scratch.read("own.csv").ends_with("heavy\n"));
    import(&scratch, &["board.json", "-o", "board.json"]).assert_refused(&["overwrite"]);
    // The output may lie in the folder that is read.
    assert_eq!([0, 1].map(|_| import(&scratch, &["block", "-o", "block/own.json"]).code), [0, 0]);
    assert!(scratch.read("block/own.json").contains(BLOCK));
}

#[test]
fn a_declaration_is_imported_for_the_materials_that_are_named() {
    let mut model = Ifc::new();
    for name in ["Xq 1", "Xq 2", "Xq 10"] {
        model.wall(name, name, 1.0);
    }
    let scratch = with_examples(model.scratch());
    for name in ["Xq 1", "Xq 2", "Xq 2", "Xq 1"] {
        assert_eq!(import(&scratch, &["timber.json", "--for", name, "-o", "own.csv"]).code, 0);
    }
    assert!(scratch.run(&["db", "check", "own.csv"]).stdout.contains("2 products, no problems"));
    let report = Report(scratch.run(&["convert", "model.ifc", "--db", "own.csv"]).json());
    let carbon = ["Xq 1", "Xq 2", "Xq 10"].map(|name| report.of_lines(name, "/gwp_kg_co2e"));
    assert_eq!(json!(carbon), json!([[-650.0], [-650.0], [null]]));
    import(&scratch, &["timber.json", "block", "--for", "Xq 1"]).assert_refused(&["one declaration"]);
}
