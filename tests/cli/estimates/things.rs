//! What a thing is, which is decided from all the evidence before it is weighed.

use std::f64::consts::PI;

use serde_json::Value;

use super::expected_kg;
use crate::geometry::shapes::corners;
use crate::model::{Id, Ifc, assert_close, assert_within};

const PROXY: &str = "IFCBUILDINGELEMENTPROXY";

fn styled(model: &mut Ifc, at: [f64; 3], size: [f64; 3], style: &str) -> Id {
    let item = model.cuboid(at, size);
    let style = model.add(format!("IFCSURFACESTYLE('{style}',.BOTH.,())"));
    model.add(format!("IFCSTYLEDITEM({item},({style}),$)"));
    item
}

fn figure(estimate: &Value, name: &str) -> f64 {
    estimate[name].as_f64().unwrap()
}

#[test]
fn a_thing_is_what_the_head_of_its_name_says_whatever_it_is_exported_as() {
    let things = [
        ("IFCFLOWTERMINAL", "Elevator-Hydraulic", [2.0, 1.8, 2.6], "lift"),
        (PROXY, "Personenaufzug 630 kg", [1.6, 1.8, 9.0], "lift"),
        (PROXY, "Elevator Car", [1.6, 1.8, 2.3], "lift"),
        ("IFCPLATE", "PV module", [1.0, 1.6, 0.04], "solar-panel"),
        ("IFCENERGYCONVERSIONDEVICE", "Wind turbine", [1.0, 1.0, 3.0], "wind-turbine"),
        ("IFCFLOWTERMINAL", "Toilet paper holder", [0.15, 0.1, 0.1], "washroom-fitting"),
        ("IFCFLOWTERMINAL", "Toilet with holder", [0.4, 0.6, 0.4], "sanitary-ceramic"),
        ("IFCUNITARYEQUIPMENT", "Waermepumpe", [1.0, 0.5, 1.2], "heat-pump"),
        ("IFCPLATE", "WINDOW", [1.1, 0.067, 1.7], "window"),
        ("IFCWALL", "Lift", [2.0, 0.2, 9.0], "block-concrete"),
    ];
    let mut model = Ifc::new();
    for (class, name, size, _) in things {
        model.boxed(class, name, size);
    }
    let report = model.convert(&[]);
    for (_, name, _, product) in things {
        assert_eq!(report.estimate(name)["product"], product, "{name}");
    }
    assert_close(&report.estimate("Elevator-Hydraulic")["mass_kg"], 2872.0);
    assert_close(&report.estimate("PV module")["mass_kg"], 1.6 * 12.2);
    report.assert_weighs("Toilet paper holder", 0.1, 2.0);
}

#[test]
fn what_nothing_identifies_is_called_so_and_has_a_wide_range() {
    let mut model = Ifc::new();
    model.boxed(PROXY, "X-100", [1.0, 0.8, 0.9]);
    model.boxed("IFCFLOWTERMINAL", "X-200", [0.5, 0.4, 0.3]);
    let report = model.convert(&[]);
    for (name, product) in [("X-100", "unidentified-object"), ("X-200", "unidentified-equipment")] {
        let estimate = report.estimate(name);
        assert_eq!(estimate["product"], product);
        assert!(figure(estimate, "gwp_high_kg_co2e") > 20.0 * figure(estimate, "gwp_low_kg_co2e"), "{estimate}");
    }
}

#[test]
fn ground_gardens_and_cars_are_no_building_material_in_any_class() {
    let mut model = Ifc::new();
    const FLOORS: [&str; 6] = [
        "Ground plate",
        "Ground floor",
        "Garden terrace slab",
        "Floor against ground",
        "Losa contra terreno",
        "Ceiling slab",
    ];
    model.boxed_of(PROXY, "Bus shelter", "Steel", [3.0, 1.5, 2.3]);
    model.boxed("IFCSLAB", "Garden", [20.0, 18.0, 0.2]);
    let slab = model.boxed("IFCSLAB", "Bestandsgelaende", [20.0, 18.0, 1.0]);
    model.layered(slab, &[("Grass", 0.1), ("Soil", 0.9)]);
    model.boxed_of(PROXY, "Site 3", "Soil", [20.0, 18.0, 1.0]);
    model.boxed("IFCTRANSPORTELEMENT", "Car", [4.4, 1.8, 1.4]);
    for name in FLOORS {
        model.boxed("IFCSLAB", name, [5.0, 5.0, 0.2]);
    }
    let report = model.convert(&[]);
    assert!(report.line("Bus shelter", 0)["not_material"].is_null());
    for name in ["Garden", "Bestandsgelaende", "Site 3", "Car"] {
        assert!(report.line(name, 0)["not_material"].is_string(), "{name}");
        report.assert_weighs(name, 0.0, 0.0);
    }
    for name in FLOORS {
        report.assert_weighs(name, 5.0 * 1800.0, 5.0 * 2500.0);
    }
}

