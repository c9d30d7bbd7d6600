//! openEPD: product and industry declarations, and generic estimates.

use serde_json::Value;

use super::declaration::{Declaration, Indicator, Reference, Stage};
use super::json::{items, number, text};
use crate::database::conventions::{Biogenic, Standard, Unit};
use crate::database::units;

/// Of several methods, the first of these is taken. Failing those, it is the first by name.
const METHODS: [&str; 3] = ["EF 3.1", "EF 3.0", "EN 15978:2011"];

/// `doctype` may be absent.
pub fn is_one(root: &Value) -> bool {
    let is_said = root["doctype"].as_str().is_some_and(|doctype| doctype.to_ascii_lowercase().starts_with("open"));
    is_said || (root["impacts"].is_object() && root["declared_unit"].is_object())
}

pub fn read(root: &Value) -> Result<Declaration, String> {
    let ids = [&root["id"], &root["alt_ids"]["ILCD_EPD"]];
    let classes = root["product_classes"].as_object().into_iter().flat_map(|systems| systems.values()).flat_map(items);
    let classes: Vec<String> = classes.filter_map(text).collect();
    let mut declaration = Declaration {
        id: ids.into_iter().find_map(text).unwrap_or_default(),
        version: text(&root["version"]),
        names: ["product_name", "name"].iter().find_map(|field| text(&root[field])).into_iter().collect(),
        owner: ["name", "web_domain"].iter().find_map(|field| text(&root["manufacturer"][field])),
        registration: text(&root["program_operator_doc_id"]),
        categories: classes
            .iter()
            .flat_map(|path| path.split(['/', '>']))
            .map(|class| class.trim().to_owned())
            .collect(),
        ..Declaration::default()
    };
    if declaration.name().is_empty() {
        return Err("the declaration has neither an id nor a product_name".to_owned());
    }
    declaration.set_validity(&text(&root["valid_until"]).unwrap_or_default());
    declaration.service_life_years = number(&mut declaration, "service life", &root["product_service_life_years"]);
    let fields = [root, &root["alt_ids"]].into_iter().filter_map(Value::as_object).flatten();
    let gtins =
        fields.filter(|(name, _)| name.to_ascii_lowercase().ends_with("gtin")).flat_map(|(_, gtins)| items(gtins));
    gtins.filter_map(text).for_each(|gtin| declaration.add_gtin(&gtin));
    declaration.reference = Reference {
        amount: number(&mut declaration, "declared amount", &root["declared_unit"]["qty"]),
        unit: text(&root["declared_unit"]["unit"]).unwrap_or_default().replace("**", ""),
        mass_kg: kg(&mut declaration, "mass", &root["kg_per_declared_unit"], "qty"),
        biogenic_carbon_kg: kg(&mut declaration, "biogenic carbon", &root["kg_C_biogenic_per_declared_unit"], "qty"),
        properties: Vec::new(),
    };
    declaration.gwp = gwp(root, &mut declaration).ok_or("it declares no gwp under impacts")?;
    Ok(declaration)
}

/// An amount of mass or of CO₂e, whose number is in `field`.
fn kg(declaration: &mut Declaration, what: &str, amount: &Value, field: &str) -> Option<f64> {
    let value = number(declaration, what, &amount[field])?;
    let Some(unit) = text(&amount["unit"]) else { return Some(value) };
    let measure = units::named_of_carbon(&units::plain(&unit));
    let size = measure.filter(|measure| measure.unit == Unit::Kg).map(|measure| measure.size);
    if size.is_none() {
        declaration.doubts.push(format!("its {what} is read as unknown: '{unit}' is not a unit of mass"));
    }
    size.map(|size| size * value)
}

fn gwp(root: &Value, declaration: &mut Declaration) -> Option<Indicator> {
    let methods = root["impacts"].as_object()?.iter().filter(|(_, impacts)| impacts["gwp"].is_object());
    let lacks_production =
        |impacts: &Value| ["A1A2A3", "A1"].iter().all(|module| impacts["gwp"][module]["mean"].is_null());
    let place = |method: &str| METHODS.iter().position(|known| *known == method).unwrap_or(METHODS.len());
    let (method, impacts) = methods.min_by_key(|(method, impacts)| (lacks_production(impacts), place(method)))?;
    let mut values = Vec::new();
    let scenarios = items(&impacts["gwp"]["C_scenarios"]).iter().zip(1..);
    let scenarios =
        scenarios.map(|(modules, place)| (modules, text(&modules["name"]).or(Some(format!("scenario {place}")))));
    for (modules, scenario) in std::iter::once((&impacts["gwp"], None)).chain(scenarios) {
        for (module, amount) in modules.as_object().into_iter().flatten() {
            if let Some(stage) = Stage::named(module)
                && let Some(kg_co2e) = kg(declaration, &format!("GWP in {module}"), amount, "mean")
            {
                values.push(super::declaration::Value { stage, scenario: scenario.clone(), kg_co2e });
            }
        }
    }
    let standard = standard(root);
    let has_credit = standard == Some(Standard::A2) || impacts["gwp-biogenic"].is_object();
    Some(Indicator {
        standard,
        biogenic: has_credit.then_some(Biogenic::Included),
        method: Some(method.clone()),
        values,
    })
}

/// The method does not prove the standard, so only what the declaration says it complies with counts.
fn standard(root: &Value) -> Option<Standard> {
    let names = items(&root["compliance"]).iter().flat_map(|own| [&own["short_name"], &own["name"]]).filter_map(text);
    let names: Vec<String> = names.filter(|name| name.contains("15804")).collect();
    let is_named = |amendment: &str| names.iter().any(|name| name.contains(amendment));
    is_named("A2").then_some(Standard::A2).or(is_named("A1").then_some(Standard::A1))
}
