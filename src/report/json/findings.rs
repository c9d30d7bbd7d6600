//! The lists beside the totals: assumptions, what is no material or is excluded, overlaps and warnings.

use serde::Serialize;

use super::number::{Number, Ranges};
use crate::estimate::{Approach, Ground, NotMaterial};
use crate::inventory::{Entry, overlaps};
use crate::passport::{self, Passport};
use crate::warning::WarningCode;

#[derive(Serialize)]
pub struct Assumption<'p> {
    rule: &'p str,
    approach: Approach,
    ground: Ground,
    product: Option<&'p str>,
    elements: usize,
    #[serde(flatten)]
    ranges: Ranges,
    share_of_gwp: Option<Number>,
    example: &'p str,
    evidence: &'p str,
}

impl<'p> Assumption<'p> {
    pub fn of(passport: &'p Passport, own: &'p passport::Assumption) -> Self {
        Self {
            rule: &own.rule,
            approach: own.approach,
            ground: own.ground,
            product: own.product.as_ref().map(|listed| listed.product.id.as_str()),
            elements: own.elements,
            ranges: Ranges::new(own.mass_kg, own.gwp_kg_co2e),
            share_of_gwp: own.share_of_gwp.map(Number),
            example: &passport.entries()[own.example].element.identity.global_id,
            evidence: &own.evidence,
        }
    }
}

#[derive(Serialize)]
pub struct LeftOut<'p> {
    reason: NotMaterial,
    elements: usize,
    example: &'p str,
}

impl<'p> LeftOut<'p> {
    pub fn of(passport: &'p Passport, own: &passport::LeftOut) -> Self {
        let example = &passport.entries()[own.example].element.identity.global_id;
        Self { reason: own.reason, elements: own.elements, example }
    }
}

#[derive(Serialize)]
pub struct Overlaps<'p> {
    volume_m3: Option<Number>,
    pairs: Vec<Pair<'p>>,
    models: Vec<Contribution<'p>>,
    reversed: Option<Weight>,
    within: Vec<Within<'p>>,
}

#[derive(Serialize)]
struct Contribution<'p> {
    model: &'p str,
    counted: Weight,
    lost: Weight,
    reversed: Option<Weight>,
}

#[derive(Serialize)]
struct Within<'p> {
    model: &'p str,
    mass_kg: Number,
    gwp_kg_co2e: Number,
}

#[derive(Serialize)]
struct Weight {
    mass_kg: Number,
    gwp_kg_co2e: Number,
}

impl From<overlaps::Weight> for Weight {
    fn from(own: overlaps::Weight) -> Self {
        Self { mass_kg: Number(own.mass_kg), gwp_kg_co2e: Number(own.gwp_kg_co2e) }
    }
}

#[derive(Serialize)]
struct Pair<'p> {
    winner: Party<'p>,
    loser: Party<'p>,
    volume_m3: Number,
}

#[derive(Serialize)]
struct Party<'p> {
    model: &'p str,
    step_id: u64,
    global_id: &'p str,
    ifc_class: &'p str,
    name: Option<&'p str>,
}

impl<'p> Overlaps<'p> {
    pub fn of(passport: &'p Passport) -> Self {
        let party = |own: &'p overlaps::Party| Party {
            model: &passport.basis.models[own.model].name,
            step_id: own.step_id,
            global_id: &own.global_id,
            ifc_class: &own.class,
            name: own.name.as_deref(),
        };
        let found = &passport.basis.overlaps;
        let pairs = found.pairs.iter().map(|own| Pair {
            winner: party(&own.winner),
            loser: party(&own.loser),
            volume_m3: Number(own.volume_m3),
        });
        let models = passport.basis.models.iter().zip(&found.contributions).map(|(model, own)| Contribution {
            model: &model.name,
            counted: own.counted.into(),
            lost: own.lost.into(),
            reversed: own.reversed.map(Weight::from),
        });
        let reversed: Option<overlaps::Weight> = found.contributions.iter().map(|own| own.reversed).sum();
        let within = found.within.iter().map(|(model, own)| Within {
            model: &passport.basis.models[*model].name,
            mass_kg: Number(own.mass_kg),
            gwp_kg_co2e: Number(own.gwp_kg_co2e),
        });
        Self {
            volume_m3: found.was_looked_at.then_some(Number(found.volume_m3)),
            pairs: pairs.collect(),
            models: models.collect(),
            reversed: reversed.filter(|_| !found.contributions.is_empty()).map(Weight::from),
            within: within.collect(),
        }
    }
}

#[derive(Serialize)]
pub struct Excluded<'p> {
    model: &'p str,
    step_id: u64,
    global_id: &'p str,
    ifc_class: &'p str,
    name: Option<&'p str>,
    rule: String,
}

impl<'p> Excluded<'p> {
    pub fn of(passport: &'p Passport, entry: &'p Entry, rule: String) -> Self {
        let identity = &entry.element.identity;
        Self {
            model: passport.model_name(entry),
            step_id: identity.step_id,
            global_id: &identity.global_id,
            ifc_class: identity.class.name(),
            name: identity.name.as_deref(),
            rule,
        }
    }
}

#[derive(Serialize)]
pub struct Warning<'p> {
    code: WarningCode,
    step_id: Option<u64>,
    message: String,
    model: Option<&'p str>,
    count: usize,
    step_ids: &'p [u64],
}

impl<'p> Warning<'p> {
    pub fn of(passport: &'p Passport, own: &'p passport::Warning) -> Self {
        let is_about_one = own.step_ids.len() == 1 && own.code != WarningCode::UnknownPhase;
        Self {
            code: own.code,
            step_id: own.step_ids.first().copied().filter(|_| is_about_one),
            message: own.to_string(),
            model: own.model.map(|model| passport.basis.models[model].name.as_str()),
            count: own.count,
            step_ids: &own.step_ids,
        }
    }
}
