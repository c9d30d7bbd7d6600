//! Brand's shearing layers, and inferring one for an element without a code.

use std::sync::Arc;

use crate::ifc::{Class, Model};
use crate::takeoff::facts::Facts;
use crate::takeoff::vocabulary::Topic;
use crate::takeoff::{Element, Source, madaster_pset};

named_enum! {
    /// The parts of a building by how often they change, from the slowest to the fastest.
    #[derive(Default)]
    pub enum ShearingLayer: "shearing layer" {
        Surroundings = "surroundings",
        Structure = "structure",
        Skin = "skin",
        Services = "services",
        #[default]
        SpacePlan = "space_plan",
        Stuff = "stuff",
    }
}

const SERVICES: &[&str] =
    &["IfcDistributionElement", "IfcTransportElement", "IfcTransportationDevice", "IfcElectricalElement"];
const FABRIC: &[&str] = &[
    "IfcWall",
    "IfcSlab",
    "IfcBeam",
    "IfcColumn",
    "IfcRoof",
    "IfcStair",
    "IfcDoor",
    "IfcWindow",
    "IfcFooting",
    "IfcRailing",
];
/// Classes that say nothing by themselves, and take after the element that they are part of.
const COMPONENTS: &[&str] =
    &["IfcElementComponent", "IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcMember", "IfcPlate"];

/// Classes whose layer is the same whatever their properties say.
const FIXED: &[(ShearingLayer, &[&str])] = &[
    (ShearingLayer::Services, SERVICES),
    (ShearingLayer::Stuff, &["IfcFurnishingElement", "IfcEquipmentElement"]),
    (
        ShearingLayer::Surroundings,
        &[
            "IfcGeographicElement",
            "IfcCivilElement",
            "IfcGeotechnicalElement",
            "IfcEarthworksElement",
            "IfcPavement",
            "IfcCourse",
            "IfcKerb",
            "IfcRail",
            "IfcTrackElement",
            "IfcSign",
        ],
    ),
    (ShearingLayer::Structure, &["IfcFooting", "IfcPile", "IfcDeepFoundation", "IfcReinforcingElement", "IfcBearing"]),
];

/// The layer of other classes where they are neither load-bearing nor external.
const USUAL: &[(ShearingLayer, &[&str])] = &[
    (
        ShearingLayer::Structure,
        &[
            "IfcBeam",
            "IfcColumn",
            "IfcMember",
            "IfcPlate",
            "IfcSlab",
            "IfcStair",
            "IfcStairFlight",
            "IfcRamp",
            "IfcRampFlight",
            "IfcChimney",
            "IfcElementAssembly",
            "IfcElementComponent",
        ],
    ),
    (ShearingLayer::Skin, &["IfcRoof", "IfcCurtainWall", "IfcWindow", "IfcShadingDevice"]),
];

/// What an element's properties say of its place in the building.
#[derive(Debug, Clone, Default)]
pub struct Hints {
    pub(super) declared_code: Option<(Arc<str>, Source)>,
    is_external: Option<bool>,
    is_load_bearing: Option<bool>,
}

impl Hints {
    pub fn read(facts: &Facts<'_>) -> Self {
        let truth = |topic| facts.about(topic).find_map(|fact| fact.property.value().boolean());
        let declared = facts.filled(Topic::Madaster, &[madaster_pset::CLASSIFICATION]).next();
        Self {
            declared_code: declared.map(|(fact, text)| (text.into(), fact.source())),
            is_external: truth(Topic::IsExternal),
            is_load_bearing: truth(Topic::LoadBearing),
        }
    }
}

/// Whether a class is surely a service, or surely none.
pub fn is_service(class: &Class) -> Option<bool> {
    [(true, SERVICES), (false, FABRIC)].into_iter().find(|(_, classes)| class.is_any(classes)).map(|(answer, _)| answer)
}

/// Gives every element its layer: its code's, else one inferred. Parents must come first in `top_down`.
pub fn assign_shearing_layers(
    model: &Model<'_>,
    entities: &[crate::step::Entity<'_>],
    top_down: &[usize],
    elements: &mut [Element],
) {
    for &place in top_down {
        let (element, class) = (&elements[place], model.class(entities[place]));
        let of_code = element.classification.as_ref().and_then(|classification| classification.shearing_layer);
        let of_parent = element.parent.map(|parent| elements[parent].shearing_layer);
        elements[place].shearing_layer = of_code.unwrap_or_else(|| infer(class, &element.hints, of_parent));
    }
}

fn infer(class: &Class, hints: &Hints, of_parent: Option<ShearingLayer>) -> ShearingLayer {
    let listed = |table: &[(ShearingLayer, &[&str])]| {
        table.iter().find(|(_, classes)| class.is_any(classes)).map(|(layer, _)| *layer)
    };
    let is_frame = class.is_any(&["IfcBeam", "IfcColumn"]) && hints.is_load_bearing.is_none();
    let stated = match (hints.is_load_bearing, hints.is_external, listed(USUAL)) {
        (Some(true), ..) => Some(ShearingLayer::Structure),
        (_, Some(true), _) if !is_frame => Some(ShearingLayer::Skin),
        (_, Some(false), Some(ShearingLayer::Skin)) if !class.is_a("IfcRoof") => Some(ShearingLayer::SpacePlan),
        (Some(false), _, Some(ShearingLayer::Structure)) if class.is_a("IfcSlab") => Some(ShearingLayer::SpacePlan),
        _ => None,
    };
    listed(FIXED).or(stated).or(of_parent.filter(|_| class.is_any(COMPONENTS))).or(listed(USUAL)).unwrap_or_default()
}
