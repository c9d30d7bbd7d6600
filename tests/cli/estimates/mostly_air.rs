//! Layers of studs and joists, hollow cores, perforated blocks and gratings.

use crate::model::{Ifc, Report, assert_close, assert_within};

/// A wall of 10 m² with a 100 mm layer between two boards.
fn stud_wall(layer: &str) -> Report {
    let mut model = Ifc::new();
    let wall = model.boxed("IFCWALL", "it", [5.0, 0.125, 2.0]);
    model.layered(wall, &[("Plasterboard", 0.0125), (layer, 0.1), ("Plasterboard", 0.0125)]);
    model.convert(&[])
}

fn layer_kg(layer: &str) -> f64 {
    let report = stud_wall(layer);
    assert_within(&report.line("it", 0)["mass_kg"], 0.125 * 670.0, 1e-6);
    assert!(report.line("it", 1)["mass_kg"].is_null());
    report.line("it", 1)["estimate"]["mass_kg"].as_f64().unwrap()
}

#[test]
fn a_stud_layer_is_its_share_of_timber_with_its_insulation() {
    let bare = layer_kg("Timber studs");
    assert_within(&bare.into(), 0.15 * 474.0, 1e-6);
    assert_within(&(layer_kg("Timber studs with insulation") - bare).into(), 0.85 * 20.0, 1e-6);
    assert!((15.0..50.0).contains(&layer_kg("Metal stud layer")));
}

#[test]
fn the_spacing_in_the_name_counts() {
    let (close, wide) = (layer_kg("Wood studs 2x4 @ 16\" O.C."), layer_kg("Wood studs 2x4 @ 24\" O.C."));
    assert_within(&(close / wide).into(), 24.0 / 16.0, 1e-6);
    let studs_alone = 38.1 / 406.4 * 474.0;
    assert!((studs_alone..1.5 * studs_alone).contains(&close), "{close}");
}

#[test]
fn a_solid_layer_of_lumber_is_joists_and_one_of_clt_is_not() {
    let mut model = Ifc::new();
    for (name, layer) in [("Floor 2x8", "Softwood"), ("Floor over joists", "Cross-laminated timber")] {
        let floor = model.boxed("IFCSLAB", name, [5.0, 2.0, 0.22]);
        model.layered(floor, &[("Plywood", 0.02), (layer, 0.2)]);
    }
    let report = model.convert(&[]);
    report.assert_weighs("Floor 2x8", 96.0 + 0.07 * 948.0, 96.0 + 0.2 * 948.0);
    assert!(report.warning("mostly_air").contains("948 kg as drawn"));
    assert_within(&report.line("Floor over joists", 1)["mass_kg"], 2.0 * 470.0, 1e-6);
}

#[test]
fn a_hollow_core_slab_is_known_by_its_type_unless_its_cores_are_drawn() {
    let mut model = Ifc::new();
    let solid = model.boxed_of("IFCSLAB", "solid", "Concrete", [6.0, 1.2, 0.2]);
    model.typed(solid, "Kanaalplaatvloer 200", &[]);
    let profile = "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,1.2,0.2,0.04,$,$)";
    let cored = model.bar("IFCSLAB", "cored", profile, 6.0);
    model.made_of(cored, "Concrete").typed(cored, "Hollow core 200", &[]);
    let report = model.convert(&[]);
    report.assert_weighs("solid", 7.2 * 240.0, 7.2 * 320.0);
    assert_within(&report.line("cored", 0)["mass_kg"], (0.24 - 1.12 * 0.12) * 6.0 * 2400.0, 1e-6);
}

#[test]
fn perforated_blocks_and_gratings_weigh_far_less_than_solid() {
    let mut model = Ifc::new();
    model.boxed_of("IFCWALL", "blocks", "Hochlochziegel", [5.0, 0.2, 1.0]);
    model.boxed_of("IFCPLATE", "Grating 30", "Steel", [1.0, 2.0, 0.03]);
    let report = model.convert(&[]);
    report.assert_weighs("blocks", 600.0, 1200.0);
    report.assert_weighs("Grating 30", 2.0 * 18.0, 2.0 * 45.0);
    assert_close(&report.last("expected")["mass_low_kg"], 600.0 + 2.0 * 16.0);
}
