//! What can be wrong with a quantity. These are the parts that several causes share.

use crate::warning::WarningCode;

named_enum! {
    /// A quantity that a finding speaks of.
    pub enum Size: "size" {
        Volume = "volume",
        Area = "area",
        Length = "length",
        Weight = "weight",
    }
}

impl Size {
    pub(super) fn unit(self) -> &'static str {
        match self {
            Self::Volume => "m³",
            Self::Area => "m²",
            Self::Length => "m",
            Self::Weight => "kg",
        }
    }

    /// The code of the warning that a stated value of this size was replaced.
    pub(super) fn corrected(self) -> WarningCode {
        match self {
            Self::Volume => WarningCode::VolumeCorrected,
            Self::Area => WarningCode::AreaCorrected,
            Self::Length => WarningCode::LengthCorrected,
            Self::Weight => WarningCode::WeightCorrected,
        }
    }
}

/// What is wrong with a stated value, as the end of a sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Fault {
    #[error("{0}")]
    Disproved(Disproof),
    #[error("is its type's, and the element states another")]
    OfType,
    #[error("has no declared unit and fits length × width × height only in the length unit")]
    UndeclaredUnit,
    #[error("is not one net face of the body")]
    NotOneFace,
    #[error("does not fit the body")]
    Misfit,
    #[error("is of more than the element's volume")]
    OfLargerVolume,
    #[error("is not the net weight")]
    NotNet,
}

named_enum! {
    /// How the body disproves a stated volume, as the end of a sentence.
    pub enum Disproof: "disproof" {
        WithOpenings = "does not leave out the openings",
        WithProjections = "includes projections that are counted by themselves",
        OfWhole = "is that of a whole, and is repeated on pieces of other sizes",
        OfOneBar = "is that of one bar of a set",
        TooLarge = "is larger than the body",
        TooSmall = "is under 1/500 of the body",
        WrongUnit = "is off by a factor between units",
        TooHollow = "is under 1/8 of a wall, slab or footing that is drawn solid",
        Outvoted = "does not fit the body, as other stated values do",
    }
}

named_enum! {
    /// Why an area may not be one net face, as the end of a sentence.
    pub enum FaceDoubt: "doubt" {
        Footprint = "is a footprint",
        Section = "is a cross-section",
        AllFaces = "is that of several faces",
        Gross = "does not leave out the openings",
        Misfit = "does not fit the volume and the thickness",
    }
}

named_enum! {
    /// The figure that a product would need to give a line a mass, as the end of a sentence.
    pub enum Need: "need" {
        PerLengthOrPiece = "kg_per_m or kg_per_piece, since the volume is an envelope",
        PerArea = "kg_per_m2, since the layer has no thickness",
        Density = "density_kg_m3",
    }
}
