//! `Pset_Madaster`, and the manufacturer's numbers.

use serde_json::json;

use crate::model::{Ifc, assert_close, assert_within, label};

const SET: &str = "Pset_Madaster";

#[test]
fn filled_properties_override_and_unfilled_ones_do_not() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Brick", 9.0);
    model
        .quantities(wall, &[("NetSideArea", 5.0)])
        .labels(wall, "Phasing", &[("Phase Created", "Existing")])
        .classified(wall, "", "22.11");
    let sizes = ["Length", "Width", "Height", "Depth", "Weight", "Thickness"].map(|name| (name, "IFCREAL(7.)"));
    let others = [
        ("VOLUME", "IFCVOLUMEMEASURE(2.)"),
        ("Area", "IFCAREAMEASURE(0.)"),
        ("MaterialOrProductName", "IFCLABEL(' ')"),
    ];
    model.properties(wall, "cpset_madaster", &[sizes.as_slice(), &others].concat());
    model.labels(wall, SET, &[("phase", "Nieuw"), ("Classification", "21.12"), ("BuildingNumbers", "A02")]);
    let report = model.convert(&[]);
    let wall = report.element("wall");
    assert_eq!(
        json!([wall["volume_m3"], wall["area_m2"], wall["materials"], wall["phase"]]),
        json!([2.0, 5.0, ["Brick"], "new"])
    );
    assert_eq!(json!([wall["classification"]["code"], wall["building_numbers"][0]["number"]]), json!(["21.12", "A02"]));
    assert_eq!(wall["sources"]["volume_m3"], "cpset_madaster.VOLUME");
    for field in ["length_m", "width_m", "height_m", "depth_m", "weight_kg", "thickness_m"] {
        assert_eq!(wall[field], 7.0);
    }
}

#[test]
fn the_set_may_be_on_the_type_or_on_a_material() {
    let mut model = Ifc::new();
    let [typed, plain, layered] = ["typed", "plain", "layered"].map(|name| model.element("IFCWALL", name));
    let id = [("MaterialOrProductId", "IFCLABEL('p')")];
    let (set, material, properties) = (model.set(SET, &id), model.material("Anything"), model.single_values(&id));
    model.typed(typed, "Type", &[set]);
    model.add(format!("IFCMATERIALPROPERTIES('{SET}',$,{properties},{material})"));
    let other = model.material("Other");
    let [a, b] = [other, material].map(|material| model.add(format!("IFCMATERIALLAYER({material},0.1,$,$,$,$,$)")));
    let layers = model.add(format!("IFCMATERIALLAYERSET(({a},{b}),$,$)"));
    model.associate(plain, material).associate(layered, layers);
    let report = model.convert_with(&[json!([{"id": "p", "name": "Product"}])], &[]);
    assert_eq!(
        json!(["typed", "plain", "layered"].map(|name| report.of_lines(name, "/product/id"))),
        json!([["p"], ["p"], [null, "p"]])
    );
}

#[test]
fn a_name_replaces_the_layers_and_ratios_split_the_volume() {
    let mut model = Ifc::new();
    let [named, split, uneven] = ["named", "split", "uneven"].map(|name| model.element("IFCSLAB", name));
    for slab in [named, split, uneven] {
        model.layered(slab, &[("Brick", 0.1), ("Wool", 0.1)]).quantities(slab, &[("NetVolume", 10.0)]);
    }
    model.labels(named, SET, &[("MaterialOrProductName", "Oak")]);
    model.labels(split, SET, &[("MaterialOrProductName", "Concrete;Rebar"), ("MaterialOrProductRatio", "0.97;0.03")]);
    model.labels(uneven, SET, &[("MaterialOrProductName", "Concrete;Rebar"), ("MaterialOrProductRatio", "1")]);
    let report = model.convert(&[]);
    assert_eq!(report.of_lines("named", "/material"), json!(["Oak"]));
    assert_eq!(
        (report.of_lines("split", "/material"), report.of_lines("split", "/volume_m3")),
        (json!(["Concrete", "Rebar"]), json!([9.7, 0.3]))
    );
    assert_eq!(report.of_lines("uneven", "/material"), json!([null]));
    assert_eq!(report.codes(), ["invalid_madaster_value"]);
}

#[test]
fn a_declared_volume_is_what_the_layers_share() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.layered(wall, &[("Brick", 0.1), ("Wool", 0.3)]).quantities(wall, &[("NetSideArea", 50.0)]);
    model.properties(wall, SET, &[("Volume", "IFCVOLUMEMEASURE(2.)")]);
    assert_eq!(model.convert(&[]).of_lines("wall", "/volume_m3"), json!([0.5, 1.5]));
}

#[test]
fn other_properties_are_carried_as_they_are() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.properties(
        wall,
        SET,
        &[("Supplier", &label("Yard 7")), ("Lifespan", "IFCINTEGER(50)"), ("Checked", "IFCBOOLEAN(.T.)")],
    );
    assert_eq!(
        model.convert(&[]).element("wall")["madaster"]["other"],
        json!({"Supplier": "Yard 7", "Lifespan": 50, "Checked": true})
    );
}

