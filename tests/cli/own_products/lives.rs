//! A life follows what a thing is and where it is, whoever declares it.

use serde_json::{Value, json};

use super::{FACE_M2, built_up, builtin, declaration};
use crate::invariance::Export;
use crate::model::{Ifc, assert_close};

#[test]
fn a_floor_covering_is_replaced_as_often_with_a_declaration_that_states_no_life() {
    for (material, id) in [("Carpet", "carpet"), ("Vinyl flooring", "vinyl-flooring"), ("Parquet", "parquet")] {
        let replacements = (50.0 / builtin(id)["service_life_years"].as_f64().unwrap()).ceil() - 1.0;
        for export in Export::ALL {
            let model = built_up("IFCSLAB", &[(material, 0.01), ("Concrete", 0.2)], export);
            let fields = json!({"gwp_a4": 1, "gwp_a5": 1, "gwp_c1": 1, "gwp_c2": 1, "gwp_c3": 1});
            let report = model.convert_declared(declaration(material, "m2", 5.0, fields));
            assert_close(&report.cycle_of(material)["b4"], replacements * 10.0 * FACE_M2);
            assert_eq!(report.cycle_of("Concrete")["replacements"], 0);
        }
    }
}

#[test]
fn a_layer_lasts_by_its_place_with_or_without_a_declaration() {
    const LASTS: Option<f64> = None;
    type Layer = (&'static str, f64, Option<f64>);
    let cases: [(&str, &[Layer]); 5] = [
        (
            "IFCSLAB",
            &[("Oak", 0.02, Some(30.0)), ("EPS", 0.05, LASTS), ("Concrete", 0.2, LASTS), ("Metal deck", 0.05, LASTS)],
        ),
        ("IFCROOF", &[("Bitumen", 0.01, Some(30.0)), ("Mineral wool", 0.2, Some(30.0)), ("Metal deck", 0.05, LASTS)]),
        ("IFCROOF", &[("EPDM", 0.002, Some(30.0)), ("Mineral wool", 0.2, Some(30.0)), ("Steel", 0.001, LASTS)]),
        (
            "IFCROOF",
            &[("Steel", 0.001, Some(30.0)), ("Timber joists", 0.2, LASTS), ("Gypsum board", 0.0125, Some(30.0))],
        ),
        // The inner leaf of this cavity wall is another element.
        ("IFCWALL", &[("Brick", 0.1, LASTS), ("Mineral wool", 0.1, LASTS)]),
    ];
    for (class, lives) in cases {
        let layers: Vec<_> = lives.iter().map(|(material, thickness, _)| (*material, *thickness)).collect();
        for export in [Export::Layers, Export::Fractions] {
            let mut model = Ifc::new();
            let element = model.built_up(class, "it", &layers, export);
            model.properties(element, "Pset_Common", &[("LoadBearing", "IFCBOOLEAN(.T.)")]);
            let generic = model.convert(&[]);
            for (material, _, years) in lives {
                for report in [&generic, &model.convert_declared(declaration(material, "kg", 1.0, json!({})))] {
                    let found = &report.cycle_of(material)["service_life_years"];
                    assert_eq!(*found, Value::from(*years), "{material} of {layers:?} as {export:?}");
                }
            }
        }
    }
}
