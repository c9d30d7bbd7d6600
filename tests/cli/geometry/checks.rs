//! Stated against measured, envelopes, and splitting by measured parts.

use serde_json::json;

use crate::model::{Ifc, MILLIMETRES, assert_close};

#[test]
fn only_an_impossible_volume_is_replaced() {
    // The wall measures 3 m³.
    let cases = [
        (3000.0, 3.0, Some("volume_corrected")),
        (3.0 / 0.3048, 3.0, Some("volume_corrected")),
        (3.31, 3.0, Some("volume_corrected")),
        (3.29, 3.29, None),
        (2.26, 2.26, None),
        (2.24, 2.24, Some("volume_below_body")),
        (0.4, 0.4, Some("volume_below_body")),
        (0.3, 3.0, Some("volume_corrected")),
        (3.0 * 0.3048, 3.0, Some("volume_corrected")),
    ];
    for (stated, counted, code) in cases {
        let mut model = Ifc::new();
        let wall = model.plain_wall("wall");
        let report = model.quantities(wall, &[("NetVolume", stated)]).convert(&[]);
        assert_close(report.last("volume_m3"), counted);
        assert_eq!(report.codes(), Vec::from_iter(code), "{stated}");
        assert_eq!(report.element("wall")["measured_volume_m3"], 3.0);
        if counted != stated {
            assert_close(&report.element("wall")["corrections"][0]["stated"], stated);
        }
    }
}

#[test]
fn a_column_may_be_hollow_but_not_by_a_factor_between_units() {
    let cases = [(0.1, 0.1), (0.0021, 0.0021), (0.0019, 1.0), (1.0 / 304.8, 1.0), (0.3048_f64.powi(3), 1.0)];
    for (stated, counted) in cases {
        let mut model = Ifc::new();
        let body = model.cuboid([0.0; 3], [0.5, 0.5, 4.0]);
        let column = model.shaped("IFCCOLUMN", "column", &[body]);
        model.quantities(column, &[("NetVolume", stated), ("GrossVolume", 1.0)]);
        assert_close(model.convert(&[]).last("volume_m3"), counted);
    }
}

#[test]
fn of_several_stated_volumes_the_one_that_fits_the_body_wins() {
    let mut model = Ifc::new();
    let (wall, of_type) = (model.plain_wall("wall"), model.set("Type", &[("NetVolume", "IFCVOLUMEMEASURE(2.5)")]));
    model.typed(wall, "Panel", &[of_type]);
    let report = model.properties(wall, "Own", &[("Volume", "IFCVOLUMEMEASURE(3.)")]).convert(&[]);
    assert_eq!(
        (report.last("volume_m3"), &report.element("wall")["sources"]["volume_m3"]),
        (&json!(3.0), &json!("Own.Volume"))
    );
    assert!(report.warning("volume_corrected").contains("Type.NetVolume"));
    let documented = model.convert(&["--geometry", "off"]);
    assert_eq!((documented.last("volume_m3"), documented.codes()), (&json!(2.5), vec!["misleading_quantity"]));
}

#[test]
fn a_volume_that_keeps_a_small_opening_is_replaced() {
    let mut model = Ifc::new();
    let (wall, cutter) = (model.plain_wall("wall"), model.cuboid([1.0, -1.0, 1.0], [1.0, 3.0, 0.5]));
    let report = model.open(wall, cutter, "$").quantities(wall, &[("NetVolume", 3.0)]).convert(&[]);
    assert_close(report.last("volume_m3"), 2.9);
    assert!(report.warning("volume_corrected").contains("openings"));
}

#[test]
fn a_large_piece_that_states_the_whole_gets_its_own_volume_and_weight() {
    let mut model = Ifc::new();
    for width in [9.5, 0.5] {
        let body = model.cuboid([0.0; 3], [width, 5.0, 0.2]);
        let slab = model.shaped("IFCSLAB", &width.to_string(), &[body]);
        model.made_of(slab, "Mix 7").quantities(slab, &[("NetVolume", 10.0), ("NetWeight", 20_000.0)]);
    }
    let report = model.convert(&[]);
    assert_close(report.last("volume_m3"), 10.0);
    assert_close(report.last("mass_kg"), 20_000.0);
}

#[test]
fn off_reads_fill_adds_and_check_corrects_and_the_summary_says_so() {
    let mut model = Ifc::new();
    let [wrong, right, _] = ["wrong", "right", "silent"].map(|name| model.plain_wall(name));
    model
        .quantities(wrong, &[("NetVolume", 30.0)])
        .quantities(right, &[("NetVolume", 2.9)])
        .element("IFCWALL", "bodiless");
    for (mode, total) in [("off", 32.9), ("fill", 35.9), ("check", 8.9)] {
        assert_close(model.convert(&["--geometry", mode]).last("volume_m3"), total);
    }
    let summary = model.run(&["--format", "summary"]).stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        summary.contains("Stated 1 2.90 Measured 1 3.00 Corrected 1 3.00 Envelopes, apart 0 0 Unknown 1 –"),
        "{summary}"
    );
}

