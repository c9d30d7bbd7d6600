//! The lists beside the totals: assumptions, what is no material, and overlaps.

use serde::Serialize;

use super::number::{Number, Ranges};
use crate::estimate::{Approach, Ground, NotMaterial};
use crate::passport::{self, Passport, overlaps};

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
            example: &passport.entries[own.example].element.identity.global_id,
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
        let example = &passport.entries[own.example].element.identity.global_id;
        Self { reason: own.reason, elements: own.elements, example }
    }
}

#[derive(Serialize)]
pub struct Overlaps<'p> {
    volume_m3: Option<Number>,
    pairs: Vec<Pair<'p>>,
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
        let was_looked_at = !found.sites.is_empty();
        Self { volume_m3: was_looked_at.then_some(Number(found.volume_m3)), pairs: pairs.collect() }
    }
}
