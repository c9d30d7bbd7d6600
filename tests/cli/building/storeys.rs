//! One set of storeys.

use serde_json::Value;

use super::{Site, together};

fn with_storeys(tag: &str, storeys: &[(&str, f64)]) -> Site {
    let mut site = Site::new();
    for (name, elevation) in storeys {
        let storey = site.model.add(format!("IFCBUILDINGSTOREY('{tag}{name}',$,'{name}',$,$,$,$,$,$,{elevation:?})"));
        let wall = site.model.wall(&format!("{tag} {name}"), "Concrete", 1.0);
        site.model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", wall, storey);
    }
    site
}

fn keys(totals: &Value) -> Vec<&str> {
    totals["by_storey"].as_array().unwrap().iter().map(|group| group["key"].as_str().unwrap()).collect()
}

#[test]
fn storeys_at_one_height_are_one_and_those_of_one_name_at_two_heights_are_two() {
    let architect = with_storeys("a", &[("00 Ground", 0.0), ("03 Roof", 9.0), ("Level 1", 3.0)]);
    let engineer = with_storeys("e", &[("03. Roof", 8.9), ("Level 1", -0.1), ("Piles", -6.0), ("00 Ground", -3.0)]);
    let report = together([&architect, &engineer]);
    assert_eq!(keys(&report.0["totals"]), ["Piles", "00 Ground (-3.00 m)", "00 Ground", "Level 1", "03 Roof"]);
    assert_eq!(report.element("e 03. Roof")["storey"], "03 Roof");
    assert_eq!(report.0["building"]["storeys"][4]["names"], serde_json::json!(["03 Roof", "03. Roof"]));
}

#[test]
fn storeys_without_heights_stay_apart() {
    let report = with_storeys("a", &[("A", 0.0), ("B", 0.0)]).convert();
    assert_eq!(keys(&report.0["totals"]), ["A", "B"]);
}
