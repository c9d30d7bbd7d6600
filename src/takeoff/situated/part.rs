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

named_enum! {
    /// What the report calls an element's part. It is finer than [`BuildingPart`], and goes by place rather than by load.
    pub enum ElementGroup: "part" {
        Foundations = "foundations",
        Floors = "floors",
        Frame = "frame",
        Roof = "roof",
        OuterWalls = "outer_walls",
        Partitions = "partitions",
        WindowsDoors = "windows_doors",
        Stairs = "stairs",
        Finishes = "finishes",
        Services = "services",
        Reinforcement = "reinforcement",
        Furniture = "furniture",
        Site = "site",
    }
}

named_enum! {
    /// What decided an element's group.
    #[derive(Default)]
    pub enum GroupGround: "ground of a part" {
        Code = "code",
        Property = "property",
        Place = "place",
        /// Or its name.
        #[default]
        Class = "class",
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
