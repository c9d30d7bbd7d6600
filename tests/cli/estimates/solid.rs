//! Things that are drawn far thicker than they are, and solid steel that is real.

use serde_json::json;

use crate::model::{Ifc, assert_close, assert_within};

#[test]
fn a_metal_roof_drawn_solid_loses_its_known_mass() {
    let mut model = Ifc::new();
    model.boxed_of("IFCROOF", "it", "Aluminium", [10.0, 5.0, 0.3]);
    let report = model.convert(&[]);
    let line = report.line("it", 0);
    assert!(line["mass_kg"].is_null() && line["gwp_kg_co2e"].is_null(), "{line}");
    report.assert_weighs("it", 50.0 * 3.0, 50.0 * 50.0);
    assert_eq!(line["estimate"]["approach"], "drawn_solid");
    assert!(report.warning("drawn_solid").contains("40500 kg as drawn"));
    assert_eq!(report.last("expected")["mass_kg"], line["estimate"]["mass_kg"]);

    let plain = model.convert(&["--no-estimates"]);
    assert_close(&plain.line("it", 0)["mass_kg"], 15.0 * 2700.0);
    assert!(plain.estimate("it").is_null());
}

#[test]
fn stated_quantities_show_it_without_a_body() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "it");
    model.made_of(wall, "Steel").quantities(wall, &[("NetVolume", 2.0), ("NetSideArea", 10.0)]);
    model.convert(&[]).assert_weighs("it", 50.0, 600.0);
}

#[test]
fn mullions_doors_appliances_and_glazing_go_by_usual_construction() {
    let mut model = Ifc::new();
    model.boxed_of("IFCMEMBER", "Mullion", "Aluminium", [0.05, 0.15, 3.0]);
    model.boxed_of("IFCDOOR", "door", "Steel", [1.0, 0.06, 2.0]);
    model.boxed_of("IFCBUILDINGELEMENTPROXY", "Geschirrspueler X", "Stainless steel", [0.6, 0.6, 0.85]);
    model.boxed_of("IFCPLATE", "unit", "Glass", [2.0, 0.028, 3.0]);
    model.boxed_of("IFCCOVERING", "coping", "Zinc", [0.4, 5.0, 0.03]);
    let report = model.convert(&[]);
    report.assert_weighs("Mullion", 3.0 * 2.0, 3.0 * 6.0);
    report.assert_weighs("door", 50.0, 110.0);
    report.assert_weighs("Geschirrspueler X", 25.0, 90.0);
    report.assert_weighs("unit", 6.0 * 20.0, 6.0 * 35.0);
    report.assert_weighs("coping", 2.0 * 4.0, 2.0 * 10.0);
    assert!(report.lines().all(|(_, line)| line["mass_kg"].is_null()));
}

#[test]
fn real_steel_and_single_panes_stand() {
    let solids = [
        ("IFCPLATE", "base", [0.6, 0.6, 0.06]),
        ("IFCPLATE", "roof gusset", [0.5, 0.4, 0.015]),
        ("IFCPLATE", "web", [6.0, 1.5, 0.025]),
        ("IFCSLAB", "chequer", [3.0, 1.5, 0.008]),
        ("IFCMEMBER", "tie", [0.06, 0.06, 4.0]),
        ("IFCBEAM", "roof flat", [0.3, 0.03, 4.0]),
        ("IFCMECHANICALFASTENER", "bolt", [0.03, 0.03, 0.1]),
        ("IFCBUILDINGELEMENTPROXY", "shim", [0.2, 0.2, 0.04]),
        ("IFCROOF", "sheet", [5.0, 1.0, 0.001]),
    ];
    let mut model = Ifc::new();
    for (class, name, size) in solids {
        model.boxed_of(class, name, "Steel", size);
    }
    let section =
        model.bar("IFCCOLUMN", "Curtain wall post", "IFCISHAPEPROFILEDEF(.AREA.,$,$,0.3,0.3,0.011,0.019,$,$,$)", 3.0);
    model.made_of(section, "Steel").boxed_of("IFCPLATE", "pane", "Glass", [1.0, 2.0, 0.01]);
    let report = model.convert(&[]);
    for (_, name, size) in solids {
        assert_within(&report.line(name, 0)["mass_kg"], size.iter().product::<f64>() * 7850.0, 1e-6);
    }
    assert_within(&report.line("Curtain wall post", 0)["mass_kg"], (0.6 * 0.019 + 0.262 * 0.011) * 3.0 * 7850.0, 1e-6);
    assert_within(&report.line("pane", 0)["mass_kg"], 50.0, 1e-6);
}

#[test]
fn what_is_named_by_id_or_declared_stands() {
    let mut model = Ifc::new();
    let [by_id, declared, named] =
        ["by id", "declared", "named"].map(|name| model.boxed_of("IFCWALL", name, "Steel", [5.0, 0.2, 2.0]));
    model.labels(by_id, "Pset_Madaster", &[("MaterialOrProductId", "steel")]);
    model.properties(declared, "Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(2.)")]);
    model.labels(named, "Pset_Madaster", &[("MaterialOrProductName", "Steel")]);
    let report = model.convert(&[]);
    for name in ["by id", "declared", "named"] {
        assert_close(&report.line(name, 0)["mass_kg"], 2.0 * 7850.0);
    }
}

#[test]
fn a_users_bulk_density_stands_and_that_of_solid_metal_does_not() {
    let mut model = Ifc::new();
    model.boxed_of("IFCWALL", "bulk", "Cassette", [5.0, 0.2, 2.0]);
    model.boxed_of("IFCWALL", "solid", "Own steel", [5.0, 0.2, 2.0]);
    let own = json!([
        {"id": "a", "name": "Cassette", "family": "steel", "density_kg_m3": 120},
        {"id": "b", "name": "Own steel", "family": "steel", "density_kg_m3": 7800},
    ]);
    let scratch = model.scratch();
    scratch.write("own.json", own.to_string());
    let report =
        crate::model::Report(scratch.run(&["convert", "model.ifc", "--db", "own.json", "--db", "builtin"]).json());
    assert_close(&report.line("bulk", 0)["mass_kg"], 240.0);
    report.assert_weighs("solid", 50.0, 600.0);
    // Without the built-in database there are no estimates.
    assert_close(&model.convert_with(&[own], &[]).line("solid", 0)["mass_kg"], 2.0 * 7800.0);
}

#[test]
fn thick_metal_in_an_element_named_after_concrete_is_concrete() {
    let mut model = Ifc::new();
    model.boxed_of("IFCWALL", "Concrete wall 300", "Copper", [5.0, 0.3, 2.0]);
    let report = model.convert(&[]);
    assert_close(&report.estimate("Concrete wall 300")["mass_kg"], 3.0 * 2400.0);
}
