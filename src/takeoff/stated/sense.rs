//! What a stated value means.

use super::weights::NamedWeight;
use crate::takeoff::quantity::{Field, Quantity};

named_enum! {
    /// What the name of a volume, an area or a weight says of it.
    pub enum Sense: "sense" {
        /// It is from `Pset_Madaster`, or under a name that the user gave.
        Chosen = "chosen",
        /// It is declared to be the space that a thing takes up.
        Envelope = "envelope",
        /// With the openings taken out. Of an area, one face.
        Net = "net",
        /// The name does not say.
        Plain = "plain",
        /// With the openings left in. Of an area, one face.
        Gross = "gross",
        /// Of a weight, that of one piece of a set.
        Piece = "piece",
        /// Of a weight, that of all pieces.
        Total = "total",
        /// Of a weight, that of a whole assembly.
        Assembly = "assembly",
        Footprint = "footprint",
        Section = "section",
        AllFaces = "all_faces",
    }
}

impl Sense {
    /// Whether an area of this sense may be that of one face.
    pub fn may_be_face(self) -> bool {
        matches!(self, Self::Chosen | Self::Net | Self::Plain | Self::Gross)
    }
}

/// One of the volumes, areas or weights that an element states.
#[derive(Debug, Clone)]
pub struct StatedValue {
    pub field: Field,
    pub sense: Sense,
    pub quantity: Quantity,
    /// Whether it is the element's rather than its type's.
    pub is_own: bool,
}

/// An element's values in the documented order, so that the first of each field is the documented reading.
#[derive(Debug, Default)]
pub struct StatedValues {
    pub all: Vec<StatedValue>,
    /// How many pieces it says that it is.
    pub count: Option<f64>,
    /// Empty if it has a weight in `all` that is not 0.
    pub named_weights: Vec<NamedWeight>,
    pub bar_sizes: Box<[Quantity]>,
}

impl StatedValues {
    pub fn of(&self, field: Field) -> impl Iterator<Item = &StatedValue> {
        self.all.iter().filter(move |value| value.field == field)
    }

    pub fn documented(&self, field: Field) -> Option<&StatedValue> {
        self.of(field).next()
    }

    pub fn first(&self, field: Field, sense: Sense) -> Option<&StatedValue> {
        self.of(field).find(|value| value.sense == sense)
    }
}
