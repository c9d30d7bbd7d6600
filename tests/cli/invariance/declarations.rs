//! A declaration that agrees with a material changes no mass, and its carbon is used.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{BUILTIN, Export, build_up, expected, is_same, seeded, thing};
use crate::harness::{Scratch, test_files};
use crate::model::{Ifc, Report};

/// No built-in product has this figure.
const CARBON_PER_KG: f64 = 7.7;
/// What a product that comes in any thickness is declared for.
const DECLARED_M: f64 = 0.037;
const IN_ANY_THICKNESS: &[&str] =
    &["block", "brick", "ceramic", "concrete", "earth", "gypsum", "insulation", "mortar", "stone", "wood"];

/// A product for the material of these lines. It is per kg and has no mass where no one figure in the unit agrees with all.
fn declaration(lines: &[&Value], unit: &str) -> Value {
    let figure = |line: &Value, name: &str| BUILTIN.get(line["product"]["id"].as_str()?)?[name].as_f64();
    let density = |line: &Value| match line["mass_source"].as_str() {
        Some("model_density" | "solid_density") => Some(line["mass_kg"].as_f64()? / line["volume_m3"].as_f64()?),
        // Layers share a stated weight by densities that may be the model's, which the report does not show.
        Some("stated_weight") if line["thickness_m"].is_number() => None,
        _ => figure(line, "density_kg_m3"),
    };
    let agrees = |first: &f64| lines.iter().all(|line| density(line).is_some_and(|own| is_same(*first, own)));
    let is_bulk = IN_ANY_THICKNESS.iter().any(|family| lines[0]["product"]["family"] == *family)
        && lines.iter().all(|line| line["volume_m3"].as_f64().is_some_and(|volume| volume > 0.0));
    let (mut product, unit, kg) = match (unit, density(lines[0]).filter(agrees), figure(lines[0], "kg_per_m2")) {
        ("m2", _, Some(kg)) => (json!({"kg_per_m2": kg}), unit, kg),
        ("m2", Some(density), None) if is_bulk => {
            (json!({"kg_per_m2": density * DECLARED_M, "gwp_thickness_m": DECLARED_M}), unit, density * DECLARED_M)
        }
        ("m3", Some(density), _) => (json!({"density_kg_m3": density}), unit, density),
        _ => (json!({}), "kg", 1.0),
    };
    product["gwp_unit"] = unit.into();
    product["gwp_a1_a3"] = (CARBON_PER_KG * kg).into();
    product["criteria"] = json!([{"text": lines[0]["material"], "type": "equals"}]);
    product
}

fn database(report: &Report, unit: &str) -> Value {
    let mut by_material: BTreeMap<String, Vec<&Value>> = BTreeMap::new();
    for (_, line) in report.lines() {
        if let Some(material) = line["material"].as_str().filter(|name| name.chars().any(char::is_alphanumeric)) {
            by_material.entry(material.trim().to_lowercase()).or_default().push(line);
        }
    }
    // No declaration agrees with air, a void or a marker. To give one a product is to say that it is built.
    let is_built = |line: &&Value| line["product"]["family"] != "air" && line["not_material"].is_null();
    let solid = by_material.values().filter(|lines| lines.iter().all(is_built));
    let products = solid.enumerate().map(|(number, lines)| {
        let mut product = declaration(lines, unit);
        (product["id"], product["name"]) = (format!("own-{number}").into(), format!("Acme {number}").into());
        product
    });
    products.collect()
}

/// Whether a line that has a declaration is priced by it.
fn takes_declared_carbon(line: &Value, unit: &str) -> bool {
    let (estimate, figure) = (&line["estimate"], |name| expected(line, name).unwrap_or_default());
    let of_filling = |name: &str| estimate["filling"][name].as_f64().unwrap_or_default();
    let is_filling = estimate["filling"]["product"] == line["product"]["id"];
    let [kg, carbon] = ["mass_kg", "gwp_kg_co2e"]
        .map(|name| if is_filling { of_filling(name) } else { figure(name) - of_filling(name) });
    // A material that is not believed lends no figures, and a stated weight does not change a volume or an area.
    let is_disbelieved = estimate["approach"] == "contradicted" && estimate["product"] != line["product"]["id"];
    let is_by_size = unit != "kg" && line["mass_source"] == "stated_weight" && carbon > 0.0;
    kg == 0.0 || is_disbelieved || is_by_size || is_same(CARBON_PER_KG * kg, carbon)
}

/// What is wrong once each material of a model has a declaration, and how many lines took one.
fn faults(scratch: &Scratch, model: &str) -> (Vec<String>, usize) {
    let before = Report(scratch.run(&["convert", model]).json());
    let (mut faults, mut declared) = (BTreeMap::new(), 0);
    for unit in ["kg", "m3", "m2"] {
        scratch.write("own.json", database(&before, unit).to_string());
        let after = Report(scratch.run(&["convert", model, "--db", "own.json", "--db", "builtin"]).json());
        assert_eq!(before.lines().count(), after.lines().count(), "{model}");
        for ((element, old), (_, new)) in before.lines().zip(after.lines()) {
            let [old_kg, new_kg] = [old, new].map(|line| expected(line, "mass_kg").unwrap_or_default());
            let is_declared = new["product"]["database"] == "own.json";
            declared += usize::from(is_declared);
            if !is_same(old_kg, new_kg) || (is_declared && !takes_declared_carbon(new, unit)) {
                let carbon = expected(new, "gwp_kg_co2e");
                let (class, name, rules) =
                    (&element["ifc_class"], &element["name"], [old, new].map(|line| line["estimate"]["rule"].as_str()));
                let fault = format!(
                    "{model}: {class} {name}, {old_kg} kg, then {new_kg} kg and {carbon:?} kg CO2e, by {rules:?}"
                );
                faults.insert(format!("{} per {unit}", new["material"]), fault);
            }
        }
    }
    (faults.into_iter().map(|(material, fault)| format!("{material} in {fault}")).collect(), declared)
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn no_mass_changes_when_each_material_gets_a_declaration(
        build_ups in prop::collection::vec(build_up(), 80),
        things in prop::collection::vec(thing(), 150),
    ) {
        let mut model = Ifc::new();
        for (own, export) in build_ups.iter().zip(Export::ALL.into_iter().cycle()) {
            model.built_up(own.class, own.name, &own.layers, export);
        }
        things.iter().for_each(|thing| thing.add_to(&mut model));
        let (faults, declared) = faults(&model.scratch(), "model.ifc");
        assert!(faults.is_empty() && declared > 600, "{declared} lines are declared\n{}", faults.join("\n"));
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn no_mass_of_a_real_model_changes_when_each_material_gets_a_declaration() {
    let paths = ["corpus", "field", "buildings"].map(|folder| test_files(folder, &["ifc", "ifczip"])).concat();
    let (faults, declared): (Vec<_>, Vec<_>) =
        paths.iter().map(|path| faults(&Scratch::new(), path.to_str().unwrap())).unzip();
    let (faults, models) = (faults.concat(), declared.iter().filter(|lines| **lines > 0).count());
    assert!(faults.is_empty() && 2 * models > paths.len(), "{models} models are declared\n{}", faults.join("\n"));
}