#[test]
fn a_roads_courses_are_stone_and_asphalt() {
    let mut model = Ifc::new();
    model.boxed("IFCCOVERING", "Base course", [20.0, 6.0, 0.3]);
    model.boxed("IFCCOVERING", "Wearing course", [20.0, 6.0, 0.04]);
    let report = model.convert(&[]);
    assert_eq!(report.estimate("Base course")["product"], "crushed-rock");
    assert_eq!(report.estimate("Wearing course")["product"], "asphalt");
    report.assert_weighs("Base course", 36.0 * 1500.0, 36.0 * 2200.0);
    report.assert_weighs("Wearing course", 4.8 * 2100.0, 4.8 * 2500.0);
}

#[test]
fn a_handles_style_does_not_make_a_door_steel() {
    let mut model = Ifc::new();
    let leaf = model.cuboid([0.0; 3], [0.9, 0.04, 2.1]);
    let handle = styled(&mut model, [0.7, 0.04, 1.0], [0.12, 0.05, 0.02], "Stainless steel");
    model.shaped("IFCDOOR", "it", &[leaf, handle]);
    let report = model.convert(&[]);
    assert_eq!(report.estimate("it")["product"], "door-interior");
    assert_close(&report.estimate("it")["mass_kg"], 0.9 * 2.1 * 19.0);
}

#[test]
fn a_mass_that_the_name_contradicts_is_not_known_and_its_range_holds_both_readings() {
    let mut model = Ifc::new();
    model.boxed_of("IFCWALL", "Timber frame 200", "Concrete", [5.0, 0.2, 1.0]);
    model.boxed_of("IFCBEAM", "Reinforced concrete 400", "Copper", [0.4, 0.5, 5.0]);
    model.boxed_of("IFCWALL", "Concrete with timber lining", "Concrete", [5.0, 0.2, 1.0]);
    let report = model.convert(&[]);
    let wall = report.estimate("Timber frame 200");
    assert!(report.line("Timber frame 200", 0)["mass_kg"].is_null() && wall["approach"] == "contradicted");
    assert!(figure(wall, "mass_low_kg") < 200.0 && figure(wall, "mass_high_kg") >= 2400.0, "{wall}");
    assert!(report.codes().contains(&"material_contradicted"));
    assert_close(&report.estimate("Reinforced concrete 400")["mass_kg"], 2400.0);
    assert_close(&report.line("Concrete with timber lining", 0)["mass_kg"], 2400.0);
}

#[test]
fn a_duct_whose_material_is_air_weighs_what_a_duct_does() {
    let mut model = Ifc::new();
    let duct = model.bar("IFCDUCTSEGMENT", "it", "IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.0625)", 10.0);
    model.made_of(duct, "Air").convert(&[]).assert_weighs("it", 15.0, 20.0);
}

#[test]
fn a_fallback_by_the_piece_does_not_withdraw_a_duct_that_is_drawn_as_it_is() {
    let mut model = Ifc::new();
    let duct = model.bar("IFCDUCTSEGMENT", "it", "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.6,0.4,0.001,$,$)", 10.0);
    let report = model.made_of(duct, "Steel").convert(&[]);
    assert_within(&report.line("it", 0)["mass_kg"], (0.6 * 0.4 - 0.598 * 0.398) * 10.0 * 7850.0, 1e-6);
}

