//! Mass, carbon, circularity, detachability and their coverage.

use serde_json::{Value, json};

use crate::model::{Ifc, Report, assert_close, assert_within};

fn product(fields: Value) -> Value {
    let mut product = json!({"id": "p", "name": "Stuff"});
    product.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    json!([product])
}

#[test]
fn mass_is_by_the_first_way_that_product_and_line_both_allow() {
    let all = [("Length", 3.0), ("Area", 5.0), ("Volume", 7.0), ("Weight", 999.0)];
    let cases = [
        (json!({"kg_per_piece": 1, "kg_per_m": 10, "kg_per_m2": 100, "density_kg_m3": 1000}), &all[..], json!(1.0)),
        (json!({"kg_per_m": 10, "kg_per_m2": 100, "density_kg_m3": 1000}), &all[..], json!(30.0)),
        (json!({"kg_per_m": 10, "kg_per_m2": 100, "density_kg_m3": 1000}), &all[1..], json!(500.0)),
        (json!({"kg_per_m": 10, "kg_per_m2": 100, "density_kg_m3": 1000}), &all[2..], json!(7000.0)),
        (json!({"kg_per_m": 10, "kg_per_m2": 100, "density_kg_m3": 1000}), &all[3..], json!(999.0)),
        (json!({}), &all[..3], json!(null)),
    ];
    for (fields, quantities, mass) in cases {
        let mut model = Ifc::new();
        let beam = model.element("IFCBEAM", "beam");
        let report = model.made_of(beam, "Stuff").quantities(beam, quantities).convert_with(&[product(fields)], &[]);
        assert_eq!((&report.of_lines("beam", "/mass_kg")[0], report.last("mass_kg")), (&mass, &mass));
    }
}

#[test]
fn a_stated_weight_counts_once_over_the_layers() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.layered(wall, &[("Stuff", 0.1), ("Other", 0.3)]).quantities(wall, &[("Area", 10.0), ("Weight", 800.0)]);
    assert_eq!(model.convert_with(&[json!([])], &[]).of_lines("wall", "/mass_kg"), json!([200.0, 600.0]));
    assert_eq!(
        model.convert_with(&[product(json!({"density_kg_m3": 500}))], &[]).of_lines("wall", "/mass_kg"),
        json!([500.0, null])
    );
}

#[test]
fn a_composition_passes_the_mass_on_to_its_materials() {
    let mut model = Ifc::new();
    model.wall("wall", "Panel", 1.0);
    let database = json!([
        {"id": "panel", "name": "Panel", "density_kg_m3": 1000, "composition": [{"product": "core", "share": 0.8}, {"product": "steel", "share": 0.2}]},
        {"id": "core", "name": "Core", "composition": {"concrete": 0.75, "steel": 0.25}},
        {"id": "concrete", "name": "C", "family": "concrete", "gwp_kg_co2e_per_kg": 0.1},
        {"id": "steel", "name": "S", "family": "steel", "gwp_kg_co2e_per_kg": 2}
    ]);
    let report = model.convert_with(&[database], &[]);
    for (family, mass, gwp) in [("concrete", 600.0, 60.0), ("steel", 400.0, 800.0)] {
        assert_close(&report.group("family", family)["mass_kg"], mass);
        assert_close(&report.group("material", family)["gwp_kg_co2e"], gwp);
    }
    assert_close(&report.group("product", "panel")["gwp_kg_co2e"], 860.0);
}

fn circularity(shares: Value, declared: &[(&str, &str)]) -> Value {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Stuff", 1.0);
    model
        .properties(wall, "Pset_Madaster", declared)
        .convert_with(&[product(shares)], &[])
        .of_lines("wall", "/circularity")[0]
        .clone()
}

