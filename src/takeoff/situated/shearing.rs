//! Inferring the shearing layer of an element without a code.

use crate::ifc::Class;
use crate::takeoff::codes::ShearingLayer;
use crate::takeoff::stated::Hints;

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

/// Whether a class is surely a service, or surely none.
pub fn is_service(class: &Class) -> Option<bool> {
    [(true, SERVICES), (false, FABRIC)].into_iter().find(|(_, classes)| class.is_any(classes)).map(|(answer, _)| answer)
}

pub fn infer(class: &Class, hints: &Hints, of_parent: Option<ShearingLayer>) -> ShearingLayer {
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
