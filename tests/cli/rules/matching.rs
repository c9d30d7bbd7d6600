//! The seven keys, and the steps of the criteria.

use serde_json::{Value, json};

use crate::model::Ifc;

/// One product per criterion, with the id `p0`, `p1` and so on.
fn products(criteria: &[(&str, &str)]) -> Value {
    let product = |(place, (kind, text))| json!({"id": format!("p{place}"), "name": format!("#{place}"), "criteria": [{"type": kind, "text": text}]});
    criteria.iter().copied().enumerate().map(product).collect()
}

fn winner(name: &str, criteria: &[(&str, &str)], flags: &[&str]) -> Value {
    let mut model = Ifc::new();
    model.wall("wall", name, 1.0);
    model.convert_with(&[products(criteria)], flags).of_lines("wall", "/product/id")[0].clone()
}

#[test]
fn each_key_in_any_database_beats_the_next_key_in_all() {
    let by_key = [
        ("product_id", json!({"id": "ID-1"})),
        ("external_id", json!({"external_id": "ext-1"})),
        ("gtin", json!({"gtin": "02000000000015"})),
        ("article_number_gln", json!({"article_number": "A7", "gln": "200"})),
        ("product_code", json!({"product_code": "KS-12"})),
        ("type_name", json!({"criteria": [{"text": "Cavity", "on": "type_name"}]})),
        ("material_name", json!({"criteria": [{"text": "block"}]})),
    ];
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Block KS-12 white", 1.0);
    model.typed(wall, "Cavity 340", &[]);
    let identifiers = [
        ("MaterialOrProductId", "ID-1"),
        ("externaldatabaseld", "ext-1"),
        ("GTIN", "2000000000015"),
        ("ArticleNumberGLN", "A7|200"),
    ];
    model.labels(wall, "Pset_Madaster", &identifiers);
    for (first, (key, _)) in by_key.iter().enumerate() {
        // The database with the best key comes last.
        let databases = by_key[first..].iter().rev().map(|(key, fields)| {
            let mut product = json!({"id": key, "name": key});
            product.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
            json!({"name": key, "products": [product]})
        });
        let report = model.convert_with(&databases.collect::<Vec<_>>(), &[]);
        assert_eq!(
            (report.of_lines("wall", "/product/matched_by"), report.of_lines("wall", "/product/database")),
            (json!([key]), json!([key]))
        );
        assert_eq!(report.codes().iter().filter(|code| **code == "unknown_product").count(), first.min(3));
    }
}

#[test]
fn a_code_or_a_gtin_must_be_a_whole_word_of_the_name() {
    let mut model = Ifc::new();
    for name in ["KS12", "KS123", "Door (2000000000015)"] {
        model.wall(name, name, 1.0);
    }
    let report = model.convert_with(
        &[json!([{"id": "a", "name": "A", "product_code": "ks12"}, {"id": "b", "name": "B", "gtin": "2000000000015"}])],
        &[],
    );
    assert_eq!(
        report.lines().map(|(_, line)| line["product"]["id"].as_str()).collect::<Vec<_>>(),
        [Some("a"), None, Some("b")]
    );
}

#[test]
fn type_criteria_try_the_type_then_the_name_then_the_joined_list() {
    let mut model = Ifc::new();
    let [typed, named, listed] = ["second typed", "second", "window"].map(|name| model.element("IFCWINDOW", name));
    model.typed(typed, "first", &[]);
    model
        .listed(named, &["Oak", "Glass"])
        .listed(listed, &["Oak", "Glass"])
        .layered(typed, &[("Oak", 0.1), ("Glass", 0.1)]);
    let product = |text| json!({"id": text, "name": "Product", "criteria": [{"text": text, "on": "type_name"}]});
    let report = model.convert_with(&[json!(["first", "second", "Oak, Glass"].map(product))], &[]);
    assert_eq!(
        json!(report.lines().map(|(_, line)| &line["product"]["id"]).collect::<Vec<_>>()),
        json!(["first", "second", "Oak, Glass"])
    );
}

