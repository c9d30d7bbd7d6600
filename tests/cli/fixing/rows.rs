//! What a draft lists, and what its rows apply to.

use serde_json::{Value, json};

use super::unmatched_model;
use crate::model::{Ifc, Report, assert_close};

fn draft(model: &Ifc, databases: &[&str]) -> Value {
    model.scratch().run(&[&["db", "draft", "model.ifc"], databases].concat()).json()
}

fn filled(model: &Ifc, draft: Value) -> Report {
    model.convert_with(&[draft], &["--db", "builtin"])
}

/// Two walls and a slab of one type name. One wall has a material.
fn cavity_walls() -> Ifc {
    let mut model = Ifc::new();
    for (class, name) in [("IFCWALLSTANDARDCASE", "bare"), ("IFCWALL", "matched"), ("IFCSLAB", "slab")] {
        let element = model.element(class, name);
        model.quantities(element, &[("NetVolume", 2.0)]).typed(element, "Xq 300", &[]);
        if name == "matched" {
            model.made_of(element, "Concrete");
        }
    }
    model
}

#[test]
fn a_row_applies_only_to_the_gaps_of_its_own_class() {
    let model = cavity_walls();
    let mut draft = draft(&model, &[]);
    let rows = draft["products"].as_array_mut().unwrap();
    assert_eq!(rows.len(), 2);
    let row = rows.iter_mut().find(|row| row["note_class"] == "IfcWall").unwrap();
    assert_eq!(json!([row["note_elements"], row["note_volume_m3"]]), json!([1, 2.0]));
    assert!(row["note_example"].as_str().unwrap().starts_with("bare"), "{row}");
    row["density_kg_m3"] = json!(100);
    let (before, after) = (model.convert(&[]), filled(&model, draft));
    assert_eq!(json!(["bare", "slab"].map(|name| after.of_lines(name, "/mass_kg"))), json!([[200.0], [null]]));
    assert_eq!(after.of_lines("matched", "/mass_kg"), before.of_lines("matched", "/mass_kg"));
}

#[test]
fn a_type_row_without_drafted_for_leaves_matched_elements_alone_unless_it_is_written_by_hand() {
    let masses = |name: &str| {
        let criterion = json!({"text": "Xq 300", "type": "equals", "on": "type_name"});
        let report = filled(
            &cavity_walls(),
            json!([{"id": "own-xq", "name": name, "density_kg_m3": 100, "criteria": [criterion]}]),
        );
        ["bare", "matched"].map(|name| report.of_lines(name, "/mass_kg") == json!([200.0]))
    };
    assert_eq!([masses("Xq 300 (type)"), masses("Our wall")], [[true, false], [true, true]]);
}

#[test]
fn unfilled_rows_match_nothing_and_are_counted() {
    let model = unmatched_model();
    let scratch = model.scratch();
    scratch.write("old.csv", "id,name,criterion,type\nown-conkrete,Conkrete,Conkrete,equals\n");
    for name in ["draft.json", "draft.csv", "draft.xlsx", "old.csv"] {
        assert_eq!(scratch.run(&["db", "draft", "model.ifc", "-o", name]).code, 0);
        let check = scratch.run(&["db", "check", name]);
        assert!(check.code == 1 && check.stdout.contains("3 unfilled rows"), "{check:?}");
        let used = ["convert", "model.ifc", "--db", name, "--db", "builtin"];
        assert_eq!(scratch.run(&used).json()["elements"], model.convert(&[]).0["elements"], "{name}");
        assert_eq!(scratch.run(&[&used[..], &["--min-matched", "100%"]].concat()).code, 1);
    }
}

#[test]
fn a_mass_without_carbon_gets_a_row_that_needs_only_the_carbon() {
    let mut model = Ifc::new();
    model.wall("wall", "Xq", 2.0);
    let office = json!([{"id": "xq", "name": "Xq", "family": "block", "density_kg_m3": 600}]);
    let mut draft = model
        .scratch()
        .write("office.json", office.to_string())
        .run(&["db", "draft", "model.ifc", "--db", "office.json"])
        .json();
    let row = &mut draft["products"][0];
    assert_eq!(json!([row["note_mass_kg"], row["note_needs"]]), json!([1200.0, "gwp_kg_co2e_per_kg, or same_as"]));
    row["gwp_kg_co2e_per_kg"] = json!(0.5);
    let report = model.convert_with(&[draft, office], &[]);
    let line = &report.element("wall")["lines"][0];
    assert_eq!(
        json!([line["mass_kg"], line["gwp_kg_co2e"], line["product"]["family"]]),
        json!([1200.0, 600.0, "block"])
    );
}

#[test]
fn a_row_turns_an_estimate_into_a_known_figure_and_spares_solid_things_of_that_material() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [0.1, 0.1, 4.0]);
    let pipe = model.shaped("IFCPIPESEGMENT", "pipe", &[body]);
    model.made_of(pipe, "Copper").wall("sheet", "Copper", 0.01);
    let (before, mut draft) = (model.convert(&[]), draft(&model, &[]));
    assert_eq!(draft["products"].as_array().unwrap().len(), 1);
    let row = &mut draft["products"][0];
    assert!(row["note_estimate_kg"].is_number() && row["note_length_m"] == 4.0, "{row}");
    row["kg_per_m"] = json!(0.5);
    let after = filled(&model, draft);
    let (line, sheet) = (&after.element("pipe")["lines"][0], &before.element("sheet")["lines"][0]);
    assert_eq!(json!([line["mass_kg"], line["estimate"], line["product"]["family"]]), json!([2.0, null, "metal"]));
    assert_close(
        &line["gwp_kg_co2e"],
        2.0 * sheet["gwp_kg_co2e"].as_f64().unwrap() / sheet["mass_kg"].as_f64().unwrap(),
    );
    assert_eq!(&after.element("sheet")["lines"][0], sheet);
}

#[test]
fn a_type_of_several_materials_and_no_mass_is_weighed_once_per_piece() {
    let mut model = Ifc::new();
    let door = model.element("IFCDOOR", "door");
    model.layered(door, &[("Oak", 0.02), ("Glass", 0.01)]).typed(door, "Xq 900", &[]);
    let mut draft = draft(&model, &["--massless"]);
    assert_eq!(draft["products"].as_array().unwrap().len(), 1);
    assert_eq!(draft["products"][0]["criteria"][0]["drafted_for"], "every IfcDoor");
    draft["products"][0]["kg_per_piece"] = json!(30);
    assert_eq!(filled(&model, draft).of_lines("door", "/mass_kg"), json!([30.0]));
}

#[test]
fn a_row_reaches_a_layer_whose_drawn_mass_was_withdrawn() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model
        .layered(wall, &[("Brick", 0.1), ("Wood - Dimensional Lumber", 0.2)])
        .quantities(wall, &[("NetVolume", 3.0), ("NetSideArea", 10.0)]);
    let (before, mut draft) = (model.convert(&[]).of_lines("wall", "/mass_kg"), draft(&model, &[]));
    assert!(before[1].is_null(), "{before}");
    let row = &mut draft["products"][0];
    assert_eq!(json!([row["name"], row["note_suggestion"]]), json!(["Wood - Dimensional Lumber", null]));
    row["density_kg_m3"] = json!(75);
    let after = filled(&model, draft).of_lines("wall", "/mass_kg");
    assert_eq!(after[0], before[0]);
    assert_close(&after[1], 2.0 * 75.0);
}