#[test]
fn every_detachability_value_has_its_score() {
    let names =
        ["ConnectionType", "Accessibility", "Intersection", "ProductEdge"].map(|name| format!("Detachability{name}"));
    let tables: [&[(&str, f64)]; 4] = [
        &[
            ("DryConnection", 1.0),
            ("AddedConnectionConnection", 0.8),
            ("DirectConnection", 0.6),
            ("SoftChemicalConnection", 0.2),
            ("HardChemicalConnection", 0.1),
        ],
        &[
            ("Accessible", 1.0),
            ("PartialNoDamage", 0.8),
            ("PartialWithRepairableDamage", 0.6),
            ("PartialWithDamage", 0.4),
            ("NotAccessible", 0.1),
        ],
        &[("None", 1.0), ("Incidental", 0.4), ("Complete", 0.1)],
        &[("Open", 1.0), ("Overlapping", 0.4), ("Closed", 0.1)],
    ];
    let mut model = Ifc::new();
    for (aspect, table) in tables.iter().enumerate() {
        for (value, _) in *table {
            let wall = model.element("IFCWALL", value);
            let values =
                [0, 1, 2, 3].map(|own| (names[own].as_str(), if own == aspect { *value } else { tables[own][0].0 }));
            model.labels(wall, SET, &values);
        }
    }
    let report = model.convert(&[]);
    for (value, score) in tables.concat() {
        assert_close(&report.of_lines(value, "/detachability")[0], 4.0 / (3.0 + 1.0 / score));
    }
}

#[test]
fn an_elements_detachability_beats_the_products() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Panel", 1.0);
    model.labels(
        wall,
        SET,
        &[("DetachabilityConnectionType", "AddedConnectionConnection"), ("DetachabilityProductEdge", "Overlapping")],
    );
    let database = json!([{
        "id": "p", "name": "Panel", "density_kg_m3": 500, "detachability_connection_type": "HardChemicalConnection",
        "detachability_accessibility": "PartialNoDamage", "detachability_intersection": "None"
    }]);
    assert_within(model.convert_with(&[database], &[]).last("detachability"), 0.666667, 1e-6);
}

#[test]
fn a_value_or_a_detail_outside_the_table_gets_a_warning_that_lists_the_allowed_ones() {
    let mut model = Ifc::new();
    let cases = [
        ("HardChemicalConnection", "Dump"),
        ("DirectConnection", "Unknown"),
        ("DirectConnection", "Weld"),
        ("Glued", "Glue"),
    ];
    for (connection, detail) in cases {
        let wall = model.element("IFCWALL", detail);
        model.labels(
            wall,
            SET,
            &[("DetachabilityConnectionType", connection), ("DetachabilityConnectionTypeDetail", detail)],
        );
    }
    let report = model.convert(&[]);
    assert_eq!(report.codes(), ["invalid_madaster_value"; 2]);
    assert!(report.warning("invalid_madaster_value").contains("'Weld' is not one of Peg, Nail, Unknown"));
    assert!(report.0["warnings"][1]["message"].as_str().unwrap().contains("DryConnection"));
}

#[test]
fn the_gtin_and_the_article_key_come_from_the_manufacturers_set() {
    let cases: [(&[(&str, &str)], _); 5] = [
        (&[("GlobalTradeItemNumber", "2000000000015"), ("ArticleNumber", "20000004")], json!(["2000000000015", null])),
        (
            &[("GlobalTradeItemNumber", ""), ("ArticleNumber", "20000004"), ("Manufacturer", "200")],
            json!(["20000004", "20000004|200"]),
        ),
        (&[("ArticleNumber", "200000000011"), ("Manufacturer", "200")], json!([null, "200000000011|200"])),
        (&[("ArticleNumber", ""), ("ModelReference", "M7"), ("Manufacturer", "200")], json!([null, "M7|200"])),
        (&[("ArticleNumber", "AB-12345")], json!(["AB-12345", null])),
    ];
    for (set, (properties, expected)) in
        ["Pset_ManufacturerTypeInformation", "ManufacturerTypeInformation"].into_iter().cycle().zip(cases)
    {
        let mut model = Ifc::new();
        let door = model.element("IFCDOOR", "door");
        let report = model.labels(door, set, properties).convert(&[]);
        assert_eq!(json!([report.element("door")["gtin"], report.element("door")["article_number_gln"]]), expected);
        assert!(!report.codes().contains(&"invalid_gtin"));
    }
}

#[test]
fn gtins_compare_padded_and_a_wrong_check_digit_is_a_warning() {
    let mut model = Ifc::new();
    for gtin in ["20000004", "2000000000016"] {
        let door = model.element("IFCDOOR", gtin);
        model.labels(door, SET, &[("GTIN", gtin)]);
    }
    let database = json!([{"id": "short", "name": "A", "gtin": "00000020000004"}, {"id": "wrong", "name": "B", "gtin": 2000000000016_u64}]);
    let report = model.convert_with(&[database], &[]);
    assert_eq!(
        report.lines().map(|(_, line)| line["product"]["id"].as_str()).collect::<Vec<_>>(),
        [Some("short"), Some("wrong")]
    );
    assert_eq!(report.codes(), ["invalid_gtin"]);
    assert!(report.warning("invalid_gtin").contains("should end in 5"));
}
