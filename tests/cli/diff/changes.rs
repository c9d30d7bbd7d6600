//! What a comparison finds, against arithmetic.

use serde_json::{Value, json};

use super::{diff, folder, walls};
use crate::model::{Ifc, assert_close};

/// The value at `pointer` in each member of a list.
fn column(list: &Value, pointer: &str) -> Value {
    list.as_array().unwrap().iter().map(|member| member.pointer(pointer).unwrap().clone()).collect()
}

/// The carbon that is due to quantities, to materials and to products.
fn causes(sums: &Value) -> Value {
    json!(["model_quantity", "model_material", "product"].map(|cause| &sums["by_cause"][cause]["gwp_kg_co2e"]))
}

#[test]
fn elements_are_matched_by_global_id_and_materials_come_largest_first() {
    let old = walls(&[("same", "Concrete", 1.0), ("gone", "Concrete", 2.0), ("grown", "Brick", 1.0)]);
    let new = walls(&[("new", "Brick", 3.0), ("grown", "Brick", 2.0), ("same", "Concrete", 1.0)]);
    let found = diff(&old, &new, &[]).json();
    assert_eq!(
        ["added", "removed", "changed"].map(|list| column(&found[list], "/global_id")),
        [json!(["new"]), json!(["gone"]), json!(["grown"])]
    );
    assert_eq!((&found["counts"]["unchanged"], &found["warnings"]), (&json!(1), &json!([])));
    // Brick gains 4 m³ and concrete loses 2.
    assert_eq!(column(&found["by_material"], "/material"), json!(["Brick", "Concrete"]));
    assert_eq!(column(&found["by_material"], "/change/mass_kg"), json!([6000.0, -4000.0]));
    assert_eq!(column(&found["by_material"], "/change/gwp_kg_co2e"), json!([1200.0, -400.0]));
    assert_eq!(["old", "new"].map(|side| found["totals"][side]["gwp_kg_co2e"].clone()), [900.0, 1700.0]);
    assert_eq!(causes(&found["totals"]), json!([800.0, 0.0, 0.0]));
}

#[test]
fn a_wall_that_grows_and_changes_material_is_split_between_the_two() {
    let found = diff(&walls(&[("wall", "Concrete", 1.0)]), &walls(&[("wall", "Brick", 2.0)]), &[]).json();
    // A second m³ of concrete is 200, and 2 m³ of brick in place of concrete are 600 − 400.
    assert_eq!(causes(&found["changed"][0]), json!([200.0, 200.0, 0.0]));
    assert_eq!(found["changed"][0]["changes"], json!(["quantity", "material"]));
    assert_eq!(
        [0, 1].map(|row| causes(&found["by_material"][row])),
        [json!([0.0, 600.0, 0.0]), json!([200.0, -400.0, 0.0])]
    );
}

#[test]
fn another_product_or_figure_is_told_from_a_change_in_the_model() {
    let old = walls(&[("grown", "Concrete", 1.0), ("same", "Concrete", 3.0), ("brick", "Brick", 1.0)]);
    let new = walls(&[("grown", "Concrete", 2.0), ("same", "Concrete", 3.0), ("brick", "Brick", 1.0)]);
    let scratch = folder(&old, &new);
    let better = json!([
        {"id": "green", "name": "Green", "density_kg_m3": 2000, "gwp_kg_co2e_per_kg": 0.06, "criteria": ["concrete"]},
        {"id": "brick", "name": "Brick", "density_kg_m3": 1500, "gwp_kg_co2e_per_kg": 0.18},
    ]);
    scratch.write("better.json", better.to_string());
    scratch.run(&["convert", "old.ifc", "--db", "db.json", "-o", "old.json"]);
    let found = scratch.run(&["diff", "old.json", "new.ifc", "--db", "better.json"]).json();
    // 5 m³ of concrete save 80 each, and the brick 30.
    assert_eq!(causes(&found["totals"]), json!([200.0, 0.0, -430.0]));
    assert_eq!(column(&found["changed"], "/cause"), json!(["product", "both", "product"]));
    assert_eq!(column(&found["by_material"], "/new_products"), json!([["Green"], ["Brick"]]));
}

#[test]
fn layers_are_paired_by_material_wherever_they_stand() {
    let layered = |layers: &[(&str, f64)]| {
        let mut model = Ifc::new();
        let wall = model.element("IFCWALL", "wall");
        let thickness: f64 = layers.iter().map(|(_, thickness)| thickness).sum();
        model.layered(wall, layers).quantities(wall, &[("NetVolume", 10.0 * thickness), ("NetSideArea", 10.0)]);
        model
    };
    let found = diff(&layered(&[("Concrete", 0.2)]), &layered(&[("Brick", 0.1), ("Concrete", 0.2)]), &[]).json();
    assert_eq!(
        (column(&found["by_material"], "/material"), causes(&found["totals"])),
        (json!(["Brick"]), json!([300.0, 0.0, 0.0]))
    );
}