#[test]
fn circularity_follows_the_material_circularity_indicator() {
    assert_close(&circularity(json!({"recycled_input": 0, "recycled_output": 0}), &[]), 0.1);
    assert_close(&circularity(json!({"reused_input": 1, "reused_output": 1}), &[]), 1.0);
    let example = json!({"recycled_input": 0.3, "reused_input": 0.1, "recycled_output": 0.6, "reused_output": 0.1});
    assert_within(&circularity(example, &[]), 0.532911, 1e-6);
    // V = 0 and W_0 = 1, so LFI = 1/2.
    assert_close(&circularity(json!({"renewable_input": 1, "recycled_output": 0}), &[]), 0.55);
    let lossless = json!({"recycled_input": 1, "recycled_output": 1, "recycling_efficiency_input": 1, "recycling_efficiency_output": 1});
    assert_close(&circularity(lossless, &[]), 1.0);
    assert_eq!(circularity(json!({"recycled_input": 0.3}), &[]), Value::Null);
}

#[test]
fn declared_reuse_replaces_the_products() {
    let declared = [("Reuse", "IFCREAL(0.5)"), ("AvailableForReuse", "IFCREAL(1.)")];
    // V = 1/2 and there is no waste, so LFI = 1/4.
    assert_close(&circularity(json!({"reused_input": 0.1, "recycled_output": 0.6}), &declared), 0.775);
}

#[test]
fn building_scores_are_means_by_mass_and_detachability_leaves_stuff_out() {
    let mut model = Ifc::new();
    let chair = model.element("IFCFURNITURE", "chair");
    model.made_of(chair, "Good").quantities(chair, &[("Volume", 4.0)]);
    for (name, volume) in [("Good", 1.0), ("Bad", 3.0), ("Mystery", 2.0)] {
        model.wall(name, name, volume);
    }
    let product = |name, reused, [connection, access, intersection, edge]: [&str; 4]| {
        json!({"id": name, "name": name, "density_kg_m3": 100, "gwp_kg_co2e_per_kg": 2, "reused_input": reused, "reused_output": reused,
            "detachability_connection_type": connection, "detachability_accessibility": access,
            "detachability_intersection": intersection, "detachability_product_edge": edge})
    };
    let good = product("Good", 1, ["DryConnection", "Accessible", "None", "Open"]);
    let bad = product("Bad", 0, ["HardChemicalConnection", "NotAccessible", "Complete", "Closed"]);
    let report = model.convert_with(&[json!([good, bad])], &["--floor-area", "40"]);
    assert_close(report.last("circularity"), (500.0 + 0.1 * 300.0) / 800.0);
    assert_close(report.last("detachability"), (100.0 + 0.1 * 300.0) / 400.0);
    assert_eq!(report.last("coverage")["gwp"], json!({"by_count": 0.75, "by_volume": 0.8}));
    assert_eq!(
        json!([report.0["totals"]["per_m2"]["mass_kg"], report.0["totals"]["per_m2"]["gwp_kg_co2e"]]),
        json!([20.0, 40.0])
    );
}

#[test]
fn quality_is_by_count_and_by_volume_and_unmatched_names_come_largest_first() {
    let mut model = Ifc::new();
    let wall = model.wall("known", "Stuff", 5.0);
    model.classified(wall, "", "21.12");
    for (name, volume) in [("Small", 1.0), ("Large", 2.0), ("Large", 2.0)] {
        model.wall(name, name, volume);
    }
    model.element("IFCWALL", "bare");
    let Report(report) = model.convert_with(&[product(json!({"density_kg_m3": 1}))], &[]);
    let shares = ["material", "volume", "classification", "match", "mass"]
        .map(|own| [&report["quality"][own]["by_count"], &report["quality"][own]["by_volume"]]);
    assert_eq!(json!(shares), json!([[0.8, 1.0], [0.8, 1.0], [0.2, 0.5], [0.2, 0.5], [0.2, 0.5]]));
    let unmatched: Vec<_> =
        report["unmatched"].as_array().unwrap().iter().map(|own| json!([own["name"], own["volume_m3"]])).collect();
    assert_eq!(json!(unmatched), json!([["Large", 4.0], ["Small", 1.0], ["bare", null]]));
}
