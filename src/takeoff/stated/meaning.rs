//! What a property is about, and how sure its name makes that.

use std::str::FromStr;

use super::madaster_names::Declaration;
use super::sense::Sense;
use super::weights::MassUnit;
use crate::takeoff::quantity::Field;

/// What a property is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Quantity(Field),
    /// A weight that is known only by its name.
    NamedWeight,
    /// The nominal diameter of a reinforcing bar.
    BarSize,
    Count,
    Density,
    Phase,
    /// The `Status` of a common property set.
    Status,
    /// The phase in which the element is demolished.
    DemolishedIn,
    BuildingNumbers,
    IsExternal,
    LoadBearing,
    /// A complex quantity, which may hold the thickness or the volume of a material.
    Part,
    /// Any property of `Pset_ManufacturerTypeInformation`.
    Manufacturer,
    /// Any property of `Pset_ProvisionForVoid`.
    Provision,
    /// A property of `Pset_Madaster`, and which one if it means something to us.
    Madaster(Option<Declaration>),
}

impl FromStr for Topic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name {
            "named_weight" => Self::NamedWeight,
            "bar_size" => Self::BarSize,
            "count" => Self::Count,
            "density" => Self::Density,
            "phase" => Self::Phase,
            "status" => Self::Status,
            "demolished_in" => Self::DemolishedIn,
            "is_external" => Self::IsExternal,
            "load_bearing" => Self::LoadBearing,
            field => Self::Quantity(field.parse()?),
        })
    }
}

/// A topic, what a name says of its value, and where it stands among that topic's names.
#[derive(Debug, Clone, Copy)]
pub struct Meaning {
    pub topic: Topic,
    pub sense: Sense,
    pub rank: u16,
    /// Whether the name is a translation or a misspelling.
    pub is_guess: bool,
    /// The unit that the name ends in.
    pub unit: Option<&'static MassUnit>,
}

impl Meaning {
    /// Of a property that is known by its set or its class, and so goes before those known by name.
    pub fn unranked(topic: Topic, sense: Sense) -> Self {
        Self { topic, sense, rank: 0, is_guess: false, unit: None }
    }

    pub fn is_declared(self) -> bool {
        matches!(self.topic, Topic::Madaster(_))
    }
}
