//! How much there is of an element.

use std::sync::Arc;

use crate::finding::{Cause, Detail, FaceDoubt, Fault, Finding, Size};
use crate::geometry::{ItemShare, Outline};
use crate::takeoff::quantity::{Field, Quantities, Quantity, Source};
use crate::takeoff::stated::{Declared, Identifiers, Part};

/// The quantities to count, after the stated ones were tested against the body.
#[derive(Debug, Clone, Default)]
pub struct Sizes {
    pub quantities: Quantities,
    /// One face, net of openings: what a figure per m² applies to. Without geometry, the documented area.
    pub face_m2: Option<f64>,
    pub face_doubt: Option<FaceDoubt>,
    pub weight_standing: WeightStanding,
    pub measured_volume_m3: Option<f64>,
    pub shape: Option<Box<Shape>>,
    pub corrections: Vec<Correction>,
    /// Whether the volume is the space that a thing takes up rather than its material.
    pub is_envelope: bool,
    /// Whether the volume leaves out voids inside the element, such as hollow cores.
    pub is_net_of_voids: bool,
    /// Whether the volume holds the element's projections.
    pub includes_projections: bool,
    /// Whether the body varies in thickness, so that one layer must. The portions do not say which.
    pub is_tapered: bool,
}

/// How far a stated weight can be relied on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum WeightStanding {
    /// It is from `Pset_Madaster`.
    Declared,
    /// It is of the material that is there.
    Net,
    /// It is gross, or goes with a volume that was wrong. It serves where nothing else gives a mass.
    #[default]
    Rough,
    /// The same, and the element states another, net weight.
    Misleading,
}

impl WeightStanding {
    pub fn is_net(self) -> bool {
        matches!(self, Self::Declared | Self::Net)
    }
}

/// What a body looks like, also if it is open.
#[derive(Debug, Clone)]
pub struct Shape {
    pub outline: Outline,
    /// Whether it is a bar that is drawn hollow.
    pub has_bore: bool,
    /// Empty if the body is open.
    pub shares: Arc<[ItemShare]>,
}

/// A stated value that cannot be true, and what is counted instead.
#[derive(Debug, Clone)]
pub struct Correction {
    pub field: Field,
    pub stated: Quantity,
    pub counted: f64,
}

impl Correction {
    /// How much it changes the value.
    pub fn size(&self) -> f64 {
        (self.stated.value - self.counted).abs()
    }

    /// The warning that tells of it. `by` is where the counted value came from.
    pub(super) fn finding(&self, fault: Fault, by: &Source) -> Finding {
        let size = match self.field {
            Field::Volume => Size::Volume,
            Field::Area => Size::Area,
            Field::Weight => Size::Weight,
            _ => Size::Length,
        };
        let (source, stated, counted) = (self.stated.source.name(), self.stated.value, self.counted);
        if fault == Fault::UndeclaredUnit {
            Cause::Rescaled { size, source }.with(Detail::Rescaled { stated, in_si: counted })
        } else if *by == Source::Corrected {
            Cause::Measured { size, source, fault }.with(Detail::Measured { size, stated, measured: counted })
        } else {
            Cause::Replaced { size, source, fault, by: by.name() }.with(Detail::Counted { size, stated, counted })
        }
    }
}

/// One material of an element that is split: a layer, a constituent or a measured part.
#[derive(Debug, Clone, Default)]
pub struct Portion {
    pub material: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    /// All faces of the items that it is drawn as.
    pub surface_m2: Option<f64>,
    /// What the model states for the material.
    pub density_kg_m3: Option<f64>,
    /// Whether it runs the element's whole length, as a profile does.
    pub is_full_length: bool,
    pub is_ventilated: bool,
    /// What the material's own `Pset_Madaster` says.
    pub identifiers: Option<Arc<Identifiers>>,
    pub declared: Option<Arc<Declared>>,
}

impl Portion {
    /// A part with its share of a volume.
    pub(super) fn of(part: &Part, whole: Option<&Quantity>, share: f64) -> Self {
        Self {
            material: part.material.clone(),
            volume: whole.map(|whole| Quantity { value: whole.value * share, source: whole.source.clone() }),
            density_kg_m3: part.density_kg_m3,
            is_ventilated: part.is_ventilated,
            identifiers: part.identifiers.clone(),
            declared: part.declared.clone(),
            ..Self::default()
        }
    }

    /// A layer without thickness.
    pub fn is_membrane(&self) -> bool {
        self.thickness_m == Some(0.0)
    }
}
