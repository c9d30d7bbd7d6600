//! Elements without a material, doors and windows, and things that are no building material.

use serde_json::Value;

use crate::model::{Id, Ifc, assert_close, assert_within};

const WALL: [f64; 3] = [5.0, 0.2, 1.0];

fn styled(model: &mut Ifc, name: &str, style: &str) -> Id {
    let body = model.cuboid([0.0; 3], WALL);
    let style = model.add(format!("IFCSURFACESTYLE('{style}',.BOTH.,())"));
    model.add(format!("IFCSTYLEDITEM({body},({style}),$)"));
    model.shaped("IFCWALL", name, &[body])
}

fn spread(estimate: &Value) -> f64 {
    estimate["mass_high_kg"].as_f64().unwrap() / estimate["mass_low_kg"].as_f64().unwrap()
}

#[test]
fn weaker_evidence_gives_a_wider_range() {
    let mut model = Ifc::new();
    let (wall, material) = (model.boxed("IFCWALL", "category", WALL), model.add("IFCMATERIAL('M-01',$,'Concrete')"));
    model.associate(wall, material);
    styled(&mut model, "style", "Concrete");
    let wall = model.boxed("IFCWALL", "property", WALL);
    model.labels(wall, "Other", &[("Structural Material", "Concrete")]);
    let wall = model.boxed("IFCWALL", "name", WALL);
    model.typed(wall, "Concrete 200", &[]);
    let wall = model.boxed("IFCWALL", "classification", WALL);
    model.classified(wall, "NL/SfB", "21.21").boxed("IFCWALL", "class", WALL);
    let report = model.convert(&[]);
    let grounds = ["category", "style", "property", "name", "classification", "class"];
    for ground in grounds {
        assert_eq!(report.estimate(ground)["ground"], ground);
        assert!(report.line(ground, 0)["mass_kg"].is_null());
    }
    for ground in &grounds[..4] {
        assert_close(&report.estimate(ground)["mass_kg"], 2400.0);
        assert_close(&report.estimate(ground)["gwp_kg_co2e"], 2400.0 * 0.11);
    }
    let spreads = grounds.map(|ground| spread(report.estimate(ground)));
    assert!(spreads.is_sorted_by(|a, b| a < b), "{spreads:?}");
}

#[test]
fn stronger_evidence_wins_unless_it_names_a_finish() {
    let mut model = Ifc::new();
    styled(&mut model, "Concrete 1", "Brick");
    styled(&mut model, "Concrete 2", "Ceramic tile");
    let report = model.convert(&[]);
    assert_close(&report.estimate("Concrete 1")["mass_kg"], 1800.0);
    assert!(report.estimate("Concrete 1")["evidence"].as_str().unwrap().contains("style 'Brick'"));
    assert_close(&report.estimate("Concrete 2")["mass_kg"], 2400.0);
}

#[test]
fn a_members_section_shows_its_material() {
    let mut model = Ifc::new();
    model.bar("IFCBEAM", "a", "IFCISHAPEPROFILEDEF(.AREA.,$,$,0.1,0.2,0.0056,0.0085,$,$,$)", 4.0);
    model.boxed("IFCBEAM", "b", [0.06, 0.2, 4.0]);
    model.boxed("IFCBEAM", "c", [0.3, 0.5, 4.0]);
    let report = model.convert(&[]);
    assert_eq!(["a", "b", "c"].map(|name| report.estimate(name)["family"].clone()), ["steel", "wood", "concrete"]);
}

#[test]
fn doors_and_windows_go_by_their_size_with_an_open_body_or_none() {
    let mut model = Ifc::new();
    model.add("IFCDOOR('door',$,'door',$,$,$,$,$,2.,1.,$,$,$)");
    let corners =
        std::array::from_fn(|corner| [0, 1, 2].map(|axis| [2.0, 0.1, 1.5][axis] * (corner >> axis & 1) as f64));
    let open = model.brep(corners, &[[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3]]);
    model.shaped("IFCWINDOW", "window", &[open]);
    model.boxed("IFCCURTAINWALL", "facade", [10.0, 0.2, 3.0]);
    let report = model.convert(&[]);
    report.assert_weighs("door", 2.0 * 12.0, 2.0 * 30.0);
    report.assert_weighs("window", 3.0 * 25.0, 3.0 * 50.0);
    report.assert_weighs("facade", 30.0 * 30.0, 30.0 * 60.0);
}

#[test]
fn a_frame_gets_what_the_known_glass_leaves_of_its_window() {
    let mut model = Ifc::new();
    model.boxed("IFCWINDOW", "plain", [1.0, 0.05, 1.0]);
    let window = model.boxed("IFCWINDOW", "split", [1.0, 0.05, 1.0]);
    model.constituted(window, &[("a", "Glass", "0.12"), ("b", "Sash", "0.88")]);
    let report = model.convert(&[]);
    assert_within(&report.line("split", 0)["mass_kg"], 15.0, 1e-6);
    let whole = report.estimate("plain")["mass_kg"].as_f64().unwrap();
    assert_within(&report.line("split", 1)["estimate"]["mass_kg"], whole - 15.0, 1e-6);
}

#[test]
fn what_is_no_building_material_gets_a_reason_and_no_estimate() {
    let things = [
        ("Tree 01", "planting"),
        ("Topography", "terrain"),
        ("Neighbour building", "massing"),
        ("Clearance zone", "zone"),
        ("Nulpunt", "marker"),
        ("Aussparung", "void"),
    ];
    let mut model = Ifc::new();
    for (name, _) in things {
        model.boxed("IFCBUILDINGELEMENTPROXY", name, [2.0; 3]);
    }
    model.boxed_of("IFCBUILDINGELEMENTPROXY", "Origin", "Concrete", [1.0; 3]);
    model.boxed("IFCWALL", "Wall by the tree", WALL);
    let report = model.convert(&[]);
    for (name, reason) in things.into_iter().chain([("Origin", "marker")]) {
        let line = report.line(name, 0);
        assert!(line["not_material"] == reason && line["estimate"].is_null() && line["mass_kg"].is_null(), "{line}");
    }
    assert!(report.warning("not_building_material").contains("2400 kg as drawn"));
    report.assert_weighs("Wall by the tree", 1000.0, 2400.0);
}

#[test]
fn a_stated_weight_gets_only_its_carbon_estimated() {
    let mut model = Ifc::new();
    let beam = model.element("IFCBEAM", "Steel beam");
    model.quantities(beam, &[("NetWeight", 100.0)]);
    let report = model.convert(&[]);
    assert_close(&report.line("Steel beam", 0)["mass_kg"], 100.0);
    assert!(report.estimate("Steel beam")["mass_kg"].is_null());
    assert_close(&report.estimate("Steel beam")["gwp_kg_co2e"], 250.0);
}

#[test]
fn a_slab_of_unknown_thickness_is_not_taken_for_a_thick_and_hollow_one() {
    let mut model = Ifc::new();
    let slab = model.element("IFCSLAB", "stated");
    model.quantities(slab, &[("NetVolume", 8.0)]);
    model.boxed("IFCSLAB", "drawn", [8.0, 5.0, 0.2]);
    let report = model.convert(&[]);
    report.assert_weighs("stated", 8.0 * 1800.0, 8.0 * 2500.0);
    assert_eq!(report.estimate("stated")["rule"], report.estimate("drawn")["rule"]);
}
