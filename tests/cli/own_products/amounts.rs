//! Naming a product does not change how much there is.

use serde_json::json;

use super::{FACE_M2, built_up, builtin, declaration, solid};
use crate::invariance::Export;
use crate::model::{Ifc, Report, assert_close, assert_within};

const STUD_WALL: [(&str, f64); 3] = [("Gypsum board", 0.0125), ("Metal stud layer", 0.1), ("Plywood", 0.018)];

#[test]
fn studs_and_joists_stay_what_they_were_whatever_the_products_family_unit_and_density() {
    let floor = [("Plywood", 0.02), ("Timber joists", 0.2), ("Gypsum board", 0.0125)];
    for (class, layers, family, density) in [("IFCWALL", STUD_WALL, "steel", 7850.0), ("IFCSLAB", floor, "wood", 474.0)]
    {
        let (material, thickness) = layers[1];
        for export in Export::ALL {
            let model = built_up(class, &layers, export);
            let before = model.convert(&[]).of_material(material, "mass_kg").as_f64().unwrap();
            assert!(before < 0.25 * FACE_M2 * thickness * density, "{material} is solid");
            let variants = [
                ("kg", json!({})),
                ("m2", json!({"family": family})),
                ("kg", json!({"density_kg_m3": density})),
                ("m3", json!({"density_kg_m3": density, "family": "other"})),
            ];
            for (unit, fields) in variants {
                let report = model.convert_declared(declaration(material, unit, 2.0, fields));
                assert_close(&report.of_material(material, "mass_kg"), before);
            }
        }
    }
}

#[test]
fn studs_stay_studs_under_a_declaration_that_is_imported_into_any_format() {
    let epd = "UUID;Version;Name (en);Bezugsgroesse;Bezugseinheit;Rohdichte (kg/m3);Modul;GWP\n\
               example;1;Acme C75;1000;kg;7850;A1-A3;1500\n";
    let model = built_up("IFCWALL", &STUD_WALL, Export::Layers);
    let before = model.convert(&[]).of_material("Metal stud layer", "mass_kg").as_f64().unwrap();
    let scratch = model.scratch();
    scratch.write("epd.csv", epd);
    for file in ["own.json", "own.csv", "own.xlsx"] {
        assert_eq!(scratch.run(&["db", "import", "epd.csv", "--for", "Metal stud layer", "-o", file]).code, 0);
        let report = Report(scratch.run(&["convert", "model.ifc", "--db", file, "--db", "builtin"]).json());
        assert_close(&report.of_material("Metal stud layer", "mass_kg"), before);
        assert_close(&report.of_material("Metal stud layer", "gwp_kg_co2e"), 1.5 * before);
    }
}

#[test]
fn a_sheet_or_a_hollow_slab_is_not_filled_with_the_declared_solid() {
    let figure = |id: &str, name: &str| builtin(id)[name].as_f64().unwrap();
    let cases = [
        ("Metal deck", 0.05, 7850.0, FACE_M2 * figure("steel-profiled-sheet", "kg_per_m2")),
        ("EPDM", 0.01, 1200.0, FACE_M2 * figure("epdm-membrane", "kg_per_m2")),
        ("Hollow core", 0.2, 2400.0, FACE_M2 * 0.2 * figure("concrete-hollow-core", "density_kg_m3")),
    ];
    for (material, thickness, density, kg) in cases {
        let model = built_up("IFCROOF", &[("Mineral wool", 0.1), (material, thickness)], Export::Layers);
        let report =
            model.convert_declared(declaration(material, "m3", 3.0 * density, json!({"density_kg_m3": density})));
        assert_close(&report.of_material(material, "mass_kg"), kg);
        assert_close(&report.of_material(material, "gwp_kg_co2e"), 3.0 * kg);
        assert!(report.warning("mass_borrowed").contains("Acme"));
    }
}

#[test]
fn a_density_that_allows_for_the_voids_is_the_users_to_give() {
    let model = solid("IFCSLAB", "Hollow core", [5.0, 3.0, 0.2]);
    let report = model.convert_declared(declaration("Hollow core", "kg", 1.0, json!({"density_kg_m3": 1900})));
    assert_close(report.last("mass_kg"), 3.0 * 1900.0);
}

#[test]
fn a_density_in_a_name_holds_unless_the_product_has_one() {
    let name = "Aerated concrete G4/600";
    let model = solid("IFCWALL", name, [5.0, 0.2, 3.0]);
    for (fields, density) in [(json!({}), 600.0), (json!({"density_kg_m3": 550}), 550.0)] {
        assert_close(model.convert_declared(declaration(name, "kg", 1.0, fields)).last("mass_kg"), 3.0 * density);
    }
}

#[test]
fn the_mortar_takes_up_a_floors_fall_also_under_a_product_without_a_family() {
    // The layers come to 0.25 m, and the body is from 0.25 to 0.35 m thick.
    let mut model = Ifc::new();
    let outline = model.polyline(&[[0.0, 0.0], [5.0, 0.0], [5.0, 0.35], [0.0, 0.25], [0.0, 0.0]]);
    let frame = model.frame([0.0; 3], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]);
    let body = model.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), frame, 3.0);
    let slab = model.shaped("IFCSLAB", "it", &[body]);
    model.layered(slab, &[("Mortar", 0.05), ("Concrete", 0.2)]);
    let mortar = declaration("Mortar", "kg", 1.0, json!({}));
    let mut concrete = declaration("Concrete", "kg", 1.0, json!({}));
    concrete["id"] = "other".into();
    let report = model.convert_with(&[json!([mortar, concrete])], &["--db", "builtin"]);
    assert_within(&report.of_material("Mortar", "volume_m3"), 0.1 * FACE_M2, 0.01);
}

#[test]
fn a_net_weight_holds_against_the_usual_density_but_not_against_another() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Concrete", 2.0);
    model.quantities(wall, &[("NetWeight", 5100.0)]);
    for (density, kg) in [(2350, 5100.0), (1800, 3600.0)] {
        let report = model.convert_declared(declaration("Concrete", "m3", 250.0, json!({"density_kg_m3": density})));
        assert_close(report.last("mass_kg"), kg);
        assert_close(report.last("gwp_kg_co2e"), 500.0);
    }
}
