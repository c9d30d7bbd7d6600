//! openEPD: product and industry declarations, and generic estimates.

use std::cmp::Reverse;

use serde_json::Value;

use super::declaration::{Declaration, Indicator, Reference, Scenario, Stage, Value as ModuleValue};
use super::json::{items, number, text};
use crate::database::carbon::Module;
use crate::database::cells::ROUNDING;
use crate::database::conventions::{Biogenic, Standard, Unit};
use crate::database::units;

/// The name of the scenario that is all those of a declaration, each by its likelihood.
const WEIGHTED: &str = "weighted by likelihood";

/// The kinds of method, from the one that is taken first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Method {
    /// Environmental Footprint, which +A2 prescribes. The latest edition comes first.
    Footprint(Reverse<u32>),
    En15978,
    /// One that +A2 does not allow.
    Other,
    /// Its name tells nothing about the standard.
    Unspecific,
    /// GWP-GHG, or GWP-IOBC.
    WithoutBiogenicCo2,
}

impl Method {
    fn named(name: &str) -> Self {
        let plain = name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
        match plain.strip_prefix("ef") {
            _ if plain.contains("ghg") || plain.contains("iobc") => Self::WithoutBiogenicCo2,
            Some(edition) => {
                let digits = edition.chars().filter_map(|c| c.to_digit(10)).chain([0, 0]).take(2);
                Self::Footprint(Reverse(digits.fold(0, |number, digit| number * 10 + digit)))
            }
            None if plain.starts_with("en15978") => Self::En15978,
            None if ["cml", "traci", "recipe", "lime"].iter().any(|start| plain.starts_with(start)) => Self::Other,
            None => Self::Unspecific,
        }
    }

    fn suits(self, standard: Standard) -> bool {
        !matches!((self, standard), (Self::Other, Standard::A2) | (Self::Footprint(_), Standard::A1))
    }
}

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

/// Of the methods that have the whole of A1-A3, that of the declaration's standard, and then the best kind.
fn gwp(root: &Value, declaration: &mut Declaration) -> Option<Indicator> {
    let standards = standards(root);
    let standard_of = |method: Method| standards.iter().copied().find(|standard| method.suits(*standard));
    let methods = root["impacts"].as_object()?.iter().filter(|(_, impacts)| impacts["gwp"].is_object());
    let (name, impacts) = methods.min_by_key(|(name, impacts)| {
        let values = modules(&mut Declaration::default(), &impacts["gwp"], None);
        let has = |stage: Stage| values.iter().any(|value| value.stage == stage);
        let is_whole = has(Stage::Whole(Module::A1A3)) || [Stage::A1, Stage::A2, Stage::A3].into_iter().all(has);
        let method = Method::named(name);
        let is_of_standard = standard_of(method) == standards.first().copied();
        (!is_whole, method == Method::WithoutBiogenicCo2, !is_of_standard, method)
    })?;
    let mut values = modules(declaration, &impacts["gwp"], None);
    values.extend(end_of_life(declaration, items(&impacts["gwp"]["C_scenarios"])));
    let method = Method::named(name);
    let standard = standard_of(method);
    let has_credit = standard == Some(Standard::A2) || impacts["gwp-biogenic"].is_object();
    let biogenic = match method {
        Method::WithoutBiogenicCo2 => Some(Biogenic::Excluded),
        _ => has_credit.then_some(Biogenic::Included),
    };
    Some(Indicator { standard, biogenic, method: Some(name.clone()), values })
}

fn modules(declaration: &mut Declaration, set: &Value, scenario: Option<&str>) -> Vec<ModuleValue> {
    let values = set.as_object().into_iter().flatten().filter_map(|(module, amount)| {
        let stage = Stage::named(module)?;
        let kg_co2e = kg(declaration, &format!("GWP in {module}"), amount, "mean")?;
        Some(ModuleValue { stage, scenario: scenario.map(str::to_owned), kg_co2e })
    });
    values.collect()
}

/// One of `C_scenarios`.
struct Fate {
    name: String,
    likelihood: Option<f64>,
    values: Vec<ModuleValue>,
}

/// The values of all scenarios. The declaration lists them from the likeliest, after their weighted sum.
fn end_of_life(declaration: &mut Declaration, scenarios: &[Value]) -> Vec<ModuleValue> {
    let fates = scenarios.iter().zip(1..).map(|(scenario, place)| {
        let name = text(&scenario["name"]).unwrap_or_else(|| format!("scenario {place}"));
        let likelihood = number(declaration, &format!("likelihood of {name}"), &scenario["likelihood"]);
        Fate { values: modules(declaration, scenario, Some(&name)), name, likelihood }
    });
    let mut fates: Vec<Fate> = fates.collect();
    fates.sort_by(|a, b| b.likelihood.unwrap_or(0.0).total_cmp(&a.likelihood.unwrap_or(0.0)));
    if let Some(sum) = weighted(&fates) {
        fates.insert(0, sum);
    }
    declaration.scenarios =
        fates.iter().map(|fate| Scenario { name: fate.name.clone(), ..Scenario::default() }).collect();
    fates.into_iter().flat_map(|fate| fate.values).collect()
}

/// `None` unless the likelihoods add up to 1 and all scenarios have the same modules: what is not declared is not 0.
fn weighted(fates: &[Fate]) -> Option<Fate> {
    let likely: Vec<(&Fate, f64)> =
        fates.iter().filter_map(|fate| Some((fate, fate.likelihood.filter(|share| *share > 0.0)?))).collect();
    let total: f64 = likely.iter().map(|(_, share)| share).sum();
    let [(first, _), _, ..] = likely.as_slice() else { return None };
    if (total - 1.0).abs() > ROUNDING || likely.iter().any(|(fate, _)| fate.values.len() != first.values.len()) {
        return None;
    }
    let values = first.values.iter().map(|&ModuleValue { stage, .. }| {
        let of = |fate: &Fate| fate.values.iter().find(|value| value.stage == stage).map(|value| value.kg_co2e);
        let sum: Option<f64> = likely.iter().map(|(fate, share)| Some(of(fate)? * share)).sum();
        Some(ModuleValue { stage, scenario: Some(WEIGHTED.to_owned()), kg_co2e: sum? / total })
    });
    Some(Fate { name: WEIGHTED.to_owned(), likelihood: None, values: values.collect::<Option<_>>()? })
}

/// Those that the declaration says it complies with, the later first. A method alone proves no standard.
fn standards(root: &Value) -> Vec<Standard> {
    let names = items(&root["compliance"]).iter().flat_map(|own| [&own["short_name"], &own["name"]]).filter_map(text);
    let names: Vec<String> = names.filter(|name| name.contains("15804")).collect();
    let is_named = |amendment: &str| names.iter().any(|name| name.contains(amendment));
    [is_named("A2").then_some(Standard::A2), is_named("A1").then_some(Standard::A1)].into_iter().flatten().collect()
}
