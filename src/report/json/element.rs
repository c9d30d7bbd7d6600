//! An element in the JSON report.

use std::sync::Arc;

use serde::Serialize;

use super::line::Line;
use super::number::{Number, Ordered};
use crate::inventory::Counted;
use crate::passport::Passport;
use crate::takeoff::{
    self, Aspect, BuildingPart, ClassificationSystem, Declared, ElementGroup, Field, GroupGround, Phase, Reference,
    ShearingLayer,
};

#[derive(Serialize)]
pub struct Element<'p> {
    step_id: u64,
    global_id: &'p str,
    ifc_class: &'p str,
    name: Option<&'p str>,
    type_name: Option<&'p str>,
    storey: Option<&'p str>,
    parent: Option<u64>,
    model: &'p str,
    counted: Counted,
    phase: Phase,
    classification: Option<Classification<'p>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    other_classifications: &'p [Arc<Reference>],
    shearing_layer: ShearingLayer,
    shearing_layer_inferred: bool,
    building_part: BuildingPart,
    part: Option<ElementGroup>,
    part_source: Option<GroupGround>,
    building_numbers: Vec<BuildingNumber<'p>>,
    gtin: Option<&'p str>,
    article_number_gln: Option<&'p str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    madaster: Option<Madaster<'p>>,
    materials: &'p [Arc<str>],
    volume_m3: Option<Number>,
    area_m2: Option<Number>,
    length_m: Option<Number>,
    width_m: Option<Number>,
    height_m: Option<Number>,
    depth_m: Option<Number>,
    weight_kg: Option<Number>,
    thickness_m: Option<Number>,
    measured_volume_m3: Option<Number>,
    overlap_m3: Option<Number>,
    envelope: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    corrections: Vec<Correction<'p>>,
    sources: Ordered<&'static str, &'p str>,
    lines: Vec<Line<'p>>,
}

impl<'p> Element<'p> {
    pub fn of(passport: &'p Passport, place: usize) -> Self {
        let entry = &passport.entries()[place];
        let element = &entry.element;
        let (number, identifiers) =
            (|field| element.value(field).map(Number), element.substance.identifiers.as_deref());
        Self {
            step_id: element.identity.step_id,
            global_id: &element.identity.global_id,
            ifc_class: element.identity.class.name(),
            name: element.identity.name.as_deref(),
            type_name: element.identity.type_name.as_deref(),
            storey: element.situation.storey.as_deref(),
            parent: entry.parent,
            model: passport.model_name(entry),
            counted: entry.counted,
            phase: element.situation.phase,
            classification: (element.situation.classification.as_ref())
                .map(|found| Classification { system: found.system, code: &found.code }),
            other_classifications: &element.situation.other_references,
            shearing_layer: element.situation.shearing_layer,
            shearing_layer_inferred: element.situation.is_layer_inferred(),
            building_part: element.situation.part,
            part: element.situation.group,
            part_source: element.situation.group.and(Some(element.situation.group_ground)),
            building_numbers: (element.situation.building_shares.iter())
                .map(|own| BuildingNumber { number: &own.number, share: Number(own.share) })
                .collect(),
            gtin: identifiers.and_then(|own| Some(own.gtin.as_ref()?.0.as_str())),
            article_number_gln: identifiers.and_then(|own| own.article.as_deref()),
            madaster: Madaster::of(element),
            materials: element.substance.names(),
            volume_m3: number(Field::Volume),
            area_m2: number(Field::Area),
            length_m: number(Field::Length),
            width_m: number(Field::Width),
            height_m: number(Field::Height),
            depth_m: number(Field::Depth),
            weight_kg: number(Field::Weight),
            thickness_m: number(Field::Thickness),
            measured_volume_m3: element.sizes.measured_volume_m3.map(Number),
            overlap_m3: entry.overlap_m3.map(Number),
            envelope: element.sizes.is_envelope,
            corrections: element.sizes.corrections.iter().map(Correction::from).collect(),
            sources: Ordered(element.sources().map(|(field, source)| (field, source.as_str())).collect()),
            lines: passport.rows_of(place).map(Line::of).collect(),
        }
    }
}

#[derive(Serialize)]
struct Classification<'p> {
    system: ClassificationSystem,
    code: &'p str,
}

#[derive(Serialize)]
struct BuildingNumber<'p> {
    number: &'p str,
    share: Number,
}

#[derive(Serialize)]
struct Madaster<'p> {
    product_id: Option<&'p str>,
    external_id: Option<&'p str>,
    detachability: Ordered<&'static str, Option<&'static str>>,
    reuse: Option<Number>,
    available_for_reuse: Option<Number>,
    service_life_years: Option<Number>,
    waste_code: Option<&'p str>,
    other: Ordered<&'p str, &'p serde_json::Value>,
}

impl<'p> Madaster<'p> {
    fn of(element: &'p takeoff::Element) -> Option<Self> {
        let (declared, identifiers) = (element.substance.declared.as_deref(), element.substance.identifiers.as_deref());
        let product_id = identifiers.and_then(|own| own.product_id.as_deref());
        let external_id = identifiers.and_then(|own| own.external_id.as_deref());
        let aspects =
            Aspect::ALL.iter().map(|aspect| (aspect.name(), declared.and_then(|own| own.detachability.value(*aspect))));
        let others = |own: &'p Declared| own.others.iter().map(|(name, value)| (name.as_str(), value));
        (declared.is_some() || product_id.or(external_id).is_some()).then(|| Self {
            product_id,
            external_id,
            detachability: Ordered(
                aspects
                    .chain([("connection_type_detail", declared.and_then(|own| own.detachability.detail))])
                    .collect(),
            ),
            reuse: declared.and_then(|own| own.reused_input).map(Number),
            available_for_reuse: declared.and_then(|own| own.reused_output).map(Number),
            service_life_years: declared.and_then(|own| own.service_life_years).map(Number),
            waste_code: declared.and_then(|own| own.waste_code.as_deref()),
            other: Ordered(declared.into_iter().flat_map(others).collect()),
        })
    }
}

#[derive(Serialize)]
struct Correction<'p> {
    field: Field,
    stated: Number,
    stated_source: &'p str,
    counted: Number,
}

impl<'p> From<&'p takeoff::Correction> for Correction<'p> {
    fn from(takeoff::Correction { field, stated, counted }: &'p takeoff::Correction) -> Self {
        Self {
            field: *field,
            stated: Number(stated.value),
            stated_source: stated.source.as_str(),
            counted: Number(*counted),
        }
    }
}