#[test]
fn layers_that_are_too_large_share_the_measured_volume_and_the_area_is_corrected() {
    for layers in [[("Brick", 0.05), ("Wool", 0.15)].as_slice(), &[("Brick", 0.2)]] {
        let mut model = Ifc::new();
        let wall = model.plain_wall("wall");
        let report =
            model.layered(wall, layers).quantities(wall, &[("NetVolume", 3.0), ("NetSideArea", 88.0)]).convert(&[]);
        assert_eq!(
            report.of_lines("wall", "/volume_m3"),
            if layers.len() == 2 { json!([0.75, 2.25]) } else { json!([3.0]) }
        );
        assert_eq!(report.of_lines("wall", "/area_m2")[0], 15.0);
        assert!(report.warning("area_corrected").contains("stated 88 m², measured 15 m²"));
    }
}

#[test]
fn layers_on_a_footprint_share_the_volume_that_the_body_bears_out() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    model
        .layered(wall, &[("Brick", 0.05), ("Wool", 0.15)])
        .quantities(wall, &[("NetVolume", 3.0), ("GrossFootprintArea", 1.0)]);
    assert_eq!(model.convert(&["--geometry", "off"]).of_lines("wall", "/volume_m3"), json!([0.05, 0.15]));
    let checked = model.convert(&[]);
    assert_eq!(
        (checked.of_lines("wall", "/volume_m3"), checked.of_lines("wall", "/area_m2")),
        (json!([0.75, 2.25]), json!([15.0, 15.0]))
    );
    assert_eq!(checked.codes(), ["area_corrected"]);
}

#[test]
fn a_wall_that_is_all_opening_keeps_its_stated_zero() {
    let mut model = Ifc::new();
    let (wall, cutter) = (model.plain_wall("wall"), model.cuboid([0.0; 3], [5.0, 0.2, 3.0]));
    let report =
        model.open(wall, cutter, "$").quantities(wall, &[("NetVolume", 0.0), ("GrossVolume", 3.0)]).convert(&[]);
    assert_eq!((report.last("volume_m3"), report.codes()), (&json!(0.0), vec![]));
}

#[test]
fn a_declared_volume_is_only_warned_about() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let report = model.properties(wall, "Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(30.)")]).convert(&[]);
    assert_eq!((report.last("volume_m3"), report.codes()), (&json!(30.0), vec!["implausible_volume"]));
}

#[test]
fn slabs_that_each_state_the_whole_roof_get_their_own_volume() {
    let mut model = Ifc::new();
    for width in [1.0, 2.0, 3.0] {
        let body = model.cuboid([0.0; 3], [width, 5.0, 0.2]);
        let slab = model.shaped("IFCSLAB", &width.to_string(), &[body]);
        model.quantities(slab, &[("Volume", 6.0), ("Area", 30.0)]);
    }
    let report = model.convert(&[]);
    assert_eq!(
        json!(report.lines().map(|(_, line)| [&line["volume_m3"], &line["area_m2"]]).collect::<Vec<_>>()),
        json!([[1.0, 5.0], [2.0, 10.0], [3.0, 15.0]])
    );
}

#[test]
fn cubic_millimetres_without_a_unit_show_against_the_body() {
    let mut model = Ifc::with_units(&[MILLIMETRES]);
    let body = model.cuboid([0.0; 3], [5000.0, 200.0, 3000.0]);
    let wall = model.shaped("IFCWALL", "wall", &[body]);
    let report = model.quantities(wall, &[("NetVolume", 3e9)]).convert(&[]);
    assert_eq!((report.last("volume_m3"), report.codes()), (&json!(3.0), vec!["missing_unit", "volume_corrected"]));
}

#[test]
fn a_lost_length_unit_corrects_nothing() {
    let mut model = Ifc::with_units(&[MILLIMETRES]);
    let wall = model.plain_wall("wall");
    model.quantities(wall, &[("NetVolume", 9.0)]).records.remove(0);
    let report = model.convert(&[]);
    assert_eq!((report.last("volume_m3"), &report.element("wall")["measured_volume_m3"]), (&json!(9.0), &json!(null)));
    assert!(report.warning("unreadable_unit").contains("LENGTHUNIT"));
}

