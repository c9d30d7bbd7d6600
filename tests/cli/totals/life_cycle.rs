//! Carbon per module, worked out by arithmetic.

use serde_json::{Value, json};

use crate::harness::Scratch;
use crate::model::{Ifc, Report, assert_close};

/// A1-A3 to C4 add up to 127 per unit.
const MODULES: [(&str, f64); 8] =
    [("a1_a3", 64.0), ("a4", 32.0), ("a5", 16.0), ("c1", 8.0), ("c2", 4.0), ("c3", 2.0), ("c4", 1.0), ("d", -50.0)];

fn declared(fields: Value) -> Value {
    let mut product = json!({"id": "p", "name": "Stuff"});
    for (module, figure) in MODULES {
        product[format!("gwp_{module}")] = figure.into();
    }
    product.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    json!([product])
}

fn per_cubic_metre(life: u32) -> Value {
    declared(json!({"gwp_unit": "m3", "service_life_years": life}))
}

fn cycle<'r>(report: &'r Report, element: &str) -> &'r Value {
    &report.element(element)["lines"][0]["life_cycle"]
}

fn one_wall() -> Ifc {
    let mut model = Ifc::new();
    model.wall("wall", "Stuff", 2.0);
    model
}

#[test]
fn each_module_is_the_figure_times_the_amount_in_its_unit() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.made_of(wall, "Stuff").quantities(wall, &[("Length", 5.0), ("NetSideArea", 15.0), ("NetVolume", 3.0)]);
    for (unit, amount) in [("kg", 300.0), ("m3", 3.0), ("m2", 15.0), ("m", 5.0), ("piece", 1.0)] {
        let density = (unit == "kg").then_some(100);
        let database = declared(json!({"gwp_unit": unit, "density_kg_m3": density, "service_life_years": 20}));
        let report = model.convert_with(&[database], &[]);
        for total in [cycle(&report, "wall"), report.last("life_cycle")] {
            for (module, figure) in MODULES {
                assert_close(&total[module], figure * amount);
            }
            assert_close(&total["b4"], 2.0 * 127.0 * amount);
        }
        assert_close(&report.last("life_cycle")["total"], 3.0 * 127.0 * amount);
        assert_close(report.last("gwp_kg_co2e"), 64.0 * amount);
        assert_eq!(report.last("mass_kg").is_null(), unit != "kg", "carbon needs no mass");
    }
}

#[test]
fn replacements_are_the_period_over_the_life_rounded_up_less_one() {
    for (period, life, replacements) in [("50", 50, 0), ("50", 49, 1), ("50", 25, 1), ("60", 25, 2), ("50", 80, 0)] {
        let report = one_wall().convert_with(&[per_cubic_metre(life)], &["--study-period", period]);
        assert_eq!(cycle(&report, "wall")["replacements"], replacements, "{life} years in {period}");
    }
    one_wall().run(&["--study-period", "0"]).assert_refused(&["--study-period", "years"]);
}

#[test]
fn a_life_is_declared_else_the_products_else_that_of_the_kind_of_element() {
    let mut model = one_wall();
    let declaring = model.wall("declaring", "Stuff", 1.0);
    model.properties(declaring, "CPset_Madaster", &[("Lebensdauer", "IFCINTEGER(10)")]);
    for class in ["IFCWINDOW", "IFCCOLUMN"] {
        let element = model.element(class, class);
        model.made_of(element, "Stuff").quantities(element, &[("NetVolume", 1.0)]);
    }
    let life = |report: &Report, name| {
        ["service_life_years", "service_life_source", "replacements"].map(|field| cycle(report, name)[field].clone())
    };
    let report = model.convert_with(&[per_cubic_metre(20)], &[]);
    assert_eq!(life(&report, "declaring"), [json!(10.0), json!("Pset_Madaster"), json!(4)]);
    assert_eq!(life(&report, "wall"), [json!(20.0), json!("product"), json!(2)]);
    let report = model.convert_with(&[declared(json!({"gwp_unit": "m3"}))], &[]);
    assert_eq!(life(&report, "IFCWINDOW"), [json!(30.0), json!("default"), json!(1)]);
    assert_eq!(life(&report, "IFCCOLUMN"), [json!(null), json!("default"), json!(0)]);
}

#[test]
fn a_gap_stays_null_unless_the_built_in_database_brings_a_marked_default() {
    let old =
        [json!([{"id": "p", "name": "Stuff", "family": "brick", "density_kg_m3": 500, "gwp_kg_co2e_per_kg": 0.2}])];
    let report = one_wall().convert_with(&old, &[]);
    for total in [cycle(&report, "wall"), report.last("life_cycle")] {
        assert_close(&total["a1_a3"], 200.0);
        assert_eq!([&total["a4"], &total["a5"], &total["c3"], &total["d"]], [&Value::Null; 4]);
    }
    assert_eq!(report.last("life_cycle")["coverage"]["a4"], json!({"by_count": 0.0, "by_mass": 0.0}));

    let report = one_wall().convert_with(&old, &["--db", "builtin"]);
    let line = cycle(&report, "wall");
    assert_eq!((&line["defaults"], &line["d"]), (&json!(["a4", "a5", "c1", "c2", "c3", "c4"]), &Value::Null));
    // The wall is a tonne of brick, which takes after the built-in product that the method names for that family.
    let families = include_str!("../../../src/assessment/methods/standard/families.tsv");
    let lender = families.lines().find_map(|row| row.strip_prefix("brick\t")?.split('\t').next()).unwrap();
    let builtin = Scratch::new().run(&["db", "export"]).json();
    let lender = builtin["products"].as_array().unwrap().iter().find(|product| product["id"] == lender).unwrap();
    let per_tonne = |module: &str| 1000.0 * lender[format!("gwp_{module}")].as_f64().unwrap();
    for module in ["a4", "c1", "c2", "c3", "c4"] {
        assert_close(&line[module], per_tonne(module));
    }
    // The same share of it is wasted on site as of the built-in one.
    let (a4, disposal) = (per_tonne("a4"), per_tonne("c2") + per_tonne("c3") + per_tonne("c4"));
    let wasted = per_tonne("a5") / (per_tonne("kg_co2e_per_kg") + a4 + disposal);
    assert_close(&line["a5"], wasted * (200.0 + a4 + per_tonne("c1") + disposal));
    assert_close(&report.last("life_cycle")["from_defaults"]["a4"], a4);
    assert_close(&report.last("life_cycle")["from_defaults"]["a1_a3"], 0.0);
}

