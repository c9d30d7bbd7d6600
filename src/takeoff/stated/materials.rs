//! What an element is made of, and in which proportions if the model says.

use std::sync::Arc;

use super::identifiers::Identifiers;
use super::madaster_pset::Declared;
use crate::ifc::LayerOffsets;
use crate::takeoff::quantity::Source;

/// What an element is made of, and the product that it says it is.
#[derive(Debug, Clone, Default)]
pub struct Substance {
    pub materials: Option<Arc<Materials>>,
    /// Whether the materials are those of its parent.
    pub is_inherited: bool,
    pub identifiers: Option<Box<Identifiers>>,
    pub declared: Option<Box<Declared>>,
    /// The density in the element's own or its type's properties.
    pub own_density_kg_m3: Option<f64>,
}

impl Substance {
    /// The distinct names of its materials, in order.
    pub fn names(&self) -> &[Arc<str>] {
        self.materials.as_ref().map_or(&[], |materials| &materials.names)
    }

    /// The name of the one material that all of it is made of.
    pub fn only_name(&self) -> Option<&Arc<str>> {
        self.materials.as_ref().filter(|materials| materials.makeup == Makeup::Single)?.names.first()
    }

    /// The density that the model states for it, unless it is of several materials.
    pub fn density_kg_m3(&self) -> Option<f64> {
        let Some(materials) = &self.materials else { return self.own_density_kg_m3 };
        let only = materials.parts.first().filter(|_| materials.makeup == Makeup::Single)?;
        self.own_density_kg_m3.or(only.density_kg_m3)
    }

    /// The thickness of all its layers together, if it has any.
    pub fn thickness_m(&self) -> Option<f64> {
        self.materials.as_ref()?.thickness_m()
    }

    pub fn source(&self) -> Option<&Source> {
        self.materials.as_ref().map(|own| if self.is_inherited { &Source::Parent } else { &own.source })
    }
}

#[derive(Debug, Clone)]
pub struct Materials {
    /// Distinct, in order.
    pub names: Vec<Arc<str>>,
    pub makeup: Makeup,
    pub parts: Vec<Part>,
    pub source: Source,
}

/// How the parts divide the element.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Makeup {
    /// All parts are of one material.
    Single,
    /// By thickness, as layers of the element's area.
    Layers,
    /// As layers that share the element's volume: by their own volumes, else by thickness.
    Widths,
    /// By share. Parts without one divide the rest.
    Shares,
    /// By share, and each along the element's whole length.
    Profiles,
    /// In unknown proportions.
    List,
}

#[derive(Debug, Clone, Default)]
pub struct Part {
    pub material: Option<Arc<str>>,
    /// The position of the `IfcMaterial`.
    pub position: Option<u32>,
    /// The name of the layer or constituent itself.
    pub label: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub share: Option<f64>,
    /// What the element's complex quantities state for it.
    pub volume_m3: Option<f64>,
    pub is_ventilated: bool,
    pub density_kg_m3: Option<f64>,
    pub offsets: Option<LayerOffsets>,
    pub identifiers: Option<Arc<Identifiers>>,
    pub declared: Option<Arc<Declared>>,
}

impl Materials {
    /// `None` if the parts say nothing: no name, and no layer of air.
    pub fn new(makeup: Makeup, mut parts: Vec<Part>, source: Source) -> Option<Self> {
        if makeup == Makeup::List {
            parts.retain(|part| part.material.is_some());
        }
        let names = distinct(parts.iter().filter_map(|part| part.material.as_ref()));
        let first = parts.first().filter(|_| !names.is_empty() || parts.iter().any(|part| part.is_ventilated))?;
        let is_single =
            parts.iter().all(|part| part.material == first.material && part.is_ventilated == first.is_ventilated);
        Some(Self { names, makeup: if is_single { Makeup::Single } else { makeup }, parts, source })
    }

    /// The position of the one `IfcMaterial` that all of the element is made of.
    pub fn only_material(&self) -> Option<u32> {
        self.parts.first().filter(|_| self.makeup == Makeup::Single)?.position
    }

    /// The same with all lengths multiplied.
    pub fn scaled(&self, factor: f64) -> Self {
        let mut scaled = self.clone();
        for part in &mut scaled.parts {
            part.thickness_m = part.thickness_m.map(|thickness| thickness * factor);
            part.offsets = part.offsets.map(|offsets| LayerOffsets { gain_m: offsets.gain_m * factor, ..offsets });
        }
        scaled
    }

    /// The thickness of all layers together, if there are any.
    pub fn thickness_m(&self) -> Option<f64> {
        Some(self.parts.iter().filter_map(|part| part.thickness_m).sum()).filter(|sum| *sum > 0.0)
    }

    /// The volume of all parts together, if each states one.
    pub fn volume_m3(&self) -> Option<f64> {
        self.parts.iter().map(|part| part.volume_m3).sum::<Option<f64>>().filter(|sum| *sum > 0.0)
    }
}

pub fn distinct<'n>(names: impl Iterator<Item = &'n Arc<str>>) -> Vec<Arc<str>> {
    let mut seen = rustc_hash::FxHashSet::default();
    names.filter(|name| seen.insert(*name)).cloned().collect()
}
