//! Modelled bars replace the ones that reinforced concrete is assumed to hold.

use serde_json::{Value, json};

use super::builtin;
use crate::model::{Id, Ifc, Report, assert_close, assert_within};

/// 4% of a slab of 5 × 3 × 0.2 m.
const ASSUMED_KG: f64 = 0.04 * 3.0 * 2400.0;
/// 4 m of a square bar of 20 mm.
const BAR_KG: f64 = 4.0 * 0.02 * 0.02 * 7850.0;

fn placed(model: &mut Ifc, class: &str, name: &str, body: Id) -> Id {
    let origin = model.upright([0.0; 3]);
    let placement = model.add(format!("IFCLOCALPLACEMENT($,{origin})"));
    model.placed(class, name, &[body], &placement.to_string())
}

/// Without a material, it is estimated.
fn add_slab(model: &mut Ifc, name: &str, x: f64, material: Option<&str>) {
    let body = model.cuboid([x, 0.0, 0.0], [5.0, 3.0, 0.2]);
    let slab = placed(model, "IFCSLAB", name, body);
    if let Some(material) = material {
        model.made_of(slab, material);
    }
}

/// They lie in a slab at the origin.
fn add_bars(model: &mut Ifc, count: u32, material: Option<&str>) {
    for number in 0..count {
        let body = model.cuboid([0.5, 0.1 + 0.1 * f64::from(number), 0.05], [4.0, 0.02, 0.02]);
        let bar = placed(model, "IFCREINFORCINGBAR", &format!("bar {number}"), body);
        if let Some(material) = material {
            model.made_of(bar, material);
        }
    }
}

fn steel_kg(report: &Report) -> &Value {
    &report.group("likely_family", "steel")["expected"]["mass_kg"]
}

#[test]
fn bars_replace_the_assumed_steel_known_or_estimated_in_one_model_or_in_two() {
    for concrete in [Some("Reinforced concrete"), None] {
        for steel in [Some("Reinforcing steel"), None] {
            let (mut slab, mut bars) = (Ifc::new(), Ifc::new());
            add_slab(&mut slab, "Reinforced concrete slab", 0.0, concrete);
            assert_within(steel_kg(&slab.convert(&[])), ASSUMED_KG, 1e-6);
            let mut both = slab.clone();
            add_bars(&mut both, 20, steel);
            add_bars(&mut bars, 20, steel);
            let scratch = slab.scratch();
            scratch.write("bars.ifc", bars.text()).write("both.ifc", both.text());
            for files in [&["both.ifc"][..], &["model.ifc", "bars.ifc"], &["bars.ifc", "model.ifc"]] {
                let report = Report(scratch.run(&[&["convert"], files].concat()).json());
                assert_within(steel_kg(&report), 20.0 * BAR_KG, 1e-6);
                let codes = report.codes();
                assert!(
                    codes.contains(&"reinforcement_replaced") && !codes.contains(&"reinforcement_twice"),
                    "{codes:?}"
                );
            }
        }
    }
}

#[test]
fn a_slab_without_bars_keeps_its_assumed_steel() {
    let mut model = Ifc::new();
    add_slab(&mut model, "with", 0.0, Some("Reinforced concrete"));
    add_slab(&mut model, "without", 6.0, Some("Reinforced concrete"));
    add_bars(&mut model, 20, Some("Reinforcing steel"));
    let report = model.convert(&[]);
    assert_within(steel_kg(&report), 20.0 * BAR_KG + ASSUMED_KG, 1e-6);
    let plain = builtin("concrete-c30-37")["gwp_kg_co2e_per_kg"].as_f64().unwrap();
    assert_close(&report.of_lines("with", "/gwp_kg_co2e")[0], 3.0 * 2400.0 * plain);
}

#[test]
fn a_few_starter_bars_and_a_product_of_the_users_replace_nothing_and_are_warned_of() {
    let own = json!([{"id": "own", "name": "Reinforced concrete", "same_as": "concrete-reinforced"}]);
    for (count, databases) in [(2, vec![]), (20, vec![own])] {
        let mut model = Ifc::new();
        add_slab(&mut model, "slab", 0.0, Some("Reinforced concrete"));
        add_bars(&mut model, count, Some("Reinforcing steel"));
        let report = model.convert_with(&databases, &["--db", "builtin"]);
        assert_within(steel_kg(&report), f64::from(count) * BAR_KG + ASSUMED_KG, 1e-6);
        assert!(report.codes().contains(&"reinforcement_twice"));
    }
}
