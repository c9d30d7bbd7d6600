//! ILCD+EPD as the JSON of soda4LCA, in its extended view.

use serde_json::Value;

use super::declaration::{Declaration, Property, Scenario, Worded, english_first};
use super::ilcd::{self, Flow, FlowProperty, Gwp, Outcome};
use super::json::{items, number, text};
use crate::database::date::Date;

pub fn is_one(root: &Value) -> bool {
    root["processInformation"].is_object()
}

pub fn read(root: &Value) -> Result<Declaration, String> {
    let (information, publication) =
        (&root["processInformation"], &root["administrativeInformation"]["publicationAndOwnership"]);
    let dataset = &information["dataSetInformation"];
    let classes =
        items(&dataset["classificationInformation"]["classification"]).iter().flat_map(|own| items(&own["class"]));
    let scenarios = extensions(dataset).iter().flat_map(|own| items(&own["scenario"]));
    let mut declaration = Declaration {
        id: text(&dataset["UUID"]).ok_or("the process has no UUID")?,
        version: text(&publication["dataSetVersion"]),
        names: worded(&dataset["name"]["baseName"]),
        owner: worded(&publication["referenceToOwnershipOfDataSet"]["shortDescription"]).into_iter().next(),
        registration: text(&publication["registrationNumber"]),
        categories: classes.filter_map(|class| text(&class["value"])).collect(),
        scenarios: scenarios.filter_map(scenario).collect(),
        ..Declaration::default()
    };
    read_validity(&information["time"], &mut declaration);
    let ids = extensions(dataset).iter().flat_map(|own| items(&own["productId"]));
    for id in ids.filter(|id| id["type"].as_str().is_some_and(|kind| kind.eq_ignore_ascii_case("gtin"))) {
        declaration.add_gtin(&text(&id["value"]).unwrap_or_default());
    }
    let exchange = reference_exchange(root).ok_or("it has no declared unit: its reference exchange is missing")?;
    if items(&exchange["flowProperties"]).is_empty() {
        return Err(
            "it has no declared unit; download the JSON in the extended view (view=extended), or as a zip".to_owned()
        );
    }
    let count = number(&mut declaration, "declared amount", &exchange["meanAmount"]);
    declaration.reference = flow(exchange, &mut declaration).reference(count);
    let results = items(&root["LCIAResults"]["LCIAResult"]).iter();
    let outcomes = results.filter_map(|result| outcome(result, &mut declaration)).collect();
    declaration.gwp = ilcd::best(outcomes).ok_or(ilcd::NO_GWP)?;
    Ok(declaration)
}

/// What the XML has under `other`.
fn extensions(parent: &Value) -> &[Value] {
    items(&parent["other"]["anies"])
}

fn worded(list: &Value) -> Vec<String> {
    english_first(
        items(list)
            .iter()
            .filter_map(|own| Some(Worded { language: own["lang"].as_str(), text: own["value"].as_str()? })),
    )
}

fn scenario(value: &Value) -> Option<Scenario> {
    Some(Scenario {
        name: text(&value["name"])?,
        group: text(&value["group"]),
        is_default: value["default"] == true || value["default"] == "true",
        descriptions: worded(&value["description"]),
    })
}

fn read_validity(time: &Value, declaration: &mut Declaration) {
    let expiry = extensions(time).iter().find(|own| own["name"] == "expirationDateOfEPD").map(|own| &own["value"]);
    match expiry.and_then(Value::as_u64) {
        Some(milliseconds) => declaration.valid_until = Some(Date::from_unix_seconds(milliseconds / 1000)),
        None => declaration.set_validity(&text(expiry.unwrap_or(&time["dataSetValidUntil"])).unwrap_or_default()),
    }
}

fn reference_exchange(root: &Value) -> Option<&Value> {
    let wanted =
        items(&root["processInformation"]["quantitativeReference"]["referenceToReferenceFlow"]).first().and_then(text);
    let exchanges = items(&root["exchanges"]["exchange"]);
    let by_id = exchanges.iter().find(|exchange| wanted.is_some() && text(&exchange["dataSetInternalID"]) == wanted);
    by_id.or_else(|| exchanges.iter().find(|exchange| exchange["referenceFlow"] == true))
}

fn flow(exchange: &Value, declaration: &mut Declaration) -> Flow {
    let mut flow = Flow::default();
    for property in items(&exchange["flowProperties"]) {
        let name = worded(&property["name"]).into_iter().next().unwrap_or_default();
        flow.properties.push(FlowProperty {
            uuid: text(&property["uuid"]).unwrap_or_default(),
            value: number(declaration, &name, &property["meanValue"]),
            unit: text(&property["referenceUnit"]),
            is_reference: property["referenceFlowProperty"] == true,
            name,
        });
    }
    for property in items(&exchange["materialProperties"]) {
        let name = text(&property["name"]).unwrap_or_default();
        flow.material.extend(Property::read(
            name,
            &text(&property["value"]).unwrap_or_default(),
            property["unit"].as_str(),
        ));
    }
    flow
}

fn outcome(result: &Value, declaration: &mut Declaration) -> Option<Outcome> {
    let method = &result["referenceToLCIAMethodDataSet"];
    let kind = Gwp::identify(method["refObjectId"].as_str().unwrap_or_default(), &worded(&method["shortDescription"]))?;
    let values = extensions(result).iter().filter_map(|amount| {
        declaration.value(amount["module"].as_str()?, amount["scenario"].as_str(), &text(&amount["value"])?, '.')
    });
    Some(Outcome { kind, values: values.collect() })
}
