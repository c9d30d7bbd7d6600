//! Which of an openEPD's methods and scenarios is taken.

use serde_json::{Value, json};

use super::{assert_fields, import, open_epd};
use crate::harness::Scratch;

fn imported(epd: &Value, flags: &[&str]) -> Value {
    let database = import(Scratch::new().write("a.json", epd.to_string()), &[&["a.json"], flags].concat()).json();
    database["products"][0].clone()
}

fn modules(figures: &[(&str, f64)]) -> Value {
    figures.iter().map(|(module, kg)| (*module, json!({"mean": kg, "unit": "kgCO2e"}))).collect()
}

#[test]
fn scenarios_count_by_their_likelihood() {
    let with = |stated: &[(&str, f64)], likelihoods: [f64; 2], landfill: &[(&str, f64)]| {
        let (mut burnt, mut buried, mut gwp) =
            (modules(&[("C3", 40.0), ("C4", 0.0)]), modules(landfill), modules(stated));
        (burnt["name"], burnt["likelihood"]) = ("Burnt".into(), likelihoods[0].into());
        (buried["name"], buried["likelihood"]) = ("Buried".into(), likelihoods[1].into());
        gwp["C_scenarios"] = json!([burnt, buried]);
        open_epd(json!({"EF 3.1": {"gwp": gwp}}))
    };
    let both = [("C3", 4.0), ("C4", 8.0)];
    let weighted =
        json!({"gwp_c3": 0.25 * 40.0 + 0.75 * 4.0, "gwp_c4": 0.75 * 8.0, "gwp_scenario": "weighted by likelihood"});
    assert_fields(&imported(&with(&[], [0.25, 0.75], &both), &[]), weighted);
    assert_fields(
        &imported(&with(&[], [0.25, 0.75], &both), &["--scenario", "burnt"]),
        json!({"gwp_c3": 40, "gwp_c4": 0}),
    );
    assert_fields(&imported(&with(&[("C3", 9.0)], [0.25, 0.75], &both), &[]), json!({"gwp_c3": 9}));
    // Where no sum can be made, the likeliest is taken.
    assert_fields(&imported(&with(&[], [0.2, 0.5], &both), &[]), json!({"gwp_c3": 4, "gwp_scenario": "Buried"}));
    assert_fields(&imported(&with(&[], [0.25, 0.75], &both[1..]), &[]), json!({"gwp_c3": null, "gwp_c4": 8}));
}

#[test]
fn the_method_has_the_whole_of_production_and_decides_what_is_claimed() {
    let whole = |kg: f64| json!({"gwp": modules(&[("A1A2A3", kg)])});
    let (a1, a2) = ("EN 15804+A1", "EN 15804+A2");
    let in_parts = json!({"gwp": modules(&[("A1", 1.0), ("A2", 2.0), ("A3", 4.0)])});
    for (impacts, stated, kg, standard, biogenic) in [
        (json!({"CML 2012": whole(1.0), "EF 2.0": whole(2.0)}), a2, 2, Some(a2), Some("included")),
        (json!({"EF 3.0": whole(1.0), "EF3.1": whole(2.0)}), a2, 2, Some(a2), Some("included")),
        (json!({"CML 2012": whole(1.0), "EF 3.1": whole(2.0)}), a1, 1, Some(a1), None),
        (json!({"CML 2012": whole(1.0)}), a2, 1, None, None),
        (json!({"GWP-GHG": whole(3.0)}), a2, 3, Some(a2), Some("excluded")),
        (json!({"GWP-IOBC": whole(3.0), "TRACI 2.1": whole(4.0)}), "", 4, None, None),
        (json!({"EF 3.1": {"gwp": modules(&[("A1", 1.0), ("A2", 2.0)])}, "TRACI 2.1": in_parts}), a2, 7, None, None),
    ] {
        let mut epd = open_epd(impacts);
        epd["compliance"] = json!([{"short_name": stated}]);
        assert_fields(
            &imported(&epd, &[]),
            json!({"gwp_a1_a3": kg, "gwp_standard": standard, "gwp_biogenic": biogenic}),
        );
    }
}