#[test]
fn demolition_leaves_the_final_building_and_a_new_type_changes_no_figure() {
    let old = walls(&[("a", "Concrete", 1.0), ("b", "Concrete", 1.0)]);
    let mut new = Ifc::new();
    let [a, b] = ["a", "b"].map(|name| new.wall(name, "Concrete", 1.0));
    new.labels(a, "Pset_Madaster", &[("Phase", "Demolition")]).typed(b, "Other", &[]);
    let changed = &diff(&old, &new, &[]).json()["changed"];
    assert_eq!(column(changed, "/changes"), json!([["phase"], ["type"]]));
    assert_eq!(column(changed, "/change/mass_kg"), json!([-2000.0, 0.0]));
}

#[test]
fn what_is_unknown_is_null_and_is_warned_of() {
    let old = walls(&[("a", "Concrete", 1.0)]);
    let found = diff(&old, &walls(&[("a", "Concrete", 1.0), ("b", "Mystery", 1.0)]), &[]).json();
    assert_eq!(
        (&found["added"][0]["change"]["mass_kg"], &found["added"][0]["old"]["mass_kg"]),
        (&Value::Null, &json!(0.0))
    );
    assert_eq!(column(&found["warnings"], "/code"), json!(["other_coverage"]));
}

#[test]
fn new_or_repeated_ids_are_warned_of() {
    let old = walls(&[("a", "Concrete", 1.0), ("b", "Concrete", 1.0), ("c", "Concrete", 1.0)]);
    let run = diff(&old, &walls(&[("a", "Concrete", 1.0), ("x", "Concrete", 1.0), ("x", "Concrete", 1.0)]), &[]);
    assert_eq!(column(&run.json()["warnings"], "/code"), json!(["few_shared_ids", "repeated_ids"]));
    assert!(run.stderr.contains("1 of 3 old and 3 new"), "{}", run.stderr);
    assert_close(&run.json()["totals"]["change"]["mass_kg"], 0.0);
}

#[test]
fn the_gate_exits_1_only_past_its_limit_and_still_writes() {
    // From 2,000 to 2,100 kg CO₂e.
    let scratch = folder(&walls(&[("wall", "Concrete", 10.0)]), &walls(&[("wall", "Concrete", 10.5)]));
    let gate = |old, new, limit| scratch.run(&["diff", old, new, "--db", "db.json", "--max-carbon-growth", limit]);
    for (limit, code) in [("5%", 0), ("4.9%", 1), ("0.05", 0), ("0", 1), ("100kg", 0), ("99 kg", 1), ("0,1t", 0)] {
        assert_eq!(gate("old.ifc", "new.ifc", limit).code, code, "{limit}");
    }
    assert_eq!(["0", "-4%", "-5%"].map(|limit| gate("new.ifc", "old.ifc", limit).code), [0, 0, 1]);
    let failed = gate("old.ifc", "new.ifc", "2%");
    assert!(failed.stderr.contains("grew by 100 kg CO₂e (5%), and 2% is allowed") && failed.stdout.contains("changed"));
    for limit in ["much", "NaN", "1,000kg", "5 m3"] {
        gate("old.ifc", "new.ifc", limit).assert_refused(&["--max-carbon-growth"]);
    }
}

#[test]
fn a_version_without_known_carbon_does_not_pass_the_gate() {
    let run =
        diff(&walls(&[("a", "Concrete", 1.0)]), &walls(&[("a", "Mystery", 1.0)]), &["--max-carbon-growth", "50%"]);
    assert!(run.code == 1 && run.stderr.contains("new.ifc has no known carbon"), "{run:?}");
}

#[test]
fn estimates_stand_apart_and_count_in_the_gate_only_when_asked() {
    let scratch = folder(&walls(&[("a", "Concrete", 1.0)]), &walls(&[("a", "Concrete", 1.0), ("b", "Default", 1.0)]));
    let mut report = scratch.run(&["convert", "new.ifc"]).json();
    report["elements"][1]["lines"][0]["estimate"] = json!({"mass_kg": 900, "gwp_kg_co2e": 150});
    scratch.write("new.json", report.to_string());
    let gate =
        |more: &[&str]| scratch.run(&[&["diff", "old.ifc", "new.json", "--max-carbon-growth", "1%"], more].concat());
    let run = gate(&[]);
    assert_eq!(
        run.json()["totals"]["change"],
        json!({"mass_kg": 0.0, "gwp_kg_co2e": 0.0, "expected_mass_kg": 900.0, "expected_gwp_kg_co2e": 150.0})
    );
    assert!(run.stderr.contains("--gate-estimates") && gate(&["--gate-estimates"]).code == 1, "{}", run.stderr);
    assert!(gate(&["--format", "summary"]).stdout.contains("~+150"));
}

#[test]
fn the_summary_and_the_page_show_the_change_and_keep_names_as_text() {
    let (old, new) = (walls(&[]), walls(&[(r"<script>\X\1B", "Concrete", 10.0)]));
    let [summary, page] = ["summary", "html"].map(|format| diff(&old, &new, &["--format", format]).stdout);
    for text in [&summary, &page] {
        assert!(text.contains("1 added") && text.contains("+20,000") && !text.contains('\u{1b}'), "{text}");
    }
    assert!(summary.contains("<script>") && !page.contains("<script>"));
}
