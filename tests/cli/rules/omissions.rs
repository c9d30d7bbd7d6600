//! What is listed as excluded without a rule of the user's.

use serde_json::json;

use crate::model::{Id, Ifc, Report, assert_close};

/// The name and the reason of each excluded element.
fn excluded(report: &Report) -> Vec<(&str, &str)> {
    let all = report.0["excluded"].as_array().unwrap().iter();
    all.map(|own| (own["name"].as_str().unwrap(), own["rule"].as_str().unwrap())).collect()
}

fn wall_at(model: &mut Ifc, name: &str, material: &str, x: f64) -> Id {
    let (frame, body) = (model.upright([x, 0.0, 0.0]), model.cuboid([0.0; 3], [5.0, 0.2, 3.0]));
    let placement = model.add(format!("IFCLOCALPLACEMENT($,{frame})"));
    let wall = model.placed("IFCWALL", name, &[body], &placement.to_string());
    model.made_of(wall, material);
    wall
}

#[test]
fn provisions_and_the_ground_are_no_material() {
    let mut model = Ifc::new();
    let records = [
        "IFCBUILDINGELEMENTPROXY('a',$,'hole',$,$,$,$,$,.PROVISIONFORVOID.)",
        "IFCBUILDINGELEMENTPROXY('b',$,'room',$,$,$,$,$,.PROVISIONFORSPACE.)",
        "IFCBUILDINGELEMENTPROXY('c',$,'old hole',$,'ProvisionForVoid',$,$,$,$)",
        "IFCGEOTECHNICALSTRATUM('d',$,'clay',$,$,$,$,$,.SOLID.)",
        "IFCGEOGRAPHICELEMENT('e',$,'hill',$,$,$,$,$,.TERRAIN.)",
        "IFCEARTHWORKSFILL('f',$,'fill',$,$,$,$,$,$)",
    ];
    for record in records {
        let element = model.add(record);
        model.made_of(element, "Sand").quantities(element, &[("NetVolume", 7.0)]);
    }
    for mode in ["off", "check"] {
        let report = model.convert(&["--geometry", mode]);
        assert_close(report.last("volume_m3"), 7.0);
        let reasons = excluded(&report);
        assert_eq!(reasons.len(), 5);
        assert!(reasons[2].1.contains("provision") && reasons[4].1.contains("ground"), "{reasons:?}");
    }
}

#[test]
fn the_same_body_in_the_same_place_is_counted_once() {
    let mut model = Ifc::new();
    let first = wall_at(&mut model, "first", "Brick", 0.0);
    wall_at(&mut model, "copy", "Brick", 0.0);
    wall_at(&mut model, "next", "Brick", 5.0);
    let report = model.convert(&[]);
    assert_close(report.last("volume_m3"), 6.0);
    assert_eq!(
        excluded(&report)
            .into_iter()
            .map(|(name, reason)| (name, reason.ends_with(&first.to_string())))
            .collect::<Vec<_>>(),
        [("copy", true)]
    );
    assert!(report.codes().contains(&"duplicate_body"));
}

#[test]
fn a_wall_and_the_one_that_replaces_it_are_two_walls() {
    let mut model = Ifc::new();
    for phase in ["Demolish", "New"] {
        let wall = wall_at(&mut model, phase, "Brick", 0.0);
        model.labels(wall, "Pset_WallCommon", &[("Status", phase)]);
    }
    let report = model.convert(&[]);
    assert_eq!(json!(["current", "final"].map(|state| &report.0["totals"][state]["volume_m3"])), json!([3.0, 3.0]));
}

#[test]
fn a_copy_without_a_material_gives_way_and_one_of_another_material_only_gets_a_warning() {
    for (first, second, volume, left_out) in [("", "Brick", 3.0, vec!["first"]), ("Oak", "EPS", 6.0, vec![])] {
        let mut model = Ifc::new();
        wall_at(&mut model, "first", first, 0.0);
        wall_at(&mut model, "second", second, 0.0);
        let report = model.convert(&[]);
        assert_close(report.last("volume_m3"), volume);
        assert_eq!(excluded(&report).into_iter().map(|(name, _)| name).collect::<Vec<_>>(), left_out);
        assert!(report.codes().contains(&"duplicate_body"));
    }
}
