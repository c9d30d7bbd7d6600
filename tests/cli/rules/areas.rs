//! The one net face that layers and figures per m² need, and layers that add up to their element.

use serde_json::{Value, json};

use crate::model::{Id, Ifc, Report, assert_close, assert_within, list};

/// Quantities or layers, each with its name.
type Named<'n> = &'n [(&'n str, f64)];

fn per_square_metre() -> Value {
    json!([{"id": "p", "name": "Panel", "kg_per_m2": 10}])
}

fn assert_volumes(report: &Report, name: &str, expected: &[f64]) {
    let found = report.of_lines(name, "/volume_m3");
    assert_eq!(found.as_array().unwrap().len(), expected.len(), "{found}");
    expected.iter().enumerate().for_each(|(place, volume)| assert_within(&found[place], *volume, 1e-4));
}

/// A roof of 10 × 8 m whose thickness goes from `low` to `high`.
fn wedge(model: &mut Ifc, low: f64, high: f64) -> Id {
    let outline = model.polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, high], [0.0, low], [0.0, 0.0]]);
    let frame = model.frame([0.0; 3], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]);
    let body = model.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), frame, 8.0);
    model.shaped("IFCSLAB", "roof", &[body])
}

#[test]
fn a_mass_per_square_metre_is_of_one_net_face_and_without_geometry_gets_a_warning() {
    // The wall is 5 × 0.2 × 3 m, with an opening of 2 m².
    let areas =
        [("GrossFootprintArea", 1.0), ("CrossSectionArea", 0.6), ("GrossSideArea", 15.0), ("OuterSurfaceArea", 30.4)];
    for (name, area) in areas {
        let mut model = Ifc::new();
        let (wall, cutter) = (model.plain_wall("wall"), model.cuboid([1.0, -1.0, 0.5], [1.0, 3.0, 2.0]));
        model.open(wall, cutter, "$").made_of(wall, "Panel").quantities(wall, &[("NetVolume", 2.6), (name, area)]);
        let checked = model.convert_with(&[per_square_metre()], &[]);
        assert_close(checked.last("mass_kg"), 130.0);
        assert!(checked.warning("area_corrected").contains(name));
        let documented = model.convert_with(&[per_square_metre()], &["--geometry", "off"]);
        assert_close(documented.last("mass_kg"), 10.0 * area);
        assert!(documented.warning("misleading_area").contains(name));
    }
}

#[test]
fn a_panel_has_one_face_whatever_its_class() {
    for (class, area) in [("IFCMEMBER", "OuterSurfaceArea"), ("IFCPLATE", "NetArea"), ("IFCBEAM", "GrossSurfaceArea")] {
        let mut model = Ifc::new();
        let body = model.cuboid([0.0; 3], [1.2, 0.02, 4.0]);
        let panel = model.shaped(class, "panel", &[body]);
        model.made_of(panel, "Panel").quantities(panel, &[("NetVolume", 0.096), (area, 9.808)]);
        for mode in ["check", "fill"].into_iter().filter(|mode| *mode == "check" || class != "IFCPLATE") {
            assert_close(model.convert_with(&[per_square_metre()], &["--geometry", mode]).last("mass_kg"), 48.0);
        }
    }
}

