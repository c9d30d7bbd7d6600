//! The part of the building that an element belongs to.

use crate::takeoff::codes::ShearingLayer;
use crate::takeoff::stated::Identity;

named_enum! {
    /// Laid out after the second tier of Level(s), with the kinds of services as one.
    #[derive(Default)]
    pub enum BuildingPart: "building part" {
        Foundations = "foundations",
        Frame = "frame",
        #[default]
        NonLoadBearing = "non_load_bearing",
        Facades = "facades",
        Roof = "roof",
        Fittings = "fittings",
        Services = "services",
        ExternalWorks = "external_works",
    }
}

const FOUNDATIONS: &[&str] = &["IfcFooting", "IfcPile", "IfcDeepFoundation"];

impl BuildingPart {
    pub(super) fn of(identity: &Identity, layer: ShearingLayer, of_parent: Option<Self>) -> Self {
        let (class, predefined) = (&identity.class, identity.predefined_type.as_deref());
        let is_foundation =
            class.is_any(FOUNDATIONS) || predefined == Some("BASESLAB") || of_parent == Some(Self::Foundations);
        let is_roof = class.is_a("IfcRoof")
            || matches!(predefined, Some("ROOF" | "ROOFING" | "SKYLIGHT"))
            || of_parent == Some(Self::Roof);
        match layer {
            ShearingLayer::Surroundings => Self::ExternalWorks,
            ShearingLayer::Services => Self::Services,
            ShearingLayer::Stuff => Self::Fittings,
            _ if is_foundation => Self::Foundations,
            _ if is_roof => Self::Roof,
            ShearingLayer::Structure => Self::Frame,
            ShearingLayer::Skin => Self::Facades,
            ShearingLayer::SpacePlan if class.is_a("IfcCovering") => Self::Fittings,
            ShearingLayer::SpacePlan => Self::NonLoadBearing,
        }
    }
}