#[test]
fn a_thick_plate_with_a_grade_is_solid_and_a_pipe_pile_is_a_tube() {
    let mut model = Ifc::new();
    let plate = model.boxed_of("IFCPLATE", "a", "Steel", [2.0, 3.0, 0.08]);
    model.labels(plate, "Other", &[("Grade", "S355J2")]);
    let pile = model.bar("IFCPILE", "b", "IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.2)", 10.0);
    let report = model.made_of(pile, "Steel").convert(&[]);
    assert_close(&report.line("a", 0)["mass_kg"], 0.48 * 7850.0);
    let tube = |wall: f64| PI * (0.4 - wall) * wall * 10.0 * 7850.0;
    report.assert_weighs("b", tube(0.005), tube(0.014));
}

#[test]
fn a_joist_layer_weighs_the_same_as_a_layer_and_as_a_constituent() {
    let mut model = Ifc::new();
    let layered = model.boxed("IFCSLAB", "a", [5.0, 4.0, 0.25]);
    model.layered(layered, &[("Wood joists", 0.2), ("Plywood", 0.05)]);
    let constituted = model.boxed("IFCSLAB", "b", [5.0, 4.0, 0.25]);
    model.constituted(constituted, &[("1", "Wood joists", "0.8"), ("2", "Plywood", "0.2")]);
    let report = model.convert(&[]);
    for name in ["a", "b"] {
        assert_within(&report.estimate(name)["mass_kg"], 4.0 * 0.12 * 474.0, 1e-6);
    }
}

#[test]
fn a_door_in_parts_is_one_door_and_a_ceiling_with_its_grid_one_ceiling() {
    let mut model = Ifc::new();
    let door = model.add("IFCDOOR('door',$,'door',$,$,$,$,$,2.,1.,$,$,$)");
    let parts = [("leaf", [0.9, 0.04, 1.95]), ("left", [0.05, 0.1, 2.0]), ("right", [0.05, 0.1, 2.0])];
    let ids = parts.map(|(name, size)| model.boxed("IFCBUILDINGELEMENTPART", name, size));
    model.aggregate(door, &ids);
    let ceiling = model.boxed("IFCCOVERING", "Ceiling", [10.0, 10.0, 0.052]);
    model.layered(ceiling, &[("Default", 0.036), ("Ceiling tile", 0.016)]);
    let report = model.convert(&[]);
    let door_kg: f64 = parts.iter().map(|(name, _)| expected_kg(report.element(name), "mass_kg")).sum();
    assert_close(&door_kg.into(), 2.0 * 19.0);
    report.assert_weighs("Ceiling", 300.0, 800.0);
}

#[test]
fn what_is_never_built_solid_is_not_weighed_so() {
    let mut model = Ifc::new();
    model.boxed_of("IFCROOF", "roof", "Wood", [10.0, 10.0, 0.4]);
    model.boxed_of("IFCFURNITURE", "Desk", "Laminate", [1.6, 0.8, 0.74]);
    let floor = model.boxed("IFCSLAB", "floor", [10.0, 10.0, 0.161]);
    model.layered(floor, &[("Concrete", 0.16), ("Metal deck", 0.001)]);
    model.boxed_of("IFCROOF", "solid", "CLT", [10.0, 10.0, 0.3]);
    model.boxed_of("IFCDOOR", "arch", "Stone", [1.5, 0.1, 2.2]);
    let report = model.convert(&[]);
    assert_within(&report.estimate("roof")["mass_kg"], 100.0 * (0.16 * 474.0 + 0.24 * 60.0), 1e-3);
    report.assert_weighs("Desk", 15.0, 60.0);
    assert_close(&report.estimate("floor")["mass_kg"], 16.0 * 2400.0 * 0.85);
    assert!(report.line("solid", 0)["mass_kg"].is_number() && report.line("arch", 0)["mass_kg"].is_number());
}

#[test]
fn a_higher_plinth_weighs_no_less() {
    let mut model = Ifc::new();
    let heights = [1.0, 1.4, 1.5, 1.6, 2.0, 2.9];
    for height in heights {
        model.boxed("IFCSLAB", &height.to_string(), [4.0, 4.0, height]);
    }
    let report = model.convert(&[]);
    let masses = heights.map(|height| expected_kg(report.element(&height.to_string()), "mass_kg"));
    assert!(masses.is_sorted() && masses[0] > 16.0 * 1800.0, "{masses:?}");
}

