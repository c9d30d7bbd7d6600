//! The ways in which an element can be stated.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Full,
    WithoutArea,
    WithoutMaterials,
    /// Its known mass is written as its weight, against a stated weight or area that would mislead.
    WithMass,
    /// A volume that is only what was drawn is written as a plain one.
    AsVolume,
    /// The volume gave no mass, and must not give one as a declared volume either.
    AsEnvelope,
    WithoutQuantities,
    PhaseOnly,
}

impl Manner {
    /// In order of preference.
    pub const ALL: [Self; 8] = [
        Self::Full,
        Self::WithoutArea,
        Self::WithoutMaterials,
        Self::WithMass,
        Self::AsVolume,
        Self::AsEnvelope,
        Self::WithoutQuantities,
        Self::PhaseOnly,
    ];

    pub fn has_quantities(self) -> bool {
        !matches!(self, Self::WithoutQuantities | Self::PhaseOnly)
    }
}