#[test]
fn a_parent_without_a_body_is_tested_against_its_parts() {
    let mut model = Ifc::new();
    let (whole, parts) = (model.element("IFCROOF", "whole"), ["a", "b"].map(|name| model.plain_wall(name)));
    model.aggregate(whole, &parts).quantities(whole, &[("NetVolume", 6000.0)]);
    let database = json!([{"id": "p", "name": "P", "criteria": [{"text": "whole", "on": "type_name"}]}]);
    assert_eq!(model.convert_with(&[database], &[]).of_lines("whole", "/volume_m3"), json!([6.0]));
}

#[test]
fn an_envelope_is_totalled_apart_and_never_weighed_by_density() {
    let mut model = Ifc::new();
    for (name, material, quantities) in [
        ("bare", "Steel", &[][..]),
        ("restated", "Steel", &[("Volume", 1.0)]),
        ("weighed", "Steel", &[("Weight", 9.0)]),
        ("by metre", "Duct", &[]),
    ] {
        let body = model.cuboid([0.0; 3], [0.5, 0.5, 4.0]);
        let duct = model.shaped("IFCDUCTSEGMENT", name, &[body]);
        model.made_of(duct, material).quantities(duct, quantities);
    }
    let database = json!([{"id": "s", "name": "Steel", "density_kg_m3": 7850}, {"id": "d", "name": "Duct", "kg_per_m": 5, "density_kg_m3": 7850}]);
    let report = model.convert_with(&[database], &[]);
    let lines: Vec<_> =
        report.lines().map(|(_, line)| [&line["volume_m3"], &line["envelope"], &line["mass_kg"]]).collect();
    assert_eq!(json!(lines), json!([[1.0, true, null], [1.0, true, null], [1.0, true, 9.0], [1.0, true, 20.0]]));
    assert_eq!((report.last("volume_m3"), report.last("envelope_volume_m3")), (&json!(0.0), &json!(4.0)));
}

#[test]
fn a_window_is_split_by_the_items_that_a_style_or_an_aspect_names() {
    let mut model = Ifc::new();
    let items = [0.1, 0.2, 0.4].map(|height| model.cuboid([height * 20.0, 0.0, 0.0], [1.0, 1.0, height]));
    let style = model.add("IFCSURFACESTYLE('glass',.BOTH.,())");
    model.add(format!("IFCSTYLEDITEM({},({style}),$)", items[0]));
    let frame = model.body(&items[1..2]);
    model.add(format!("IFCSHAPEASPECT(({frame}),'Frame',$,.T.,$)"));
    let window = model.shaped("IFCWINDOW", "window", &items);
    model.constituted(window, &[("Pane", "Glass", "$"), ("Frame", "Oak", "$"), ("Handle", "Brass", "$")]);
    let report = model.convert(&[]);
    assert_eq!(
        (report.of_lines("window", "/material"), report.of_lines("window", "/volume_m3")),
        (json!(["Glass", "Oak", null]), json!([0.1, 0.2, 0.4]))
    );
    assert_eq!(model.convert(&["--geometry", "off"]).of_lines("window", "/material"), json!([null]));
}

#[test]
fn a_style_that_names_a_material_beats_an_aspect_that_names_another() {
    let mut model = Ifc::new();
    let items =
        [(0.0, 0.2), (0.2, 0.05)].map(|(from, thickness)| model.cuboid([0.0, from, 0.0], [5.0, thickness, 2.0]));
    for (item, style, aspect) in [(items[0], "Concrete", "Oak"), (items[1], "Oak", "Concrete")] {
        let (style, shape) = (model.add(format!("IFCSURFACESTYLE('{style}',.BOTH.,())")), model.body(&[item]));
        model.add(format!("IFCSTYLEDITEM({item},({style}),$)"));
        model.add(format!("IFCSHAPEASPECT(({shape}),'{aspect}',$,.T.,$)"));
    }
    let wall = model.shaped("IFCWALL", "wall", &items);
    let report = model.constituted(wall, &[("Concrete", "Concrete", "$"), ("Oak", "Oak", "$")]).convert(&[]);
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([2.0, 0.5]));
}

#[test]
fn one_item_in_one_of_several_materials_shows_no_proportions() {
    let mut model = Ifc::new();
    let (body, style) = (model.cuboid([0.0; 3], [5.0, 0.3, 2.0]), model.add("IFCSURFACESTYLE('Brick',.BOTH.,())"));
    model.add(format!("IFCSTYLEDITEM({body},({style}),$)"));
    let wall = model.shaped("IFCWALL", "wall", &[body]);
    let report = model.listed(wall, &["Brick", "Air", "EPS", "Plaster"]).convert(&[]);
    assert_eq!(
        (report.of_lines("wall", "/material"), report.of_lines("wall", "/mass_kg")),
        (json!([null]), json!([null]))
    );
}
