//! Warnings and gates on the products in use and on the totals.

use serde_json::{Value, json};

use crate::harness::Scratch;
use crate::model::Ifc;

fn stuff(gwp: Option<f64>) -> Value {
    json!([{"id": "p", "name": "Stuff", "density_kg_m3": 1000, "gwp_kg_co2e_per_kg": gwp, "valid_until": "2025-06-30"},
           {"id": "unused", "name": "Unused", "gwp_kg_co2e_per_kg": 900}])
}

fn one_wall() -> Ifc {
    let mut model = Ifc::new();
    model.wall("wall", "Stuff", 2.0);
    model
}

#[test]
fn only_the_products_in_use_are_warned_of() {
    let codes = |gwp, flags| one_wall().convert_with(&[stuff(gwp)], flags).codes().join(" ");
    assert_eq!(codes(Some(0.3), &["--valid-on", "2025-06-30"]), "");
    assert_eq!(codes(Some(0.3), &["--valid-on", "2025-07-01"]), "expired_declaration");
    assert_eq!(codes(Some(280.0), &[]), "implausible_figure");
    assert_eq!(codes(None, &[]), "carbon_unknown");
}

#[test]
fn the_carbon_gate_wants_carbon_that_is_known() {
    for (gwp, code) in [(Some(0.3), 0), (None, 1)] {
        let scratch = one_wall().scratch();
        scratch.write("db.json", stuff(gwp).to_string());
        let run =
            scratch.run(&["convert", "model.ifc", "--db", "db.json", "--db", "builtin", "--min-known-carbon", "90%"]);
        assert_eq!((run.code, run.stderr.contains("gate failed: known carbon")), (code, code == 1));
    }
}

#[test]
fn a_whole_building_outside_the_published_range_gets_a_warning() {
    let mut model = one_wall();
    let codes = |model: &Ifc, area| model.convert_with(&[stuff(Some(0.3))], &["--floor-area", area]).codes().len();
    assert_eq!(codes(&model, "1000"), 0, "walls alone are no building");
    model.element("IFCSLAB", "slab");
    model.element("IFCDOOR", "door");
    // 2,000 kg and 600 kg CO₂e.
    assert_eq!([codes(&model, "2"), codes(&model, "1"), codes(&model, "1000")], [0, 1, 2]);
}

#[test]
fn a_few_doubtful_lines_that_dominate_are_named() {
    let mut model = Ifc::new();
    for place in 0..40 {
        model.wall(&format!("wall {place}"), "Concrete", 1.0);
    }
    assert!(!model.convert(&[]).codes().contains(&"doubtful_lines_dominate"));
    model.wall("mystery", "Xq 17", 2000.0);
    assert!(model.convert(&[]).warning("doubtful_lines_dominate").contains("mystery"));
}

#[test]
fn with_several_models_warnings_name_theirs_and_explain_finds_a_name() {
    let (scratch, mut second) = (Scratch::new(), Ifc::new());
    second.wall("North wall", "Concrete", -1.0);
    scratch.write("first.ifc", one_wall().text()).write("second.ifc", second.text());
    assert!(scratch.run(&["convert", "first.ifc", "second.ifc"]).stderr.contains("[negative_quantity]: second.ifc: "));
    assert!(scratch.run(&["explain", "first.ifc", "second.ifc", "NORTH WALL"]).stdout.contains(", in second.ifc"));
    scratch.run(&["explain", "first.ifc", "second.ifc", "north"]).assert_refused(&["did you mean 'North wall'"]);
}
