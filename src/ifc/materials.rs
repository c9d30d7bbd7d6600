//! What a material association leads to.

use std::borrow::Cow;

use super::attributes::{
    constituent, layer, layer_set, material, material_list, material_profile, part, part_set, set_usage,
};
use super::{Dimension, FARTHEST_M, Model};
use crate::step::{Entity, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MaterialForm {
    Single,
    List,
    Layers,
    Constituents,
    Profiles,
}

/// A material, or a set or list of them, with any usage around it looked through.
pub struct MaterialDefinition<'m> {
    pub form: MaterialForm,
    pub parts: Vec<MaterialPart<'m>>,
}

/// A layer, a constituent, a profile, or a plain material.
pub struct MaterialPart<'m> {
    /// The `IfcMaterial`. A layer may have none.
    pub material: Option<Entity<'m>>,
    /// The name of the layer, constituent or profile itself.
    pub label: Option<Cow<'m, str>>,
    pub thickness_m: Option<f64>,
    pub fraction: Option<f64>,
    pub profile: Option<Entity<'m>>,
    /// Whether it is marked as ventilated, or is an air gap of which that is unknown.
    pub is_ventilated: bool,
    pub offsets: Option<LayerOffsets>,
}

/// How a layer's ends are moved from those of its element.
#[derive(Debug, Clone, Copy)]
pub struct LayerOffsets {
    /// Whether it is the layer's height that changes, rather than its length.
    pub is_vertical: bool,
    /// How much higher or longer it is than the element's reference extent. Negative if it is less.
    pub gain_m: f64,
}

impl<'m> MaterialDefinition<'m> {
    /// The set that a usage is of. Any other definition is itself.
    pub fn set_of(model: &Model<'_>, definition: Entity<'m>) -> Option<Entity<'m>> {
        let is_usage = model.class(definition).is_any(&["IfcMaterialLayerSetUsage", "IfcMaterialProfileSetUsage"]);
        if is_usage { definition.follow(set_usage::SET) } else { Some(definition) }
    }

    pub fn read(model: &'m Model<'m>, definition: Entity<'m>) -> Option<Self> {
        let set = Self::set_of(model, definition)?;
        let (form, members) = match model.class(set).name() {
            "IfcMaterial" => (MaterialForm::Single, vec![set]),
            "IfcMaterialList" => (MaterialForm::List, set.follow_all(material_list::MATERIALS)),
            "IfcMaterialLayerSet" => (MaterialForm::Layers, set.follow_all(layer_set::LAYERS)),
            "IfcMaterialLayer" | "IfcMaterialLayerWithOffsets" => (MaterialForm::Layers, vec![set]),
            "IfcMaterialConstituentSet" => (MaterialForm::Constituents, set.follow_all(part_set::PARTS)),
            "IfcMaterialConstituent" => (MaterialForm::Constituents, vec![set]),
            "IfcMaterialProfileSet" => (MaterialForm::Profiles, set.follow_all(part_set::PARTS)),
            "IfcMaterialProfile" | "IfcMaterialProfileWithOffsets" => (MaterialForm::Profiles, vec![set]),
            _ => return None,
        };
        let mut parts: Vec<_> = members.iter().map(|member| MaterialPart::read(model, *member)).collect();
        // Some exporters write "unknown" on every layer, so it only means air between layers that have a material.
        if form == MaterialForm::Layers && parts.iter().any(|part| part.material.is_some()) {
            for (part, member) in parts.iter_mut().zip(members) {
                let is_unknown = matches!(member.value(layer::IS_VENTILATED), Value::Enumeration("U" | "u"));
                part.is_ventilated |= is_unknown && member.value(layer::MATERIAL).is_absent();
            }
        }
        Some(Self { form, parts })
    }
}

impl LayerOffsets {
    fn read(model: &Model<'_>, layer: Entity<'_>) -> Option<Self> {
        let offsets = layer.value(layer::OFFSETS);
        let offset = |end: usize| offsets.members().get(end).and_then(Value::number);
        let gain_m = (offset(1).unwrap_or(0.0) - offset(0)?) * model.units().factor(Dimension::Length)?;
        let is_vertical = layer.enumeration(layer::OFFSET_DIRECTION)?.eq_ignore_ascii_case("AXIS3");
        (gain_m != 0.0 && gain_m.abs() < FARTHEST_M).then_some(Self { is_vertical, gain_m })
    }
}

impl<'m> MaterialPart<'m> {
    fn read(model: &'m Model<'m>, member: Entity<'m>) -> Self {
        let class = model.class(member);
        let mut read = Self {
            material: None,
            label: None,
            thickness_m: None,
            fraction: None,
            profile: None,
            is_ventilated: false,
            offsets: None,
        };
        if class.is_a("IfcMaterial") {
            read.material = Some(member);
        } else if class.is_a("IfcMaterialLayer") {
            read.material = member.follow(layer::MATERIAL);
            read.label = member.label(layer::NAME);
            read.is_ventilated = member.value(layer::IS_VENTILATED).boolean() == Some(true);
            read.offsets = LayerOffsets::read(model, member);
            let metres = member.number(layer::THICKNESS).zip(model.units().factor(Dimension::Length));
            read.thickness_m = metres.map(|(thickness, factor)| thickness * factor);
            if read.thickness_m.take_if(|thickness| !(0.0..FARTHEST_M).contains(thickness)).is_some() {
                member.note_unreadable(layer::THICKNESS);
            }
        } else if class.is_any(&["IfcMaterialConstituent", "IfcMaterialProfile"]) {
            read.material = member.follow(part::MATERIAL);
            read.label = member.label(part::NAME);
            if class.is_a("IfcMaterialProfile") {
                read.profile = member.follow(material_profile::PROFILE);
            } else {
                read.fraction = member.number(constituent::FRACTION);
            }
        }
        read
    }

    /// The material's name. One of only spaces is none.
    pub fn material_name(&self) -> Option<Cow<'m, str>> {
        self.material?.label(material::NAME)
    }
}
