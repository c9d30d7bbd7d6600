//! ILCD+EPD as XML: a process, and the flow and unit datasets that it refers to.
//!
//! Elements and attributes are matched by local name, since their prefixes and namespaces vary.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::declaration::{Declaration, Property, Scenario, Worded, english_first, tidy};
use super::ilcd::{self, Flow, FlowProperty, Gwp, Outcome};
use crate::database::number;

type Element<'d> = Node<'d, 'd>;

/// A declaration that waits for its flow, which holds its unit.
pub struct Process {
    pub declaration: Declaration,
    flow: String,
    flow_version: Option<String>,
    count: Option<f64>,
}

/// The datasets that processes refer to, by the UUID inside them.
#[derive(Default)]
pub struct Datasets {
    flows: FxHashMap<String, Vec<FlowVersion>>,
    /// The unit group of each flow property.
    groups: FxHashMap<String, String>,
    /// The reference unit of each unit group.
    units: FxHashMap<String, String>,
}

struct FlowVersion {
    version: Option<String>,
    flow: Flow,
}

fn all<'d>(parent: Element<'d>, name: &'static str) -> impl Iterator<Item = Element<'d>> {
    parent.descendants().filter(move |node| node.tag_name().name() == name)
}

fn children<'d>(parent: Element<'d>, name: &'static str) -> impl Iterator<Item = Element<'d>> {
    parent.children().filter(move |node| node.tag_name().name() == name)
}

fn content(element: Element<'_>) -> Option<String> {
    tidy(&element.children().filter(Node::is_text).filter_map(|node| node.text()).collect::<String>())
}

/// The text of the first element of this name, at any depth.
fn text(parent: Element<'_>, name: &'static str) -> Option<String> {
    all(parent, name).next().and_then(content)
}

fn attribute<'d>(element: Element<'d>, name: &str) -> Option<&'d str> {
    element.attributes().find(|own| own.name() == name).map(|own| own.value().trim())
}

fn worded(parent: Element<'_>, name: &'static str) -> Vec<String> {
    english_first(
        all(parent, name).filter_map(|own| Some(Worded { language: attribute(own, "lang"), text: own.text()? })),
    )
}

/// The UUID that a reference names.
fn target(reference: Element<'_>) -> Option<String> {
    attribute(reference, "refObjectId").map(str::to_ascii_lowercase)
}

impl Process {
    pub fn read(root: Element<'_>) -> Result<Self, String> {
        let classes = all(root, "classification").flat_map(|own| children(own, "class"));
        let mut declaration = Declaration {
            id: text(root, "UUID").ok_or("the process has no UUID")?,
            version: text(root, "dataSetVersion"),
            names: worded(root, "baseName"),
            owner: all(root, "referenceToOwnershipOfDataSet").flat_map(|own| worded(own, "shortDescription")).next(),
            registration: text(root, "registrationNumber"),
            categories: classes.filter_map(content).collect(),
            scenarios: all(root, "scenario").filter_map(scenario).collect(),
            ..Declaration::default()
        };
        let validity = text(root, "expirationDateOfEPD").or_else(|| text(root, "dataSetValidUntil"));
        declaration.set_validity(&validity.unwrap_or_default());
        if let Some(years) = all(root, "referenceServiceLife").find_map(|life| attribute(life, "years")) {
            declaration.service_life_years = declaration.number("service life", years, '.');
        }
        let is_gtin = |id: &Element<'_>| attribute(*id, "type").is_some_and(|kind| kind.eq_ignore_ascii_case("gtin"));
        all(root, "productId").filter(is_gtin).filter_map(content).for_each(|gtin| declaration.add_gtin(&gtin));
        let outcomes = all(root, "LCIAResult").filter_map(|result| outcome(result, &mut declaration)).collect();
        declaration.gwp = ilcd::best(outcomes).ok_or(ilcd::NO_GWP)?;
        let wanted = text(root, "referenceToReferenceFlow");
        let exchange = all(root, "exchange")
            .find(|own| wanted.is_some() && attribute(*own, "dataSetInternalID") == wanted.as_deref());
        let flow = exchange.and_then(|exchange| children(exchange, "referenceToFlowDataSet").next());
        let (Some(exchange), Some(flow)) = (exchange, flow) else {
            return Err("it has no declared unit: its reference exchange is missing".to_owned());
        };
        Ok(Self {
            flow: target(flow).unwrap_or_default(),
            flow_version: attribute(flow, "version").map(str::to_owned),
            count: declaration.number("declared amount", &text(exchange, "meanAmount").unwrap_or_default(), '.'),
            declaration,
        })
    }

