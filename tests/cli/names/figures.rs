//! The built-in products' carbon figures.

use serde_json::Value;

use crate::harness::Scratch;

/// The products that have figures of their own: neither air, nor a composition of others, nor a name for what is
/// priced as another.
fn plain_products() -> Vec<Value> {
    let exported = Scratch::new().run(&["db", "export"]).json();
    let is_plain = |product: &&Value| {
        let is_name = product["source"].as_str().is_some_and(|source| source.starts_with("no figures of its own"));
        product["id"] != "air" && product["composition"].is_null() && !is_name
    };
    let products: Vec<Value> = exported["products"].as_array().unwrap().iter().filter(is_plain).cloned().collect();
    assert!(products.len() > 150);
    products
}

#[test]
fn every_product_has_each_module_a_waste_code_and_one_way_of_counting_biogenic_carbon() {
    for product in plain_products() {
        for field in ["gwp_kg_co2e_per_kg", "gwp_a4", "gwp_a5", "gwp_c1", "gwp_c2", "gwp_c3", "gwp_c4"] {
            assert!(product[field].as_f64().is_some_and(|figure| figure >= 0.0), "{field} of {}", product["id"]);
        }
        assert!(product["waste_code"].is_string() && product["gwp_biogenic"] == "excluded", "{product}");
    }
}

#[test]
fn site_waste_is_the_share_that_the_source_names_of_the_other_modules() {
    for product in plain_products() {
        let share = product["source"].as_str().unwrap().split_once("A5: ").and_then(|(_, rest)| rest.split_once('%'));
        let share = share.unwrap().0.parse::<f64>().unwrap() / 100.0;
        let figure = |field: &str| product[field].as_f64().unwrap();
        let wasted: f64 = ["gwp_kg_co2e_per_kg", "gwp_a4", "gwp_c2", "gwp_c3", "gwp_c4"].map(figure).iter().sum();
        // The figures have three digits.
        assert!((figure("gwp_a5") - share * wasted).abs() <= 0.01 * share * wasted, "{}", product["id"]);
    }
}

#[test]
fn timber_stores_about_what_its_carbon_content_gives_and_releases_none_of_it() {
    // Dry wood is half carbon, so a kg holds at most 0.5 × 44/12 kg of CO₂; moisture and glue lower that.
    let is_timber = |product: &&Value| product["family"] == "wood" && product["id"] != "particleboard-cement";
    for product in plain_products().iter().filter(is_timber) {
        let stored = product["biogenic_stored_kg_co2"].as_f64().unwrap();
        assert!((1.3..0.5 * 44.0 / 12.0).contains(&stored) && product["gwp_c3"].as_f64().unwrap() < 0.1, "{product}");
    }
}
