//! Which elements take part in overlaps, and which of one model goes first.

use crate::takeoff::{Element, ShearingLayer, TakeOff};

/// These lie inside other things by design, as do reinforcement, fasteners and accessories.
const INSIDE_OTHERS: &[&str] = &[
    "IfcDistributionElement",
    "IfcElectricalElement",
    "IfcEquipmentElement",
    "IfcFurnishingElement",
    "IfcTransportElement",
    "IfcTransportationDevice",
    "IfcVibrationDamper",
    "IfcVibrationIsolator",
];

/// Classes that say nothing of what a thing is. Its code or its parent must.
pub const VAGUE: &[&str] = &["IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcElementAssembly"];

/// The first goes first. Classes that are not listed come before the last row.
const ORDER: [&[&str]; 9] = [
    &["IfcFooting", "IfcPile", "IfcDeepFoundation"],
    &["IfcColumn"],
    &["IfcBeam"],
    &["IfcMember", "IfcPlate"],
    &["IfcDoor", "IfcWindow"],
    &["IfcSlab", "IfcRamp", "IfcRampFlight", "IfcStair", "IfcStairFlight"],
    &["IfcWall", "IfcChimney"],
    &["IfcRoof", "IfcCurtainWall", "IfcRailing"],
    &["IfcCovering"],
];

/// The lower keeps the space.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    is_not_structure: bool,
    by_class: usize,
}

/// What an element is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parent {
    None,
    /// One that takes no part in overlaps.
    Unranked,
    Ranked(Rank),
}

impl Rank {
    /// After every class that goes before it.
    pub fn just_before(self) -> Self {
        Self { by_class: self.by_class.saturating_sub(1), ..self }
    }

    /// `None` for an element that takes no part.
    fn of(element: &Element, parent: Parent) -> Option<Self> {
        let (class, layer) = (&element.identity.class, element.situation.shearing_layer);
        let is_fitting = matches!(layer, ShearingLayer::Services | ShearingLayer::Stuff) || parent == Parent::Unranked;
        let is_vague = class.is_any(VAGUE);
        if class.is_attachment() || class.is_any(INSIDE_OTHERS) || (is_vague && is_fitting) {
            return None;
        }
        // Ranks are even, which leaves room for the classes that are not listed.
        let listed = ORDER.iter().position(|classes| class.is_any(classes)).map(|row| 2 * row);
        let inherited = match parent {
            Parent::Ranked(rank) if is_vague => Some(rank.by_class),
            _ => None,
        };
        Some(Self {
            is_not_structure: layer != ShearingLayer::Structure || class.is_a("IfcCovering"),
            by_class: listed.or(inherited).unwrap_or(2 * ORDER.len() - 3),
        })
    }
}

/// One per element.
pub(super) fn of_all(take_off: &TakeOff) -> Vec<Option<Rank>> {
    let mut ranks: Vec<Option<Rank>> = vec![None; take_off.elements.len()];
    for &place in &take_off.top_down {
        let element = &take_off.elements[place];
        let parent = match element.situation.parent {
            Some(parent) => ranks[parent].map_or(Parent::Unranked, Parent::Ranked),
            None => Parent::None,
        };
        ranks[place] = Rank::of(element, parent);
    }
    ranks
}
