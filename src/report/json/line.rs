//! A line in the JSON report.

use serde::Serialize;

use super::life_cycle::Cycle;
use super::number::{Number, Ranges};
use crate::assessment::Assessed;
use crate::database::{Family, Kind, Target};
use crate::estimate::{Approach, Ground, NotMaterial};
use crate::inventory::{Certainty, MassBasis};
use crate::matching::{Key, Match};
use crate::takeoff::{ElementGroup, Source};

#[derive(Serialize)]
pub struct Line<'p> {
    id: String,
    material: Option<&'p str>,
    /// Only where it is not its element's.
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<ElementGroup>,
    thickness_m: Option<Number>,
    volume_m3: Option<Number>,
    volume_source: Option<&'p str>,
    envelope: bool,
    area_m2: Option<Number>,
    length_m: Option<Number>,
    mass_kg: Option<Number>,
    mass_source: Option<MassBasis>,
    gwp_kg_co2e: Option<Number>,
    circularity: Option<Number>,
    detachability: Option<Number>,
    product: Option<Product<'p>>,
    estimate: Option<Estimate<'p>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_material: Option<NotMaterial>,
    life_cycle: Cycle,
}

impl<'p> Line<'p> {
    pub fn of(assessed: Assessed<'p>) -> Self {
        let (element, line, impact) = (assessed.row.element(), assessed.row.owner.line, assessed.impact);
        Self {
            id: line.id(element),
            material: line.material.as_deref(),
            part: assessed.row.group().filter(|own| Some(*own) != element.situation.group),
            thickness_m: line.thickness_m.map(Number),
            volume_m3: line.volume_m3().map(Number),
            volume_source: line.volume_source().map(Source::as_str),
            envelope: line.is_envelope,
            area_m2: line.area_m2().map(Number),
            length_m: line.length_m().map(Number),
            mass_kg: line.mass_kg().map(Number),
            mass_source: line.mass_basis(),
            gwp_kg_co2e: impact.known_gwp_kg_co2e().map(Number),
            circularity: impact.circularity.map(Number),
            detachability: impact.detachability.map(Number),
            product: line.product.as_ref().map(Product::from),
            estimate: Estimate::of(assessed),
            not_material: line.not_material(),
            life_cycle: Cycle::of(impact, Certainty::Known),
        }
    }
}

#[derive(Serialize)]
struct Estimate<'p> {
    #[serde(flatten)]
    ranges: Ranges,
    rule: &'p str,
    evidence: &'p str,
    approach: Approach,
    ground: Ground,
    product: Option<&'p str>,
    family: Option<Family>,
    life_cycle: Cycle,
    /// The part of the estimate that is insulation between studs or around a pipe.
    #[serde(skip_serializing_if = "Option::is_none")]
    filling: Option<Filling<'p>>,
}

#[derive(Serialize)]
struct Filling<'p> {
    #[serde(flatten)]
    ranges: Ranges,
    product: Option<&'p str>,
}

impl<'p> Estimate<'p> {
    fn of(assessed: Assessed<'p>) -> Option<Self> {
        let (line, impact) = (assessed.row.owner.line, assessed.impact);
        line.estimate().map(|own| Self {
            ranges: Ranges::new(line.estimated_mass_kg(), impact.estimated_gwp_kg_co2e()),
            rule: &own.rule,
            evidence: &own.evidence,
            approach: own.approach,
            ground: own.ground,
            product: own.product.as_ref().map(|listed| listed.product.id.as_str()),
            family: own.product.as_ref().map(|listed| listed.product.family()),
            life_cycle: Cycle::of(impact, Certainty::Estimated),
            filling: assessed.materials().nth(1).map(|Assessed { row, impact }| Filling {
                ranges: Ranges::new(row.mass_kg().map(|mass| mass.value), impact.estimated_gwp_kg_co2e()),
                product: row.product.map(|listed| listed.product.id.as_str()),
            }),
        })
    }
}

#[derive(Serialize)]
struct Product<'p> {
    id: &'p str,
    name: &'p str,
    family: Family,
    matched_by: Key,
    criterion: Option<Criterion<'p>>,
    database: &'p str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    composition: Vec<Component<'p>>,
}

impl<'p> From<&'p Match> for Product<'p> {
    fn from(Match { listed, key, criterion }: &'p Match) -> Self {
        Self {
            id: &listed.product.id,
            name: &listed.product.name,
            family: listed.product.family(),
            matched_by: *key,
            criterion: criterion.as_ref().map(|own| Criterion {
                text: &own.text,
                r#type: own.kind,
                language: own.language.as_deref(),
                on: own.on,
            }),
            database: &listed.database,
            composition: (listed.materials.iter())
                .map(|(own, share)| Component { product: &own.product.id, share: Number(*share) })
                .collect(),
        }
    }
}

#[derive(Serialize)]
struct Criterion<'p> {
    text: &'p str,
    r#type: Kind,
    language: Option<&'p str>,
    on: Target,
}

#[derive(Serialize)]
struct Component<'p> {
    product: &'p str,
    share: Number,
}
