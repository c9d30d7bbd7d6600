//! What a line can have or lack.

use crate::assessment::Assessed;
use crate::takeoff::ShearingLayer;

named_enum! {
    /// Something that a line has or lacks.
    pub enum Measure: "measure" {
        Material = "material",
        Volume = "volume",
        Classification = "classification",
        Match = "match",
        Mass = "mass",
        Gwp = "gwp",
        Circularity = "circularity",
        Detachability = "detachability",
        ExpectedMass = "expected_mass",
        ExpectedGwp = "expected_gwp",
    }
}

impl Measure {
    /// What a model and a database are judged by.
    pub const QUALITY: [Self; 5] = [Self::Material, Self::Volume, Self::Classification, Self::Match, Self::Mass];
    /// What totals are given for.
    pub const TOTALLED: [Self; 5] = [Self::Volume, Self::Mass, Self::Gwp, Self::Circularity, Self::Detachability];

    /// Air is no gap in anything, a membrane none in volume, and what is no material none in what is expected.
    pub(super) fn is_met(self, Assessed { row, impact }: Assessed<'_>) -> bool {
        let (element, line) = (row.element(), row.owner.line);
        let has_mass = line.mass_kg().is_some();
        match self {
            Self::Classification => element.situation.classification.is_some(),
            _ if line.is_air() => true,
            Self::Material => {
                line.material.is_some() || (line.number.is_none() && !element.substance.names().is_empty())
            }
            Self::Volume => line.volume_m3().is_some() || line.is_membrane(),
            Self::Match => line.product.is_some(),
            Self::Mass => has_mass,
            Self::Gwp => impact.known_gwp_kg_co2e().is_some(),
            Self::ExpectedMass => line.expected_mass_kg().is_some() || line.not_material().is_some(),
            Self::ExpectedGwp => impact.expected_gwp_kg_co2e().is_some() || line.not_material().is_some(),
            Self::Circularity => has_mass && impact.circularity.is_some(),
            Self::Detachability => {
                has_mass && impact.detachability.is_some() && element.situation.shearing_layer != ShearingLayer::Stuff
            }
        }
    }
}
