//! Madaster's templates: their other names and words, and the parents that they describe.

use serde_json::json;

use crate::model::{Ifc, assert_close};

const SET: &str = "CPset_Madaster";

#[test]
fn the_german_names_are_read_with_or_without_their_suffix() {
    for suffix in ["", "_m"] {
        let mut model = Ifc::new();
        let wall = model.wall("wall", "Concrete", 1.0);
        let values = [
            ("MaterialOderProduktName", "Eiche;Stahl"),
            ("MaterialOderProduktAnteil", "0,75;0,25"),
            ("Volumen", "4"),
            ("Fläche", "9"),
            ("Klassifikation", "331"),
            ("Objektnummern", "B7"),
            ("ArtDerVerbindung", "DryConnection"),
            ("ZugänglichkeitDerVerbindung", "Accessible"),
            ("Überschneidungen", "None"),
            ("Produktkanten", "Open"),
        ];
        let values = values.map(|(name, value)| (format!("{name}{suffix}"), value));
        let report =
            model.labels(wall, SET, &values.each_ref().map(|(name, value)| (name.as_str(), *value))).convert(&[]);
        let wall = report.element("wall");
        assert_eq!(
            json!([
                wall["materials"],
                wall["area_m2"],
                wall["classification"]["code"],
                wall["building_numbers"][0]["number"]
            ]),
            json!([["Eiche", "Stahl"], 9.0, "331", "B7"])
        );
        assert_eq!(report.of_lines("wall", "/volume_m3"), json!([3.0, 1.0]));
        assert_eq!(report.of_lines("wall", "/detachability"), json!([1.0, 1.0]));
    }
}

#[test]
fn a_service_life_and_the_main_waste_code_are_read() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Concrete", 1.0);
    model.labels(wall, SET, &[("Lebensdauer", "20 Jahre"), ("WasteCodes", "17 04 05:0.1;17 09 04:0.9:Inert")]);
    let report = model.convert(&["--study-period", "50"]);
    assert_eq!(report.of_lines("wall", "/life_cycle/replacements"), json!([2]));
    assert_close(&report.group("waste_code", "17 09 04")["volume_m3"], 1.0);
}

#[test]
fn the_templates_blanks_are_unfilled_and_their_slips_are_understood() {
    let cases =
        [("keine Angabe", "Unknown", None), ("HardChemicalConnection", "Welt", Some(0.1)), ("", "Poured", Some(0.1))];
    for (connection, detail, score) in cases {
        let mut model = Ifc::new();
        let wall = model.element("IFCWALL", "wall");
        let values = [
            ("DetachabilityConnectionType", connection),
            ("DetachabilityConnectionTypeDetail", detail),
            ("DetachabilityAccessibility", "NotAccessible"),
            ("DetachabilityIntersection", "Complete"),
            ("DetachabilityProductEdge", "Closed"),
            ("MaterialOrProductName", "keine Angabe"),
        ];
        let report = model.labels(wall, SET, &values).convert(&[]);
        assert_eq!(report.of_lines("wall", "/detachability"), json!([score]));
        assert_eq!((&report.element("wall")["materials"], report.codes()), (&json!([]), vec![]));
    }
}

#[test]
fn declared_names_replace_the_elements_own() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "old");
    let report = model.labels(wall, SET, &[("ElementName", "Party wall"), ("ElementTypeName", "PW 300")]).convert(&[]);
    assert_eq!(report.element("Party wall")["type_name"], "PW 300");
}

#[test]
fn elements_that_share_a_combination_id_have_a_virtual_parent() {
    let mut model = Ifc::new();
    for (name, id) in [("frame 1", "W1"), ("pane 1", "W1"), ("frame 2", "W2"), ("pane 2", "W2")] {
        let member = model.plain_wall(name);
        model.labels(member, SET, &[("ElementInstanceCombinationId", id), ("ElementCombinationType", "Casement")]);
    }
    let unmatched = model.convert(&["--overlaps", "all"]);
    assert_eq!((unmatched.lines().count(), unmatched.elements().len()), (4, 6));
    assert_eq!(unmatched.element("pane 1")["parent"], unmatched.element("Casement")["step_id"]);
    assert_eq!(model.run(&["--format", "html"]).code, 0);
    let database =
        json!([{"id": "w", "name": "W", "kg_per_piece": 40, "criteria": [{"text": "casement", "on": "type_name"}]}]);
    let matched = model.convert_with(&[database], &[]);
    assert_eq!((matched.last("mass_kg"), matched.last("volume_m3")), (&json!(80.0), &json!(12.0)));
}

#[test]
fn declared_names_that_repeat_the_layers_keep_them_and_may_have_ids() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.layered(wall, &[("Brick", 0.1), ("Foil", 0.0), ("Wool", 0.1)]);
    let values = [
        ("MaterialOrProductName", "Brick;Foil;Wool"),
        ("MaterialOrProductRatio", "0.25;0;0.75"),
        ("MaterialOrProductId", ";own;"),
        ("Volume", "2"),
        ("Area", "10"),
    ];
    let database = json!([{"id": "own", "name": "Own", "kg_per_m2": 3}]);
    let report = model.labels(wall, SET, &values).convert_with(&[database], &["--geometry", "off"]);
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([0.5, null, 1.5]));
    assert_eq!(report.of_lines("wall", "/mass_kg"), json!([null, 30.0, null]));
}

#[test]
fn a_declared_envelope_gives_no_mass_by_density() {
    let mut model = Ifc::new();
    let duct = model.element("IFCDUCTSEGMENT", "duct");
    let report =
        model.made_of(duct, "Steel").labels(duct, SET, &[("EnvelopeVolume", "2")]).convert(&["--geometry", "off"]);
    assert_eq!((report.last("envelope_volume_m3"), report.last("mass_kg")), (&json!(2.0), &json!(null)));
}
