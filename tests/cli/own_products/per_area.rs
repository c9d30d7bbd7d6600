//! A figure per m² holds for one face of one thickness.

use serde_json::json;

use super::{FACE_M2, built_up, declaration};
use crate::invariance::Export;
use crate::model::{Ifc, Report, assert_close, assert_within};

#[test]
fn a_product_that_comes_in_any_thickness_is_scaled_to_its_layer() {
    for (material, kg_per_m2) in [("Mineral wool", 2.0), ("Plywood", 25.0), ("Screed", 90.0)] {
        let product =
            declaration(material, "m2", 3.0, json!({"gwp_thickness_m": 0.05, "kg_per_m2": kg_per_m2, "gwp_c3": 1}));
        for export in Export::ALL {
            for (thickness, times) in [(0.05, 1.0), (0.051, 1.02), (0.02, 0.4), (0.15, 3.0)] {
                let model = built_up("IFCSLAB", &[(material, thickness), ("Concrete", 0.2)], export);
                let report = model.convert_declared(product.clone());
                assert_close(&report.of_material(material, "mass_kg"), times * FACE_M2 * kg_per_m2);
                assert_close(&report.of_material(material, "gwp_kg_co2e"), times * FACE_M2 * 3.0);
                assert_close(&report.cycle_of(material)["c3"], times * FACE_M2);
                assert_eq!(report.codes().contains(&"figure_scaled"), times != 1.0, "{material} as {export:?}");
            }
        }
    }
}

#[test]
fn an_imported_declaration_brings_its_thickness() {
    let epd = "UUID;Version;Name (en);Bezugsgroesse;Bezugseinheit;Rohdichte (kg/m3);Schichtdicke (m);Modul;GWP\n\
               example;1;Acme Roll;1;qm;30;0.04;A1-A3;1.5\n";
    let scratch = built_up("IFCWALL", &[("Mineral wool", 0.2), ("Brick", 0.1)], Export::Layers).scratch();
    scratch.write("epd.csv", epd);
    for file in ["own.json", "own.csv", "own.xlsx"] {
        assert_eq!(scratch.run(&["db", "import", "epd.csv", "--for", "Mineral wool", "-o", file]).code, 0);
        let report = Report(scratch.run(&["convert", "model.ifc", "--db", file, "--db", "builtin"]).json());
        assert_close(&report.of_material("Mineral wool", "gwp_kg_co2e"), 5.0 * 1.5 * FACE_M2);
        assert_close(&report.of_material("Mineral wool", "mass_kg"), 0.2 * 30.0 * FACE_M2);
    }
}

#[test]
fn a_membrane_or_a_product_of_no_stated_thickness_is_not_scaled_but_warned_of() {
    for (material, fields) in [("EPDM", json!({"gwp_thickness_m": 0.0015})), ("Mineral wool", json!({}))] {
        let model = built_up("IFCROOF", &[(material, 0.01), ("Concrete", 0.2)], Export::Layers);
        let report = model.convert_declared(declaration(material, "m2", 3.0, fields));
        assert_close(&report.of_material(material, "gwp_kg_co2e"), 3.0 * FACE_M2);
        assert!(report.warning("thickness_differs").contains("Acme"));
    }
}

#[test]
fn two_layers_of_one_material_are_two_faces() {
    let (board, product) = (("Gypsum board", 0.0125), declaration("Gypsum board", "m2", 2.5, json!({"kg_per_m2": 9})));
    let alone = [Export::Layers, Export::Fractions, Export::Parts].map(|export| (vec![board, board], export));
    let around = Export::ALL.map(|export| (vec![board, ("Mineral wool", 0.05), board], export));
    for (layers, export) in alone.into_iter().chain(around) {
        let report = built_up("IFCWALL", &layers, export).convert_declared(product.clone());
        assert_close(&report.of_material("Gypsum board", "gwp_kg_co2e"), 2.0 * 2.5 * FACE_M2);
        assert_close(&report.of_material("Gypsum board", "mass_kg"), 2.0 * 9.0 * FACE_M2);
    }
}

#[test]
fn the_glass_of_a_window_has_the_area_of_one_side_however_many_panes_are_drawn() {
    for panes in [&[(0.02, 0.024)][..], &[(0.02, 0.004), (0.04, 0.004)]] {
        let mut model = Ifc::new();
        let glass: Vec<_> =
            panes.iter().map(|(y, thickness)| model.cuboid([0.1, *y, 0.0], [1.2, *thickness, 1.5])).collect();
        let frame = [0.0, 1.3].map(|x| model.cuboid([x, 0.0, 0.0], [0.1, 0.07, 1.5]));
        model.aspect("Pane", &glass).aspect("Frame", &frame);
        let window = model.shaped("IFCWINDOW", "window", &[&glass[..], &frame].concat());
        model.constituted(window, &[("Pane", "Glass", "$"), ("Frame", "Oak", "$")]);
        let report = model.convert_declared(declaration("Glass", "m2", 35.0, json!({"kg_per_m2": 20})));
        assert_within(&report.of_material("Glass", "gwp_kg_co2e"), 1.8 * 35.0, 0.01);
        assert_within(&report.of_material("Glass", "mass_kg"), 1.8 * 20.0, 0.01);
    }
}
