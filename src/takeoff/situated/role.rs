//! What a child is to its parent: one of its parts, or something that it carries.

use crate::ifc::Class;
use crate::takeoff::stated::Identity;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Role {
    /// It makes up its parent, together with the other parts.
    #[default]
    Part,
    /// It is a part if such children add up to their parent.
    Doubtful,
    /// It adds to its parent, but a product for the parent includes it: bars in a wall, a stair's railing.
    Attached,
    /// Its parent only holds it: a basin nested in a worktop, a marking on a road.
    Hosted,
    /// It adds to its parent's shape, and so may be in its parent's stated volume.
    Projection,
}

/// Parents that are nothing but what is under them.
const CONTAINERS: &[&str] = &["IfcElementAssembly", "IfcCurtainWall", "IfcBuildingElementProxy"];
/// Things of their own, unless they are under another of their row.
const FITTED: &[&[&str]] = &[
    &["IfcRailing"],
    &["IfcDoor", "IfcWindow", "IfcShadingDevice"],
    &["IfcDistributionElement", "IfcTransportElement", "IfcTransportationDevice"],
    &["IfcFurnishingElement"],
];
/// Parents, and the children that are their parts even if the parent has a body too.
const USUAL_PARTS: &[(&[&str], &[&str])] = &[
    (&["IfcStair", "IfcRamp"], &["IfcStairFlight", "IfcRampFlight"]),
    (&["IfcRoof"], &["IfcSlab"]),
    (&["IfcWall"], &["IfcWall"]),
    (&["IfcSlab"], &["IfcSlab"]),
];

impl Role {
    /// `is_aggregated` is false for a child that is nested in its parent, projects from it or adheres to it.
    pub(super) fn of(child: &Identity, parent: &Identity, is_aggregated: bool) -> Self {
        let (own, above) = (&child.class, &parent.class);
        let is_container = above.is_any(CONTAINERS);
        let is_fitted = !is_container && FITTED.iter().any(|row| own.is_any(row) && !above.is_any(row));
        let is_set = child.is_attachment && !parent.has_body && (is_container || parent.is_attachment);
        if own.is_a("IfcFeatureElementAddition") {
            Self::Projection
        } else if own.is_a("IfcSurfaceFeature") {
            Self::Hosted
        } else if own.is_a("IfcBuildingElementPart") {
            Self::Part
        } else if (child.is_attachment || is_fitted) && !is_set {
            if is_aggregated { Self::Attached } else { Self::Hosted }
        } else if is_set || !is_aggregated {
            Self::Doubtful
        } else if is_container || is_usual_part(own, above) || !(parent.has_body || own.is_a("IfcCovering")) {
            Self::Part
        } else {
            Self::Doubtful
        }
    }

    /// Whether a line for its parent as one product stands for it too.
    pub fn is_in_product(self) -> bool {
        !matches!(self, Self::Hosted | Self::Projection)
    }

    /// Bars are not of their wall's concrete, nor a basin of its worktop's oak.
    pub(super) fn takes_material(self, class: &Class) -> bool {
        self != Self::Hosted && !(self == Self::Attached && class.is_a("IfcReinforcingElement"))
    }
}

fn is_usual_part(own: &Class, above: &Class) -> bool {
    own.name() == above.name() || USUAL_PARTS.iter().any(|(wholes, parts)| above.is_any(wholes) && own.is_any(parts))
}
