//! Material associations, and the lines that they become.

use serde_json::json;

use crate::model::{CUBIC_METRES, Ifc, MILLIMETRES, SQUARE_METRES, assert_close, list};

#[test]
fn one_distinct_material_is_one_line_with_the_elements_quantities() {
    let mut model = Ifc::new();
    let [layered, listed] = ["layered", "listed"].map(|name| model.element("IFCWALL", name));
    model
        .layered(layered, &[("Brick", 0.1), ("Brick", 0.2)])
        .quantities(layered, &[("NetVolume", 5.79), ("NetSideArea", 113.0)]);
    model.listed(listed, &["Brick", "Brick"]).quantities(listed, &[("NetVolume", 1.0)]);
    let report = model.convert(&[]);
    assert_eq!(report.of_lines("layered", "/volume_m3"), json!([5.79]));
    assert_eq!(report.of_lines("layered", "/id"), json!(["layered"]));
    assert_eq!(report.of_lines("listed", "/material"), json!(["Brick"]));
}

#[test]
fn a_layer_is_the_area_times_its_thickness() {
    let mut model = Ifc::with_units(&[MILLIMETRES, SQUARE_METRES, CUBIC_METRES]);
    let wall = model.element("IFCWALL", "wall");
    model
        .layered(wall, &[("Screed", 70.0), ("Foil", 0.0), ("Concrete", 200.0)])
        .quantities(wall, &[("NetSideArea", 6.46), ("NetVolume", 1.75)]);
    let report = model.convert(&["--geometry", "off"]);
    assert_eq!(report.of_lines("wall", "/id"), json!(["wall-1", "wall-2", "wall-3"]));
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([0.4522, null, 1.292]));
    assert_eq!(report.of_lines("wall", "/area_m2"), json!([6.46, 6.46, 6.46]));
    assert_eq!(report.0["quality"]["volume"]["by_count"], 1.0);
    assert!(!report.codes().contains(&"layer_volume_mismatch"));
}

#[test]
fn layers_without_an_area_share_the_volume_and_those_that_differ_from_it_get_a_warning() {
    let mut model = Ifc::new();
    let [shared, differing, translated] =
        ["shared", "differing", "translated"].map(|name| model.element("IFCWALL", name));
    for wall in [shared, differing, translated] {
        model.layered(wall, &[("Brick", 0.1), ("Concrete", 0.3)]).quantities(wall, &[("NetVolume", 2.0)]);
    }
    model.quantities(differing, &[("NetSideArea", 6.0)]).quantities(translated, &[("Fläche", 0.8)]);
    assert_eq!(model.convert(&[]).of_lines("differing", "/volume_m3"), json!([0.5, 1.5]));
    let report = model.convert(&["--geometry", "off"]);
    assert_eq!(report.of_lines("shared", "/volume_m3"), json!([0.5, 1.5]));
    assert_eq!(report.of_lines("differing", "/volume_m3"), json!([0.6, 1.8]));
    assert_eq!(report.of_lines("translated", "/volume_m3"), json!([0.5, 1.5]));
    assert_eq!(report.0["warnings"][0]["step_ids"], json!([differing.0]));
    assert_eq!(report.codes(), ["layer_volume_mismatch"]);
}

#[test]
fn materials_without_proportions_are_one_unmatched_line() {
    let mut model = Ifc::new();
    let [listed, thin, parts] = ["list", "no thickness", "no fractions"].map(|name| model.element("IFCWINDOW", name));
    model.listed(listed, &["Glass", "Oak", "Glass"]).layered(thin, &[("Glass", 0.0), ("Oak", 0.0)]);
    model.constituted(parts, &[("Pane", "Glass", "$"), ("Frame", "Oak", "$")]);
    for window in [listed, thin, parts] {
        model.quantities(window, &[("Volume", 0.2)]);
    }
    let report = model.convert(&[]);
    assert_eq!(report.lines().count(), 3);
    for (element, line) in report.lines() {
        assert_eq!(
            json!([element["materials"], line["material"], line["product"], line["volume_m3"]]),
            json!([["Glass", "Oak"], null, null, 0.2])
        );
    }
}

#[test]
fn constituents_split_by_fraction_and_nothing_is_dropped() {
    let cases = [
        (["0.5", "$", "$"], json!([2.0, 1.0, 1.0]), 0),
        (["0.5", "0.25", "0.25"], json!([2.0, 1.0, 1.0]), 0),
        (["0.25", "0.25", "0.25"], json!([1.0, 1.0, 1.0, 1.0]), 1),
        (["1.", "0.5", "0.5"], json!([2.0, 1.0, 1.0]), 1),
    ];
    for ([a, b, c], volumes, warnings) in cases {
        let mut model = Ifc::new();
        let slab = model.element("IFCSLAB", "slab");
        model
            .constituted(slab, &[("A", "Concrete", a), ("B", "Steel", b), ("C", "Oak", c)])
            .quantities(slab, &[("NetVolume", 4.0)]);
        let report = model.convert(&[]);
        assert_eq!(report.of_lines("slab", "/volume_m3"), volumes);
        assert_eq!(report.codes(), vec!["material_shares"; warnings]);
    }
}

