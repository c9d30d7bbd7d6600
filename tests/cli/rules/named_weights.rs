//! Weights under everyday names, and those that are not the element's.

use serde_json::json;

use crate::model::{CUBIC_METRES, Id, Ifc, METRES, assert_close, assert_within};

/// 2 m³ of the built-in concrete.
const BY_DENSITY_KG: f64 = 4800.0;

fn wall_with(set: &str, properties: &[(&str, &str)]) -> Ifc {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Concrete", 2.0);
    model.properties(wall, set, properties);
    model
}

#[test]
fn a_suppliers_weight_counts_under_its_usual_names_and_in_any_unit() {
    for (name, value, source) in [
        ("Gewicht", "IFCMASSMEASURE(5150.)", "Plant.Gewicht"),
        ("TOTAL_WEIGHT", "IFCMASSMEASURE(5150.)", "Plant.TOTAL_WEIGHT"),
        ("Massa (kg)", "IFCREAL(5150.)", "Plant.Massa (kg)"),
        ("Gewicht in t", "IFCREAL(5.15)", "Plant.Gewicht in t"),
        ("Poids", "IFCLABEL('5,15 t')", "Plant.Poids"),
        ("Vekt", "IFCINTEGER(5150)", "Plant.Vekt in kg"),
        ("Net weight", "IFCREAL(5.15)", "Plant.Net weight in t"),
        ("Peso", "IFCREAL(5150000.)", "Plant.Peso in g"),
    ] {
        let report = wall_with("Plant", &[(name, value)]).convert(&[]);
        assert_close(report.last("mass_kg"), 5150.0);
        assert_eq!(report.element("wall")["sources"]["weight_kg"], source);
    }
}

#[test]
fn what_is_no_weight_of_the_element_is_not_read() {
    for (set, name, value) in [
        ("Plant", "Gewicht", "IFCREAL(0.)"),
        ("Plant", "Weight (kg/m)", "IFCREAL(1030.)"),
        ("Plant", "Weight", "IFCMASSPERLENGTHMEASURE(1030.)"),
        ("Plant", "Weight", "IFCLABEL('1030 kg/m')"),
        ("Plant", "Weight", "IFCFORCEMEASURE(5150.)"),
        // In kN, which no unit of mass makes a solid of.
        ("Plant", "Weight", "IFCREAL(50.5)"),
        ("Plant", "Assembly weight", "IFCMASSMEASURE(5900.)"),
        ("Assembly data", "Weight", "IFCMASSMEASURE(5900.)"),
        ("Imposed loads", "Weight", "IFCMASSMEASURE(3000.)"),
    ] {
        let report = wall_with(set, &[(name, value)]).convert(&[]);
        assert_close(report.last("mass_kg"), BY_DENSITY_KG);
        assert!(report.element("wall")["weight_kg"].is_null(), "{set}.{name}");
    }
    for name in ["Weight per metre", "Cast unit Weight", "Weight of live load"] {
        let mut model = Ifc::new();
        let wall = model.wall("wall", "Concrete", 2.0);
        assert_close(model.quantities(wall, &[(name, 3000.0)]).convert(&[]).last("mass_kg"), BY_DENSITY_KG);
    }
}

#[test]
fn a_propertys_own_unit_must_be_one_of_mass() {
    for (unit, value, kg) in [("MASSUNIT.,.MEGA.,.GRAM", 5.15, 5150.0), ("FORCEUNIT.,$,.NEWTON", 5150.0, BY_DENSITY_KG)]
    {
        let mut model = Ifc::new();
        let (wall, unit) = (model.wall("wall", "Concrete", 2.0), model.add(format!("IFCSIUNIT(*,.{unit}.)")));
        let weight = model.add(format!("IFCPROPERTYSINGLEVALUE('Weight',$,IFCREAL({value:?}),{unit})"));
        let set = model.add(format!("IFCPROPERTYSET('s',$,'Plant',$,({weight}))"));
        assert_close(model.relate("IFCRELDEFINESBYPROPERTIES", wall, set).convert(&[]).last("mass_kg"), kg);
    }
}

#[test]
fn a_bare_weight_is_in_pounds_where_the_project_is() {
    let mut model = Ifc::default();
    let kilogram = model.add("IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)");
    let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCMASSMEASURE(0.45359237),{kilogram})"));
    let pound = format!("IFCCONVERSIONBASEDUNIT($,.MASSUNIT.,'pound',{factor})");
    let units = [METRES, CUBIC_METRES, &pound].map(|unit| model.add(unit));
    model.project(&units);
    let wall = model.wall("wall", "Concrete", 2.0);
    let report = model.properties(wall, "Plant", &[("Weight", "IFCREAL(11000.)")]).convert(&[]);
    assert_close(report.last("mass_kg"), 11_000.0 * 0.453_592_37);
}