#[test]
fn a_skylight_goes_by_its_slope_and_not_by_its_rise() {
    let mut model = Ifc::new();
    let frame = model.frame([0.0; 3], [0.0, -0.6, 0.8], [1.0, 0.0, 0.0]);
    let pane = model.extrude("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,2.)", frame, 0.08);
    let body = model.body(&[pane]);
    let shape = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
    let origin = model.upright([0.0; 3]);
    let placement = model.add(format!("IFCLOCALPLACEMENT($,{origin})"));
    model.add(format!("IFCWINDOW('it',$,'it',$,$,{placement},{shape},$,1.2,1.,$,$,$)"));
    assert_within(&model.convert(&[]).estimate("it")["mass_kg"], 2.0 * 36.0, 1e-4);
}

#[test]
fn a_face_has_no_thickness_however_it_is_turned_or_warped() {
    let mut model = Ifc::new();
    let flat = corners([0.0; 3], [5.0, 0.0, 3.0]);
    let mut warped = flat;
    warped[5][1] = 0.004;
    for (name, points) in [("flat", flat), ("turned", flat.map(|[x, _, z]| [0.6 * x, 0.8 * x, z])), ("warped", warped)]
    {
        let face = model.brep(points, &[[0, 1, 5, 4]]);
        model.shaped("IFCWALL", name, &[face]);
    }
    let report = model.convert(&[]);
    for name in ["flat", "turned", "warped"] {
        assert_within(&report.estimate(name)["mass_kg"], 15.0 * 330.0, 1e-3);
    }
}

#[test]
fn a_stated_weight_does_not_change_what_a_thing_is() {
    let mut model = Ifc::new();
    for (name, size, kg) in
        [("Lift", [1.6, 1.8, 2.3], 1500.0), ("PV panel", [1.0, 1.6, 0.04], 20.0), ("Car", [4.4, 1.8, 1.4], 1400.0)]
    {
        let thing = model.boxed(PROXY, name, size);
        model.quantities(thing, &[("NetWeight", kg)]);
    }
    let report = model.convert(&[]);
    assert_close(&report.estimate("Lift")["gwp_kg_co2e"], 1500.0 * 3.0);
    assert_close(&report.estimate("PV panel")["gwp_kg_co2e"], 20.0 * 19.0);
    assert_eq!(report.line("Car", 0)["not_material"], "entourage");
}

#[test]
fn a_pile_has_the_wall_in_its_name_and_a_steel_section_is_never_concrete() {
    let mut model = Ifc::new();
    let pile = model.bar("IFCPILE", "Pipe pile 610x25", "IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.305)", 12.0);
    let beam = model.bar("IFCBEAM", "HEA 200", "IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.19,0.0065,0.01,$,$,$)", 5.0);
    let report = model.made_of(pile, "Steel").made_of(beam, "Concrete").convert(&[]);
    assert_within(&report.estimate("Pipe pile 610x25")["mass_kg"], PI * 0.585 * 0.025 * 12.0 * 7850.0, 1e-3);
    assert_within(&report.estimate("HEA 200")["mass_kg"], (2.0 * 0.2 * 0.01 + 0.17 * 0.0065) * 5.0 * 7850.0, 1e-3);
}

#[test]
fn a_stud_layer_that_a_draft_gives_steel_stays_studs() {
    let mut model = Ifc::new();
    let wall = model.boxed("IFCWALL", "Stud wall", [10.0, 0.1, 3.0]);
    model.layered(wall, &[("Zorbix", 0.075), ("Plasterboard", 0.025)]);
    assert!(figure(model.convert(&[]).estimate("Stud wall"), "mass_kg") < 200.0);
    let scratch = model.scratch();
    assert_eq!(scratch.run(&["db", "draft", "model.ifc", "-o", "own.json"]).code, 0);
    let mut draft: Value = serde_json::from_str(&scratch.read("own.json")).unwrap();
    draft["products"][0]["same_as"] = "steel".into();
    let report = model.convert_with(&[draft], &["--db", "builtin"]);
    assert_close(&report.estimate("Stud wall")["mass_kg"], 30.0 * 2.5);
}
