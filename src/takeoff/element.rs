//! The record of one element.

use std::fmt;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use super::classification::{Classification, Hints, Reference};
use super::materials::{Makeup, Materials};
use super::notes::Notes;
use super::{BuildingShare, Declared, Identifiers, Phase, ShearingLayer};
use crate::ifc::Dimension;
use crate::step::InstanceId;

#[derive(Debug, Clone, Default)]
pub struct Element {
    pub step_id: InstanceId,
    pub global_id: Arc<str>,
    pub class: Arc<str>,
    pub name: Option<Box<str>>,
    pub type_name: Option<Box<str>>,
    pub storey: Option<Arc<str>>,
    /// Places in the model's list of elements.
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub phase: Phase,
    /// `None` where the phase is the default one.
    pub phase_source: Option<Source>,
    pub classification: Option<Classification>,
    /// The references that did not give the classification.
    pub other_references: Vec<Arc<Reference>>,
    pub shearing_layer: ShearingLayer,
    pub hints: Hints,
    pub building_shares: Vec<BuildingShare>,
    pub identifiers: Option<Box<Identifiers>>,
    pub declared: Option<Box<Declared>>,
    pub materials: Option<Arc<Materials>>,
    pub inherits_materials: bool,
    pub quantities: Quantities,
    pub measured_volume_m3: Option<f64>,
    pub corrections: Vec<Correction>,
    /// Whether the volume is the space that a thing takes up rather than its material.
    pub is_envelope: bool,
    pub has_body: bool,
    /// Whether it is reinforcement, a fastener or an accessory.
    pub is_attachment: bool,
    /// The place in [`Rules::exclusions`](super::Rules::exclusions) of the rule that excludes it.
    pub excluded_by: Option<usize>,
    /// Whether the material filter leaves it out of the report.
    pub is_filtered_out: bool,
    /// Its materials, each with its part of the quantities. Empty if the element is not split.
    pub portions: Vec<Portion>,
    pub notes: Notes,
}

impl Element {
    pub fn value(&self, field: Field) -> Option<f64> {
        self.quantities[field].as_ref().map(|quantity| quantity.value)
    }

    /// The distinct names of its materials, in order.
    pub fn material_names(&self) -> &[Arc<str>] {
        self.materials.as_ref().map_or(&[], |materials| &materials.names)
    }

    /// The source of each value that it has, by the value's name in the report.
    pub fn sources(&self) -> impl Iterator<Item = (&'static str, &Source)> {
        let quantities =
            Field::ALL.iter().map(|field| (field.name(), self.quantities[*field].as_ref().map(|own| &own.source)));
        let materials =
            self.materials.as_ref().map(|own| if self.inherits_materials { &Source::Parent } else { &own.source });
        let classification = self.classification.as_ref().map(|own| &own.source);
        let others =
            [("materials", materials), ("classification", classification), ("phase", self.phase_source.as_ref())];
        quantities.chain(others).filter_map(|(name, source)| Some((name, source?)))
    }

    /// Whether its shearing layer is from its class and properties, for want of a code that has one.
    pub fn is_layer_inferred(&self) -> bool {
        self.classification.as_ref().is_none_or(|own| own.shearing_layer.is_none())
    }

    /// The name of the one material that all of it is made of.
    pub fn only_material_name(&self) -> Option<&Arc<str>> {
        self.materials.as_ref().filter(|materials| materials.makeup == Makeup::Single)?.names.first()
    }

    /// What criteria for type names are tried against, in order.
    pub fn type_names(&self) -> Vec<String> {
        let list = self.materials.as_ref().filter(|materials| materials.makeup == Makeup::List);
        let names = [&self.type_name, &self.name].into_iter().flatten().map(ToString::to_string);
        names.chain(list.map(|list| list.names.join(", "))).collect()
    }
}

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
}

/// One material of an element that is split: a layer, a constituent or a measured part.
#[derive(Debug, Clone, Default)]
pub struct Portion {
    pub material: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    /// Whether it runs the element's whole length, as a profile does.
    pub is_full_length: bool,
    pub is_ventilated: bool,
    /// What the material's own `Pset_Madaster` says.
    pub identifiers: Option<Arc<Identifiers>>,
    pub declared: Option<Arc<Declared>>,
}