#[test]
fn constituents_without_fractions_split_by_the_widths_in_complex_quantities() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.constituted(wall, &[("Board", "Board", "$"), ("Wool", "Wool", "$"), ("Board (2)", "Board", "$")]);
    let parts = [("Board (2)", 0.03), ("Wool", 0.16), ("Board", 0.01)].map(|(name, width)| {
        let width = model.add(format!("IFCQUANTITYLENGTH('Width',$,$,{width},$)"));
        model.add(format!("IFCPHYSICALCOMPLEXQUANTITY('{name}',$,({width}),'Layer',$,$)"))
    });
    model.quantity_set(wall, &parts).quantities(wall, &[("NetVolume", 2.0)]);
    let report = model.convert(&[]);
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([0.1, 1.6, 0.3]));
    assert_eq!(report.element("wall")["width_m"], json!(null));
}

#[test]
fn profiles_split_by_their_areas() {
    let mut model = Ifc::new();
    let shapes = [
        ("Oak", "IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.1,0.3)"),
        ("Steel", "IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.3,0.02,0.0125,$,$,$)"),
    ];
    let profiles = shapes.map(|(name, shape)| {
        let (material, shape) = (model.material(name), model.add(shape));
        model.add(format!("IFCMATERIALPROFILE($,$,{material},{shape},$,$)"))
    });
    let set = model.add(format!("IFCMATERIALPROFILESET($,$,{},$)", list(profiles)));
    let (usage, beam) = (model.add(format!("IFCMATERIALPROFILESETUSAGE({set},$,$)")), model.element("IFCBEAM", "beam"));
    // The I-section is 2 × 0.2 × 0.0125 + 0.275 × 0.02 = 0.0105 m², and the beam is 10 m long.
    model.associate(beam, usage).quantities(beam, &[("NetVolume", 0.405)]);
    assert_eq!(model.convert(&["--geometry", "off"]).of_lines("beam", "/volume_m3"), json!([0.3, 0.105]));
}

#[test]
fn air_is_matched_has_no_mass_and_is_no_gap() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model
        .layered(wall, &[("Brick", 0.1), ("Vent space", 0.04), ("Spouw", 0.01)])
        .quantities(wall, &[("NetSideArea", 10.0)]);
    let database = json!([{"id": "brick", "name": "Brick", "density_kg_m3": 1800}, {"id": "gap", "name": "Spouw", "family": "air"}]);
    let report = model.convert_with(&[database], &[]);
    assert_eq!(report.of_lines("wall", "/product/family"), json!(["other", "air", "air"]));
    assert_close(report.last("mass_kg"), 1800.0);
    for measure in ["match", "mass"] {
        assert_eq!(report.0["quality"][measure], json!({"by_count": 1.0, "by_volume": 1.0}));
    }
}

#[test]
fn a_ventilated_layer_of_a_solid_material_stands_and_one_without_a_material_is_air() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    let [concrete, unheard] = ["Concrete", "Default Wall"].map(|name| model.material(name).to_string());
    let layers = [(concrete.as_str(), ".T."), (&unheard, ".T."), ("$", ".T."), ("$", ".U."), ("$", ".F.")].map(
        |(material, is_ventilated)| model.add(format!("IFCMATERIALLAYER({material},0.1,{is_ventilated},$,$,$,$)")),
    );
    let set = model.add(format!("IFCMATERIALLAYERSET({},$,$)", list(layers)));
    let report = model.associate(wall, set).quantities(wall, &[("NetSideArea", 10.0)]).convert(&[]);
    assert_eq!(report.of_lines("wall", "/product/family"), json!(["concrete", null, "air", "air", null]));
    assert_eq!(report.of_lines("wall", "/mass_kg"), json!([2400.0, null, 0.0, 0.0, null]));
    assert!(report.warning("ventilated_solid").contains("Concrete"));
}

#[test]
fn the_type_gives_the_material_only_where_the_element_has_none() {
    let mut model = Ifc::new();
    let (own, bare, blank) =
        (model.wall("own", "Brick", 1.0), model.element("IFCWALL", "bare"), model.wall("blank", "   ", 1.0));
    for wall in [own, bare] {
        let of_type = model.typed(wall, "Type", &[]);
        model.made_of(of_type, "Concrete");
    }
    model.typed(blank, "Type", &[]);
    let report = model.convert(&[]);
    assert_eq!(
        json!(["own", "bare", "blank"].map(|name| &report.element(name)["materials"])),
        json!([["Brick"], ["Concrete"], []])
    );
}

#[test]
fn of_two_associations_neither_is_lost_and_the_volume_counts_once() {
    let mut model = Ifc::new();
    let (plain, layered) = (model.wall("plain", "Brick", 2.0), model.wall("layered", "Paint", 3.0));
    model.made_of(plain, "Mortar").layered(layered, &[("Brick", 0.1), ("Wool", 0.2)]);
    let report = model.convert(&[]);
    assert_eq!(report.element("plain")["materials"], json!(["Brick", "Mortar"]));
    assert_eq!(report.element("layered")["materials"], json!(["Paint", "Brick", "Wool"]));
    assert_close(report.last("volume_m3"), 5.0);
    assert!(report.codes().contains(&"several_materials"));
}
