//! Quantities, and where a value came from.

use std::fmt;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use crate::ifc::Dimension;

named_enum! {
    /// A quantity of an element, named as in the report.
    pub enum Field: "quantity" {
        Volume = "volume_m3",
        Area = "area_m2",
        Length = "length_m",
        Width = "width_m",
        Height = "height_m",
        Depth = "depth_m",
        Weight = "weight_kg",
        Thickness = "thickness_m",
    }
}

impl Field {
    pub fn dimension(self) -> Dimension {
        match self {
            Self::Volume => Dimension::Volume,
            Self::Area => Dimension::Area,
            Self::Weight => Dimension::Mass,
            Self::Length | Self::Width | Self::Height | Self::Depth | Self::Thickness => Dimension::Length,
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Quantities([Option<Quantity>; Field::ALL.len()]);

impl Quantities {
    pub fn value(&self, field: Field) -> Option<f64> {
        self[field].as_ref().map(|quantity| quantity.value)
    }
}

impl Index<Field> for Quantities {
    type Output = Option<Quantity>;

    fn index(&self, field: Field) -> &Self::Output {
        &self.0[field as usize]
    }
}

impl IndexMut<Field> for Quantities {
    fn index_mut(&mut self, field: Field) -> &mut Self::Output {
        &mut self.0[field as usize]
    }
}

/// A value in SI, with where it came from.
#[derive(Debug, Clone)]
pub struct Quantity {
    pub value: f64,
    pub source: Source,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Source {
    /// A property of `Pset_Madaster`, as `SET.NAME`.
    Declared(Arc<str>),
    /// A property or a quantity under a documented name, or one that the user gave.
    Stated(Arc<str>),
    /// The same under a translated or otherwise less certain name.
    Guessed(Arc<str>),
    /// Worked out from stated values, as described.
    Derived(Arc<str>),
    Measured,
    /// A measured value in the place of a stated one that cannot be true.
    Corrected,
    /// A stated value that is read in another unit, as described.
    Rescaled(Arc<str>),
    /// The sum over the element's children, with the least direct origin among them.
    Children(Origin),
    Parent,
}

named_enum! {
    /// A [`Source`] in one word.
    pub enum Origin: "origin" {
        Stated = "stated",
        Measured = "measured",
        Corrected = "corrected",
    }
}

impl Source {
    pub fn as_str(&self) -> &str {
        match self {
            Self::Declared(name)
            | Self::Stated(name)
            | Self::Guessed(name)
            | Self::Derived(name)
            | Self::Rescaled(name) => name,
            Self::Measured => "geometry",
            Self::Corrected => "geometry (corrected)",
            Self::Children(_) => "sum of children",
            Self::Parent => "parent",
        }
    }

    /// The same text, for a finding to keep.
    pub fn name(&self) -> Arc<str> {
        match self {
            Self::Declared(name) | Self::Stated(name) | Self::Guessed(name) | Self::Derived(name) => Arc::clone(name),
            other => other.as_str().into(),
        }
    }

    pub fn is_declared(&self) -> bool {
        matches!(self, Self::Declared(_))
    }

    pub fn origin(&self) -> Origin {
        match self {
            Self::Measured => Origin::Measured,
            Self::Corrected | Self::Rescaled(_) => Origin::Corrected,
            Self::Children(origin) => *origin,
            Self::Declared(_) | Self::Stated(_) | Self::Guessed(_) | Self::Derived(_) | Self::Parent => Origin::Stated,
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