#[test]
fn a_quantity_goes_before_a_name_and_a_pieces_weight_before_a_total() {
    let weights = [("Total weight", "IFCMASSMEASURE(20600.)"), ("Weight", "IFCMASSMEASURE(5150.)")];
    assert_close(wall_with("Plant", &weights).convert(&[]).last("mass_kg"), 5150.0);
    for (quantity, kg) in [(5000.0, 5000.0), (0.0, 5150.0)] {
        let mut model = Ifc::new();
        let wall = model.wall("wall", "Concrete", 2.0);
        model.properties(wall, "Plant", &weights).quantities(wall, &[("NetWeight", quantity)]);
        assert_close(model.convert(&[]).last("mass_kg"), kg);
    }
}

#[test]
fn a_weight_that_the_volume_cannot_hold_is_passed_over() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Mix 7", 2.0);
    let report = model.properties(wall, "Plant", &[("Total weight", "IFCMASSMEASURE(51500.)")]).convert(&[]);
    assert_eq!(report.of_lines("wall", "/mass_kg"), json!([null]));
    assert!(report.warning("implausible_weight").contains("Plant.Total weight"));
}

#[test]
fn a_weight_that_is_repeated_on_other_sizes_is_of_none_of_them() {
    for are_parts in [false, true] {
        let mut model = Ifc::new();
        let walls = [("long", 2.0), ("short", 1.5)].map(|(name, volume)| {
            let wall = model.wall(name, "Concrete", volume);
            model.properties(wall, "Plant", &[("Weight", "IFCMASSMEASURE(4000.)")]);
            model.typed(wall, if are_parts { name } else { "Panel" }, &[]);
            wall
        });
        if are_parts {
            let whole = model.element("IFCELEMENTASSEMBLY", "whole");
            model.aggregate(whole, &walls);
        }
        let report = model.convert(&[]);
        assert_close(report.last("mass_kg"), 3.5 * 2400.0);
        assert!(report.warning("implausible_weight").contains("repeated"));
    }
}

/// 6 m of a section of 2 × 0.2 × 0.01 + 0.18 × 0.006 = 0.00508 m², which is 39.9 kg/m.
fn steel_beam(model: &mut Ifc) -> Id {
    let frame = model.upright([0.0; 3]);
    let body = model.extrude("IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.2,0.006,0.01,$,$,$)", frame, 6.0);
    let beam = model.shaped("IFCBEAM", "beam", &[body]);
    model.made_of(beam, "Steel");
    beam
}

#[test]
fn a_sections_weight_per_metre_is_not_that_of_the_beam() {
    for (value, kg) in [("IFCREAL(41.5)", 0.00508 * 6.0 * 7850.0), ("IFCREAL(249.)", 249.0)] {
        let mut model = Ifc::new();
        let beam = steel_beam(&mut model);
        let report = model.properties(beam, "Section", &[("Weight", value)]).convert(&[]);
        assert_within(report.last("mass_kg"), kg, 1e-6);
        assert_eq!(report.codes().contains(&"implausible_weight"), kg != 249.0);
    }
}

#[test]
fn a_small_steel_parts_rounded_weight_gives_way_to_its_volume() {
    let mut model = Ifc::new();
    let washer = model.wall("washer", "Steel", 8e-6);
    let report = model.properties(washer, "Plant", &[("Weight", "IFCMASSMEASURE(0.1)")]).convert(&[]);
    assert_close(report.last("mass_kg"), 8e-6 * 7850.0);
    assert!(!report.codes().contains(&"implausible_weight"));
}

#[test]
fn equipment_has_its_weight_only_with_a_unit() {
    for (value, kg) in [("IFCLABEL('85 kg')", json!([85.0])), ("IFCREAL(85.)", json!([null]))] {
        let mut model = Ifc::new();
        let body = model.cuboid([0.0; 3], [0.6, 0.5, 0.9]);
        let boiler = model.shaped("IFCBOILER", "boiler", &[body]);
        let report = model.properties(boiler, "Maker", &[("Weight", value)]).convert(&[]);
        assert_eq!(report.of_lines("boiler", "/mass_kg"), kg);
    }
}