#[test]
fn the_works_are_all_of_what_is_new_and_the_end_of_what_is_demolished() {
    let mut model = Ifc::new();
    for (phase, volume) in [("Existing", 100.0), ("Demolition", 10.0), ("New", 1.0)] {
        let wall = model.wall(phase, "Stuff", volume);
        model.labels(wall, "Phasing", &[("Phase", phase)]);
    }
    let report = model.convert_with(&[per_cubic_metre(25)], &[]);
    let works = &report.0["totals"]["works"]["life_cycle"];
    assert_close(&works["a1_a3"], 64.0);
    assert_close(&works["c1"], 11.0 * 8.0);
    assert_close(&works["total"], 2.0 * 127.0 + 10.0 * 15.0);
    assert_eq!(cycle(&report, "Demolition")["replacements"], 0);
    let works = |phase| {
        one_wall().convert_with(&[per_cubic_metre(25)], &["--default-phase", phase]).0["totals"]["works"].take()
    };
    assert_eq!((works("new"), &works("demolition")["life_cycle"]["a1_a3"]), (Value::Null, &json!(0.0)));
}

#[test]
fn a_biogenic_credit_is_shown_apart_and_never_mixed_in_silence() {
    let timber = |id, way, a1_a3, c3| {
        json!({"id": id, "name": id, "family": "wood", "density_kg_m3": 500, "gwp_unit": "m3", "gwp_a1_a3": a1_a3,
               "gwp_c3": c3, "gwp_biogenic": way, "biogenic_stored_kg_co2": 800})
    };
    let database = [json!([timber("With", "included", -650, Some(810)), timber("Without", "excluded", 150, Some(10))])];
    let mut model = Ifc::new();
    model.wall("first", "With", 2.0);
    let report = model.convert_with(&database, &[]);
    assert_eq!((&report.last("life_cycle")["biogenic"], report.codes()), (&json!("included"), vec![]));
    assert_close(&report.last("life_cycle")["stored_biogenic_kg_co2"], 1600.0);

    let unreleased = model.convert_with(&[json!([timber("With", "included", -650, None)])], &["--db", "builtin"]);
    assert!(unreleased.warning("biogenic_credit").contains("no C3"));
    assert_eq!(cycle(&unreleased, "first")["c3"], Value::Null);

    model.wall("second", "Without", 1.0);
    let report = model.convert_with(&database, &[]);
    assert_eq!((&report.last("life_cycle")["biogenic"], report.codes()), (&json!("mixed"), vec!["biogenic_credit"]));
}

#[test]
fn mass_is_totalled_by_waste_code_building_part_and_flow() {
    let mut model = Ifc::new();
    let footing = model.element("IFCFOOTING", "footing");
    model.made_of(footing, "Reinforced").quantities(footing, &[("NetVolume", 1.0)]);
    let wall = model.wall("wall", "Board", 1.0);
    model.labels(wall, "Phasing", &[("Phase", "Demolition")]);
    let database = json!([
        {"id": "r", "name": "Reinforced", "density_kg_m3": 2500, "composition": {"c": 0.96, "s": 0.04}},
        {"id": "c", "name": "C", "family": "concrete", "recycled_input": 0.1, "recycled_output": 0.8},
        {"id": "s", "name": "S", "family": "steel", "recycled_input": 0.9, "reused_output": 0.5},
        {"id": "b", "name": "Board", "density_kg_m3": 700, "waste_code": "17 06 05*"}
    ]);
    let report = model.convert_with(&[database], &[]);
    assert_close(&report.group("waste_code", "17 01 01")["mass_kg"], 2400.0);
    assert_close(&report.group("waste_code", "17 04 05")["mass_kg"], 100.0);
    let totals = &report.0["totals"];
    assert_eq!(totals["by_waste_code"][2]["key"], "17 06 05*");
    assert_close(&totals["by_waste_code"][2]["current"]["mass_kg"], 700.0);
    let bill = totals["bill_of_materials"].as_array().unwrap().iter();
    let bill: Value = bill.map(|row| json!([row["building_part"], row["family"], row["mass_kg"]])).collect();
    assert_eq!(bill, json!([["foundations", "concrete", 2400.0], ["foundations", "steel", 100.0]]));
    assert_close(&totals["flows"]["recycled_input"]["mass_kg"], 240.0 + 90.0);
    assert_close(&totals["flows"]["reusable_output"]["mass_kg"], 50.0);
}
