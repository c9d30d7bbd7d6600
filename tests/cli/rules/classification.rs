//! Classification and shearing layers.

use serde_json::json;

use crate::model::{Id, Ifc, Report};

fn on_layer(model: &mut Ifc, layer: &str) -> Id {
    let shape = model.add("IFCSHAPEREPRESENTATION($,'Axis','Curve2D',())");
    model.add(format!("IFCPRESENTATIONLAYERASSIGNMENT('{layer}',$,({shape}),$)"));
    let definition = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))"));
    model.add(format!("IFCWALL('{layer}',$,'{layer}',$,$,$,{definition},$,$)"))
}

fn walls(codes: &[&str]) -> Ifc {
    let mut model = Ifc::new();
    for code in codes {
        let wall = model.element("IFCWALL", code);
        model.classified(wall, "Uniformat", code);
    }
    model
}

#[test]
fn the_codes_choose_the_system_whatever_it_is_called() {
    for (text, system, code, layer) in [
        ("2B(28.1)", "nlsfb", "28.1", "structure"),
        ("4321", "nlsfb", "43.21", "space_plan"),
        ("235", "ns3451", "235", "skin"),
        ("21-02 10 10", "omniclass21", "21-02 10 10", "structure"),
        ("331", "din276", "331", "structure"),
        ("C 02.01", "ebkp", "C02.01", "structure"),
        ("B2010", "uniformat", "B2010", "skin"),
    ] {
        let report = walls(&[text]).convert(&[]);
        let wall = report.element(text);
        assert_eq!(
            json!([wall["classification"], wall["shearing_layer"]]),
            json!([{"system": system, "code": code}, layer])
        );
        assert_eq!(
            json!([report.0["models"][0]["classification_system"], wall["shearing_layer_inferred"]]),
            json!([system, false])
        );
    }
}

#[test]
fn the_first_reference_in_the_system_counts_and_the_others_stay_in_the_report() {
    let mut model = walls(&["21.12", "22.11"]);
    let wall = model.element("IFCWALL", "wall");
    model
        .classified(wall, "Uniclass", "Ss_25_10")
        .classified(wall, "Other", "B2010")
        .classified(wall, "", "22.11")
        .classified(wall, "", "22.21");
    let typed = model.element("IFCWALL", "typed");
    let of_type = model.typed(typed, "Type", &[]);
    let report = model.classified(of_type, "", "16.12").convert(&[]);
    assert_eq!(
        json!(["wall", "typed"].map(|name| &report.element(name)["classification"]["code"])),
        json!(["22.11", "16.12"])
    );
    let others: Vec<_> =
        report.element("wall")["other_classifications"].as_array().unwrap().iter().map(|own| &own["code"]).collect();
    assert_eq!(json!(others), json!(["Ss_25_10", "B2010", "22.21"]));
    assert_eq!(report.codes(), ["conflicting_classification"]);
    assert_eq!(model.convert(&["--classification", "uniformat"]).element("wall")["classification"]["code"], "B2010");
}

#[test]
fn the_presentation_layer_is_the_fallback() {
    let mut model = Ifc::new();
    on_layer(&mut model, "21.22 BUITENWANDEN");
    let referenced = on_layer(&mut model, "2120_buitenwanden");
    let report = model.classified(referenced, "", "22.11").convert(&[]);
    assert_eq!(report.element("21.22 BUITENWANDEN")["classification"]["code"], "21.22");
    assert_eq!(report.element("2120_buitenwanden")["classification"]["code"], "22.11");
}

#[test]
fn numbers_in_layer_names_that_are_no_codes_select_no_system() {
    for layers in [
        ["38", "42", "1"],
        ["Level 21", "TS_22 Phase", "A-WALL-330"],
        ["10 Aussenwand", "11 Innenwand", "14 Decke"],
        ["330mm", "21x45", "0"],
    ] {
        let mut model = Ifc::new();
        for layer in layers {
            on_layer(&mut model, layer);
        }
        assert_eq!(model.convert(&[]).0["models"][0]["classification_system"], json!(null), "{layers:?}");
    }
}

#[test]
fn an_unknown_code_falls_back_to_its_group() {
    let report = walls(&["21.19", "99.99"]).convert(&[]);
    assert_eq!(
        json!(["21.19", "99.99"].map(|name| &report.element(name)["classification"]["code"])),
        json!(["21", null])
    );
    assert!(report.warning("unknown_classification_code").contains("21.19"));
}

#[test]
fn a_users_list_adds_codes_and_titles() {
    for (code, list, system, layer) in [
        ("21.19", "Our codes\nCode;Title\n21.12;Cavity walls\n21.19;Straw walls\n", "nlsfb", "skin"),
        (
            "B2010156",
            "B\tShell\t1\t\nB2010\tWalls, outer\t3\t-2000011\nB2010156\tStraw walls\t4\t-2000011\n",
            "uniformat",
            "skin",
        ),
        ("21.19", "21,12;Cavity walls\n21,19;Straw walls\n", "nlsfb", "skin"),
        ("EF_25_10", "code,title,shearing_layer\nEF_25_10,Straw walls,structure\n", "custom", "structure"),
    ] {
        let scratch = walls(&[code]).scratch();
        let report = Report(
            scratch.write("list.txt", list).run(&["convert", "model.ifc", "--classification-file", "list.txt"]).json(),
        );
        assert_eq!(
            json!([report.element(code)["classification"], report.element(code)["shearing_layer"]]),
            json!([{"system": system, "code": code}, layer])
        );
        assert_eq!(report.0["totals"]["by_classification"][0]["name"], "Straw walls");
        assert_eq!(report.codes(), [""; 0]);
    }
}

#[test]
fn a_listed_code_that_became_an_exponent_is_refused() {
    let scratch = walls(&["21.12"]).scratch();
    scratch.write("list.csv", "code;title\n21.12;Cavity walls\n2,11E+11;Straw walls\n");
    let run = scratch.run(&["convert", "model.ifc", "--classification-file", "list.csv"]);
    run.assert_refused(&["list.csv", "3", "2,11E+11", "as text"]);
}

#[test]
fn an_unclassified_element_has_an_inferred_layer() {
    let cases = [
        ("IFCWALL", ".T.", ".T.", "structure"),
        ("IFCWALL", ".F.", ".T.", "skin"),
        ("IFCWALL", ".F.", ".F.", "space_plan"),
        ("IFCWINDOW", ".U.", ".U.", "skin"),
        ("IFCBEAM", ".U.", ".T.", "structure"),
        ("IFCPIPESEGMENT", ".U.", ".T.", "services"),
        ("IFCFURNITURE", ".U.", ".U.", "stuff"),
        ("IFCGEOGRAPHICELEMENT", ".U.", ".U.", "surroundings"),
    ];
    for (class, is_bearing, is_external, layer) in cases {
        let mut model = Ifc::new();
        let element = model.element(class, "it");
        model.properties(
            element,
            "Common",
            &[
                ("LoadBearing", &format!("IFCLOGICAL({is_bearing})")),
                ("IsExternal", &format!("IFCLOGICAL({is_external})")),
            ],
        );
        let report = model.convert(&[]);
        assert_eq!(
            json!([report.element("it")["shearing_layer"], report.element("it")["shearing_layer_inferred"]]),
            json!([layer, true]),
            "{class}"
        );
    }
}