#[test]
fn the_first_step_with_a_hit_decides() {
    let steps = [
        ("equals", "RED BRICK"),
        ("equals_case", "Red brick"),
        ("contains", "D"),
        ("contains_case", "ed br"),
        ("starts_with", "red bri"),
        ("ends_with", "ED BRICK"),
    ];
    for first in 0..steps.len() {
        let criteria: Vec<_> = steps[first..].iter().rev().copied().collect();
        assert_eq!(winner("Red brick", &criteria, &[]), format!("p{}", criteria.len() - 1));
    }
    let misses = [
        ("equals", "red"),
        ("equals_case", "red brick"),
        ("contains_case", "RED"),
        ("starts_with", "brick"),
        ("ends_with", "red"),
    ];
    assert_eq!(winner("Red brick", &misses, &[]), Value::Null);
}

#[test]
fn within_a_step_the_longest_in_characters_wins_and_then_the_earliest() {
    assert_eq!(winner("glass wool", &[("contains", "glass"), ("word", "glass wool")], &[]), "p1");
    assert_eq!(winner("ååå stein", &[("contains", "ååå"), ("contains", "stein")], &[]), "p1");
    assert_eq!(winner("oak ash", &[("contains", "ash"), ("contains", "oak")], &[]), "p0");
}

#[test]
fn a_word_has_no_letter_beside_it() {
    for (name, is_found) in [("stair", false), ("airy", false), ("åair", false), ("00_air2", true), ("stair air", true)]
    {
        assert_eq!(winner(name, &[("word", "air")], &[]) == "p0", is_found, "{name}");
    }
}

#[test]
fn names_are_normalised_and_a_products_name_is_a_criterion() {
    assert_eq!(winner("  BE\u{301}TON ", &[("equals", " béton")], &[]), "p0");
    assert_eq!(winner("#1", &[("contains", "1"), ("contains", "other")], &[]), "p1");
}

#[test]
fn the_order_of_the_steps_can_be_changed() {
    let criteria = [("contains", "d"), ("starts_with", "red"), ("ends_with", "d brick")];
    let order = |steps| winner("Red brick", &criteria, &["--match-order", steps]);
    assert_eq!(
        [winner("Red brick", &criteria, &[]), order("equals,starts_with,contains,ends_with"), order("longest")],
        ["p0", "p1", "p2"]
    );
    assert_eq!(
        winner(
            "Red brick",
            &[("ends_with", "brick"), ("contains_case", "R")],
            &["--match-order", "contains,ends_with,equals"]
        ),
        "p1"
    );
    Ifc::new().run(&["--match-order", "equals,contians"]).assert_refused(&["contians", "'contains'"]);
}

#[test]
fn languages_select_criteria_and_an_earlier_database_beats_a_better_criterion() {
    let mut model = Ifc::new();
    model.wall("wall", "Tegel rood", 1.0);
    let product =
        |id, text, language| json!({"id": id, "name": id, "criteria": [{"text": text, "language": language}]});
    let first = json!([
        product("sv", "tegel", json!("sv")),
        product("nl", "tegel", json!("NL")),
        product("all", "rood", json!(null))
    ]);
    let databases = [first, json!([{"id": "exact", "name": "Tegel rood"}])];
    let found = |flags: &[&str]| model.convert_with(&databases, flags).of_lines("wall", "/product")[0].clone();
    assert_eq!(
        [&[][..], &["--language", "nl,en"], &["--language", "fr"]].map(|flags| found(flags)["id"].clone()),
        ["sv", "nl", "all"]
    );
    assert_eq!(
        found(&[])["criterion"],
        json!({"text": "tegel", "type": "contains", "language": "sv", "on": "material"})
    );
}

#[test]
fn vetoes_and_the_ignore_list_keep_a_product_away() {
    let mut model = Ifc::new();
    for name in ["Glass", "Glass wool", "Glass hatch"] {
        model.wall(name, name, 1.0);
    }
    let database = json!({"ignore": ["hatch"], "products": [{"id": "g", "name": "G", "criteria": ["glass", {"type": "unless", "text": "wool"}]}]});
    let report = model.convert_with(&[database], &[]);
    assert_eq!(
        report.lines().map(|(_, line)| line["product"]["id"].as_str()).collect::<Vec<_>>(),
        [Some("g"), None, None]
    );
}

#[test]
fn fifty_thousand_criteria_find_the_right_product() {
    let product = |number: u32| json!({"id": number, "name": "P", "criteria": (0..10).map(|own| format!("item {number}.{own};")).collect::<Vec<_>>()});
    let mut model = Ifc::new();
    model.wall("wall", "An item 4321.7; of many", 1.0);
    assert_eq!(
        model.convert_with(&[(0..5000).map(product).collect()], &[]).of_lines("wall", "/product/id"),
        json!(["4321"])
    );
}