    /// The flow is taken in the version that the process names, else in the latest.
    pub fn declare(self, datasets: &Datasets) -> Result<Declaration, String> {
        let versions = datasets.flows.get(&self.flow).into_iter().flatten();
        let Some(found) = versions.max_by_key(|own| (own.version == self.flow_version, own.version.as_deref())) else {
            return Err(format!(
                "it has no declared unit: that is in the flow {}, which is missing; \
                 import the whole zip or folder, or name the flow's file too",
                self.flow
            ));
        };
        let mut flow = found.flow.clone();
        for property in &mut flow.properties {
            property.unit = datasets.groups.get(&property.uuid).and_then(|group| datasets.units.get(group)).cloned();
        }
        Ok(Declaration { reference: flow.reference(self.count), ..self.declaration })
    }
}

fn scenario(element: Element<'_>) -> Option<Scenario> {
    Some(Scenario {
        name: tidy(attribute(element, "name")?)?,
        group: attribute(element, "group").and_then(tidy),
        is_default: matches!(attribute(element, "default"), Some("true" | "1")),
        descriptions: worded(element, "description"),
    })
}

fn outcome(result: Element<'_>, declaration: &mut Declaration) -> Option<Outcome> {
    let method = children(result, "referenceToLCIAMethodDataSet").next()?;
    let kind = Gwp::identify(&target(method).unwrap_or_default(), &worded(method, "shortDescription"))?;
    let values = all(result, "amount").filter_map(|amount| {
        declaration.value(attribute(amount, "module")?, attribute(amount, "scenario"), &content(amount)?, '.')
    });
    Some(Outcome { kind, values: values.collect() })
}

impl Datasets {
    /// Keeps a flow, a flow property or a unit group, and says whether the file is one of those.
    pub fn add(&mut self, root: Element<'_>) -> bool {
        let uuid = text(root, "UUID").unwrap_or_default().to_ascii_lowercase();
        match root.tag_name().name() {
            "flowDataSet" => {
                self.flows
                    .entry(uuid)
                    .or_default()
                    .push(FlowVersion { version: text(root, "dataSetVersion"), flow: flow(root) });
            }
            "flowPropertyDataSet" => {
                self.groups
                    .extend(all(root, "referenceToReferenceUnitGroup").find_map(target).map(|group| (uuid, group)));
            }
            "unitGroupDataSet" => {
                let wanted = text(root, "referenceToReferenceUnit");
                let unit = all(root, "unit").find(|unit| attribute(*unit, "dataSetInternalID") == wanted.as_deref());
                self.units.extend(unit.and_then(|unit| text(unit, "name")).map(|name| (uuid, name)));
            }
            _ => return false,
        }
        true
    }
}

fn flow(root: Element<'_>) -> Flow {
    let wanted = text(root, "referenceToReferenceFlowProperty");
    let properties = all(root, "flowProperty").map(|property| FlowProperty {
        uuid: children(property, "referenceToFlowPropertyDataSet").find_map(target).unwrap_or_default(),
        name: worded(property, "shortDescription").into_iter().next().unwrap_or_default(),
        unit: None,
        is_reference: attribute(property, "dataSetInternalID") == wanted.as_deref(),
        value: text(property, "meanValue").and_then(|value| number::parse(&value, Some('.')).ok()),
    });
    let details: FxHashMap<&str, Element<'_>> =
        all(root, "PropertyDetails").filter_map(|own| Some((attribute(own, "id")?, own))).collect();
    let material = all(root, "PropertyData").filter_map(|data| {
        let details = *details.get(attribute(data, "property")?)?;
        let unit = children(details, "Units").find_map(|units| attribute(units, "name"));
        Property::read(children(details, "Name").find_map(content)?, &text(data, "Data")?, unit)
    });
    Flow { properties: properties.collect(), material: material.collect() }
}