#[test]
fn without_a_body_the_names_and_the_thickness_say_which_area_is_the_face() {
    let cases: [(&str, Named<'_>, Value); 5] = [
        ("IFCSLAB", &[("GrossArea", 50.0), ("NetArea", 44.0)], json!(440.0)),
        ("IFCPLATE", &[("GrossArea", 2.0), ("NetArea", 4.1)], json!(20.0)),
        ("IFCWALL", &[("NetFootprintArea", 0.5), ("NetVolume", 1.5), ("Width", 0.125)], json!(120.0)),
        ("IFCWALL", &[("NetFootprintArea", 0.5), ("Length", 4.0), ("Height", 2.5)], json!(100.0)),
        ("IFCWALL", &[("NetFootprintArea", 0.5)], Value::Null),
    ];
    for (class, quantities, mass) in cases {
        let mut model = Ifc::new();
        let element = model.element(class, "it");
        model.made_of(element, "Panel").quantities(element, quantities);
        assert_eq!(
            model.convert_with(&[per_square_metre()], &[]).of_lines("it", "/mass_kg")[0],
            mass,
            "{quantities:?}"
        );
    }
}

#[test]
fn layers_rest_on_the_net_area_although_the_gross_one_comes_first() {
    let mut model = Ifc::new();
    let (body, cutter) = (model.cuboid([0.0; 3], [8.0, 5.0, 0.3]), model.cuboid([1.0, 1.0, -1.0], [2.0, 1.0, 3.0]));
    let slab = model.shaped("IFCSLAB", "slab", &[body]);
    model.open(slab, cutter, "$").layered(slab, &[("Concrete", 0.25), ("Screed", 0.05)]);
    model.quantities(slab, &[("GrossArea", 40.0), ("NetArea", 38.0), ("NetVolume", 11.4)]);
    let checked = model.convert(&[]);
    assert_volumes(&checked, "slab", &[9.5, 1.9]);
    assert_eq!(checked.element("slab")["sources"]["area_m2"], "Base.NetArea");
    let documented = model.convert(&["--geometry", "off"]);
    assert_volumes(&documented, "slab", &[10.0, 2.0]);
    assert!(documented.warning("misleading_area").contains("openings"));
}

#[test]
fn the_fall_of_a_roof_is_in_its_insulation_else_in_its_screed() {
    // The roof holds 80 m² × 0.5 m, and its layers add up to 0.4 m.
    let cases: [(Named<'_>, &[f64]); 3] = [
        (&[("Concrete", 0.25), ("Screed", 0.05), ("EPS", 0.1)], &[20.0, 4.0, 16.0]),
        (&[("Concrete", 0.3), ("Screed", 0.1)], &[24.0, 16.0]),
        (&[("Concrete", 0.2), ("Sloped screed", 0.05), ("EPS", 0.15)], &[16.0, 12.0, 12.0]),
    ];
    for (layers, volumes) in cases {
        for quantities in [&[][..], &[("NetVolume", 40.0)], &[("NetVolume", 40.0), ("NetArea", 80.0)]] {
            let mut model = Ifc::new();
            let roof = wedge(&mut model, 0.4, 0.6);
            let report = model.layered(roof, layers).quantities(roof, quantities).convert(&[]);
            let found = report.of_lines("roof", "/volume_m3");
            volumes.iter().enumerate().for_each(|(place, volume)| assert_within(&found[place], *volume, 5e-3));
            assert!(report.codes().contains(&"layer_assumed"));
        }
    }
}

#[test]
fn layers_share_a_body_that_is_thicker_everywhere() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let report = model.layered(wall, &[("Brick", 0.025), ("EPS", 0.075)]).convert(&[]);
    assert_volumes(&report, "wall", &[0.75, 2.25]);
    assert!(report.warning("layer_volume_mismatch").contains("they share that volume"));
}

#[test]
fn a_layer_with_offsets_covers_part_of_its_wall() {
    for extent in ["4.", "$"] {
        let mut model = Ifc::new();
        let items = [model.cuboid([0.0; 3], [6.0, 0.25, 4.0]), model.cuboid([0.0, 0.25, 0.5], [6.0, 0.1, 1.0])];
        let shape = model.upright([0.0; 3]);
        let placement = model.add(format!("IFCLOCALPLACEMENT($,{shape})")).to_string();
        let wall = model.placed("IFCWALL", "wall", &items, &placement);
        let [concrete, brick] = ["Concrete", "Brick"].map(|name| model.material(name));
        let layers = [
            model.add(format!("IFCMATERIALLAYER({concrete},0.25,$,$,$,$,$)")),
            model.add(format!("IFCMATERIALLAYERWITHOFFSETS({brick},0.1,$,$,$,$,$,.AXIS3.,(0.5,-2.5))")),
        ];
        let set = model.add(format!("IFCMATERIALLAYERSET({},$,$)", list(layers)));
        let usage = model.add(format!("IFCMATERIALLAYERSETUSAGE({set},.AXIS2.,.POSITIVE.,0.,{extent})"));
        assert_volumes(&model.associate(wall, usage).convert(&[]), "wall", &[6.0, 0.6]);
        assert!(model.convert(&["--geometry", "off"]).warning("misleading_quantity").contains("offsets"));
    }
}

#[test]
fn a_mitred_wall_is_no_taper() {
    let mut model = Ifc::new();
    let (plan, frame) =
        (model.polyline(&[[0.0, 0.0], [2.0, 0.0], [1.6, 0.4], [0.4, 0.4], [0.0, 0.0]]), model.upright([0.0; 3]));
    let body = model.extrude(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{plan})"), frame, 2.5);
    let wall = model.shaped("IFCWALL", "wall", &[body]);
    let report = model.layered(wall, &[("Brick", 0.3), ("EPS", 0.1)]).convert(&[]);
    assert_volumes(&report, "wall", &[1.2, 0.4]);
    assert_eq!((report.of_lines("wall", "/area_m2"), report.codes()), (json!([4.0, 4.0]), vec![]));
}

#[test]
fn a_constituent_of_a_wall_is_weighed_per_square_metre_as_a_layer_is() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    model.constituted(wall, &[("Core", "Concrete", "0.9"), ("Skin", "Panel", "0.1")]);
    assert_close(model.convert_with(&[per_square_metre()], &[]).last("mass_kg"), 150.0);
}
