//! The figures of a product that is named are the ones that are used.

use serde_json::{Value, json};

use super::{FACE_M2, built_up, builtin, declaration, solid};
use crate::invariance::Export;
use crate::model::{assert_close, assert_within};

#[test]
fn an_estimated_mass_takes_the_matched_products_carbon_in_its_own_unit() {
    let things = [
        ("IFCMEMBER", "Aluminium", 2700.0, [0.05, 0.15, 3.0]),
        ("IFCDOOR", "Steel", 7850.0, [0.9, 0.05, 2.1]),
        ("IFCDUCTSEGMENT", "Steel", 7850.0, [3.0, 0.3, 0.3]),
        ("IFCPLATE", "Glass", 2500.0, [1.0, 0.025, 2.0]),
    ];
    for (class, material, density, size) in things {
        let model = solid(class, material, size);
        let kg = model.convert(&[]).of_lines("it", "/estimate/mass_kg")[0].as_f64().unwrap();
        let with_density = json!({"density_kg_m3": density});
        let variants = [
            ("kg", json!({}), kg),
            ("kg", with_density.clone(), kg),
            ("m3", json!({}), kg / density),
            ("m3", with_density, kg / density),
            ("piece", json!({}), 1.0),
        ];
        for (unit, fields, amount) in variants {
            let report = model.convert_declared(declaration(material, unit, 7.0, fields));
            assert_close(&report.of_material(material, "mass_kg"), kg);
            assert_close(&report.of_material(material, "gwp_kg_co2e"), 7.0 * amount);
        }
    }
}

#[test]
fn a_product_without_a_density_borrows_one_and_says_so() {
    let report =
        solid("IFCWALL", "Brick", [5.0, 0.2, 3.0]).convert_declared(declaration("Brick", "kg", 0.5, json!({})));
    let kg = 3.0 * builtin("brick")["density_kg_m3"].as_f64().unwrap();
    assert_close(report.last("mass_kg"), kg);
    assert_close(report.last("gwp_kg_co2e"), 0.5 * kg);
    assert!(report.warning("mass_borrowed").contains("Clay brick"));
}

#[test]
fn a_figure_per_cubic_metre_of_studs_or_of_a_deck_is_for_their_steel() {
    for material in ["Metal stud layer", "Metal deck"] {
        let model = built_up("IFCROOF", &[("Plywood", 0.02), (material, 0.06)], Export::Layers);
        let report = model.convert_declared(declaration(material, "m3", 2.0 * 7850.0, json!({})));
        let kg = report.of_material(material, "mass_kg").as_f64().unwrap();
        assert_close(&report.of_material(material, "gwp_kg_co2e"), 2.0 * kg);
    }
}

#[test]
fn a_declaration_that_an_estimate_cannot_use_is_warned_of() {
    let model = built_up("IFCWALL", &[("Plywood", 0.02), ("Metal stud layer", 0.1)], Export::Layers);
    let report = model.convert_declared(declaration("Metal stud layer", "piece", 9.0, json!({})));
    assert!(report.warning("carbon_unknown").contains("Acme"));
    let report = model.convert_declared(declaration("Metal stud layer", "kg", 9.0, json!({})));
    assert!(!report.codes().contains(&"carbon_unknown"));
}

#[test]
fn the_modules_that_another_product_lends_to_an_estimate_are_marked() {
    let model = solid("IFCMEMBER", "Aluminium", [0.05, 0.15, 3.0]);
    let report = model.convert_declared(declaration("Aluminium", "kg", 2.0, json!({"gwp_a4": 0.5, "gwp_c3": 0.25})));
    let (kg, cycle) = (report.of_material("Aluminium", "mass_kg").as_f64().unwrap(), report.cycle_of("Aluminium"));
    assert_close(&cycle["a4"], 0.5 * kg);
    assert_close(&cycle["c3"], 0.25 * kg);
    assert_eq!(
        [&cycle["defaults"], &cycle["c4"], &cycle["d"]],
        [&json!(["a5", "c1", "c2"]), &Value::Null, &Value::Null]
    );
}

#[test]
fn a_product_that_agrees_with_the_built_in_one_gets_its_later_modules() {
    for (material, id) in [("Concrete", "concrete"), ("Brick", "brick"), ("Mineral wool", "mineral-wool")] {
        let model = solid("IFCWALL", material, [5.0, 0.2, 3.0]);
        let per_kg = builtin(id)["gwp_kg_co2e_per_kg"].as_f64().unwrap();
        let (generic, own) =
            (model.convert(&[]), model.convert_declared(declaration(material, "kg", per_kg, json!({}))));
        // The default for waste on site also holds a share of C1.
        for (module, tolerance) in [("a4", 1e-9), ("a5", 0.01), ("c1", 1e-9), ("c2", 1e-9), ("c3", 1e-9), ("c4", 1e-9)]
        {
            assert_within(
                &own.cycle_of(material)[module],
                generic.cycle_of(material)[module].as_f64().unwrap(),
                tolerance,
            );
        }
    }
}

#[test]
fn wool_between_studs_is_wool_in_the_bill_the_waste_codes_and_the_stored_carbon() {
    let name = "Timber studs with insulation";
    let model = built_up("IFCWALL", &[("Gypsum board", 0.0125), (name, 0.2)], Export::Layers);
    let fields = json!({"family": "wood", "biogenic_stored_kg_co2": 1.6});
    let report = model.convert_declared(declaration(name, "kg", 0.25, fields));
    // 15% of a stud wall is timber.
    let figure = |id: &str, name: &str| builtin(id)[name].as_f64().unwrap();
    let timber_kg = 0.15 * 0.2 * FACE_M2 * figure("softwood", "density_kg_m3");
    let wool_kg = 0.85 * 0.2 * FACE_M2 * figure("glass-wool", "density_kg_m3");
    let wool_carbon = wool_kg * figure("glass-wool", "gwp_kg_co2e_per_kg");
    let estimate = &report.of_lines("it", "/estimate")[1];
    assert_close(&estimate["mass_kg"], timber_kg + wool_kg);
    assert_close(&estimate["filling"]["mass_kg"], wool_kg);
    assert_close(&estimate["gwp_kg_co2e"], 0.25 * timber_kg + wool_carbon);
    assert_close(&estimate["life_cycle"]["stored_biogenic_kg_co2"], 1.6 * timber_kg);
    for (family, code, kg) in [("wood", "17 02 01", timber_kg), ("insulation", "17 06 04", wool_kg)] {
        assert_close(&report.group("waste_code", code)["expected"]["mass_kg"], kg);
        let mut bill = report.0["totals"]["bill_of_materials"].as_array().unwrap().iter();
        assert_close(&bill.find(|row| row["family"] == family).unwrap()["expected"]["mass_kg"], kg);
    }
}
